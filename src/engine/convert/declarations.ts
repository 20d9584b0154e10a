/** Expands declarations: pictures, VALUEs, level 88s, annotations, and the sizes of files. */
import { lengthened } from "../layout/picture.js";
import {
  replacement,
  type DataEntry,
  type FileDeclaration,
  type TextEdit,
} from "../../grammar/index.js";
import { addition, type Edit } from "../annotate/edits.js";
import type { DeclaredSeed } from "../annotate/declared.js";
import type { Operand } from "../infer/operand.js";
import { seededOperand } from "../infer/rules/declarations.js";
import { operandOfItem } from "../infer/shown.js";
import { extentOf, lineage, type Item } from "../layout/item.js";
import { withCenturies } from "../types/coercion.js";
import { spell } from "../types/spell.js";
import { checkRange } from "./bounds.js";
import { Job, type Setting } from "./job.js";
import { isZero } from "./literals.js";
import { Unsafe } from "./request.js";
import { offsetAfter, slotsOf, type Slot } from "./slots.js";
import type { Rewriting } from "./statements.js";
import { bytesGained } from "./years.js";

export const grownIn = ({ solution, growth }: Setting, operand: Operand): Slot[] =>
  slotsOf(solution, growth, operand).filter(({ isWide }) => isWide);

function grownSize(setting: Setting, item: Item): number {
  return offsetAfter(grownIn(setting, operandOfItem(setting.solution, item)), item.size);
}

function pictureEdits(setting: Setting, item: Item): TextEdit[] {
  const { picture } = item.entry;
  const slots = grownIn(setting, setting.solution.system.storage.positions(item));
  if (!picture || slots.length === 0 || item.renames) return [];
  const [constant] = item.form.picture?.constants ?? [];
  if (constant) throw new Unsafe(`the length in its picture is the constant ${constant}`);
  // A separate sign in front has a byte, and no position in the picture.
  const lead = item.form.category === "number" ? (item.form.carrying[0]?.offset ?? 0) : 0;
  const text = slots.reduceRight(
    (grown, slot) => lengthened(grown, slot.offset - lead, bytesGained(slot)),
    picture.text,
  );
  return [replacement(picture.at, picture.at, text)];
}

function valueEdits(setting: Setting, item: Item, entry: DataEntry): Rewriting {
  const { storage } = setting.solution.system;
  const operand = item.form.category.startsWith("edited")
    ? storage.positions(item)
    : storage.data(item);
  const slots = grownIn(setting, operand);
  const job = new Job(setting, entry);
  const values = [
    ...entry.values.flatMap(({ from, through }) => [from, through]),
    entry.whenFalse,
  ].filter((each) => each !== undefined);
  const edits = values.flatMap((value) => {
    const literal = job.literalOf(value);
    const text = literal && job.widened(literal, operand, slots);
    job.replace(value, text);
    if (text === undefined) return [];
    // INITIALIZE, and zeros moved to a group, leave 0000 in the year.
    const isNamedZero =
      entry !== item.entry &&
      isZero(literal!) &&
      entry.values.some(({ from, through }) => from === value && !through);
    return [replacement(value.at, value.end, isNamedZero ? `ZERO ${text}` : text)];
  });
  for (const { from, through } of entry.values)
    if (through && job.isReplaced(through)) checkRange(job.print(from), job.print(through));
  const needed = new Set(values.map((value) => job.annotationFor(value)?.text));
  const dropped = job.annotations.filter(
    ({ text }) => /^ASSUME (?!SEPARATE)/i.test(text) && !needed.has(text),
  );
  return { edits, dropped: edits.length > 0 ? dropped : [] };
}

/** A view that only reuses the bytes must still fit in what it redefines. */
function checkFits(setting: Setting, item: Item): void {
  const { redefines, entry, count } = item;
  const inFile = lineage(item).at(-1)?.entry.file !== undefined;
  const isApart = [item, redefines].some(
    (each) => each && setting.solution.system.declared.separate.has(each),
  );
  if (!redefines || !isApart) return;
  const [own, under] = [
    grownSize(setting, item) * count,
    grownSize(setting, redefines) * redefines.count,
  ];
  const hasChanged = own !== extentOf(item) || under !== extentOf(redefines);
  if (hasChanged && (inFile || (entry.level > 1 && own > under))) {
    throw new Unsafe(`${item.name} and ${redefines.name} use the same bytes for different data`);
  }
}

export function convertItem(setting: Setting, item: Item): Rewriting {
  checkFits(setting, item);
  if (grownIn(setting, operandOfItem(setting.solution, item)).length === 0)
    return { edits: [], dropped: [] };
  const values = [item.entry, ...item.conditions].map((entry) => valueEdits(setting, item, entry));
  return {
    edits: [...pictureEdits(setting, item), ...values.flatMap(({ edits }) => edits)],
    dropped: values.flatMap(({ dropped }) => dropped),
  };
}

/** A seed on an item that has grown states its new type. */
export function seedEdits(setting: Setting, seed: DeclaredSeed): Edit[] {
  const { item, annotation, type } = seed;
  const slots = grownIn(setting, seededOperand(setting.solution.system.storage, item, seed));
  if (slots.length === 0) return [];
  const grown = withCenturies(type, (offset, digit) =>
    slots.some((slot) => slot.offset === offset && slot.digit === digit),
  );
  return [
    {
      drop: [{ annotation, subject: item.name }],
      add: [addition(item.entry, spell(grown), item.name)],
    },
  ];
}

export function longestRecordOf(
  { solution }: Setting,
  { name }: FileDeclaration,
): Item | undefined {
  const records = solution.system.program.records.filter(
    ({ entry }) => entry.file === name.text && entry.section === "file",
  );
  return records.toSorted((one, other) => other.size - one.size)[0];
}

export function convertFile(setting: Setting, file: FileDeclaration): TextEdit[] {
  const record = longestRecordOf(setting, file);
  const slots = record ? grownIn(setting, operandOfItem(setting.solution, record)) : [];
  if (!record || slots.length === 0) return [];
  if (file.recordSize?.dependingOn)
    throw new Unsafe(`the program itself works out the length of each record of ${file.name.text}`);
  const resized = (
    sizes: FileDeclaration["recordSize"],
    grow: (size: number) => number,
  ): TextEdit[] =>
    (sizes?.counts ?? []).flatMap((count) => {
      if (count.kind !== "literal")
        throw new Unsafe(`the size of ${file.name.text} is the constant ${count.name}`);
      const size = grow(Number(count.value));
      return size === Number(count.value) ? [] : [replacement(count.at, count.end, String(size))];
    });
  const grown = offsetAfter(slots, record.size);
  return [
    ...resized(file.recordSize, (size) => offsetAfter(slots, size)),
    ...resized(file.blockSize, (size) => Math.ceil(size / record.size) * grown),
  ];
}
