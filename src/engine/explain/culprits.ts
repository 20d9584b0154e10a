/** Ranks the three causes of a type error: a wrong seed, shared storage, or a real date bug. */
import type { Analysis } from "../analysis/analysis.js";
import type { Finding } from "../findings/finding.js";
import type { Item } from "../layout/item.js";
import { chainsTo, cutBefore, hopsOf, type Chain, type Path } from "../query/chains.js";
import { cutOf } from "../query/conflicts.js";
import type { Evidence } from "../query/evidence.js";
import { mayBeBuffer, parameterOf, type Operand, type Seed } from "../query/operand.js";
import type { Constraint } from "../query/steps.js";
import { placementOf } from "../query/uses.js";
import { isAtom } from "../types/type.js";

export type CauseOfError = "seed" | "storage" | "bug";

export interface Culprit {
  readonly cause: CauseOfError;
  readonly because: string;
}

/** The seeds and items that the chains of an error pass through. `fix` offers an action on each. */
export interface Suspects {
  /** The user's seeds, the most doubtful first. */
  readonly doubtful: readonly { readonly seed: Seed; readonly outvoted: boolean }[];
  /** Redefinitions that the error passes through. */
  readonly views: readonly Item[];
  /** Items on the way that may be general buffers, the likeliest first. */
  readonly buffers: readonly Item[];
}

const SEEDS_WEIGHED = 4;

const constraintsBack = (path: Path): Partial<Constraint>[] =>
  hopsOf(path, "backwards").map(({ constraint }) => constraint);

const viewsIn = (constraints: readonly Partial<Constraint>[]): Item[] =>
  constraints.flatMap(({ rule, right }) =>
    (rule === "redefines" || rule === "file-record") && right?.item ? [right.item] : [],
  );

/** The redefinitions through which the edge of another field comes to cut a year, nearest first. */
function cuttingViews({ types, step }: Evidence): Item[] {
  const edge = step?.clash?.kind === "cut" && cutOf(step, step.clash).edge;
  const cut = edge && cutBefore(types, edge);
  return cut ? viewsIn(constraintsBack(cut.path)) : [];
}

/** The parameter of a called program, where an argument clashes with it. */
function parameterIn({ step }: Evidence): Item[] {
  const parameter = step && parameterOf(step.constraint.right);
  return parameter ? [parameter] : [];
}

export function suspectsOf(evidence: Evidence): Suspects {
  const { types, subjects, step, literalUse } = evidence;
  const sides = subjects.map((subject) => chainsTo(types, subject, SEEDS_WEIGHED));
  const weight = (chains: readonly Chain[] = []): number =>
    chains.reduce((total, { seed }) => total + (seed.kind === "annotation" ? 1 : SEEDS_WEIGHED), 0);
  const doubtful = sides
    .flatMap((chains, side) =>
      chains
        .filter(({ seed }) => seed.kind === "annotation")
        .slice(0, 1)
        .map(({ seed }) => ({
          seed,
          outvoted: chains.length === 1 && weight(sides[1 - side]) > 1,
        })),
    )
    .sort((one, other) => Number(other.outvoted) - Number(one.outvoted));

  const constraints = [
    ...(step ? [step.constraint] : []),
    ...sides.flatMap(([nearest]) => (nearest ? constraintsBack(nearest.path) : [])),
  ];
  const views = [...cuttingViews(evidence), ...viewsIn(constraints)];
  const operands: Operand[] = [
    ...(literalUse ? [literalUse.operand] : []),
    ...constraints
      .filter(({ rule }) => rule !== "seed")
      .flatMap(({ left, right }) => (left && right ? [right, left] : [])),
  ];
  const seeded = new Set(sides.flat().map(({ seed }) => seed.item));
  const items = operands.flatMap(({ item }) => (item && !seeded.has(item) ? [item] : []));
  const buffers = [
    ...new Set([...parameterIn(evidence), ...items.filter(mayBeBuffer), ...items.slice(0, 1)]),
  ];
  return { doubtful, views: [...new Set(views)], buffers };
}

/** Whether what meets is years on both sides, and not a year and something else. */
function isBetweenYears({ step, literalUse, subjects }: Evidence): boolean {
  if (literalUse)
    return /^\d\d$/.test(placementOf(literalUse).at(subjects[0]?.spot.offset ?? 0, 2));
  return !step?.clash || (isAtom(step.clash.left) && isAtom(step.clash.right));
}

/** An error that an annotation may clear. An expired window is none: only the code can mend it. */
export const isTypeError = ({ evidence, severity, code }: Finding): boolean =>
  !!evidence && severity === "error" && code !== "window-expiry";

/** The causes of a finding, the likeliest first. Only errors of type have any. */
export function culpritsOf(analysis: Analysis, finding: Finding): Culprit[] {
  const evidence = analysis.evidenceOf(finding);
  if (!evidence || !isTypeError(finding) || evidence.types.program.file.calculus) return [];
  const { step, literalUse } = evidence;
  const { doubtful, views, buffers } = suspectsOf(evidence);
  const [doubted, view, buffer] = [doubtful[0], views[0], buffers[0]];
  const betweenYears = isBetweenYears(evidence);
  const ranked: (Culprit & { score: number })[] = [
    {
      cause: "bug",
      score: betweenYears ? (literalUse ? 5 : 4) : 2,
      because: literalUse
        ? "the literal is a date with no century, or a marker that real dates will reach"
        : betweenYears
          ? "dates of two forms meet, and nothing converts one to the other"
          : "the year lands in the wrong positions",
    },
  ];
  if (doubted) {
    const { seed, outvoted } = doubted;
    // A seed that is contradicted over the same number of positions is more likely mistyped.
    const sameSize = step?.constraint.left.size === step?.constraint.right.size && !literalUse;
    const alone = outvoted
      ? "stands alone against surer evidence"
      : "may not be what the item holds";
    ranked.push({
      cause: "seed",
      score: outvoted && sameSize ? 5 : betweenYears ? 1 : 2.5,
      because: `the seed ${seed.text} on ${seed.item?.name} ${alone}`,
    });
  }
  if (view ?? buffer) {
    const cuts = cuttingViews(evidence).length > 0;
    const isRoomy = buffer !== undefined && mayBeBuffer(buffer);
    const isPassed = parameterIn(evidence).length > 0;
    const isInBuffer = finding.causes.inProgram?.some((cause) => cause.startsWith("buffer"));
    const isReused = (isPassed || isInBuffer) && finding.related.length > 0;
    const isDirect = view !== undefined && view === step?.constraint.right.item;
    const [strong, weak] = betweenYears ? [4.5, 0] : [6, view ? 3 : 2.2];
    ranked.push({
      cause: "storage",
      score: isRoomy || isReused || isDirect || cuts ? strong : weak,
      because:
        !view || (!cuts && (isRoomy || isPassed))
          ? `${buffer?.name} may hold a date at one time and other data at another`
          : `${view.name} may reuse the bytes for other data, and not be a view of the same`,
    });
  }
  return ranked
    .sort((one, other) => other.score - one.score)
    .map(({ cause, because }) => ({ cause, because }));
}
