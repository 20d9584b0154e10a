/** The storage beneath operands: which declaration holds a year, and who else sees its bytes. */
import type { DeclaredSeed } from "../annotate/declared.js";
import { placeKey } from "../annotate/overlay.js";
import {
  inRecord,
  moved,
  sameRanges,
  segmentIn,
  type Operand as SolverOperand,
  type Position,
} from "../infer/operand.js";
import { declaredAt } from "../infer/positions.js";
import { seededOperand } from "../infer/rules/declarations.js";
import type { Share } from "../infer/system.js";
import { itemAt, type Item } from "../layout/item.js";
import { positionOf, SOLUTION, withRanges } from "./internal.js";
import type { Operand, Subject } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import type { Constraint } from "./steps.js";
import type { UntrackedFlow } from "./untracked.js";

/** An item as a group move sees it, as its PICTURE does, or as an elementary MOVE fills it. */
export const viewOf = (
  types: ProgramTypes,
  item: Item,
  view: "bytes" | "positions" | "data",
): Operand => types[SOLUTION].system.storage[view](item);

/** The positions of an item that its seed describes. */
export const operandUnder = (types: ProgramTypes, seed: DeclaredSeed): Operand =>
  seededOperand(types[SOLUTION].system.storage, seed.item, seed);

export const isSameData = (one: Operand, other: Operand): boolean =>
  sameRanges(withRanges(one), withRanges(other));

/** If so, its `size` is the most that its length can be. */
export const hasVaryingLength = (operand: Operand): boolean => !!withRanges(operand).open;

/** One year of one declaration. Its key is the same in every program that copies the declaration. */
export interface DeclaredYear {
  readonly item: Item;
  /** Bytes from the start of the item. */
  readonly inset: number;
  readonly key: string;
}

/** Nothing, for a year that lies in no item, as a function's does. */
export function declarationOf(year: Subject): DeclaredYear | undefined {
  const position = positionOf(year);
  const record = position?.area.item;
  if (!record) return undefined;
  const { offset, digit } = declaredAt(position).position;
  const item = itemAt(record, record.offset + offset);
  const inset = record.offset + offset - item.offset;
  return { item, inset, key: `${placeKey(item.entry.at)} ${inset}.${digit}` };
}

function covers({ ranges }: SolverOperand, { area, offset }: Position): boolean {
  return ranges.some((range) => {
    const start = inRecord(range);
    const inset = offset - start.offset;
    return !range.digits && start.area === area && inset >= 0 && inset < range.size;
  });
}

/**
 * Whether the century that stands before a year can be trusted. It cannot if it is a 0/1 flag, or
 * the program chooses it, or stores the year and never the century.
 */
export function isCenturyKept(types: ProgramTypes, subject: Subject): boolean {
  const { system, windows, bindings } = types[SOLUTION];
  const position = positionOf(subject)!;
  const year = inRecord(position);
  const century = moved(year, -1);
  const isFlag = [position, year].some(
    (each) => segmentIn(moved(each, -1), bindings)?.segment.kind === "flag",
  );
  if (isFlag || windows.supplies.some(({ operand }) => covers(operand, century))) return false;
  const receivers = [
    ...system.constraints.flatMap(({ rule, right }) => (rule === "move" ? [right] : [])),
    ...system.sums.flatMap(({ use, receiver }) => (use === "store" && receiver ? [receiver] : [])),
  ];
  const isStoredAlone = (half: Position, other: Position): boolean =>
    receivers.some((each) => covers(each, half) && !covers(each, other));
  return !isStoredAlone(year, century) || isStoredAlone(century, year);
}

/** The redefinitions of long text, which the solver takes up only once a year goes through them. */
export const viewsOfBuffers = (types: ProgramTypes): Constraint[] =>
  types[SOLUTION].system.buffers.flatMap(({ constraints }) =>
    constraints.filter(({ rule }) => rule === "redefines"),
  );

/** The untracked flows that the text shows, whatever the types turn out to be. */
export const writtenUntrackedFlowsOf = (types: ProgramTypes): readonly UntrackedFlow[] =>
  types[SOLUTION].system.untracked;

/** The data that programs reach by one key: an EXTERNAL or GLOBAL record, a queue, a column. */
export const sharedDataOf = (
  types: ProgramTypes,
): (Pick<Share, "site" | "key"> & Pick<Subject, "operand">)[] => [
  ...types[SOLUTION].system.shares.values(),
];
