/** Places in the source, and the lines that stand there. */
import { posix } from "node:path";
import { abridged, codeOfLine, cut, expandTabs, type Location } from "../../grammar/index.js";
import type { Estate } from "../../engine/layout/estate.js";
import type { Site } from "../../engine/model/site.js";
import { dim, type Doc } from "./doc.js";

const MOST_LINES_QUOTED = 4;
const LONGEST_IN_A_ROW = 72;

export class Quoter {
  private readonly shared = new Set<string>();

  /** With `short`, a file goes by its name alone where no other has it. */
  constructor(
    private readonly estate: Estate,
    private readonly short = true,
  ) {
    const seen = new Set<string>();
    for (const name of [...estate.sources.keys()].map((path) => posix.basename(path)))
      (seen.has(name) ? this.shared : seen).add(name);
  }

  file(path: string): string {
    const name = posix.basename(path);
    return this.short && !this.shared.has(name) ? name : path;
  }

  place({ file, line }: Location): string {
    return `${this.file(file)}:${line}`;
  }

  private lines({ at, endLine }: Site): { line: number; text: string }[] {
    const source = this.estate.sources.get(at.file);
    if (!source || at.line > source.lines.length) return [];
    const numbers = Array.from(
      { length: Math.max(endLine - at.line, 0) + 1 },
      (_, index) => at.line + index,
    );
    return numbers
      .map((line) => ({ line, text: codeOfLine(source, line) }))
      .filter(
        ({ line, text }) =>
          line === at.line ||
          (text !== "" &&
            !text.startsWith("*>") &&
            !/^.{6}[*/]/.test(source.lines[line - 1] ?? "")),
      );
  }

  /** A statement on one line, with its runs of spaces closed up. It is bounded whatever `longest` is. */
  text(site: Site, longest = LONGEST_IN_A_ROW): string {
    const text = this.lines(site)
      .map((each) => each.text)
      .join(" ")
      .replace(/('[^']*'|"[^"]*")| {2,}/g, (_, quoted?: string) => quoted ?? " ");
    return cut(abridged(text), longest);
  }

  /** A statement's lines under their numbers, and the COPY that brought them. */
  excerpt(site: Site): Doc {
    const lines = this.lines(site);
    const shown = lines
      .slice(0, MOST_LINES_QUOTED)
      .map(({ line, text }, index) => [
        dim(`${String(line).padStart(6)} │ `),
        `${index > 0 ? "    " : ""}${abridged(text)}`,
      ]);
    return [...shown, ...(lines.length > shown.length ? [[dim("       │     …")]] : [])];
  }

  /** The whole line as it is, with a mark under one column. */
  pointer({ file, line, column }: Location): Doc {
    const text = this.estate.sources.get(file)?.lines[line - 1];
    if (text === undefined) return [];
    const from = Math.max(column - 60, 0);
    const shown = expandTabs(text)
      .slice(from, from + 100)
      .trimEnd();
    return [
      [dim(`${String(line).padStart(6)} │ `), shown],
      [dim("       │ "), `${" ".repeat(column - 1 - from)}^`],
    ];
  }
}
