/** Changes to the annotations that are not committed yet. Each gives a new list. */
import { type Annotated, isBuiltIn, type Location } from "../../grammar/index.js";
import type { Item } from "../layout/item.js";
import { Overlay, placeKey, type Addition, type Annotation, type Change } from "./overlay.js";

/** Annotations to take out, and others to put in. */
export interface Edit {
  readonly drop: readonly { readonly annotation: Annotation; readonly subject: string }[];
  readonly add: readonly Addition[];
}

/** A line of a copybook is one place, whichever program copies it. */
const withoutOrigin = ({ file, line, column }: Location): Location => ({ file, line, column });

export function addition(node: Annotated, text: string, subject: string): Addition {
  const unwritable = isBuiltIn(node.at.file)
    ? "it is declared in a copybook that yearglass supplies"
    : node.startsLine
      ? undefined
      : "it does not start its line, so a line put above would be about something else";
  return { kind: "add", at: withoutOrigin(node.at), text, subject, unwritable };
}

const keyOf = ({ kind, at, text }: Pick<Change, "kind" | "at" | "text">): string =>
  `${kind} ${placeKey(at)} ${text}`;

export function applyEdits(changes: readonly Change[], edits: readonly Edit[]): Change[] {
  const result = new Map(changes.map((change) => [keyOf(change), change]));
  for (const { drop, add } of edits) {
    for (const { annotation, subject } of drop) {
      const { at, text, lines } = annotation;
      const removal: Change = { kind: "remove", at: withoutOrigin(at), text, subject, lines };
      if (lines.length === 0) result.delete(keyOf({ ...removal, kind: "add" }));
      else result.set(keyOf(removal), removal);
    }
    for (const change of add) result.set(keyOf(change), change);
  }
  return [...result.values()];
}

/** The annotations above an item that give it a type, or that were meant to and do not parse. */
export function seedsOn(item: Item, overlay: Overlay): Annotation[] {
  return overlay
    .on(item.entry)
    .filter(({ parsed }) => "problem" in parsed || parsed.annotation.kind === "type");
}

/** Gives an item a seed in place of any that it has. */
export function seedEdit(item: Item, text: string, overlay: Overlay): Edit {
  const before = seedsOn(item, overlay);
  const others = before.filter(
    (annotation) => annotation.text.toUpperCase() !== text.toUpperCase(),
  );
  const drop = others.map((annotation) => ({ annotation, subject: item.name }));
  return {
    drop,
    add: others.length < before.length ? [] : [addition(item.entry, text, item.name)],
  };
}
