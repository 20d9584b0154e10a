/** What the commands that change annotations have in common. */
import { castDraft } from "immer";
import type { Analysis } from "../../engine/analysis/analysis.js";
import { applyEdits, type Edit } from "../../engine/annotate/edits.js";
import { placeKey, type Change } from "../../engine/annotate/overlay.js";
import { membersOf, type Finding } from "../../engine/findings/finding.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { counted, dim, hint, spaced, type Doc } from "../../reports/text/doc.js";
import { findingList, numbered, tally } from "../../reports/text/findings.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { analysisOf } from "../../workspace/operations/analyse.js";
import type { Context, Result } from "../shell/command.js";

const MOST_NEW_FINDINGS = 5;

/** Only the programs that a change has reached have new types. */
function datedItemsGained(before: Analysis, after: Analysis): number {
  const allOf = ({ estate, typesOf }: Analysis): Set<ProgramTypes> =>
    new Set(estate.programs.map(typesOf));
  const countOnlyIn = (these: Set<ProgramTypes>, those: Set<ProgramTypes>): number =>
    [...these].reduce(
      (total, each) => total + (those.has(each) ? 0 : each.datedFields().length),
      0,
    );
  const [old, fresh] = [allOf(before), allOf(after)];
  return countOnlyIn(fresh, old) - countOnlyIn(old, fresh);
}

const keyOf = ({ code, site }: Finding): string => `${code} ${placeKey(site.at)}`;

/** A finding that was listed under another, and now heads the group, is not new. */
function missingFrom(these: readonly Finding[], those: readonly Finding[]): Finding[] {
  const known = new Set(those.flatMap(membersOf).map(keyOf));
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
