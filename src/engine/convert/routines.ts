/** The COBOL that gives a date its century, and that takes it off a user-defined year. */
import { indented, type NewLine } from "../../grammar/index.js";
import { spell } from "../types/spell.js";
import { blank, CENTURY, YEAR, type Segment } from "../types/type.js";
import { spanOf, type Span } from "../types/window.js";
import type { Context } from "./context.js";
import { NeedsWindow } from "./request.js";
import type { Shape, YearField } from "./year-fields.js";
import { annotationLines, type GeneratedCode } from "./generated-code.js";

type Dating = Pick<YearField, "atom" | "date" | "window">;

export const cut = (name: string, offset: number, size: number): string =>
  `${name} (${offset + 1}:${size})`;

function windowOf(year: Dating, context: Context): number {
  const chosen = year.window ?? context.window;
  if (chosen === undefined) throw new NeedsWindow();
  return chosen;
}

/** The hundred years that two digits stand for. */
export const spanFor = (context: Context, year: Dating): Span =>
  spanOf(windowOf(year, context), context.thisYear);

const run = (size: number): string => (size > 6 ? `N${size}` : "N".repeat(size));
const around = ({ before, after }: Shape, ...year: Segment[]): string =>
  spell([blank(before), ...year, blank(after)].filter(({ size }) => size > 0));

/** Statements that pass a year through its library, one way or the other. */
export function throughLibrary(
  generated: GeneratedCode,
  library: string,
  action: "WIDEN" | "NARROW",
  from: string,
  to: string,
): NewLine[] {
  const stem = library.toUpperCase().replace(/[^A-Z0-9]+/g, "-");
  const year = generated.field(library, ["", stem, "-YEAR"], "XX", `AA(${library})`);
  const full = generated.field(library, ["", stem, "-FULL-YEAR"], "9(4)", "YYYY");
  const [taken, given] = action === "WIDEN" ? [year, full] : [full, year];
  return [
    `MOVE ${from} TO ${taken}`,
    `CALL '${library}' USING BY CONTENT '${action.padEnd(6)}' BY REFERENCE ${year} ${full}`,
    `MOVE ${given} TO ${to}`,
  ];
}

const whenOther = (lines: NewLine[]): NewLine[] => ["WHEN OTHER", ...indented(lines)];

function choiceOfCentury(
  generated: GeneratedCode,
  window: number,
  { short, full }: { short: string; full: string },
  at: number,
): NewLine[] {
  const year = cut(short, at, 2);
  if (window < 0) {
    // YEAR-TO-YYYY would do the same, but older compilers lack it and GnuCOBOL's ignores a set clock.
    const first = generated.field(String(window), ["WINDOW-", "FIRST-YEAR", ""], "9(4)");
    const century = generated.field(String(window), ["WINDOW-", "CENTURY", ""], "99");
    return whenOther([
      `MOVE FUNCTION CURRENT-DATE (1:4) TO ${first}`,
      `SUBTRACT ${-window} FROM ${first}`,
      `MOVE ${cut(first, 0, 2)} TO ${century}`,
      `IF ${year} < ${cut(first, 2, 2)}`,
      `    ADD 1 TO ${century}`,
      "END-IF",
      `MOVE ${century} TO ${cut(full, at, 2)}`,
    ]);
  }
  const [century, pivot] = [Math.floor(window / 100), String(window % 100).padStart(2, "0")];
  const give = (digits: number): NewLine[] => indented([`MOVE '${digits}' TO ${cut(full, at, 2)}`]);
  const later = pivot === "00" ? [] : [`WHEN ${year} < '${pivot}'`, ...give(century + 1)];
  return [...later, "WHEN OTHER", ...give(century)];
}

/** In a number with one spare digit in front, the date starts at its year. */
export const spareDigits = ({ before }: Shape): number => (before === 1 ? 1 : 0);

/** Statements that move a date and give it its century, through a paragraph that all such dates share. */
export function widened(context: Context, dating: Dating, from: string, to: string): string[] {
  const [{ generated }, { atom, date }] = [context, dating];
  const { before, after } = date;
  const size = before + 2 + after;
  const library = atom.kind === "custom" ? atom.library : undefined;
  const window = library ? 0 : windowOf(dating, context);
  const stem = `${run(before)}${library ? "AA" : "YY"}${run(after)}`;
  const identity = `${library} ${dating.window}`;
  const stated =
    dating.window === undefined ? undefined : around(date, { kind: "year", size: 2, window });
  const short = generated.field(identity, ["SHORT-", stem, ""], `X(${size})`, stated);
  const type = around(date, CENTURY, YEAR);
  const full = generated.field(identity, ["FULL-", stem, ""], `X(${size + 2})`, type);

  const [year, spare] = [cut(short, before, 2), spareDigits(date)];
  const whole = spare > 0 ? cut(short, spare, size - spare) : short;
  const markers = size - spare > 2 ? [`WHEN ${whole} = ZEROS OR ALL '9'`] : [];
  const rest = library ? { from: before + 2, size: after } : { from: before, size: after + 2 };
  const copies = [
    ...(before > 0 ? [`MOVE ${cut(short, 0, before)} TO ${cut(full, 0, before)}`] : []),
    ...(rest.size > 0
      ? [`MOVE ${cut(short, rest.from, rest.size)} TO ${cut(full, rest.from + 2, rest.size)}`]
      : []),
  ];
  const repeated = [cut(full, before, 2), ...(library ? [cut(full, before + 2, 2)] : [])];
  const cases = [
    library ? `WHEN ${year} = SPACES OR LOW-VALUES OR HIGH-VALUES` : `WHEN ${year} IS NOT NUMERIC`,
    ...markers,
    ...annotationLines(`ASSUME ${short} IS ??`),
    `    MOVE ${year} TO ${repeated.join(" ")}`,
    ...(library
      ? whenOther(throughLibrary(generated, library, "WIDEN", year, cut(full, before, 4)))
      : choiceOfCentury(generated, window, { short, full }, before)),
  ];
  const body = [...copies, "EVALUATE TRUE", ...indented(cases), "END-EVALUATE"];
  const comment = "Gives a date its century. An empty or endless one stays so.";
  const name = generated.paragraph(["WINDOW-", stem, ""], body, comment);
  return [`MOVE ${from} TO ${short}`, `PERFORM ${name}`, `MOVE ${full} TO ${to}`];
}
