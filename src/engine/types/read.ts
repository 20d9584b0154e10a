import { parseAnnotation, type PartSyntax, type TypeSyntax } from "../../grammar/index.js";
import { encodedSize } from "../layout/sizes.js";
import { isWindow } from "./window.js";
import {
  atomsIn,
  blank,
  CENTURY,
  FLAG,
  FULL_YEAR,
  isCentury,
  mapLeaves,
  nonyear,
  repeat,
  sizeOf,
  YEAR,
  type Segment,
  type Type,
} from "./type.js";

/** A type that parses but means nothing. The message names the cause. */
export class BadType extends Error {}

/** Gives a variable for a name such as `3(4)`, or a new one for a run of question marks. */
export type VariableSource = (size: number, name?: string) => Segment;

function checkWindow(window: number): number {
  if (isWindow(window)) return window;
  throw new BadType(
    `@${window} is no window: give its first year, such as @1950, or -1 to -99 for one that slides`,
  );
}

function segmentsOf(part: PartSyntax, variable?: VariableSource): Type {
  switch (part.kind) {
    case "letters":
      return {
        YYYY: [CENTURY, YEAR],
        YY: [YEAR],
        CC: [CENTURY],
        K: [FLAG],
        N: [nonyear(1)],
        "?": [blank(1)],
      }[part.text];
    case "windowed":
      if (part.window === undefined) return [YEAR];
      return [{ kind: "year", size: 2, window: checkWindow(part.window) }];
    case "library":
      return [{ kind: "custom", size: 2, library: part.library }];
    case "variable":
      if (part.size === 0) throw new BadType("a variable has at least one position");
      return [variable ? variable(part.size, part.name) : blank(part.size)];
    case "encoded": {
      const digits = rowOf(part.digits, variable);
      if (digits.some(({ kind }) => kind === "encoded")) {
        throw new BadType(`${part.encoding}<…> holds digits, not packed or binary items`);
      }
      const size = encodedSize(part.encoding, sizeOf(digits));
      return [{ kind: "encoded", size, encoding: part.encoding, digits }];
    }
    case "repeat":
      if (part.count === 0) throw new BadType("a count is at least 1");
      return repeat(rowOf(part.parts, variable), part.count);
  }
}

function rowOf(syntax: TypeSyntax, variable?: VariableSource): Type {
  return withRunsJoined(syntax.flatMap((part) => segmentsOf(part, variable)));
}

function withRunsJoined(type: Type): Type {
  const row: Segment[] = [];
  for (const segment of type) {
    const last = row.at(-1);
    const isRun = segment.kind === "nonyear" || segment.kind === "blank";
    if (isRun && last?.kind === segment.kind) {
      row[row.length - 1] = { kind: segment.kind, size: last.size + segment.size };
    } else {
      row.push(segment);
    }
  }
  return row;
}

/** The type in the published system: a century joins its year, and a flag is no year at all. */
export function published(type: Type): Type {
  return type.flatMap((segment, index): Type => {
    if (segment.kind === "encoded") return [{ ...segment, digits: published(segment.digits) }];
    if (segment.kind === "table") return [{ ...segment, element: published(segment.element) }];
    if (segment.kind === "year" && type[index - 1]?.kind === "century") return [];
    if (segment.kind === "century" && type[index + 1]?.kind === "year") return [FULL_YEAR];
    return segment.kind === "century" || segment.kind === "flag"
      ? [nonyear(segment.size)]
      : [segment];
  });
}

/** Throws BadType. Without a source of variables, whatever is unknown is left blank. */
export function typeFromSyntax(
  syntax: TypeSyntax,
  strict: boolean,
  variable?: VariableSource,
): Type {
  const row = rowOf(syntax, variable);
  const type = variable
    ? mapLeaves(row, (segment) => [segment.kind === "blank" ? variable(segment.size) : segment])
    : row;
  if (!strict) return type;
  const whole = published(type);
  const count = (of: Type, test: (atom: Segment) => boolean): number =>
    atomsIn(of).filter(({ atom }) => test(atom)).length;
  if (count(type, isCentury) > count(whole, ({ kind }) => kind === "full")) {
    throw new BadType("under --strict a year has no halves, so CC and K cannot stand alone");
  }
  return whole;
}

/** Reads a type from its text. Throws BadType. */
export function readType(text: string, strict = false, variable?: VariableSource): Type {
  const parsed = parseAnnotation(text);
  if ("problem" in parsed) throw new BadType(parsed.problem);
  const { annotation } = parsed;
  if (annotation.kind !== "type" || annotation.expanded) throw new BadType("give one type alone");
  return typeFromSyntax(annotation.type, strict, variable);
}

const DATE_PICTURE = /CCYY|YYYY|YYY|YY|CC|ZZYY|./gs;
const DATE_PARTS: Readonly<Record<string, Type>> = {
  CCYY: [CENTURY, YEAR],
  YYYY: [CENTURY, YEAR],
  YY: [YEAR],
  CC: [CENTURY],
};

/** The type of a date that is laid out as programmers write it: YYMMDD, CCYY-MM-DD, CYYDDD. */
export function typeOfDatePicture(picture: string): Type {
  const parts = picture.toUpperCase().match(DATE_PICTURE) ?? [];
  return withRunsJoined(
    parts.flatMap(
      (part, index): Type =>
        DATE_PARTS[part] ??
        (part === "C" && parts[index + 1] === "YY" ? [FLAG] : [nonyear(part.length)]),
    ),
  );
}
