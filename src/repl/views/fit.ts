/** Fits lines to a terminal, by the columns that their characters take. */
import stringWidth from "string-width";
import { displayed, type Line, type Span } from "../../reports/text/doc.js";

const widths = new Map<string, number>();

function columnsOf(character: string): number {
  if (character < "\x7f") return 1;
  if (!widths.has(character)) widths.set(character, stringWidth(character));
  return widths.get(character)!;
}

export const textIn = (line: Line): string =>
  line.map((span) => (typeof span === "string" ? span : span.text)).join("");

/** The rows that a line takes. It has one at least. */
export function folded(line: Line, columns: number): Line[] {
  const rows: Span[][] = [[]];
  let used = 0;
  for (const span of line) {
    let text = "";
    const put = (): void => {
      if (text !== "") rows.at(-1)!.push(typeof span === "string" ? text : { ...span, text });
    };
    for (const character of displayed(textIn([span]))) {
      const width = columnsOf(character);
      if (used + width > columns && used > 0) {
        put();
        rows.push([]);
        [text, used] = ["", 0];
      }
      text += character;
      used += width;
    }
    put();
  }
  while (rows.length > 1 && textIn(rows.at(-1)!).trim() === "") rows.pop();
  return rows;
}

/** The line on one row, with a mark where it is cut. */
export function clipped(line: Line, columns: number): Line {
  const [first, second] = folded(line, columns);
  return second ? [...folded(first!, columns - 1)[0]!, "…"] : first!;
}

/** The line from one place in its text to another. */
function part(line: Line, from: number, to: number): Line {
  let start = 0;
  return line.map((span) => {
    const whole = textIn([span]);
    const text = whole.slice(Math.max(from - start, 0), Math.max(to - start, 0));
    start += whole.length;
    return typeof span === "string" ? text : { ...span, text };
  });
}

const HANG = 4;

/** Wraps a line between words where it can, and indents the later rows. */
export function wrapped(line: Line, columns: number): Line[] {
  const margin = /^ */.exec(textIn(line))![0].length + HANG;
  const hang = " ".repeat(Math.min(margin, Math.floor(columns / 4)));
  const rows: Line[] = [];
  for (let rest = line; ;) {
    // Only its start is measured, so that a very long line costs no more than its length.
    const [first, second] = folded(part(rest, 0, 2 * columns), columns);
    const text = textIn(rest);
    const fitting = textIn(first!).length;
    if (!second && text.slice(fitting).trim() === "") return [...rows, first!];
    const space = text.lastIndexOf(" ", fitting);
    const end = space > columns / 2 ? space : fitting;
    rows.push(part(rest, 0, end));
    const next = text.length - text.slice(end).trimStart().length;
    rest = [hang, ...part(rest, next, Infinity).filter((span) => textIn([span]) !== "")];
  }
}
