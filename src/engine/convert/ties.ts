/** The places that must grow together, since no statement stands between them to be coerced. */
import type { Analysis } from "../analysis/analysis.js";
import { compareShift, type Constraint, type Rule } from "../infer/constraint.js";
import type { Site } from "../model/site.js";
import { typeOf, type Operand } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { withDescendants } from "../layout/item.js";
import { Directory } from "../link/directory.js";
import type { Program } from "../layout/program.js";
import { checkpoint } from "../base/progress.js";
import { holderOf, isPartial, MOST_YEARS, shortYears } from "./years.js";

interface Side {
  readonly solution: Solution;
  readonly operand: Operand;
}

/** Two years that grow together. With one key, a year that cannot grow, for that reason. */
export interface Tie {
  readonly site: Site;
  readonly keys: readonly string[];
  readonly reason: string;
}

const SAME_BYTES: readonly Rule[] = ["redefines", "file-record", "pointer", "sort"];

/** The offset, size and count of each item in an operand, if the operand is a whole item. */
function layoutOf({ item, size }: Operand): string | undefined {
  if (item?.size !== size) return undefined;
  return withDescendants(item)
    .map((each) => `${each.offset - item.offset} ${each.size} ${each.count}`)
    .join();
}

function areLaidOutAlike(one: Operand, other: Operand): boolean {
  const layout = layoutOf(one);
  return layout !== undefined && layout === layoutOf(other);
}

/** Pairs the years of two operands, where the first position of `right` lies at `shift` in `left`. */
function tiesBetween(site: Site, left: Side, right: Side, shift = 0): Tie[] {
  checkpoint();
  const sides = [left, right];
  const years = sides.map(({ solution, operand }) =>
    shortYears(typeOf(operand, solution.bindings)),
  );
  // The occurrences that are not listed pair as the first do only if the two layouts are the same.
  if (years.some(isPartial) && !(shift === 0 && areLaidOutAlike(left.operand, right.operand))) {
    const names = `${left.operand.name} and ${right.operand.name}`;
    const reason = `${names} are laid out differently, and only ${MOST_YEARS} years of a table are paired`;
    return sides.flatMap((side) => lone(site, side, reason));
  }
  const placed = new Map<number, (string | undefined)[]>();
  const [from, to] = [Math.max(shift, 0), Math.min(left.operand.size, shift + right.operand.size)];
  sides.forEach(({ operand }, side) => {
    for (const year of years[side]!) {
      const offset = year.offset + side * shift;
      const keys = placed.get(offset) ?? [];
      keys[side] = holderOf(operand, year)?.key;
      if (offset >= from && offset < to) placed.set(offset, keys);
    }
  });
  return [...placed.values()].map(([one, other]) => {
    const [known, unknown] = one ? [left, right] : [right, left];
    const where =
      unknown.solution === known.solution ? "" : ` in ${unknown.solution.system.program.name}`;
    const reason = `${unknown.operand.name}${where} has the same bytes, and is not known to hold that year`;
    return { site, keys: [one, other].filter((key) => key !== undefined), reason };
  });
}

/** A record read or written through another is a view of it. Tables and packed fields are not taken apart. */
function isTying(
  { rule, site: { node }, left, right }: Constraint,
  { bindings }: Solution,
): boolean {
  if (rule !== "move") return SAME_BYTES.includes(rule);
  // A literal, even one that is assumed to be a date, is rewritten where it stands.
  if (left.ranges[0]?.area.seed?.kind === "assume" && node && "level" in node) return false;
  if (!node || !("kind" in node) || node.kind === "read" || node.kind === "write") return true;
  return [left, right].some((operand) =>
    shortYears(typeOf(operand, bindings)).some(({ within, inTable }) => within || inTable),
  );
}

