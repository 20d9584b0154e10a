/** Virtual conversion: what expansion does to fields, records, files, keys and calls. */
import type { FileDeclaration, Location } from "../../grammar/index.js";
import { placeKey } from "../annotate/overlay.js";
import type { Operand } from "../infer/operand.js";
import { operandOfItem } from "../infer/shown.js";
import { operandsIn } from "../infer/value.js";
import type { Item } from "../layout/item.js";
import { grownIn, longestRecordOf } from "./declarations.js";
import type { Setting } from "./job.js";
import { offsetAfter } from "./slots.js";

export interface Resizing {
  readonly kind: "field" | "record" | "file" | "key" | "call";
  readonly name: string;
  readonly at: Location;
  /** In bytes. */
  readonly before: number;
  readonly after: number;
}

export interface GrownFile {
  readonly setting: Setting;
  readonly file: FileDeclaration;
  readonly record: Item;
}

/** Programs that describe a file by one copybook have one file between them. */
export function grownFiles(settings: readonly Setting[]): GrownFile[] {
  const files = new Map<string, GrownFile>();
  for (const setting of settings) {
    for (const file of setting.solution.system.program.unit.files) {
      const record = file.kind === "file" ? longestRecordOf(setting, file) : undefined;
      if (!record || grownIn(setting, operandOfItem(setting.solution, record)).length === 0)
        continue;
      const key = `${file.name.text} ${placeKey((record.children[0] ?? record).entry.at)}`;
      if (!files.has(key)) files.set(key, { setting, file, record });
    }
  }
  return [...files.values()];
}

function resizing(
  setting: Setting,
  kind: Resizing["kind"],
  name: string,
  at: Location,
  operand: Operand,
): Resizing[] {
  const bytes =
    operand.item && operand.size === operand.item.form.positions
      ? operandOfItem(setting.solution, operand.item)
      : operand;
  const slots = grownIn(setting, bytes);
  return slots.length > 0
    ? [{ kind, name, at, before: bytes.size, after: offsetAfter(slots, bytes.size) }]
    : [];
}

function resizingsIn(setting: Setting): Resizing[] {
  const { program, keys, calls } = setting.solution.system;
  const ofItem = (kind: Resizing["kind"], item: Item): Resizing[] =>
    resizing(setting, kind, item.name, item.entry.at, operandOfItem(setting.solution, item));
  return [
    ...program.items
      .filter(({ children }) => children.length === 0)
      .flatMap((item) => ofItem("field", item)),
    ...program.records
      .filter(({ children }) => children.length > 0)
      .flatMap((record) => ofItem("record", record)),
    ...keys.flatMap(({ site, operand }) =>
      resizing(setting, "key", operand.name, site.at, operand),
    ),
    ...calls.flatMap(({ site, name, args }) =>
      args
        .flatMap(operandsIn)
        .flatMap((operand) =>
          resizing(setting, "call", `${operand.name} to ${name}`, site.at, operand),
        ),
    ),
  ];
}

const KINDS: readonly Resizing["kind"][] = ["field", "record", "file", "key", "call"];

export function outlookOf(settings: readonly Setting[]): Resizing[] {
  const files = grownFiles(settings).flatMap(({ setting, file, record }) =>
    resizing(
      setting,
      "file",
      file.name.text,
      file.name.at,
      operandOfItem(setting.solution, record),
    ),
  );
  const all = [...settings.flatMap(resizingsIn), ...files];
  const distinct = new Map(
    all.map((each) => [`${each.kind} ${each.name} ${placeKey(each.at)}`, each]),
  );
  return [...distinct.values()].sort(
    (one, other) => KINDS.indexOf(one.kind) - KINDS.indexOf(other.kind),
  );
}
