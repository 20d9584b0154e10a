/** The steps at which types do not meet cleanly: clashes, padded centuries, and windows that differ. */
import { samePosition } from "../infer/operand.js";
import { statedWindows } from "../infer/stated-windows.js";
import type { Site } from "../model/site.js";
import { isAtom, isCentury, type Spot } from "../types/type.js";
import { positionOf, SOLUTION } from "./internal.js";
import { isLongText, type Subject } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import { overlapOf, type Clash, type Step } from "./steps.js";

/** One spot of a step's left operand and its partner in the right, as they stood before the step. */
export function sidesOf({ constraint, number }: Step, spot: Spot): [Subject, Subject] {
  const { left, right, shift } = constraint;
  const lastStep = number - 1;
  return [
    { lastStep, operand: left, spot },
    { lastStep, operand: right, spot: { ...spot, offset: spot.offset - shift } },
  ];
}

/** For a cut: the side with the year, and the place on the other side where an edge falls. */
export function cutOf(step: Step, clash: Clash): { year: Subject; edge?: Subject } {
  const sides = sidesOf(step, clash.at);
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

/** Long text that is cut up in one way here and another there harms no year that has its century. */
export function isReuseOfText(types: ProgramTypes, { constraint, clash }: Step): boolean {
  if (!clash || constraint.tentative || types.strict) return false;
  const { left, right, rule } = constraint;
  const isBetweenYears = isAtom(clash.left) && isAtom(clash.right);
  return (
    rule !== "seed" &&
    !isBetweenYears &&
    [left, right].some(isLongText) &&
    ![left, right].some((operand) => types.shortYearOf(operand))
  );
}

/**
 * Where a step that holds leaves a century to be padded, as 981106 in eight digits is 00981106:
 * the short operand's year, and the long one's century. Nothing, if the program supplies the century.
 */
export function paddingOf(types: ProgramTypes, step: Step): [Subject, Subject] | undefined {
  const { left, right, shift, rule, site } = step.constraint;
  const isSymmetric = rule === "compare" || rule === "shared";
  if (step.clash || shift === 0 || rule === "seed" || (shift > 0 && !isSymmetric)) return undefined;
  const [short, long, start] = shift < 0 ? [left, right, -shift] : [right, left, shift];
  const before = types.segmentAt(long, start - 1);
  if (types.segmentAt(short, 0)?.segment.kind !== "year" || !isCentury(before?.segment))
    return undefined;
  const century = { operand: long, spot: { offset: start - 1 - before!.inset } };
  const place = positionOf(century);
  const isSupplied = types[SOLUTION].windows.supplies.some(
    ({ target }) => target && place && samePosition(target, place),
  );
  const fillsToo = (other: Step): boolean =>
    other !== step && other.constraint.site === site && other.constraint.right === right;
  if (isSupplied || (rule === "arithmetic" && types.steps.some(fillsToo))) return undefined;
  return [{ operand: short, spot: { offset: 0 } }, century];
}

/** Year digits with one stated window that meet digits with another. */
export interface WindowMismatch {
  readonly step: Step;
  /** Where in the left operand. */
  readonly spot: Spot;
  readonly left: number;
  readonly right: number;
}

export const windowMismatchesOf = (types: ProgramTypes): readonly WindowMismatch[] =>
  statedWindows(types[SOLUTION]).mismatches;

/** In COBOL2000, the rules on sizes and kinds that are broken. */
export const misfitsOf = (types: ProgramTypes): readonly { site: Site; message: string }[] =>
  types[SOLUTION].system.misfits;
