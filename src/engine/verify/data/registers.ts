/** Indexes and special registers, described as the binary items that they behave like. */
import type { DataEntry, Reference } from "../../../grammar/index.js";
import type { Item } from "../../layout/item.js";
import { type Picture, readPicture } from "../../layout/picture.js";
import type { Program } from "../../layout/program.js";
import { sizeByPicture } from "../../layout/sizes.js";

const COUNTERS = /^(?:RETURN-CODE|TALLY)$/;

const known = new WeakMap<Program, Map<string, Item>>();

function itemFor({ name, at, end }: Reference): Item {
  const text = name === "TALLY" ? "9(5)" : "S9(9)";
  const entry: DataEntry = {
    ...{ at, end, annotations: [], startsLine: false, level: 77, section: "linkage", values: [] },
    picture: { text, at },
    usage: "binary",
  };
  const { size, form } = sizeByPicture(readPicture(text) as Picture, "binary", undefined);
  return { name, entry, children: [], conditions: [], offset: 0, size, count: 1, form };
}

/** An index holds its occurrence number. */
export function registerNamed(program: Program, reference: Reference): Item | undefined {
  const { name } = reference;
  const items = known.get(program) ?? new Map<string, Item>();
  known.set(program, items);
  const owners = (): Item[] =>
    program.items.filter(({ entry }) => entry.occurs?.indexes.some(({ text }) => text === name));
  if (!items.has(name) && (COUNTERS.test(name) || owners().length === 1))
    items.set(name, itemFor(reference));
  return items.get(name);
}
