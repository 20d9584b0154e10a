/** Expands declarations: pictures, VALUEs, level 88s, annotations, and the sizes of files. */
import {
  replacement,
  type DataEntry,
  type FileDeclaration,
  type TextEdit,
} from "../../grammar/index.js";
import type { DeclaredSeed } from "../annotate/declared.js";
import { addition, type Edit } from "../annotate/edits.js";
import { extentOf, recordOf, type Item } from "../layout/item.js";
import { lengthened } from "../layout/picture.js";
import type { Program } from "../layout/program.js";
import { operandUnder, viewOf } from "../query/storage.js";
import { withCenturies } from "../types/coercion.js";
import { spell } from "../types/spell.js";
import { checkRange, isZero } from "./bounds.js";
import type { Context } from "./context.js";
import { widenedLiteral } from "./literals.js";
import { Unsafe } from "./request.js";
import { Rewrite } from "./rewrite.js";
import type { Edits } from "./statements.js";
import { grownIn, offsetAfter } from "./year-fields.js";
import { bytesGained } from "./years.js";

function pictureEdits(context: Context, item: Item): TextEdit[] {
  const { picture } = item.entry;
  const years = grownIn(context, viewOf(context.types, item, "positions"));
  if (!picture || years.length === 0 || item.renames) return [];
  const [constant] = item.form.picture?.constants ?? [];
  if (constant) throw new Unsafe(`the length in its picture is the constant ${constant}`);
  // A separate sign in front has a byte, and no position in the picture.
  const lead = item.form.category === "number" ? (item.form.carrying[0]?.offset ?? 0) : 0;
  const text = years.reduceRight(
    (grown, year) => lengthened(grown, year.offset - lead, bytesGained(year)),
    picture.text,
  );
  return [replacement(picture.at, picture.at, text)];
}

function valueEdits(context: Context, item: Item, entry: DataEntry): Edits {
  const view = item.form.category.startsWith("edited") ? "positions" : "data";
  const operand = viewOf(context.types, item, view);
  const years = grownIn(context, operand);
  const rewrite = new Rewrite(context, entry);
  const ends = entry.values.flatMap(({ from, through }) => [from, through]);
  const values = [...ends, entry.whenFalse].filter((each) => each !== undefined);
  const edits = values.flatMap((value) => {
    const literal = rewrite.literalOf(value);
    const text = literal && widenedLiteral(context, literal, operand, years);
    rewrite.replace(value, text);
    if (text === undefined) return [];
    // INITIALIZE, and zeros moved to a group, leave 0000 in the year.
    const isNamedZero =
      entry !== item.entry &&
      isZero(literal!) &&
      entry.values.some(({ from, through }) => from === value && !through);
    return [replacement(value.at, value.end, isNamedZero ? `ZERO ${text}` : text)];
  });
  for (const { from, through } of entry.values)
    if (through && rewrite.isReplaced(through))
      checkRange(rewrite.print(from), rewrite.print(through));
  const dropped = rewrite
    .unneededBy(values)
    .filter(({ text }) => /^ASSUME (?!SEPARATE)/i.test(text));
  return { edits, dropped: edits.length > 0 ? dropped : [] };
}

/** A view that only reuses the bytes must still fit in what it redefines. */
function checkFits(context: Context, item: Item): void {
  const [{ redefines, entry }, { separate }] = [item, context.types.declared];
  if (!redefines || !(separate.has(item) || separate.has(redefines))) return;
  const grownExtentOf = (each: Item): number =>
    offsetAfter(grownIn(context, each), each.size) * each.count;
  const [own, under] = [grownExtentOf(item), grownExtentOf(redefines)];
  const inFile = recordOf(item).entry.file !== undefined;
  const hasChanged = own !== extentOf(item) || under !== extentOf(redefines);
  if (hasChanged && (inFile || (entry.level > 1 && own > under))) {
    throw new Unsafe(`${item.name} and ${redefines.name} use the same bytes for different data`);
  }
}

export function convertItem(context: Context, item: Item): Edits {
  checkFits(context, item);
  if (grownIn(context, item).length === 0) return { edits: [] };
  const values = [item.entry, ...item.conditions].map((entry) => valueEdits(context, item, entry));
  return {
    edits: [...pictureEdits(context, item), ...values.flatMap(({ edits }) => edits)],
    dropped: values.flatMap(({ dropped = [] }) => dropped),
  };
}

/** A seed on an item that has grown states its new type. */
export function seedEdits(context: Context, seed: DeclaredSeed): Edit[] {
  const { item, annotation, type } = seed;
  const years = grownIn(context, operandUnder(context.types, seed));
  if (years.length === 0) return [];
  const grown = withCenturies(type, (offset, digit) =>
    years.some((year) => year.offset === offset && year.digit === digit),
  );
  const add = [addition(item.entry, spell(grown), item.name)];
  return [{ drop: [{ annotation, subject: item.name }], add }];
}

export function longestRecordOf(program: Program, { name }: FileDeclaration): Item | undefined {
  const records = program.records.filter(
    ({ entry }) => entry.file === name.text && entry.section === "file",
  );
  return records.toSorted((one, other) => other.size - one.size)[0];
}

export function convertFile(context: Context, file: FileDeclaration, record?: Item): Edits {
  const years = record ? grownIn(context, record) : [];
  if (!record || years.length === 0) return { edits: [] };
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
  const grown = offsetAfter(years, record.size);
  const records = resized(file.recordSize, (size) => offsetAfter(years, size));
  const blocks = resized(file.blockSize, (size) => Math.ceil(size / record.size) * grown);
  return { edits: [...records, ...blocks] };
}
