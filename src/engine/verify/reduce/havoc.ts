/**
 * Havoc: a statement or test that is not followed leaves any value at all in whatever it can change.
 * The model says what that is. Its subscripts must still be in range, so those are checked first.
 */
import { printExpression, type FileDeclaration, type Statement } from "../../../grammar/index.js";
import { lineage, withDescendants, type Item } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { accessesOf, isUserCall, itemsOf } from "../../model/effects.js";
import { callsOut, exposedItems } from "../../model/exposure.js";
import { stateOf } from "../../model/lower-input-output.js";
import { modelOf } from "../../model/model.js";
import { accessesTo, type Access } from "../../model/operation.js";
import { tablesAround, type Rvalue } from "../../model/place.js";
import { File, hasOuterUse, isShared } from "../data/files.js";
import { referenceOf } from "../data/reader.js";
import { anyContent, type Changes } from "../data/regions.js";
import { leavesOf } from "../data/storage.js";
import { attempt } from "../data/unfollowed.js";
import { anyValue, variablesIn, type Gap, type Term, type Variable } from "../logic/term.js";
import { chance, type Actions, type StatementReader } from "./actions.js";

class Havoc {
  constructor(
    private readonly reader: StatementReader,
    private readonly changes: Changes,
    private readonly gap: Gap,
  ) {}

  /**
   * Any occurrence may be meant, since the statement may change its own subscripts. With `isValid`,
   * it is a number that is put there.
   */
  target(target: Access["target"], isValid = false): void {
    const { reader, changes, gap } = this;
    const items = itemsOf(target);
    const register = items.length === 0 && attempt(() => reader.itemOf(target));
    for (const item of register ? [register] : items) {
      const [table] = tablesAround(item);
      const around = table ? table.parent : item;
      const isOwn = lineage(item).every(({ redefines, renames }) => !redefines && !renames);
      const content = anyContent(gap, !!register || (isValid && isOwn));
      if (
        !around ||
        !attempt(() => changes.write(reader.region(reader.resolve.place(around)), content))
      )
        this.record(item);
    }
  }

  /** All that another program can reach, with the indexes of its tables. */
  exposed(): void {
    const { storage, resolve } = this.reader;
    const { program } = storage;
    for (const item of exposedItems(modelOf(program))) {
      this.record(item);
      for (const { entry } of withDescendants(item)) {
        const indexes = entry.occurs?.indexes.map(({ text }) => text) ?? [];
        for (const index of resolve.declared(indexes, entry)) this.target(index, true);
      }
    }
    for (let each: Program | undefined = program; each; each = each.outer)
      for (const file of each.unit.files) if (isShared(program, file)) this.file(file);
  }

  file(declaration: FileDeclaration): void {
    const file = new File(this.reader.storage, declaration);
    for (const record of file.records) this.record(record);
    for (const each of [file.length, file.position, file.ended, file.mode]) this.variable(each);
    for (const field of file.fields) this.variable(file.column(field));
    for (const { target } of stateOf(this.reader.resolve, [declaration])) this.target(target);
  }

  private record(item: Item): void {
    const { storage } = this.reader;
    for (const field of leavesOf(storage.areaOf(item))) {
      storage.loosen(field);
      this.variable(storage.cellOf(field));
    }
  }

  private variable(variable: Variable): void {
    this.changes.set(variable, anyValue(variable.name, variable.shape, variable.rank, this.gap));
  }
}

/** The subscripts among some values must be in range, whatever is done with the items. */
export function checkSubscripts(
  reader: StatementReader,
  values: readonly Rvalue[],
  gap?: Gap,
): void {
  for (const { target } of accessesTo("read", values)) {
    if (target.subscripts.length === 0 && !target.modifier) continue;
    const before = reader.needs.length;
    const isRead = attempt(() => reader.region(target));
    // Of a part whose length varies, the bounds are known although the bytes are not.
    if (isRead || reader.needs.slice(before).some(({ kind }) => kind === "part")) continue;
    const text = `${printExpression(referenceOf(target))} lies within its item`;
    const isWithin = chance("WITHIN", gap ?? reader.gap("its subscripts are not followed"));
    reader.need("subscript", text, isWithin);
  }
}

/** What the user's own functions among some values may do. */
export function havocOfFunctions(
  reader: StatementReader,
  values: readonly Rvalue[],
  gap: Gap,
): Actions {
  const calls = values.filter(isUserCall);
  if (calls.length === 0) return [];
  const passed = calls.flatMap(({ args }) => accessesTo("may-write", args));
  return reader.changing((changes) => {
    const havoc = new Havoc(reader, changes, gap);
    for (const { target } of passed) havoc.target(target);
    havoc.exposed();
  });
}

/** `values` are all those that the statement names, at any depth. */
export function havocOfStatement(
  reader: StatementReader,
  statement: Statement,
  values: readonly Rvalue[],
  gap: Gap,
): Actions {
  const { program } = reader.storage;
  const { kind } = statement;
  const operations = modelOf(program).operationsOf(statement);
  // The phrases of JSON PARSE name indicators that it sets, among the items that it only reads.
  const isChanged = ({ mode }: Access): boolean =>
    kind === "markup" || (mode !== "read" && mode !== "describe");
  const changed = operations.flatMap(accessesOf).filter(isChanged);
  const targets = new Set(
    changed.map(({ target }) => ("group" in target && target.group) || target),
  );
  const files = new Set(
    operations.flatMap(
      (each) => ("channel" in each && "files" in each.channel && each.channel.files) || [],
    ),
  );
  const isCall = operations.some(callsOut);
  const storesNumbers = kind.startsWith("arithmetic") || kind === "search" || kind === "perform";
  const effects = reader.changing((changes) => {
    const havoc = new Havoc(reader, changes, gap);
    for (const target of targets) havoc.target(target, storesNumbers);
    for (const file of files) havoc.file(file);
    if (isCall || (files.size > 0 && hasOuterUse(program))) havoc.exposed();
  });
  // SEARCH ALL keeps its index in range, and the tests of a SEARCH are checked where they are made.
  if (kind !== "search") checkSubscripts(reader, values, gap);
  // A statement with several receivers may work out a subscript only after it has set it.
  const actsInTurn = kind === "read" || kind === "perform" || (!isCall && targets.size > 1);
  const assigned = effects.flatMap((each) =>
    each.kind === "assign" ? [...each.values.keys()] : [],
  );
  const isLate = (claim: Term): boolean =>
    actsInTurn && variablesIn([claim]).some((each) => assigned.includes(each));
  for (const { kind, text, claim } of reader.needs.splice(0))
    reader.need(kind, text, isLate(claim) ? chance("WITHIN", gap) : claim);
  return [
    ...reader.checks(),
    ...effects,
    ...havocOfFunctions(reader, values, gap),
    // Each of its files may fail in turn.
    ...[...files].flatMap((_, at): Actions => [
      ...(at > 0 ? effects : []),
      { kind: "declaratives" },
    ]),
  ];
}
