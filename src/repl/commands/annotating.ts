/** What the commands that change annotations have in common. */
import { castDraft } from "immer";
import type { Analysis } from "../../engine/analysis/analysis.js";
import { applyEdits, type Edit } from "../../engine/annotate/edits.js";
import { placeKey, type Change } from "../../engine/annotate/overlay.js";
import type { Finding } from "../../engine/findings/finding.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { holdsYearIn } from "../../engine/infer/shown.js";
import type { Solution } from "../../engine/infer/solution.js";
import { analysisOf } from "../../workspace/session/session.js";
import { holdsYear } from "../../engine/types/type.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { counted, dim, hint, spaced, type Doc } from "../../reports/text/doc.js";
import { findingList, numbered, tally } from "../../reports/text/findings.js";
import type { Context, Result } from "./command.js";

const MOST_NEW_FINDINGS = 5;

function datedItemsIn(solution: Solution): number {
  const { program, storage } = solution.system;
  const fields = solution.isDated ? program.items.filter((item) => item.children.length === 0) : [];
  // Few records hold a year, and the fields of the rest need not be looked at.
  return [...groupedBy(fields, (item) => storage.place(item).area)]
    .flatMap(([area, own]) => (holdsYear(solution.bindings.resolve(area.type)) ? own : []))
    .filter((item) => holdsYearIn(solution, item)).length;
}

/** Only the programs that a change has reached have new solutions. */
function datedItemsGained(before: Analysis, after: Analysis): number {
  const solutionsOf = ({ estate, solutionOf }: Analysis): Set<Solution> =>
    new Set(estate.programs.map(solutionOf));
  const countOnlyIn = (these: Set<Solution>, those: Set<Solution>): number =>
    [...these].reduce((total, each) => total + (those.has(each) ? 0 : datedItemsIn(each)), 0);
  const [old, fresh] = [solutionsOf(before), solutionsOf(after)];
  return countOnlyIn(fresh, old) - countOnlyIn(old, fresh);
}

const keyOf = ({ code, site }: Finding): string => `${code} ${placeKey(site.at)}`;

/** One that was listed under another, and now heads the group, is not new. */
function missingFrom(these: readonly Finding[], those: readonly Finding[]): Finding[] {
  const known = new Set(those.flatMap((finding) => [finding, ...finding.related]).map(keyOf));
  return these.filter((finding) => !known.has(keyOf(finding)));
}

/** How a change has moved the types and the findings. */
function effectView(before: Analysis, { analysis, quoter }: Context): Doc {
  const all = numbered(analysis.findings);
  const [added, gone] = [missingFrom(all, before.findings), missingFrom(before.findings, all)];
  const gained = datedItemsGained(before, analysis);
  const typed =
    gained === 0
      ? []
      : [
          `${counted(Math.abs(gained), gained > 0 ? "more field holds" : "field less holds", gained > 0 ? "more fields hold" : "fewer fields hold")} a year.`,
        ];
  const news = [
    ...typed,
    ...(gone.length > 0 ? [`Gone: ${tally(gone)}.`] : []),
    added.length > 0 ? `New: ${tally(added)}.` : "No new findings.",
  ];
  const [first] = added;
  const next = first
    ? `\`why ${all.indexOf(first) + 1}\` explains one, and \`commit\` writes annotations to the source.`
    : "`diff` shows what `commit` would write.";
  const more =
    added.length > MOST_NEW_FINDINGS
      ? [[dim(`… and ${added.length - MOST_NEW_FINDINGS} more`)]]
      : [];
  return spaced(
    [[news.join(" ")]],
    [...findingList(added.slice(0, MOST_NEW_FINDINGS), all, quoter), ...more],
    analysis.changes.length > 0 ? hint(next) : [],
  );
}

/** Makes these the uncommitted changes. The trace starts again, since seeds come first in it. */
export function changingTo(
  { analysis }: Context,
  changes: readonly Change[],
  headline: Doc,
): Result {
  return {
    change(draft) {
      draft.changes = castDraft(changes);
      draft.cursor = 0;
    },
    output: (after) => [...headline, ...effectView(analysis, after)],
  };
}

/** Applies edits, unless one of them would be a bad annotation. */
export function annotating(
  context: Context,
  edits: readonly Edit[],
  headline: Doc,
  place = "that line",
): Result {
  const { changes, findings } = context.analysis;
  const next = applyEdits(changes, edits);
  const known = new Set(findings.map(({ message }) => message));
  const bad = analysisOf({ ...context.session, changes: next }).findings.find(
    ({ code, message }) => code === "bad-annotation" && !known.has(message),
  );
  if (bad)
    throw new Refusal(bad.message.replace(/^\*TS2K .*?: /, "").replace("what follows it", place));
  return changingTo(context, next, headline);
}
