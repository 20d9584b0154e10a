/** Guesses the type of one item from its name, its picture and its fields. */
import { getOrInsert } from "../../grammar/index.js";
import { fit, type Fit } from "../annotate/declared.js";
import { FILLER, type Item, ownFieldsOf } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { memoised, newMemo } from "../base/memo.js";
import { BadType, published, readType, typeOfDatePicture } from "../types/read.js";
import {
  blank,
  CENTURY,
  FLAG,
  nonyear,
  sizeOf,
  YEAR,
  type Segment,
  type Type,
} from "../types/type.js";
import { firstMatch, withoutWords } from "./patterns.js";
import type { SeedingRules } from "./rules.js";

export interface Candidate extends Fit {
  /** The layout as programmers write it, where the rule gives one. */
  readonly picture?: string;
}

export interface Guess {
  /** The likeliest first. */
  readonly candidates: readonly Candidate[];
  readonly by: "name" | "fields";
  /** The name or the fields say that there is a year, and not only that there is a date. */
  readonly namesYear: boolean;
  readonly evidence: string;
}

const isPicture = (text: string): boolean => /[MD]/i.test(text) && !/AA\(/i.test(text);

/** A rule's target, which is a date picture or a type. Throws BadType. */
export const targetType = (text: string): Type =>
  isPicture(text) ? typeOfDatePicture(text) : readType(text);

function candidateFor(item: Item, text: string): Candidate[] {
  const { category, encoding, positions, scale } = item.form;
  const isNumber = category === "number" || category === "edited-number";
  if (scale !== 0 || (category === "number" && /[^A-Z]/i.test(text) && isPicture(text))) return [];
  const type = targetType(text);
  // A packed field is declared with an odd number of digits, which leaves one spare in front.
  const hasSpare =
    encoding === "P" && isNumber && positions === sizeOf(type) + 1 && positions % 2 === 1;
  try {
    return [
      {
        ...fit(hasSpare ? [blank(1), ...type] : type, item),
        picture: isPicture(text) || /^Y+$/i.test(text) ? text : undefined,
      },
    ];
  } catch (error) {
    if (error instanceof BadType) return [];
    throw error;
  }
}

interface Match {
  readonly pattern: string;
  readonly types: readonly string[];
}

const matched = newMemo<SeedingRules, Map<string, readonly Match[]>>();

/** The rules that a name fits, in order. A copybook's names come up in many programs. */
function matchesOf(written: string, rules: SeedingRules): readonly Match[] {
  const known = getOrInsert(matched, rules, () => new Map());
  return getOrInsert(known, written, () => {
    const name = withoutWords(rules.ignore, written);
    return rules.include.flatMap(({ patterns, types }) => {
      const pattern = firstMatch(patterns, name);
      return pattern && !firstMatch(rules.exclude, written) ? [{ pattern, types }] : [];
    });
  });
}

function byName(item: Item, rules: SeedingRules): Guess | undefined {
  for (const { pattern, types } of matchesOf(item.name, rules)) {
    const candidates = types.flatMap((type) => candidateFor(item, type));
    if (candidates.length === 0) continue;
    const size = item.entry.picture ? `PIC ${item.entry.picture.text}` : `${item.size} bytes`;
    return {
      candidates,
      by: "name",
      namesYear: /Y/i.test(pattern),
      evidence: `name has ${pattern.replace(/[*$]/g, "")}, ${size}`,
    };
  }
  return undefined;
}

type Part = keyof SeedingRules["parts"];

function partOf({ name }: Item, { parts }: SeedingRules): Part | undefined {
  const kinds = ["year", "month", "day", "century"] as const;
  const inLastWord = kinds.find((kind) =>
    firstMatch(
      parts[kind].map((word) => `${word}$`),
      name,
    ),
  );
  return (
    inLastWord ??
    kinds.find((kind) =>
      firstMatch(
        parts[kind].filter((word) => word.length > 1),
        name,
      ),
    )
  );
}

/** The fields of a group in a row, with subgroups opened and views left out. */
function fieldsOf(item: Item): Item[] {
  return item.children.length === 0 ? [item] : ownFieldsOf(item).flatMap(fieldsOf);
}

/** The longest date with separators, and a little more. */
const LONGEST_GROUP = 12;

function byParts(group: Item, rules: SeedingRules): Guess | undefined {
  const fields =
    group.form.category === "group" && group.size <= LONGEST_GROUP ? fieldsOf(group) : [];
  if (fields.some(({ form, count }) => form.encoding || count > 1)) return undefined;
  const parts = fields.map((field) => partOf(field, rules));
  const row = fields.flatMap(({ name, size }, index): (Segment | undefined)[] => {
    const part = parts[index];
    if (part === "year") return size === 2 ? [YEAR] : size === 4 ? [CENTURY, YEAR] : [undefined];
    if (part === "century" && parts[index + 1] === "year")
      return [size === 2 ? CENTURY : size === 1 ? FLAG : undefined];
    if (part === "month" || part === "day") return [size <= 3 ? nonyear(size) : undefined];
    return [name === FILLER && size === 1 ? nonyear(1) : undefined];
  });
  const known = parts.filter((part) => part !== undefined);
  const type = row.filter((segment) => segment !== undefined);
  const isDate = known.length > 1 && known.filter((part) => part === "year").length === 1;
  if (!isDate || type.length < row.length || sizeOf(type) !== group.size) return undefined;
  // Years, months and days are a length of time.
  if (fields.some(({ name }, index) => parts[index] === "year" && firstMatch(rules.exclude, name)))
    return undefined;
  return {
    candidates: [{ type, over: "bytes" }],
    by: "fields",
    namesYear: true,
    evidence: `a group of ${known.join(", ")}`,
  };
}

function guess(item: Item, rules: SeedingRules, strict: boolean): Guess | undefined {
  if (item.entry.builtIn || item.renames || item.form.category === "machine") return undefined;
  const found = byParts(item, rules) ?? (item.name === FILLER ? undefined : byName(item, rules));
  if (!found || !strict) return found;
  return {
    ...found,
    candidates: found.candidates.map((each) => ({ ...each, type: published(each.type) })),
  };
}

export const guessesIn = memoised(
  (program: Program, rules: SeedingRules, strict: boolean): ReadonlyMap<Item, Guess> => {
    const all = new Map<Item, Guess>();
    for (const item of program.items) {
      const found = guess(item, rules, strict);
      if (found) all.set(item, found);
    }
    return all;
  },
);

const FIELDS: Readonly<Record<string, string>> = {
  YYYY: "(?:1[6-9]|2\\d)\\d\\d",
  YY: "\\d\\d",
  MM: "(?:0[1-9]|1[0-2])",
  DDD: "[0-3]\\d\\d",
  DD: "[0-3]\\d",
};

/** An empty date such as 00/00/00, which shows where the separators stand. */
export const isMask = (literal: string): boolean => /^00+([-/.])00+\1(00+)$/.test(literal);

/** Whether a literal that meets the item could be a date in this layout. */
export function couldBe(picture: string, literal: string): boolean {
  if (isMask(literal))
    return picture.replace(/\w/g, "0").replace(/\W/g, "/") === literal.replace(/\W/g, "/");
  const pattern = picture.replace(
    /YYYY|YY|MM|DDD|DD|./g,
    (field) => FIELDS[field] ?? (/\w/.test(field) ? "\\d" : "\\D"),
  );
  return new RegExp(`^${pattern}$`).test(literal.padStart(picture.length, "0"));
}
