import {
  sidesOf,
  cutBefore,
  encodedItemBehind,
  nearestChain,
  type Subject,
} from "../trace/chains.js";
import { placeKey } from "../annotate/overlay.js";
import { citation } from "./wording.js";
import { holdsPlainText } from "../infer/buffers.js";
import { overlapOf, type Constraint } from "../infer/constraint.js";
import type { Site } from "../model/site.js";
import {
  followsCentury,
  moved,
  positionIn,
  samePosition,
  segmentAt,
  type Operand,
} from "../infer/operand.js";
import type { Solution, Step } from "../infer/solution.js";
import { ArithmeticTyper } from "../infer/sums.js";
import { once } from "../base/memo.js";
import type { Clash } from "../solve/solver.js";
import { isAtom, isCentury, type Segment } from "../types/type.js";
import type { Causes, Check, Observation } from "./finding.js";
import { named, shortYearOf } from "./years.js";

function meeting({ rule }: Constraint, left: string, right: string): string {
  switch (rule) {
    case "seed":
      return `the ${left} does not fit ${right}`;
    case "redefines":
    case "file-record":
    case "pointer":
      return `${right} shares its storage with ${left}`;
    case "compare":
      return `${left} is compared with ${right}`;
    case "call":
    case "argument":
      return `${left} is passed to ${right}`;
    case "shared":
      return `${left} and ${right} are the same data`;
    case "declaration":
      return `${right} is ${left}`;
    case "operand":
      return `${left} is given to ${right}`;
    case "coerce":
      return `${left} is coerced as if it were ${right}`;
    default:
      return `${left} is moved to ${right}`;
  }
}

function describe(
  segment: Segment,
  { solution, operand, spot, lastStep }: Subject,
  inset: number,
): string {
  const position = positionIn(operand, spot);
  switch (segment.kind) {
    case "year":
      return followsCentury(position && moved(position, -inset), solution.bindings.after(lastStep!))
        ? "the end of a four-digit year"
        : "a two-digit year";
    case "century":
      return "the century of a four-digit year";
    case "full":
      return "a four-digit year";
    case "flag":
      return "a century flag";
    case "custom":
      return `a year of the library ${segment.library}`;
    case "encoded":
      return { P: "packed bytes", B: "binary bytes", U: "national characters" }[segment.encoding];
    default:
      return "data that is not a year";
  }
}

/** For a cut: the side with the year, and the place on the other side where an edge falls. */
export function cutOf(
  solution: Solution,
  step: Step,
  clash: Clash,
): { year: Subject; edge?: Subject } {
  const sides = sidesOf(solution, step, clash);
  const onLeft = clash.left.kind !== "unknown";
  const [year, other] = onLeft ? sides : [sides[1], sides[0]];
  const room = onLeft ? clash.right.size - clash.rightInset : clash.left.size - clash.leftInset;
  const inset = onLeft ? clash.leftInset : clash.rightInset;
  const { offset, digit } = other.spot;
  const isInside =
    inset === 0 && (digit !== undefined || clash.at.offset + room < overlapOf(step.constraint).to);
  const spot = digit === undefined ? { offset: offset + room } : { offset, digit: digit + room };
  return { year, edge: isInside ? { ...other, spot } : undefined };
}

function seedKey(subject: Subject): string {
  const chain = nearestChain(subject);
  return chain ? placeKey(chain.seed.at) : "";
}

/** A buffer that takes a date and then other data is one cause, whatever the other data is. */
export function bufferKeys(operands: readonly Operand[]): string[] {
  return operands.flatMap(({ item }) =>
    item ? [`buffer ${item.name} ${placeKey(item.entry.at)}`] : [],
  );
}

/** Long text that is cut up in one way here and another there harms no year that has its century. */
export function isReuseOfText(solution: Solution, { constraint, clash }: Step): boolean {
  if (!clash || constraint.tentative || solution.system.strict) return false;
  const { left, right, rule } = constraint;
  const isShort = (operand: Operand): boolean => shortYearOf(solution, operand).length > 0;
  const isBetweenYears = isAtom(clash.left) && isAtom(clash.right);
  return (
    rule !== "seed" &&
    !isBetweenYears &&
    [left, right].some(holdsPlainText) &&
    ![left, right].some(isShort)
  );
}