function tiesWithin(solution: Solution): Tie[] {
  const { constraints, buffers } = solution.system;
  const views = buffers.flatMap((buffer) =>
    buffer.constraints.filter(({ rule }) => rule === "redefines"),
  );
  return [...constraints, ...views]
    .filter((constraint) => isTying(constraint, solution))
    .flatMap(({ site, left, right, shift }) =>
      tiesBetween(site, { solution, operand: left }, { solution, operand: right }, shift),
    );
}

function lone(site: Site, { solution, operand }: Side, reason: string): Tie[] {
  return shortYears(typeOf(operand, solution.bindings)).flatMap((year) => {
    const holder = holderOf(operand, year);
    return holder ? [{ site, keys: [holder.key], reason }] : [];
  });
}

function tiesOfCalls({ system: all, solutionOf }: Analysis): Tie[] {
  const directory = new Directory(all);
  const called = new Set<Program>();
  const ties = all.flatMap(({ program, calls }) =>
    calls.flatMap((call) =>
      directory.reachedBy(call, program).flatMap((target) => {
        const { site, args, returning } = call;
        called.add(target.system.program);
        const locals = [
          ...target.entryPoint.parameters.map((_, index) => args[index]),
          returning && { kind: "data" as const, operand: returning },
        ];
        return [...target.entryPoint.parameters, target.entryPoint.returning].flatMap(
          (operand, index) => {
            const local = locals[index];
            if (!operand) return [];
            const remote = { solution: solutionOf(target.system.program), operand };
            const fault = `${target.entryPoint.name} is given something other than an item for ${operand.name}`;
            if (local?.kind !== "data") return lone(site, remote, fault);
            const own = { solution: solutionOf(program), operand: local.operand };
            return tiesBetween(site, own, remote, compareShift(own.operand, operand));
          },
        );
      }),
    ),
  );
  const outside = all
    .filter(({ program }) => !called.has(program))
    .flatMap(({ program, storage }) =>
      program.records
        .filter(({ entry }) => entry.section === "linkage")
        .flatMap((record) =>
          lone(
            { at: record.entry.at, endLine: record.entry.at.line },
            { solution: solutionOf(program), operand: storage.bytes(record) },
            `${record.name} comes from a caller of ${program.name} that is not loaded`,
          ),
        ),
    );
  return [...ties, ...outside];
}

function tiesOfShares({ system: all, solutionOf }: Analysis): Tie[] {
  const firsts = new Map<string, Side>();
  return all.flatMap(({ program, shares }) =>
    [...shares.values()].flatMap(({ site, key, operand }) => {
      const side = { solution: solutionOf(program), operand };
      const first = firsts.get(key);
      if (!first) firsts.set(key, side);
      return first ? tiesBetween(site, first, side) : [];
    }),
  );
}

function tiesOfLostFlows(solution: Solution): Tie[] {
  return solution.system.untracked.flatMap(({ site, operands }) =>
    operands.flatMap((operand) =>
      lone(
        site,
        { solution, operand },
        `${operand.name} is used at a position that cannot be followed`,
      ),
    ),
  );
}

/** The program that migrates a file has statements for each occurrence, so all must be listed. */
function tiesOfLongRecords(solution: Solution): Tie[] {
  const { program, storage } = solution.system;
  return program.records.flatMap((record) => {
    const { at, file } = record.entry;
    if (!file) return [];
    const operand = storage.bytes(record);
    if (!isPartial(shortYears(typeOf(operand, solution.bindings)))) return [];
    const reason = `${record.name} has a table of over ${MOST_YEARS} years, so ${file} cannot be migrated`;
    return lone({ at, endLine: at.line }, { solution, operand }, reason);
  });
}

export function tiesIn(analysis: Analysis): Tie[] {
  const solutions = analysis.estate.programs.map(analysis.solutionOf);
  return [
    ...solutions.flatMap(tiesWithin),
    ...tiesOfCalls(analysis),
    ...tiesOfShares(analysis),
    ...solutions.flatMap(tiesOfLostFlows),
    ...solutions.flatMap(tiesOfLongRecords),
  ];
}
