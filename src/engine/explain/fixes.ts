/** Tries each corrective action, and reports the errors that it clears and makes. */
import { analyse, type Analysis } from "../analysis/analysis.js";
import { applyEdits } from "../annotate/edits.js";
import { placeKey, type Change } from "../annotate/overlay.js";
import { membersOf, type Finding, type Severity } from "../findings/finding.js";
import { chainsTo } from "../query/chains.js";
import { actionsFor, type Action } from "./actions.js";
import { culpritsOf } from "./culprits.js";

export interface FixEffect {
  /** All the uncommitted changes, with the action among them. */
  readonly changes: readonly Change[];
  readonly clears: readonly Finding[];
  readonly makes: readonly Finding[];
  /** The warnings that it hides, which is the price of a seed or a flow that is taken away. */
  readonly hides: readonly Finding[];
}

export interface Fix extends FixEffect {
  readonly action: Action;
}

function keyOf(analysis: Analysis, finding: Finding): string {
  const literal = analysis.evidenceOf(finding)?.literalUse?.literal;
  return `${finding.code} ${placeKey(finding.site.at)} ${literal?.value}`;
}

/** The findings of one severity that one analysis has and the other lacks. */
function onlyIn(one: Analysis, other: Analysis, severity: Severity): Finding[] {
  const known = new Set(other.findings.flatMap(membersOf).map((each) => keyOf(other, each)));
  return one.findings
    .flatMap(membersOf)
    .filter((each) => each.severity === severity && !known.has(keyOf(one, each)));
}

function tryOut(before: Analysis, actions: readonly Action[]): FixEffect {
  const edits = actions.map(({ edit }) => edit);
  const changes = applyEdits(before.changes, edits);
  const after = analyse(before.estate, changes, before.options);
  return {
    changes,
    clears: onlyIn(before, after, "error"),
    makes: onlyIn(after, before, "error"),
    hides: onlyIn(before, after, "warning"),
  };
}

/** The actions that clear this error, those that make none first, and then by the likeliest cause. */
export function fixesFor(analysis: Analysis, finding: Finding): Fix[] {
  const causes = culpritsOf(analysis, finding).map(({ cause }) => cause);
  const rank = ({ action }: Fix): number =>
    causes.includes(action.cause) ? causes.indexOf(action.cause) : causes.length;
  // An edge that cuts a year here cuts it in the next statement too, so ASSUME mends little.
  const isStopgap = ({ action }: Fix): number =>
    Number(action.kind === "assume" && analysis.evidenceOf(finding)?.step?.clash?.kind === "cut");
  return actionsFor(analysis, finding)
    .map((action) => ({ action, ...tryOut(analysis, [action]) }))
    .filter(
      ({ clears, makes }) =>
        clears.some((each) => keyOf(analysis, each) === keyOf(analysis, finding)) &&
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
export function groupOf(analysis: Analysis, finding: Finding): Finding[] {
  const { findings, evidenceOf } = analysis;
  const seedsOf = (each: Finding, most: number): string[] => {
    const evidence = evidenceOf(each);
    const chains = evidence?.subjects.flatMap((subject) => chainsTo(evidence.types, subject, most));
    return chains?.map(({ seed }) => placeKey(seed.at)) ?? [];
  };
  const own = new Set(seedsOf(finding, Infinity));
  const isDate = (each: Finding): boolean =>
    !!evidenceOf(each)?.literalUse && culpritsOf(analysis, each)[0]?.cause === "bug";
  const isDateNearby = (other: Finding): boolean =>
    evidenceOf(other)?.types.program === evidenceOf(finding)?.types.program &&
    isDate(finding) &&
    isDate(other);
  const isAkin = (other: Finding): boolean =>
    other.code === finding.code &&
    (isDateNearby(other) || seedsOf(other, 1).every((seed) => own.has(seed)));
  const group = [finding, ...findings.filter((other) => other !== finding && isAkin(other))];
  return group.flatMap(membersOf);
}

/** The action, and one of the same kind for each error of the group that it leaves. */
export function fixGroup(analysis: Analysis, finding: Finding, fix: Fix): FixEffect {
  const cleared = new Set(fix.clears.map((each) => keyOf(analysis, each)));
  const others = groupOf(analysis, finding)
    .filter((member) => !cleared.has(keyOf(analysis, member)))
    .flatMap(
      (member) => actionsFor(analysis, member).find(({ kind }) => kind === fix.action.kind) ?? [],
    );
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
