/** The years that must grow together, since no statement stands between them to be coerced. */
import type { Location } from "../../grammar/index.js";
import { checkpoint } from "../base/progress.js";
import { withDescendants } from "../layout/item.js";
import { linkedCallsOf, type LinkedCall } from "../query/arguments.js";
import type { EstateTypes } from "../query/estate.js";
import { seedOf, type Operand } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { constraintsOf, type Constraint, type Rule } from "../query/steps.js";
import { sharedDataOf, viewOf, viewsOfBuffers, writtenUntrackedFlowsOf } from "../query/storage.js";
import { declaredYearsIn, isPartial, MOST_YEARS, shortYears } from "./years.js";

/** Some data, with the program that has it. */
type Bytes = readonly [ProgramTypes, Operand];

/** Two years that grow together. With one key, a year that cannot grow, for that reason. */
export interface Tie {
  readonly at: Location;
  readonly keys: readonly string[];
  readonly reason: string;
}

const SAME_BYTES: readonly Rule[] = ["redefines", "file-record", "pointer", "sort"];

const pinned = (at: Location, bytes: Bytes, reason: string): Tie[] =>
  declaredYearsIn(...bytes).flatMap(({ key }) => (key ? { at, keys: [key], reason } : []));

/** The offset, size and count of each item in an operand, if the operand is a whole item. */
function layoutOf({ item, size }: Operand): string | undefined {
  if (item?.size !== size) return undefined;
  return withDescendants(item)
    .map((each) => `${each.offset - item.offset} ${each.size} ${each.count}`)
    .join();
}

/** Pairs the years of two operands, where the first position of the second lies at `shift` in the first. */
function tiesBetween(at: Location, first: Bytes, second: Bytes, shift = 0): Tie[] {
  checkpoint();
  const [[leftTypes, left], [rightTypes, right]] = [first, second];
  const years = [declaredYearsIn(...first), declaredYearsIn(...second)];
  const areAlike = (): boolean => !!layoutOf(left) && layoutOf(left) === layoutOf(right);
  // The occurrences that are not listed pair as the first do only if the two layouts are the same.
  if (years.some(isPartial) && !(shift === 0 && areAlike())) {
    const reason = `${left.name} and ${right.name} are laid out differently, and only ${MOST_YEARS} years of a table are paired`;
    return [first, second].flatMap((bytes) => pinned(at, bytes, reason));
  }
  const placed = new Map<number, (string | undefined)[]>();
  const [from, to] = [Math.max(shift, 0), Math.min(left.size, shift + right.size)];
  for (const side of [0, 1]) {
    for (const year of years[side]!) {
      const offset = year.offset + side * shift;
      const keys = placed.get(offset) ?? [];
      keys[side] = year.key;
      if (offset >= from && offset < to) placed.set(offset, keys);
    }
  }
  return [...placed.values()].map((keys) => {
    const [{ program }, { name }] = keys[0] ? second : first;
    const where = leftTypes === rightTypes ? "" : ` in ${program.name}`;
    const reason = `${name}${where} has the same bytes, and is not known to hold that year`;
    return { at, keys: keys.filter((key) => key !== undefined), reason };
  });
}

/** A record read or written through another is a view of it. Tables and packed fields are not taken apart. */
function isTying(types: ProgramTypes, { rule, site: { node }, left, right }: Constraint): boolean {
  if (rule !== "move") return SAME_BYTES.includes(rule);
  // A literal, even one that is assumed to be a date, is rewritten where it stands.
  if (seedOf(left)?.kind === "assume" && node && "level" in node) return false;
  if (!node || !("kind" in node) || node.kind === "read" || node.kind === "write") return true;
  const years = [left, right].flatMap((operand) => shortYears(types.typeOf(operand)));
  return years.some(({ within, inTable }) => within || inTable);
}

const tiesWithin = (types: ProgramTypes): Tie[] =>
  [...constraintsOf(types), ...viewsOfBuffers(types)]
    .filter((constraint) => isTying(types, constraint))
    .flatMap(({ site, left, right, shift }) =>
      tiesBetween(site.at, [types, left], [types, right], shift),
    );

function tiesOfCall({ site, caller, callee, entryPoint, parameters, results }: LinkedCall): Tie[] {
  return [...parameters, ...results].flatMap(({ parameter, argument, shift }) => {
    if (argument?.kind === "data")
      return tiesBetween(site.at, [caller, argument.operand], [callee, parameter], shift);
    const reason = `${entryPoint} is given something other than an item for ${parameter.name}`;
    return pinned(site.at, [callee, parameter], reason);
  });
}

function tiesToUnknownCallers(types: ProgramTypes): Tie[] {
  const { records, name } = types.program;
  return records.flatMap((record) => {
    const { at, section } = record.entry;
    const reason = `${record.name} comes from a caller of ${name} that is not loaded`;
    return section === "linkage" ? pinned(at, [types, viewOf(types, record, "bytes")], reason) : [];
  });
}

function tiesOfSharedData(all: readonly ProgramTypes[]): Tie[] {
  const firsts = new Map<string, Bytes>();
  return all.flatMap((types) =>
    sharedDataOf(types).flatMap(({ site, key, operand }) => {
      const first = firsts.get(key);
      if (!first) firsts.set(key, [types, operand]);
      return first ? tiesBetween(site.at, first, [types, operand]) : [];
    }),
  );
}

const tiesOfUntrackedFlows = (types: ProgramTypes): Tie[] =>
  writtenUntrackedFlowsOf(types).flatMap(({ site, operands }) =>
    operands.flatMap((each) =>
      pinned(site.at, [types, each], `${each.name} is used at a position that cannot be followed`),
    ),
  );

/** The program that migrates a file has statements for each occurrence, so all must be listed. */
function tiesOfLongRecords(types: ProgramTypes): Tie[] {
  return types.program.records.flatMap((record) => {
    const { at, file } = record.entry;
    const operand = file && viewOf(types, record, "bytes");
    if (!operand || !isPartial(shortYears(types.typeOf(operand)))) return [];
    const reason = `${record.name} has a table of over ${MOST_YEARS} years, so ${file} cannot be migrated`;
    return pinned(at, [types, operand], reason);
  });
}

export function tiesIn(estateTypes: EstateTypes): Tie[] {
  const all = estateTypes.estate.programs.map(estateTypes.typesOf);
  const calls = linkedCallsOf(estateTypes);
  const called = new Set(calls.map(({ callee }) => callee));
  return [
    ...all.flatMap(tiesWithin),
    ...calls.flatMap(tiesOfCall),
    ...all.filter((types) => !called.has(types)).flatMap(tiesToUnknownCallers),
    ...tiesOfSharedData(all),
    ...all.flatMap(tiesOfUntrackedFlows),
    ...all.flatMap(tiesOfLongRecords),
  ];
}
