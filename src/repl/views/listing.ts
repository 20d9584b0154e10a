/** Source lines, highlighted, with the types of years in the margin and findings beneath. */
import type { Analysis } from "../../engine/analysis/analysis.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { yearSteps } from "../../engine/query/steps.js";
import {
  COMMON_VERBS,
  cut,
  DIALECT_VERBS,
  expandTabs,
  getOrInsert,
  type Location,
  TERMINATORS,
  wordSet,
} from "../../grammar/index.js";
import { bold, dim, year, type Doc, type Line, type Span } from "../../reports/text/doc.js";
import { label, numbered } from "../../reports/text/findings.js";
import { textIn } from "./fit.js";

/** With a line number and the 66 columns of fixed format, that makes 80. */
const MARGIN = 8;
const KEYWORDS = new Set([
  ...[...COMMON_VERBS, ...DIALECT_VERBS, ...TERMINATORS],
  ...wordSet("DIVISION SECTION ELSE WHEN COPY EXEC END-EXEC FD SD REDEFINES OCCURS RENAMES"),
]);
const PIECES = /\*>.*|'[^']*'?|"[^"]*"?|[\w-]+|[^\w'"*-]+|./g;

const comment = (text: string): Span => (/TS2K/i.test(text) ? { text, style: "note" } : dim(text));

function inMargin(type: string): string {
  if (type.length <= MARGIN) return type;
  return cut(
    type.replace(/N{5,}|\?{5,}/g, (run) => `${run[0]}(${run.length})`),
    MARGIN,
  );
}

/** Whether a row of a stretch has a type in its margin, or is the mark of a finding. */
export const isMarked = (row: Line): boolean => /^(\S| +└─)/.test(textIn(row));

export class Listing {
  private readonly dated = new Map<string, boolean>();

  constructor(
    private readonly analysis: Analysis,
    private readonly types: ProgramTypes,
  ) {}

  private holdsYear(name: string): boolean {
    const { types, dated } = this;
    return getOrInsert(dated, name, () => {
      const meanings = types.program.scope.lookUp({ name, qualifiers: [] });
      return meanings.some((meaning) => "item" in meaning && types.holdsYear(meaning.item));
    });
  }

  private highlighted(text: string): Span {
    const word = text.toUpperCase();
    if (text.startsWith("*>")) return comment(text);
    if (/^['"]/.test(text)) return { text, style: "added" };
    if (KEYWORDS.has(word)) return bold(text);
    return /^\w/.test(text) && this.holdsYear(word) ? year(text) : text;
  }

  /** A line under its number, without the columns that the compiler passes over. */
  numbered(file: string, line: number): Line {
    const { format, lines } = this.analysis.estate.sources.get(file)!;
    const whole = expandTabs(lines[line - 1] ?? "");
    const text = (
      format === "free" ? whole : whole.slice(6, format === "fixed" ? 72 : undefined)
    ).trimEnd();
    const spans =
      format !== "free" && /^[*/]/.test(text)
        ? [comment(text)]
        : (text.match(PIECES) ?? []).map((piece) => this.highlighted(piece));
    return [dim(`${line < 1000 ? `${line} `.padStart(5) : ` ${line}`}│`), ...spans];
  }

  /** For an entry its own type, and for a statement that of the first year that it touches. */
  private margin(isHere: (at: Location) => boolean): Map<number, string> {
    const { types } = this;
    const margin = new Map<number, string>();
    const note = ({ line }: Location, type: string): void => {
      if (!margin.has(line) && /[WYCKA]/.test(type)) margin.set(line, inMargin(type));
    };
    for (const item of types.program.items)
      if (isHere(item.entry.at)) note(item.entry.at, types.spell(item));
    for (const { site, left, right } of yearSteps(types).map((step) => step.constraint)) {
      for (const operand of isHere(site.at) ? [left, right] : [])
        if (operand.item) note(site.at, types.spell(operand));
    }
    return margin;
  }

  /** For each line from the first to the last: itself, and then its findings. */
  stretch(file: string, first: number, last: number): Doc[] {
    const isHere = (at: Location): boolean =>
      at.file === file && at.line >= first && at.line <= last;
    const margin = this.margin(isHere);
    const lines = Array.from({ length: last - first + 1 }, (_, index): Line[] => [
      [
        year((margin.get(first + index) ?? "").padEnd(MARGIN)),
        ...this.numbered(file, first + index),
      ],
    ]);
    numbered(this.analysis.findings).forEach((finding, index) => {
      if (!isHere(finding.site.at)) return;
      const mark = [dim(`${" ".repeat(MARGIN + 5)}└─ `), bold(`${index + 1} `), label(finding)];
      lines[finding.site.at.line - first]!.push(mark);
    });
    return lines;
  }
}
