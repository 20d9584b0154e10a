/** Virtual conversion: what expansion does to fields, records, files, keys and calls. */
import type { FileDeclaration, Location } from "../../grammar/index.js";
import { placeKey } from "../annotate/overlay.js";
import type { Item } from "../layout/item.js";
import { callsOf } from "../query/arguments.js";
import type { Operand } from "../query/operand.js";
import type { Data } from "../query/program.js";
import { keysOf } from "../query/uses.js";
import type { Context } from "./context.js";
import { longestRecordOf } from "./declarations.js";
import { grownIn, offsetAfter } from "./year-fields.js";

/** In the order in which they are listed. */
const KINDS = ["field", "record", "file", "key", "call"] as const;

export interface Resizing {
  readonly kind: (typeof KINDS)[number];
  readonly name: string;
  readonly at: Location;
  /** In bytes. */
  readonly before: number;
  readonly after: number;
}

export interface GrownFile {
  readonly context: Context;
  readonly file: FileDeclaration;
  /** Its longest. */
  readonly record: Item;
}

/** Programs that describe a file by one copybook have one file between them. */
export function grownFiles(contexts: readonly Context[]): GrownFile[] {
  const files = new Map<string, GrownFile>();
  for (const context of contexts) {
    const { program } = context.types;
    for (const file of program.unit.files) {
      const record = file.kind === "file" && longestRecordOf(program, file);
      if (!record || grownIn(context, record).length === 0) continue;
      const key = `${file.name.text} ${placeKey((record.children[0] ?? record).entry.at)}`;
      if (!files.has(key)) files.set(key, { context, file, record });
    }
  }
  return [...files.values()];
}

function resized(
  context: Context,
  data: Data,
  named: Omit<Resizing, "before" | "after">,
): Resizing[] {
  const [grown, before] = [grownIn(context, data), data.size];
  return grown.length > 0 ? [{ ...named, before, after: offsetAfter(grown, before) }] : [];
}

/** An operand that is a whole item is measured in that item's bytes, and not in its digits. */
const bytesOf = (operand: Operand): Data =>
  operand.size === operand.item?.form.positions ? operand.item : operand;

function resizingsIn(context: Context): Resizing[] {
  const { types } = context;
  const fields = types.program.items.filter(({ children }) => children.length === 0);
  const records = types.program.records.filter(({ children }) => children.length > 0);
  return [
    ...[...fields, ...records].flatMap((item) => {
      const kind = item.children.length === 0 ? "field" : "record";
      return resized(context, item, { kind, name: item.name, at: item.entry.at });
    }),
    ...keysOf(types).flatMap(({ site: { at }, operand }) =>
      resized(context, bytesOf(operand), { kind: "key", name: operand.name, at }),
    ),
    ...callsOf(types).flatMap(({ site: { at }, name, args }) =>
      args.flatMap((each) =>
        resized(context, bytesOf(each), { kind: "call", name: `${each.name} to ${name}`, at }),
      ),
    ),
  ];
}

export function resizingsOf(contexts: readonly Context[], files: readonly GrownFile[]): Resizing[] {
  const ofFiles = files.flatMap(({ context, file: { name }, record }) =>
    resized(context, record, { kind: "file", name: name.text, at: name.at }),
  );
  const all = [...contexts.flatMap(resizingsIn), ...ofFiles];
  const distinct = new Map(
    all.map((each) => [`${each.kind} ${each.name} ${placeKey(each.at)}`, each]),
  );
  return KINDS.flatMap((kind) => [...distinct.values()].filter((each) => each.kind === kind));
}
