/** Indexes and special registers, described as the binary items that they behave like. */
import type { DataEntry, Reference } from "../../../grammar/index.js";
import { cached } from "../../base/cached.js";
import { newMemo } from "../../base/memo.js";
import type { Item } from "../../layout/item.js";
import { type Picture, readPicture } from "../../layout/picture.js";
import type { Program } from "../../layout/program.js";
import { sizeByPicture } from "../../layout/sizes.js";

const COUNTERS = /^(?:RETURN-CODE|TALLY)$/;

const known = newMemo<Program, Map<string, Item | undefined>>();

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

/** The one item that stands in for a name. That of an index holds its occurrence number. */
export function registerNamed(program: Program, reference: Reference): Item | undefined {
  const { name } = reference;
  const declares = ({ entry }: Item): unknown =>
    entry.occurs?.indexes.some(({ text }) => text === name);
  return cached(known.get(program) ?? known.set(program, new Map()), name, () =>
    COUNTERS.test(name) || program.items.filter(declares).length === 1
      ? itemFor(reference)
      : undefined,
  );
}
