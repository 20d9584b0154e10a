/** Two types laid one over the other as COBOL aligns them, position by position. */
import type { Operand } from "../../engine/query/operand.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { overlapOf, type Clash, type Constraint, type Rule } from "../../engine/query/steps.js";
import { lettersOf } from "../../engine/types/spell.js";
import { atomsIn, type Segment } from "../../engine/types/type.js";
import { cut } from "../../grammar/index.js";
import { dim, table, year, type Doc, type Line, type Span } from "../../reports/text/doc.js";

/** As many positions as fit on a line of 80, beside a name. */
const WIDEST = 22;
const LONGEST_NAME = 30;
const MOVES: readonly Rule[] = ["move", "string", "unstring", "arithmetic", "argument", "sort"];

/** A position of the left operand to keep in view, and what to write under it. */
export interface Mark {
  readonly offset: number;
  readonly remark: string;
}

const SEGMENTS: Partial<Record<Segment["kind"], string>> = {
  century: "century",
  flag: "century flag",
  year: "year",
  custom: "user-defined year",
  full: "four-digit year",
  encoded: "packed or binary",
};

export function clashRemark(clash: Clash): string {
  if (clash.kind === "cut") return "the year is cut in two";
  return [clash.left, clash.right]
    .map(({ kind }) => SEGMENTS[kind] ?? "not a year")
    .join(" meets ");
}

export const markOf = (clash?: Clash): Mark | undefined =>
  clash && { offset: clash.at.offset, remark: clashRemark(clash) };

const cellOf = (letter: string): Span =>
  /[WYCKA]/.test(letter) ? year(`${letter} `) : letter === "?" ? dim("? ") : `${letter} `;

/** Two types, one letter to a position, with what is cut off or padded and a mark under a clash. */
export function stripsView(
  types: ProgramTypes,
  constraint: Constraint,
  lastStep?: number,
  mark?: Mark,
): Doc {
  // Columns are counted as positions of the left operand.
  const { left, right, shift, rule } = constraint;
  const [start, end] = [Math.min(0, shift), Math.max(left.size, shift + right.size)];
  const { from, to } = overlapOf(constraint);
  const firstYear = (operand: Operand, at: number): number | undefined => {
    const [atom] = atomsIn(types.typeOf(operand, lastStep));
    return atom && atom.offset + at;
  };
  const centre = mark?.offset ?? firstYear(left, 0) ?? firstYear(right, shift) ?? from;
  const first =
    centre + 8 - start <= WIDEST ? start : Math.max(Math.min(centre - 6, end - WIDEST), start);
  const last = Math.min(end, first + WIDEST);
  const margin = first > start ? "  " : "";

  const row = (operand: Operand, at: number, fate: string): (Span | Line)[] => {
    const afterCentury = types.startsAfterCentury(operand, lastStep);
    const letters = [
      ...Array<string>(Math.min(Math.max(at - first, 0), last - first)).fill(" "),
      ...lettersOf(types.typeOf(operand, lastStep), first - at, last - at, afterCentury),
    ];
    const unpaired = operand.size - Math.max(to - from, 0);
    return [
      cut(operand.name, LONGEST_NAME),
      [at < first ? "… " : margin, ...letters.map(cellOf), at + operand.size > last ? "…" : ""],
      dim(unpaired === 0 ? "" : `${unpaired} ${MOVES.includes(rule) ? fate : "with no partner"}`),
    ];
  };
  const nameWidth = Math.min(Math.max(left.name.length, right.name.length), LONGEST_NAME) + 2;
  const under = (offset: number): string => " ".repeat(nameWidth + 2 * (offset - first)) + margin;
  return [
    ...(first > 0 ? [[under(first), dim(`from position ${first + 1} of ${left.name}`)]] : []),
    ...table([row(left, 0, "cut off"), row(right, shift, "padded")]),
    ...(mark ? [[under(mark.offset), { text: `▲ ${mark.remark}`, style: "error" as const }]] : []),
  ];
}
