/** Which bytes of its shared data a program uses. Of the others it takes only the types that fit. */
import type { Constraint } from "../infer/constraint.js";
import type { ConstraintSystem } from "../infer/system.js";
import { inRecord, rangeOf, type Operand, type Position, type Range } from "../infer/operand.js";
import { operandsIn, operandsOfFormula } from "../infer/value.js";
import { groupedBy } from "../base/grouped-by.js";
import { newMemo } from "../base/memo.js";
import { slotsOfEntryPoint } from "./slots.js";
import { merged, type Span } from "../model/place.js";
import { covers, overlaps, placed } from "./spans.js";
import type { Uses } from "./summary.js";

/** A century and its year are told by what stands beside them, so a use takes in its neighbours. */
const NEIGHBOURS = 2;

const ALL_BYTES: readonly Span[] = [{ from: 0, to: Number.MAX_SAFE_INTEGER }];

/** All that a seed, a clause or a statement names. To be redefined is not to be used. */
function* operandsUsedBy(system: ConstraintSystem): Generator<Operand | undefined> {
  const { constraints, buffers, literalUses, keys, tests, sums, untracked, calls } = system;
  for (const list of [constraints, ...buffers.map((buffer) => buffer.constraints)]) {
    for (const { rule, left, right } of list)
      if (rule !== "redefines" && rule !== "file-record") yield* [left, right];
  }
  for (const { operand } of [...literalUses, ...keys]) yield operand;
  for (const { left, right } of tests) yield* [...operandsIn(left), ...operandsIn(right)];
  for (const { formula, receiver } of sums) yield* [...operandsOfFormula(formula), receiver];
  for (const { operands, into } of untracked) yield* [...operands, into];
  for (const { args, returning } of calls) yield* [...args.flatMap(operandsIn), returning];
  for (const entryPoint of system.entryPoints) yield* slotsOfEntryPoint(entryPoint);
  for (const { operand, isRecord } of system.shares.values()) if (!isRecord) yield operand;
}

/** Where each shared record starts, once redefinitions are seen through. */
const recordsOf = ({ shares }: ConstraintSystem): (Position & { key: string })[] =>
  [...shares.values()].flatMap(({ key, isRecord, operand: { ranges } }) =>
    isRecord && ranges[0] ? [{ key, ...inRecord(ranges[0]) }] : [],
  );

/** By the key of each shared record: the bytes of it that these ranges lie on, and `margin` more. */
export function bytesInRecords(
  system: ConstraintSystem,
  ranges: Iterable<Range>,
  margin = 0,
): Uses {
  const records = groupedBy(recordsOf(system), ({ area }) => area);
  const found = new Map([...system.shares.keys()].map((key): [string, Span[]] => [key, []]));
  for (const { area, offset, size, digits } of ranges) {
    const start = inRecord({ area, offset: digits?.host ?? offset });
    for (const record of records.get(start.area) ?? []) {
      const from = start.offset - record.offset;
      found.get(record.key)!.push({ from: from - margin, to: from + (digits ? 1 : size) + margin });
    }
  }
  return found;
}

function* rangesOf(operands: Iterable<Operand | undefined>): Generator<Range> {
  for (const operand of operands) if (operand) yield* operand.ranges;
}

function* tablesOf(system: ConstraintSystem): Generator<Range> {
  const views = system.storage.aliases.flatMap(({ view, base }) => [view, base]);
  for (const area of new Set([...recordsOf(system), ...views].map((each) => each.area))) {
    for (const { segment, from } of placed(area.type))
      if (segment.kind === "table") yield rangeOf(area, from, segment.size);
  }
}

/**
 * The occurrences of a table have one type, so to use one is to use all, and whatever other table
 * lies over them. It ends, since each round takes in at least one more table.
 */
function withTables(bytes: readonly Span[], tables: readonly Span[]): Span[] {
  for (let used = merged(bytes); ;) {
    const more = tables.filter((table) => overlaps(used, table) && !covers(used, table));
    if (more.length === 0) return used;
    used = merged([...used, ...more]);
  }
}

function usesBy(
  system: ConstraintSystem,
  operands: Iterable<Operand | undefined>,
  before?: Uses,
): Uses {
  const named = bytesInRecords(system, rangesOf(operands), NEIGHBOURS);
  const tables = bytesInRecords(system, tablesOf(system), NEIGHBOURS);
  const bytesOf = (key: string): Span[] =>
    withTables([...(before?.get(key) ?? []), ...named.get(key)!], tables.get(key)!);
  return new Map(
    [...system.shares].map(([key, { isRecord }]) => [key, isRecord ? bytesOf(key) : ALL_BYTES]),
  );
}

const found = newMemo<ConstraintSystem, Uses>();

/** `trials` are seeds that are tried, beside those of the program's text. */
export function usesOf(system: ConstraintSystem, trials: readonly Constraint[] = []): Uses {
  if (system.shares.size === 0) return new Map();
  const own = found.get(system) ?? found.set(system, usesBy(system, operandsUsedBy(system)));
  const tried = trials.map(({ right }) => right);
  return tried.length > 0 ? usesBy(system, tried, own) : own;
}
