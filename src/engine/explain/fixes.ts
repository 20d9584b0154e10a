/** Tries each corrective action, and reports the errors that it clears and makes. */
import { analyse, type Analysis } from "../analysis/analysis.js";
import { applyEdits } from "../annotate/edits.js";
import { placeKey, type Change } from "../annotate/overlay.js";
import type { Finding } from "../findings/finding.js";
import { chainsTo } from "../trace/chains.js";
import { actionsFor, type Action } from "./actions.js";
import { culpritsOf } from "./culprits.js";

export interface Tried {
  /** All the uncommitted changes, with the action among them. */
  readonly changes: readonly Change[];
  readonly clears: readonly Finding[];
  readonly makes: readonly Finding[];
  /** The warnings that it hides, which is the price of a seed or a flow that is taken away. */
  readonly hides: readonly Finding[];
}

export interface Fix extends Tried {
  readonly action: Action;
}

const everyOne = (findings: readonly Finding[]): Finding[] =>
  findings.flatMap((finding) => [finding, ...finding.related]);
const keyOf = ({ code, site, literalUse: meeting }: Finding): string =>
  `${code} ${placeKey(site.at)} ${meeting?.literal.value}`;

function tryOut(analysis: Analysis, actions: readonly Action[]): Tried {
  const changes = applyEdits(
    analysis.changes,
    actions.map(({ edit }) => edit),
  );
  const [before, after] = [
    everyOne(analysis.findings),
    everyOne(analyse(analysis.estate, changes, analysis.options).findings),
  ];
  const onlyIn = (
    one: readonly Finding[],
    other: readonly Finding[],
    severity: Finding["severity"],
  ): Finding[] => {
    const known = new Set(other.map(keyOf));
    return one.filter((finding) => finding.severity === severity && !known.has(keyOf(finding)));
  };
  return {
    changes,
    clears: onlyIn(before, after, "error"),
    makes: onlyIn(after, before, "error"),
    hides: onlyIn(before, after, "warning"),
  };
}

/** The actions that clear this error, those that make none first, and then by the likeliest cause. */
export function fixesFor(analysis: Analysis, finding: Finding): Fix[] {
  const causes = culpritsOf(finding).map(({ cause }) => cause);
  const rank = ({ action }: Fix): number =>
    causes.includes(action.cause) ? causes.indexOf(action.cause) : causes.length;
  // An edge that cuts a year here cuts it in the next statement too, so ASSUME mends little.
  const isStopgap = ({ action }: Fix): number =>
    Number(action.kind === "assume" && finding.step?.clash?.kind === "cut");
  return actionsFor(finding)
    .map((action) => ({ action, ...tryOut(analysis, [action]) }))
    .filter(
      ({ clears, makes }) =>
        clears.some((each) => keyOf(each) === keyOf(finding)) &&
        !makes.some(({ code }) => code === "bad-annotation"),
    )
    .sort(
      (one, other) =>
        Math.sign(one.makes.length) - Math.sign(other.makes.length) ||
        rank(one) - rank(other) ||
        one.makes.length - other.makes.length ||
        other.clears.length - one.clears.length ||
        isStopgap(one) - isStopgap(other),
    );
}

/**
 * An error's group: those listed under it, and others of its kind that lead to one of its seeds.
 * The dates that one program has as literals are all one group.
 */
export function groupOf({ findings }: Analysis, finding: Finding): Finding[] {
  const seedsOf = ({ subjects }: Finding, most: number): string[] =>
    subjects.flatMap((subject) => chainsTo(subject, most)).map(({ seed }) => placeKey(seed.at));
  const own = new Set(seedsOf(finding, Infinity));
  const isDate = (each: Finding): boolean =>
    !!each.literalUse && culpritsOf(each)[0]?.cause === "bug";
  const isLiteralIn = (other: Finding): boolean =>
    other.solution?.system === finding.solution?.system && isDate(finding) && isDate(other);
  const isAkin = (other: Finding): boolean =>
    other.code === finding.code &&
    (isLiteralIn(other) || seedsOf(other, 1).every((seed) => own.has(seed)));
  return everyOne([finding, ...findings.filter((other) => other !== finding && isAkin(other))]);
}

/** The action, and one of the same kind for each error of the group that it leaves. */
export function fixGroup(analysis: Analysis, finding: Finding, fix: Fix): Tried {
  const cleared = new Set(fix.clears.map(keyOf));
  const others = groupOf(analysis, finding)
    .filter((member) => !cleared.has(keyOf(member)))
    .flatMap((member) => actionsFor(member).find(({ kind }) => kind === fix.action.kind) ?? []);
  if (others.length === 0) return fix;
  const tried = tryOut(analysis, [fix.action, ...others]);
  const bad = new Set(
    tried.makes
      .filter(({ code }) => code === "bad-annotation")
      .map(({ site }) => placeKey(site.at)),
  );
  const isGood = ({ edit }: Action): boolean => !edit.add.some(({ at }) => bad.has(placeKey(at)));
  return bad.size === 0 ? tried : tryOut(analysis, [fix.action, ...others.filter(isGood)]);
}
