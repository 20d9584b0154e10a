/**
 * Havoc: a statement or test that is not followed leaves any value at all in whatever it can change.
 * The model says what that is. Its subscripts must still be in range, so those are checked first.
 */
import { printExpression, type FileDeclaration } from "../../../grammar/index.js";
import { lineage, withDescendants, type Item } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { accessesOf, filesOf, isUserCall, itemsOf } from "../../model/effects.js";
import { callsOut, exposedItems } from "../../model/exposure.js";
import { stateOf } from "../../model/lower-input-output.js";
import { modelOf } from "../../model/model.js";
import { accessesTo, type Access } from "../../model/operation.js";
import { tablesAround, withParts, type Rvalue } from "../../model/place.js";
import type { WrittenStatement } from "../../model/written.js";
import { File, hasOuterUse, isShared } from "../data/files.js";
import { referenceOf } from "../data/reader.js";
import { type Changes } from "../data/regions.js";
import { leavesOf } from "../data/storage.js";
import { attempt } from "../data/unfollowed.js";
import { anyValueOf, variablesIn, type Gap, type Term, type Variable } from "../logic/term.js";
import { chance, type Actions, type Reducer } from "./actions.js";

class Havoc {
  constructor(
    private readonly reducer: Reducer,
    private readonly changes: Changes,
    private readonly gap: Gap,
  ) {}

  /**
   * Any occurrence may be meant, since the statement may change its own subscripts. With `isValid`,
   * it is a number that is put there.
   */
  target(target: Access["target"], isValid = false): void {
    const { reducer, changes, gap } = this;
    const items = itemsOf(target);
    const register = items.length === 0 && attempt(() => reducer.itemOf(target));
    for (const item of register ? [register] : items) {
      const [table] = tablesAround(item);
      const around = table ? table.parent : item;
      const isOwn = lineage(item).every(({ redefines, renames }) => !redefines && !renames);
      const isNumber = !!register || (isValid && isOwn);
      const region = around && attempt(() => reducer.region(reducer.resolve.place(around)));
      const inWhole = (): void => this.record(item);
      if (region) attempt(() => changes.havoc(region, gap, isNumber), inWhole);
      else inWhole();
    }
  }

  /** All that another program can reach, with the indexes of its tables. */
  exposed(): void {
    const { storage, resolve } = this.reducer;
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
    const file = new File(this.reducer.storage, declaration);
    for (const record of file.records) this.record(record);
    for (const each of [file.length, file.position, file.ended, file.mode]) this.variable(each);
    for (const field of file.fields) this.variable(file.column(field));
    for (const { target } of stateOf(this.reducer.resolve, [declaration])) this.target(target);
  }

  private record(item: Item): void {
    const { storage } = this.reducer;
    for (const field of leavesOf(storage.areaOf(item))) {
      storage.loosen(field);
      this.variable(storage.cellOf(field));
    }
  }

  private variable(variable: Variable): void {
    this.changes.set(variable, anyValueOf(variable, this.gap));
  }
}

/** The subscripts among some values must be in range, whatever is done with the items. */
export function checkSubscripts(reducer: Reducer, values: readonly Rvalue[], gap?: Gap): void {
  for (const { target } of accessesTo("read", values)) {
    if (target.subscripts.length === 0 && !target.modifier) continue;
    const before = reducer.needs.length;
    const isRead = attempt(() => reducer.region(target));
    // Of a part whose length varies, the bounds are known although the bytes are not.
    if (isRead || reducer.needs.slice(before).some(({ kind }) => kind === "part")) continue;
    const text = `${printExpression(referenceOf(target))} lies within its item`;
    const isWithin = chance("WITHIN", gap ?? reducer.gap("its subscripts are not followed"));
    reducer.need("subscript", text, isWithin);
  }
}

/** What the user's own functions among some values may do. */
export function havocOfFunctions(reducer: Reducer, values: readonly Rvalue[], gap: Gap): Actions {
  const calls = values.filter(isUserCall);
  if (calls.length === 0) return [];
  const passed = calls.flatMap(({ args }) => accessesTo("may-write", args));
  return reducer.changing((changes) => {
    const havoc = new Havoc(reducer, changes, gap);
    for (const { target } of passed) havoc.target(target);
    havoc.exposed();
  });
}

/** All that the head of a statement names, at any depth, in the order of the source. */
export const valuesIn = ({ resolve }: Reducer, written: WrittenStatement): Rvalue[] =>
  resolve.values(written.operandsOf()).flatMap(withParts);

export function havocOfStatement(reducer: Reducer, written: WrittenStatement, gap: Gap): Actions {
  const { program } = reducer.storage;
  const [{ statement }, values] = [written, valuesIn(reducer, written)];
  const { kind } = statement;
  const operations = modelOf(program).operationsOf(statement);
  const isChanged = ({ mode }: Access): boolean => mode !== "read" && mode !== "describe";
  const changed = operations.flatMap(accessesOf).filter(isChanged);
  const targets = new Set(changed.map(({ target }) => target));
  const files = new Set(operations.flatMap(filesOf));
  const isCall = operations.some(callsOut);
  const storesNumbers = kind.startsWith("arithmetic") || kind === "search" || kind === "perform";
  const effects = reducer.changing((changes) => {
    const havoc = new Havoc(reducer, changes, gap);
    for (const target of targets) havoc.target(target, storesNumbers);
    for (const file of files) havoc.file(file);
    if (isCall || (files.size > 0 && hasOuterUse(program))) havoc.exposed();
  });
  // SEARCH ALL keeps its index in range, and the tests of a SEARCH are checked where they are made.
  if (kind !== "search") checkSubscripts(reducer, values, gap);
  // A statement with several receivers may work out a subscript only after it has set it.
  const actsInTurn = kind === "read" || kind === "perform" || (!isCall && targets.size > 1);
  const assigns = (variable: Variable): boolean =>
    effects.some((each) => each.kind === "assign" && each.values.has(variable));
  const isLate = (claim: Term): boolean => actsInTurn && variablesIn([claim]).some(assigns);
  for (const { kind, text, claim } of reducer.needs.splice(0))
    reducer.need(kind, text, isLate(claim) ? chance("WITHIN", gap) : claim);
  return [
    ...reducer.pending(),
    ...effects,
    ...havocOfFunctions(reducer, values, gap),
    // Each of its files may fail in turn.
    ...[...files].flatMap((_, at): Actions => [
      ...(at > 0 ? effects : []),
      { kind: "declaratives" },
    ]),
  ];
}
