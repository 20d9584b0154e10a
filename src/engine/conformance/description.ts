/** An item as the rules on parameters see it: by its category, and by its clauses. */
import type { DataEntry, Expression } from "../../grammar/index.js";
import { lineage, type Item } from "../layout/item.js";
import type { Picture } from "../layout/picture.js";
import type { Program } from "../layout/program.js";
import type { Rvalue } from "../model/place.js";

export type Category =
  | "alphabetic"
  | "alphanumeric"
  | "alphanumeric-edited"
  | "national"
  | "numeric"
  | "numeric-edited"
  | "index"
  | "pointer";

export interface Description {
  /** As a message names it. */
  readonly name: string;
  readonly category: Category;
  readonly usage: string;
  readonly isGroup?: boolean;
  readonly isAnyLength?: boolean;
  readonly hasDecimals?: boolean;
  /** In bytes. Absent where it is not known before run time. */
  readonly size?: number;
  /** Absent for what has no entry of its own, such as a literal or a part of an item. */
  readonly clauses?: readonly Clause[];
}

export interface Clause {
  /** As a message shows it. */
  readonly text: string;
  /** The same for two clauses that mean the same. Absent where that cannot be told. */
  readonly meaning?: string;
}

export const isAnyLength = ({ anyLength, anyNumeric }: DataEntry): boolean =>
  !!anyLength && !anyNumeric;

/** The name of the ANY LENGTH item that an operand is, unless only a part of a given length is taken. */
export function anyLengthNamed(value: Rvalue): string | undefined {
  const isWhole = value.kind === "place" && !value.modifier?.length;
  return isWhole && isAnyLength(value.item.entry) ? value.item.name : undefined;
}

/** A key that is the same for 99, 9(2) and 99V. None, where a count is the name of a constant. */
function meaningOf(picture: Picture | undefined): string | undefined {
  if (picture?.constants.length) return undefined;
  const runs = picture?.runs ?? [];
  return JSON.stringify(runs.at(-1)?.symbol === "V" ? runs.slice(0, -1) : runs);
}

function usageOf(item: Item): string {
  const { objectClass } = item.entry;
  if (objectClass) {
    const { factory, name, only } = objectClass;
    return `OBJECT REFERENCE ${factory ? "FACTORY OF " : ""}${name}${only ? " ONLY" : ""}`;
  }
  const usage = lineage(item).find(({ entry }) => entry.usage)?.entry.usage;
  if (usage === "packed") return "PACKED-DECIMAL";
  return usage?.toUpperCase() ?? (item.form.encoding === "U" ? "NATIONAL" : "DISPLAY");
}

function categoryOf({ entry, form }: Item, usage: string): Category {
  switch (form.category) {
    case "machine":
      return usage === "INDEX" ? "index" : /POINTER|OBJECT/.test(usage) ? "pointer" : "numeric";
    case "number":
      return entry.blankWhenZero ? "numeric-edited" : "numeric";
    case "edited-number":
      return "numeric-edited";
    case "edited-text":
      return "alphanumeric-edited";
    case "text":
      if (form.encoding === "U") return "national";
      return form.picture?.isAlphabetic ? "alphabetic" : "alphanumeric";
    case "group":
      return "alphanumeric";
  }
}

function clausesOf(item: Item, usage: string): Clause[] {
  const { picture, justified, blankWhenZero } = item.entry;
  const isSigned = usage === "DISPLAY" && item.form.signed;
  const sign = isSigned ? lineage(item).find(({ entry }) => entry.sign)?.entry.sign : undefined;
  const plain = (text: string): Clause => ({ text, meaning: text });
  return [
    {
      text: picture ? `PICTURE ${picture.text}` : "no PICTURE",
      meaning: meaningOf(item.form.picture),
    },
    plain(`USAGE ${usage}`),
    plain(`SIGN ${sign?.leading ? "LEADING" : "TRAILING"}${sign?.separate ? " SEPARATE" : ""}`),
    plain(justified ? "JUSTIFIED" : "no JUSTIFIED"),
    plain(blankWhenZero ? "BLANK WHEN ZERO" : "no BLANK WHEN ZERO"),
  ];
}

/**
 * An item has no description if part of it could not be read. A level 66 renames an item above it, so the
 * recursion ends.
 */
function describeItem(item: Item): Description | undefined {
  if (item.renames && !item.renames.through) {
    const renamed = describeItem(item.renames.from);
    return renamed && { ...renamed, name: item.name };
  }
  if (item.gapAt !== undefined || item.entry.anyNumeric) return undefined;
  const isGroup = item.form.category === "group";
  const usage = isGroup ? "DISPLAY" : usageOf(item);
  const { anyLength } = item.entry;
  return {
    name: item.name,
    category: categoryOf(item, usage),
    usage,
    isGroup,
    isAnyLength: anyLength,
    hasDecimals: item.form.scale > 0,
    size: anyLength ? undefined : item.size,
    clauses: isGroup || anyLength ? undefined : clausesOf(item, usage),
  };
}

/** There is no description of what may take several categories, as ZERO and most functions do. */
export function describe(program: Program, operand: Expression): Description | undefined {
  const number = { category: "numeric", usage: "DISPLAY" } as const;
  switch (operand.kind) {
    case "reference": {
      const [meaning] = program.scope.lookUp(operand);
      const constant = meaning?.kind === "constant" ? meaning.entry.values[0]?.from : undefined;
      if (constant?.kind === "literal") return describe(program, constant);
      const item = program.scope.item(operand);
      const whole = item && describeItem(item);
      if (!whole || !operand.modifier) return whole;
      const { start, length } = operand.modifier;
      const rest =
        start.kind === "literal" && whole.size ? whole.size - Number(start.value) + 1 : undefined;
      const size = length ? (length.kind === "literal" ? Number(length.value) : undefined) : rest;
      const isNational = whole.category === "national";
      return {
        name: `the part of ${whole.name}`,
        category: isNational ? "national" : "alphanumeric",
        usage: isNational ? whole.usage : "DISPLAY",
        isAnyLength: whole.isAnyLength && !length,
        size: isNational ? undefined : size,
      };
    }
    case "literal": {
      const { category, value } = operand;
      if (category === "number")
        return { ...number, name: value, hasDecimals: value.includes(".") };
      const text = { name: `'${value}'`, category: "alphanumeric", usage: "DISPLAY" } as const;
      return category === "text" ? text : undefined;
    }
    case "address-of":
      return { name: "the address", category: "pointer", usage: "POINTER" };
    case "binary":
    case "negate":
    case "length-of":
      return { ...number, name: "the formula" };
    default:
      return undefined;
  }
}
