/** Ranks the three causes of a type error: a wrong seed, shared storage, or a real date bug. */
import type { Finding } from "../findings/finding.js";
import { cutOf } from "../findings/type-conflict.js";
import { BUFFER_SIZE } from "../infer/buffers.js";
import type { Constraint } from "../infer/constraint.js";
import { laidOver } from "../infer/literals.js";
import type { Operand, Seed } from "../infer/operand.js";
import type { Item } from "../layout/item.js";
import { chainsTo, cutBefore, type Chain } from "../trace/chains.js";
import { allHops, reversed, type Path } from "../trace/path.js";
import { isAtom } from "../types/type.js";

export type CauseOfError = "seed" | "storage" | "bug";

export interface Culprit {
  readonly cause: CauseOfError;
  readonly because: string;
}

/** What the chains of an error pass through. `fix` draws its actions from the same evidence. */
export interface Evidence {
  /** The user's seeds, the most doubtful first. */
  readonly doubtful: readonly { readonly seed: Seed; readonly outvoted: boolean }[];
  /** Redefinitions that the error passes through. */
  readonly views: readonly Item[];
  /** Items on the way that may be general buffers, the likeliest first. */
  readonly buffers: readonly Item[];
}

const SEEDS_WEIGHED = 4;

const constraintsBack = (path: Path): Partial<Constraint>[] =>
  allHops(reversed(path)).map(({ constraint }) => constraint);

const viewsIn = (constraints: readonly Partial<Constraint>[]): Item[] =>
  constraints.flatMap(({ rule, right }) =>
    (rule === "redefines" || rule === "file-record") && right?.item ? [right.item] : [],
  );

/** The redefinitions through which the edge of another field comes to cut a year, nearest first. */
function cuttingViews({ solution, step }: Finding): Item[] {
  const edge = solution && step?.clash?.kind === "cut" && cutOf(solution, step, step.clash).edge;
  const cut = edge && cutBefore(edge);
  return cut ? viewsIn(constraintsBack(cut.path)) : [];
}

/** The parameter of a called program, where an argument clashes with it. */
function parameterIn({ step }: Finding): Item[] {
  const link = step?.constraint.right.ranges[0]?.area.link;
  return link?.kind === "callee" && link.operand.item ? [link.operand.item] : [];
}

export function evidenceFor(finding: Finding): Evidence {
  const { subjects, step, literalUse: meeting } = finding;
  const sides = subjects.map((subject) => chainsTo(subject, SEEDS_WEIGHED));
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
  const views = [...cuttingViews(finding), ...viewsIn(constraints)];
  const operands: Operand[] = [
    ...(meeting ? [meeting.operand] : []),
    ...constraints
      .filter(({ rule }) => rule !== "seed")
      .flatMap(({ left, right }) => (left && right ? [right, left] : [])),
  ];
  const seeded = new Set(sides.flat().map(({ seed }) => seed.item));
  const items = operands.flatMap(({ item }) => (item && !seeded.has(item) ? [item] : []));
  const buffers = [
    ...new Set([
      ...parameterIn(finding),
      ...items.filter(({ size }) => size >= BUFFER_SIZE),
      ...items.slice(0, 1),
    ]),
  ];
  return { doubtful, views: [...new Set(views)], buffers };
}

/** Whether what meets is years on both sides, and not a year and something else. */
function isBetweenYears({ step, literalUse: meeting, subjects }: Finding): boolean {
  if (meeting) return /^\d\d$/.test(laidOver(meeting).at(subjects[0]?.spot.offset ?? 0, 2));
  return !step?.clash || (isAtom(step.clash.left) && isAtom(step.clash.right));
}

/** The likeliest first. Only errors of type have culprits. */
export function culpritsOf(finding: Finding): Culprit[] {
  if (!["type-conflict", "literal-date", "window-mismatch"].includes(finding.code)) return [];
  if (finding.solution?.system.program.file.calculus) return [];
  const {
    doubtful: [doubted],
    views: [view],
    buffers: [buffer],
  } = evidenceFor(finding);
  const betweenYears = isBetweenYears(finding);
  const isRoomy = buffer !== undefined && buffer.size >= BUFFER_SIZE;
  const isReused =
    (parameterIn(finding).length > 0 ||
      finding.causes?.().inProgram?.some((cause) => cause.startsWith("buffer"))) &&
    finding.related.length > 0;
  // A seed that is contradicted over the same number of positions is more likely mistyped.
  const sameSize =
    finding.step?.constraint.left.size === finding.step?.constraint.right.size &&
    !finding.literalUse;
  const ranked: (Culprit & { score: number })[] = [
    {
      cause: "bug",
      score: betweenYears ? (finding.literalUse ? 5 : 4) : 2,
      because: finding.literalUse
        ? "the literal is a date with no century, or a marker that real dates will reach"
        : betweenYears
          ? "dates of two forms meet, and nothing converts one to the other"
          : "the year lands in the wrong positions",
    },
  ];
  if (doubted) {
    const { seed, outvoted } = doubted;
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
    const cuts = cuttingViews(finding).length > 0;
    const because =
      !view || (!cuts && (isRoomy || parameterIn(finding).length > 0))
        ? `${buffer?.name} may hold a date at one time and other data at another`
        : `${view.name} may reuse the bytes for other data, and not be a view of the same`;
    const isDirect = view !== undefined && view === finding.step?.constraint.right.item;
    ranked.push({
      cause: "storage",
      score:
        isRoomy || isReused || isDirect || cuts
          ? betweenYears
            ? 4.5
            : 6
          : betweenYears
            ? 0
            : view
              ? 3
              : 2.2,
      because,
    });
  }
  return ranked
    .sort((one, other) => other.score - one.score)
    .map(({ cause, because }) => ({ cause, because }));
}
