/** Fits lines to a terminal, by the columns that their characters take. */
import stringWidth from "string-width";
import { harmless, type Line, type Span } from "./doc.js";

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
    for (const character of harmless(textIn([span]))) {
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
