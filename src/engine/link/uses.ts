/** Which bytes of its shared data a program uses. Of the others it takes only the types that fit. */
import type { Constraint } from "../infer/constraint.js";
import type { ConstraintSystem, Share } from "../infer/system.js";
import { inRecord, type Area, type Operand, type Position, type Range } from "../infer/operand.js";
import { operandsIn, operandsOfFormula } from "../infer/value.js";
import { newMemo } from "../base/memo.js";
import { slotsOfEntryPoint } from "./slots.js";
import { covers, overlaps, unionOf, type Interval } from "./intervals.js";
import type { Uses } from "./summary.js";

/** A century and its year are told by what stands beside them, so a use takes in its neighbours. */
const NEIGHBOURS = 2;

const ALL_BYTES: readonly Interval[] = [{ from: 0, to: Number.MAX_SAFE_INTEGER }];

/** All that a seed, a clause or a statement names. To be redefined is not to be used. */
function* operandsUsedBy(system: ConstraintSystem): Generator<Operand | undefined> {
  const {
    constraints,
    buffers,
    literalUses,
    keys,
    tests,
    sums,
    untracked: watches,
    calls,
    entryPoints,
  } = system;
  for (const list of [constraints, ...buffers.map((buffer) => buffer.constraints)]) {
    for (const { rule, left, right } of list)
      if (rule !== "redefines" && rule !== "file-record") yield* [left, right];
  }
  for (const { operand } of [...literalUses, ...keys]) yield operand;
  for (const { left, right } of tests) yield* [...operandsIn(left), ...operandsIn(right)];
  for (const { formula, receiver } of sums) yield* [...operandsOfFormula(formula), receiver];
  for (const { operands, into } of watches) yield* [...operands, into];
  for (const { args, returning } of calls) yield* [...args.flatMap(operandsIn), returning];
  for (const entryPoint of entryPoints) yield* slotsOfEntryPoint(entryPoint);
  for (const { operand, isRecord } of system.shares.values()) if (!isRecord) yield operand;
}

type Storages = Map<Area, Interval[]>;

/** Notes a range under the record that it lies in, once redefinitions are seen through. */
function note(storages: Storages, { area, offset, size, digits }: Range): void {
  const start = inRecord({ area, offset: digits?.host ?? offset });
  const to = start.offset + (digits ? 1 : size);
  storages.get(start.area)?.push({ from: start.offset - NEIGHBOURS, to: to + NEIGHBOURS });
}

function noteTables(storages: Storages, area: Area): void {
  let offset = 0;
  for (const { kind, size } of area.type) {
    if (kind === "table") note(storages, { area, offset, size });
    offset += size;
  }
}

/**
 * The occurrences of a table have one type, so to use one is to use all, and whatever other table
 * lies over them. It ends, since each round takes in at least one more table.
 */
function withTables(bytes: readonly Interval[], tables: readonly Interval[]): Interval[] {
  for (let used = unionOf(bytes); ;) {
    const more = tables.filter((table) => overlaps(used, table) && !covers(used, table));
    if (more.length === 0) return used;
    used = unionOf([...used, ...more]);
  }
}

/** Where each shared record starts, once redefinitions are seen through. */
export function startsOfRecords({ shares }: ConstraintSystem): { share: Share; start: Position }[] {
  return [...shares.values()].flatMap((share) => {
    const [range] = share.operand.ranges;
    return share.isRecord && range ? [{ share, start: inRecord(range) }] : [];
  });
}

function bytesNamed(system: ConstraintSystem, operands: Iterable<Operand | undefined>): Uses {
  const records = startsOfRecords(system);
  const newStorages = (): Storages => new Map(records.map(({ start }) => [start.area, []]));
  const [bytes, tables] = [newStorages(), newStorages()];
  for (const operand of operands) for (const range of operand?.ranges ?? []) note(bytes, range);
  const views = system.storage.aliases.flatMap(({ view, base }) => [view.area, base.area]);
  for (const area of new Set([...bytes.keys(), ...views])) noteTables(tables, area);
  return new Map(
    records.map(({ share, start: { area, offset } }) => [
      share.key,
      withTables(bytes.get(area)!, tables.get(area)!).map(({ from, to }) => ({
        from: from - offset,
        to: to - offset,
      })),
    ]),
  );
}

function usesWith(system: ConstraintSystem, named: Uses, before?: Uses): Uses {
  return new Map(
    [...system.shares].map(([key, { isRecord }]) => [
      key,
      isRecord ? unionOf([...(before?.get(key) ?? []), ...(named.get(key) ?? [])]) : ALL_BYTES,
    ]),
  );
}

const found = newMemo<ConstraintSystem, Uses>();

/** `trials` are seeds that are tried, beside those of the program's text. */
export function usesOf(system: ConstraintSystem, trials: readonly Constraint[] = []): Uses {
  if (system.shares.size === 0) return new Map();
  const own =
    found.get(system) ??
    found.set(system, usesWith(system, bytesNamed(system, operandsUsedBy(system))));
  const tried = trials.map(({ right }) => right);
  return tried.length > 0 ? usesWith(system, bytesNamed(system, tried), own) : own;
}