function ofClash(solution: Solution, step: Step, clash: Clash): Observation {
  const { constraint } = step;
  const sides = sidesOf(solution, step, clash);
  const how = meeting(constraint, named(sides[0]), named(sides[1]));
  const common = { site: constraint.site, step };
  if (clash.kind === "cut") {
    const { year, edge } = cutOf(solution, step, clash);
    const cut = (): Site => (edge && cutBefore(edge)?.site) ?? constraint.site;
    const message = `${how}, which cuts a year in two${citation(constraint)}`;
    return {
      ...common,
      message,
      subjects: [year],
      causes: once(() => ({ inProgram: [`${seedKey(year)} cut at ${placeKey(cut().at)}`] })),
    };
  }
  const what = `${describe(clash.left, sides[0], clash.leftInset)} meets ${describe(clash.right, sides[1], clash.rightInset)}`;
  const isReuse = !isAtom(clash.left) || !isAtom(clash.right);
  const buffers = isReuse && constraint.rule !== "compare" ? bufferKeys([constraint.right]) : [];
  const causes = once((): Causes => {
    // Whatever program meets them, the packed or binary bytes of one item are one cause.
    const encoded = sides[[clash.left, clash.right].findIndex(({ kind }) => kind === "encoded")];
    const owner = encoded && encodedItemBehind(encoded);
    return {
      inProgram: [sides.map(seedKey).sort().join(" and "), ...buffers],
      inEstate: owner && placeKey(owner.site.at),
    };
  });
  return {
    ...common,
    message: `${how}: ${what}${citation(constraint)}`,
    subjects: sides,
    causes,
  };
}

/** Padding never fits a century: 981106 moved into eight digits is 00981106. */
function ofPadding(solution: Solution, step: Step): Observation[] {
  const { constraint } = step;
  const { left, right, shift, rule, site } = constraint;
  const { bindings, windows } = solution;
  const isSymmetric = rule === "compare" || rule === "shared";
  if (step.clash || shift === 0 || rule === "seed" || (shift > 0 && !isSymmetric)) return [];
  const [short, long, start] = shift < 0 ? [left, right, -shift] : [right, left, shift];
  const century = segmentAt(long, start - 1, bindings);
  if (segmentAt(short, 0, bindings)?.segment.kind !== "year" || !isCentury(century?.segment))
    return [];
  const spot = { offset: start - 1 - century!.inset };
  const place = positionIn(long, spot);
  const isSupplied = windows.supplies.some(
    ({ target }) => target && place && samePosition(target, place),
  );
  const isPart =
    rule === "arithmetic" &&
    solution.steps.some(
      (other) =>
        other !== step && other.constraint.site === site && other.constraint.right === right,
    );
  if (isSupplied || isPart) return [];
  const subjects = [
    { solution, operand: short, spot: { offset: 0 } },
    { solution, operand: long, spot },
  ];
  const how = meeting(
    constraint,
    named({ solution, operand: left }),
    named({ solution, operand: right }),
  );
  return [
    {
      site,
      step,
      subjects,
      message: `${how}: the century is padded with zeros, so 98 becomes 0098`,
      causes: once(() => ({ inProgram: [subjects.map(seedKey).join(" pads ")] })),
    },
  ];
}

/** The published system adds to and subtracts from a year alone, and does nothing else to one. */
function ofStrictArithmetic(solution: Solution): Observation[] {
  const typer = new ArithmeticTyper(solution.system, solution.bindings);
  return solution.system.sums.flatMap((sum) =>
    typer
      .unpublished(sum)
      .slice(0, 1)
      .map(({ term: { operand }, offset }) => ({
        site: sum.site,
        message: `under --strict, only a year alone may be added to or subtracted from, and ${named({ solution, operand })} is used otherwise`,
        subjects: [{ solution, operand, spot: { offset } }],
      })),
  );
}

export const typeConflict: Check = {
  code: "type-conflict",
  severity: "error",
  summary: "Two types meet and differ",
  meaning:
    "A statement or a REDEFINES puts two different things in the same positions: a century and a two-digit year, or a year and data that is not one. It is also a conflict to cut a year in two, and to pad a two-digit year with zeros where its century should be. The statement is left out of the inference, so types found elsewhere are not spoiled, and later conflicts with the same cause are listed under the first.",
  example: [
    "*TS2K YYYYNNNN",
    "01 POSTED-ON PIC X(8).",
    "*TS2K WWNNNN",
    "01 DUE-ON    PIC X(6).",
    "    MOVE POSTED-ON TO DUE-ON",
  ],
  remedy:
    "There are three causes: a wrong seed, storage that is used for more than one thing, or a real date bug. `why` ranks them, and `fix` tries the correction for each.",
  find: (solution) => [
    ...solution.steps.flatMap((step) => {
      if (step.constraint.tentative || step.constraint.yielding || isReuseOfText(solution, step))
        return [];
      return step.clash ? [ofClash(solution, step, step.clash)] : ofPadding(solution, step);
    }),
    ...(solution.system.strict ? ofStrictArithmetic(solution) : []),
    ...solution.system.misfits.map((each) => ({ ...each, subjects: [] })),
  ],
};
