/** READ INTO, WRITE FROM and SORT, and the keys of files, sorts and tables. */
import type { Key, Name, Read, Sort, Write } from "../../../grammar/index.js";
import { lineage, type Item } from "../../layout/item.js";
import type { KeyUse } from "../system.js";
import { siteOf } from "../../model/site.js";
import type { Generator } from "../generator.js";
import { data, NONE, type Value } from "../value.js";
import { mention, receiverOf, valueOf } from "./expressions.js";

/** A file's record area: its longest record that is not declared separate. */
function recordArea(generator: Generator, file: Name): Value {
  const { program, storage, declared } = generator.system;
  generator.meaningOf({ name: file.text, qualifiers: [], at: file.at });
  const records = [...program.records, ...program.inherited].filter(
    ({ entry }) => entry.file === file.text,
  );
  const shared = records.filter((record) => !declared.separate.has(record));
  const [longest] = (shared.length > 0 ? shared : records).toSorted(
    (one, other) => other.size - one.size,
  );
  if (!longest) return NONE;
  return data(records.length === 1 ? storage.data(longest) : storage.bytes(longest));
}

/** A key may be named without qualification where it is unique within its file or table. */
export function checkKey(
  generator: Generator,
  { item: name, at }: Key,
  of: KeyUse["of"],
  owns: (item: Item) => boolean,
): void {
  const { program, storage, keys } = generator.system;
  const own = program.scope.lookUp(name).find((each) => each.kind === "item" && owns(each.item));
  const meaning = own ?? generator.meaningOf(name);
  if (meaning?.kind === "item")
    keys.push({ site: siteOf(name, undefined, at), operand: storage.positions(meaning.item), of });
}

export function checkRead(generator: Generator, { file, into, key }: Read): void {
  const record = recordArea(generator, file);
  if (into) generator.move(record, receiverOf(generator, into));
  mention(generator, key);
}

export function checkWrite(generator: Generator, { record, from }: Write): void {
  const isFile = generator.system.program.scope.lookUp(record)[0]?.kind === "file";
  const to = isFile
    ? recordArea(generator, { text: record.name, at: record.at })
    : receiverOf(generator, record);
  if (from) generator.move(valueOf(generator, from), to);
}

export function checkSort(generator: Generator, { subject, keys, using, giving, at }: Sort): void {
  const meaning = generator.meaningOf(subject);
  const owns = (item: Item): boolean =>
    meaning?.kind === "item"
      ? lineage(item).includes(meaning.item)
      : item.entry.file === subject.name;
  const sortedOn =
    keys.length === 0 && meaning?.kind === "item" && !meaning.item.entry.occurs?.keys.length
      ? [{ item: subject }]
      : keys;
  for (const { item } of sortedOn) checkKey(generator, { item, at }, "sort", owns);
  if (meaning?.kind !== "file") return;
  const record = recordArea(generator, meaning.file.name);
  for (const file of using) generator.move(recordArea(generator, file), record, "sort");
  for (const file of giving) generator.move(record, recordArea(generator, file), "sort");
}
