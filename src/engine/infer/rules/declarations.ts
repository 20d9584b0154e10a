/** What the data division asks: seeds, then aliases, then VALUE clauses, keys and shared records. */
import type { DataEntry, Expression, Key } from "../../../grammar/index.js";
import { badAnnotation, fit, type Fit } from "../../annotate/declared.js";
import type { Annotation } from "../../annotate/overlay.js";
import { lineage, type Item } from "../../layout/item.js";
import { isGlobal, type Program } from "../../layout/program.js";
import { BadType, typeOfDatePicture } from "../../types/read.js";
import type { Constraint } from "../constraint.js";
import { siteOf, siteOfEntry } from "../../model/site.js";
import type { Generator } from "../generator.js";
import { given, operandOf, type Operand, type Seed } from "../operand.js";
import type { Storage } from "../storage.js";
import { data } from "../value.js";
import { certainDate, receiverOf, valueOf, valueOfItem } from "./expressions.js";
import { checkKey } from "./input-output.js";
import { propertyKey } from "./objects.js";

/** The date that CICS started the task: 0CYYDDD. */
const EIB_DATE = "0CYYDDD";

/** The positions of an item that a seed speaks of. */
export function seededOperand(storage: Storage, item: Item, { over }: Fit): Operand {
  if (over === "bytes") return operandOf(item.name, [storage.place(item)], { item });
  return over === "data" ? storage.data(item) : storage.positions(item);
}

export function seedConstraint(storage: Storage, item: Item, fitted: Fit, seed: Seed): Constraint {
  const [{ type }, right] = [fitted, seededOperand(storage, item, fitted)];
  const site = { at: seed.at, endLine: seed.at.line, node: item.entry };
  return { rule: "seed", site, left: given("seed", { type, seed }), right, shift: 0 };
}

function checkSeeds(generator: Generator, items: readonly Item[]): void {
  const { declared, storage, constraints, problems } = generator.system;
  for (const { item, annotation, ...fitted } of declared.seeds) {
    const seed: Seed = {
      kind: "annotation",
      at: annotation.at,
      text: annotation.text,
      item,
      annotation,
    };
    constraints.push(seedConstraint(storage, item, fitted, seed));
  }
  for (const item of items) {
    const { dateFormat, at } = item.entry;
    const isEibDate = item.name === "EIBDATE" && item.form.positions === EIB_DATE.length;
    const picture = isEibDate ? EIB_DATE : dateFormat?.pattern;
    if (!picture) continue;
    const name = isEibDate ? item.name : `DATE FORMAT ${picture}`;
    generator.within({ at: dateFormat?.at ?? at, endLine: at.line, node: item.entry }, [], () => {
      // A packed date has a spare digit in front, which the pattern leaves out.
      const to = item.form.category === "number" ? storage.data(item) : undefined;
      const type = typeOfDatePicture(picture);
      try {
        if (!to) fit(type, item);
        const from = certainDate(generator, name, type);
        generator.equate("seed", from, to ?? storage.positions(item), to ? from.size - to.size : 0);
      } catch (error) {
        if (!(error instanceof BadType)) throw error;
        problems.push({ code: "syntax", at, message: `${name}: ${error.message}` });
      }
    });
  }
}

function checkAliases(generator: Generator): void {
  const inOrder = generator.system.storage.aliases;
  for (const { item, over, view, base } of inOrder) {
    generator.within(siteOfEntry(item), [], () => {
      const rule = item.entry.redefines ? "redefines" : "file-record";
      generator.equate(
        rule,
        operandOf(over.name, [base], { item: over }),
        operandOf(item.name, [view], { item }),
      );
    });
  }
}

function isAssume({ parsed }: Annotation): boolean {
  return "annotation" in parsed && parsed.annotation.kind === "assume";
}

function checkValues(generator: Generator, item: Item, entry: DataEntry): void {
  const all = generator.overlay.on(entry);
  if (entry.values.length === 0 && all.length === 0) return;
  const site = siteOf(entry, entry, entry.valueAt ?? entry.at);
  generator.within(site, entry.level === 88 ? all : all.filter(isAssume), () => {
    const { storage, model } = generator.system;
    // The VALUE of an edited item is stored as it is written.
    const isEdited = item.form.category.startsWith("edited");
    const to = isEdited ? data(storage.positions(item)) : valueOfItem(generator, item);
    const meet = (expression: Expression | undefined): void => {
      const value = expression && valueOf(generator, model.resolve.value(expression));
      if (to.kind !== "data") return;
      if (value?.kind === "literal") generator.useLiteral(value.literal, to.operand, "value");
      else if (value?.kind === "data") generator.move(value, to);
    };
    for (const { from, through } of entry.values) {
      meet(from);
      meet(through);
    }
    meet(entry.whenFalse);
  });
}

function checkKeys(
  generator: Generator,
  keys: readonly Key[],
  of: "file" | "table",
  owns: (item: Item) => boolean,
): void {
  const { resolve } = generator.system.model;
  for (const { item, at } of keys)
    checkKey(generator, resolve.key(item, owns), siteOf(item, undefined, at), of);
}

function checkClauses(generator: Generator, item: Item): void {
  const { entry } = item;
  checkValues(generator, item, entry);
  for (const condition of item.conditions) checkValues(generator, item, condition);
  if (entry.occurs)
    checkKeys(generator, entry.occurs.keys, "table", (each) => lineage(each).includes(item));
  if (entry.property)
    generator.within(siteOf(entry, entry), [], () =>
      generator.share(propertyKey(item.name), generator.system.storage.data(item)),
    );
  if (!entry.shows && !entry.fills) return;
  generator.within(siteOf(entry, entry), [], () => {
    const { resolve } = generator.system.model;
    const field = valueOfItem(generator, item);
    for (const shown of resolve.values(entry.shows ?? []))
      generator.move(valueOf(generator, shown), field);
    for (const filled of resolve.values(entry.fills ?? []))
      generator.move(field, receiverOf(generator, filled));
  });
}

/** The name by which other programs reach a record, if they can. */
function sharedKey(program: Program, record: Item): string | undefined {
  const { external, file, at } = record.entry;
  if (external) return `EXTERNAL ${record.name}`;
  if (
    !record.redefines &&
    program.unit.files.some((each) => each.external && each.name.text === file)
  )
    return `EXTERNAL file ${file}`;
  const isShared =
    program.inherited.includes(record) ||
    (program.unit.nested.length > 0 && isGlobal(program, record));
  return isShared
    ? `GLOBAL ${record.name}\0${program.file.source.path}:${at.file}:${at.line}`
    : undefined;
}

export function checkDeclarations(generator: Generator, items: readonly Item[]): void {
  const { program, storage, problems } = generator.system;
  checkSeeds(generator, items);
  checkAliases(generator);
  for (const item of program.items) checkClauses(generator, item);
  for (const { name, keys } of program.unit.files)
    checkKeys(generator, keys, "file", ({ entry }) => entry.file === name.text);
  for (const record of [...program.inherited, ...program.records]) {
    const key = sharedKey(program, record);
    const operand = (): Operand => storage.bytes(record);
    if (key) generator.within(siteOfEntry(record), [], () => generator.share(key, operand(), true));
  }
  for (const entry of program.unit.entries.filter(({ level }) => level === 78)) {
    for (const annotation of generator.overlay.on(entry)) {
      problems.push(badAnnotation(annotation, "a constant has no storage to give a type to"));
    }
  }
}
