/** What code outside a program can change in it, without being passed it, and when that code runs. */
import { newMemo } from "../base/memo.js";
import type { Item } from "../layout/item.js";
import { sharedRecords, type Program } from "../layout/program.js";
import { accessesOf, itemsOf } from "./effects.js";
import type { ProgramModel } from "./model.js";
import type { Operation } from "./operation.js";

const isRecursive = ({ unit, outer }: Program): boolean =>
  unit.recursive || (!!outer && isRecursive(outer));

function findExposed({ program, operations }: ProgramModel): Item[] {
  const addressed = operations
    .flatMap(accessesOf)
    .flatMap(({ mode, target }) => (mode === "address" ? itemsOf(target) : []));
  const outside = program.records.filter(
    ({ entry }) => entry.external || entry.based || entry.section === "linkage",
  );
  // A program that is entered again finds its own storage.
  const own = isRecursive(program)
    ? program.records.filter(({ entry }) => entry.section !== "local-storage")
    : [];
  return [...addressed, ...outside, ...own, ...sharedRecords(program)];
}

const exposed = newMemo<ProgramModel, readonly Item[]>();

/** The items whose address is taken, and the records that are shared or belong to a caller. */
export const exposedItems = (model: ProgramModel): readonly Item[] =>
  exposed.get(model) ?? exposed.set(model, findExposed(model));

/** Whether an operation hands control to code that may follow any address that it has been given. */
export function callsOut(operation: Operation): boolean {
  if (operation.kind !== "input-output") return operation.kind === "call";
  const { channel } = operation;
  return channel.kind === "SQL" ? channel.sql.hasDescriptor : "options" in channel;
}
