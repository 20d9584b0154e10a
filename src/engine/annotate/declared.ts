/** What the annotations above data entries say about their items. */
import type { Annotation, Overlay } from "./overlay.js";
import { isOpenText, lineage, type Item } from "../layout/item.js";
import type { Problem } from "../base/problem.js";
import { BadType, typeFromSyntax } from "../types/read.js";
import { spell } from "../types/spell.js";
import { blank, CENTURY, mapLeaves, sizeOf, YEAR, type Type } from "../types/type.js";

/** A type, and the positions of an item that it speaks of. */
export interface Fit {
  readonly type: Type;
  /** Its bytes, all the positions of its PICTURE, or those that carry data. */
  readonly over: "bytes" | "positions" | "data";
}

export interface DeclaredSeed extends Fit {
  readonly item: Item;
  readonly annotation: Annotation;
  /** The type after `->`. */
  readonly expanded?: Type;
}

export interface Declared {
  readonly seeds: readonly DeclaredSeed[];
  readonly opaque: ReadonlySet<Item>;
  readonly separate: ReadonlySet<Item>;
}

const ENCODINGS = { P: "packed", B: "binary", U: "national" } as const;

/** Finds what a type of this size means on an item. Throws BadType, naming both sizes. */
export function fit(type: Type, item: Item): Fit {
  const { encoding, positions, carrying, category } = item.form;
  if (category === "machine") {
    throw new BadType(
      `${item.name} is a floating-point number, index or pointer, and holds no year`,
    );
  }
  const [only, ...others] = type;
  if (only?.kind === "encoded" && others.length === 0 && category !== "group") {
    if (only.encoding === encoding) return fit(only.digits, item);
    throw new BadType(`${spell(type)} is ${ENCODINGS[only.encoding]}, but ${item.name} is not`);
  }
  const size = sizeOf(type);
  if (size < positions && isOpenText(item)) return fit([...type, blank(positions - size)], item);
  if (size === positions) return { type, over: encoding ? "positions" : "bytes" };
  if (size === carrying.reduce((total, run) => total + run.size, 0)) return { type, over: "data" };
  const has = `${positions} ${encoding ? "digit" : "byte"}${positions === 1 ? "" : "s"}`;
  const each = item.entry.occurs ? " in each occurrence" : "";
  throw new BadType(`${spell(type)} has size ${size}, but ${item.name} has ${has}${each}`);
}

/** Expansion changes two-digit years and nothing else. */
function checkExpansion(type: Type, expanded: Type): void {
  const widen = (of: Type): string => {
    const years = mapLeaves(of, (segment) => {
      if (segment.kind === "century" || segment.kind === "flag") return [];
      return ["year", "custom", "full"].includes(segment.kind) ? [CENTURY, YEAR] : [segment];
    });
    return spell(years);
  };
  if (widen(type) !== widen(expanded)) {
    throw new BadType(`${spell(expanded)} is not ${spell(type)} with its years changed`);
  }
}

export function readDeclared(
  items: readonly Item[],
  overlay: Overlay,
  strict: boolean,
  problems: Problem[],
): Declared {
  const declared = {
    seeds: [] as DeclaredSeed[],
    opaque: new Set<Item>(),
    separate: new Set<Item>(),
  };
  const redefined = new Set(items.map(({ redefines }) => redefines));

  const read = (item: Item, annotation: Annotation): void => {
    if ("problem" in annotation.parsed) throw new BadType(annotation.parsed.problem);
    const syntax = annotation.parsed.annotation;
    if (syntax.kind === "opaque") declared.opaque.add(item);
    if (syntax.kind === "separate") {
      if (!item.redefines && !redefined.has(item)) {
        throw new BadType(`${item.name} shares its storage with no other item`);
      }
      declared.separate.add(item);
    }
    if (syntax.kind === "coerce") throw new BadType("COERCE belongs above a statement");
    if (syntax.kind !== "type") return;
    const type = typeFromSyntax(syntax.type, strict);
    const expanded = syntax.expanded && typeFromSyntax(syntax.expanded, strict);
    if (expanded) checkExpansion(type, expanded);
    declared.seeds.push({ ...fit(type, item), item, annotation, expanded });
  };

  for (const item of items) {
    for (const annotation of overlay.on(item.entry)) {
      try {
        read(item, annotation);
      } catch (error) {
        if (!(error instanceof BadType)) throw error;
        problems.push(badAnnotation(annotation, error.message));
      }
    }
  }
  for (const { item, annotation } of declared.seeds) {
    const opaque = lineage(item).find((each) => declared.opaque.has(each));
    if (opaque)
      problems.push(badAnnotation(annotation, `it has no effect: ${opaque.name} is OPAQUE`));
  }
  return declared;
}

export function badAnnotation({ at, text }: Annotation, cause: string): Problem {
  return { code: "bad-annotation", at, message: `*TS2K ${text}: ${cause}`.replace(" :", ":") };
}
