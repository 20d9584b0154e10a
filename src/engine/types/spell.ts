import { holds, isCentury, type Segment, type Type } from "./type.js";

export interface Spelling {
  /** Whether a century stands just before the type in its record. */
  readonly afterCentury?: boolean;
  /** Shows variables by name, as `α3(4)`, and not as question marks. */
  readonly variables?: boolean;
}

/** Longer runs are written with a count, as `N(80)`. */
const LONGEST_RUN = 8;
/** Tables up to this size are written out. */
const LONGEST_TABLE = 48;

export const variableName = (id: number, size: number): string => `α${id}(${size})`;

interface Run {
  readonly text: string;
  count: number;
}

function runsOf(type: Type, spelling: Spelling, runs: Run[] = []): Run[] {
  const add = (text: string, count = 1): void => {
    const last = runs.at(-1);
    if (last?.text === text && (text === "N" || text === "?")) last.count += count;
    else runs.push({ text, count });
  };
  type.forEach((segment, index) => {
    const afterCentury = index === 0 ? spelling.afterCentury : isCentury(type[index - 1]);
    switch (segment.kind) {
      case "nonyear":
        return add("N", segment.size);
      case "blank":
        return add("?", segment.size);
      case "unknown":
        if (!spelling.variables) return add("?", segment.size);
        return add(` ${variableName(segment.id, segment.size)} `);
      case "century":
        return add(type[index + 1]?.kind === "year" ? "YY" : "CC");
      case "flag":
        return add("K");
      case "full":
        return add("YYYY");
      case "custom":
        return add(`AA(${segment.library})`);
      case "year":
        if (afterCentury) return add("YY");
        return add(segment.window === undefined ? "WW" : `WW@${segment.window}`);
      case "encoded":
        return add(`${segment.encoding}<${spell(segment.digits, { ...spelling, afterCentury })}>`);
      case "table": {
        const count = segment.size / segment.stride;
        const inner = { variables: spelling.variables };
        const element = runsOf(segment.element, inner);
        const [only, ...others] = element;
        if (others.length === 0 && (only?.text === "N" || only?.text === "?")) {
          return add(only.text, segment.size);
        }
        if (segment.size > LONGEST_TABLE) return add(`(${textOf(element)})(${count})`);
        for (let done = 0; done < count; done += 1) runsOf(segment.element, inner, runs);
      }
    }
  });
  return runs;
}

function textOf(runs: readonly Run[]): string {
  return runs
    .map(({ text, count }) => (count > LONGEST_RUN ? `${text}(${count})` : text.repeat(count)))
    .join("")
    .replace(/ +/g, " ")
    .trim();
}

/** A type as users read and write it. WW, YY and YYYY are chosen here, by what stands before. */
export const spell = (type: Type, spelling: Spelling = {}): string =>
  textOf(runsOf(type, spelling));

const LETTERS: Readonly<Record<Segment["kind"], string>> = {
  century: "C",
  flag: "K",
  year: "W",
  custom: "A",
  full: "Y",
  nonyear: "N",
  unknown: "?",
  blank: "?",
  encoded: "?",
  table: "?",
};

/** One letter for each position from `from` up to `to`, for drawing a type byte by byte. */
export function lettersOf(type: Type, from: number, to: number, afterCentury = false): string[] {
  const letters: string[] = [];
  let start = 0;
  type.forEach((segment, index) => {
    const first = Math.max(from - start, 0);
    const last = Math.min(to - start, segment.size);
    start += segment.size;
    const paired =
      segment.kind === "century"
        ? type[index + 1]?.kind === "year"
        : segment.kind === "year" && (index === 0 ? afterCentury : isCentury(type[index - 1]));
    for (let at = first; at < last; at += 1) {
      if (segment.kind === "table") {
        const inside = at % segment.stride;
        letters.push(...lettersOf(segment.element, inside, inside + 1));
      } else if (segment.kind === "encoded") {
        const known = holds(segment.digits, ({ kind }) => kind !== "unknown");
        letters.push(known ? segment.encoding : segment.encoding.toLowerCase());
      } else {
        letters.push(paired ? "Y" : LETTERS[segment.kind]);
      }
    }
  });
  return letters;
}
