/** The source text at a site, as plain data. */
import type { Finding } from "../../engine/findings/finding.js";
import type { Estate } from "../../engine/layout/estate.js";
import type { Site } from "../../engine/model/site.js";
import { abridged, codeOfLine, expandTabs, type Location } from "../../grammar/index.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Rows to be shown beside a gutter of line numbers. A row with no number is a mark. */
export type Excerpt = readonly { readonly line?: number; readonly text: string }[];

const MOST_LINES_QUOTED = 4;
/** The last row of an excerpt that goes on. */
export const ELLIPSIS = "    …";

/** A site's lines, without the comments and empty lines among them. */
function linesAt({ sources }: Estate, { at, endLine }: Site): { line: number; text: string }[] {
  const source = sources.get(at.file);
  if (!source || at.line > source.lines.length) return [];
  const isCode = (line: number, text: string): boolean =>
    text !== "" && !text.startsWith("*>") && !/^.{6}[*/]/.test(source.lines[line - 1] ?? "");
  return Array.from({ length: Math.max(endLine - at.line, 0) + 1 }, (_, index) => at.line + index)
    .map((line) => ({ line, text: codeOfLine(source, line) }))
    .filter(({ line, text }) => line === at.line || isCode(line, text));
}

/** A statement on one line of bounded length, with its runs of spaces closed up. */
export function textAt(estate: Estate, site: Site): string {
  const text = linesAt(estate, site)
    .map((each) => each.text)
    .join(" ");
  return abridged(text.replace(/('[^']*'|"[^"]*")| {2,}/g, (_, quoted?: string) => quoted ?? " "));
}

/** A statement's first lines. */
export function excerptAt(estate: Estate, site: Site): Excerpt {
  const lines = linesAt(estate, site);
  const shown = lines.slice(0, MOST_LINES_QUOTED).map(({ line, text }, index) => ({
    line,
    text: `${index > 0 ? "    " : ""}${abridged(text)}`,
  }));
  return lines.length > shown.length ? [...shown, { text: ELLIPSIS }] : shown;
}

/** The whole line as it is, with a mark under one column. */
function pointerAt({ sources }: Estate, { file, line, column }: Location): Excerpt {
  const whole = sources.get(file)?.lines[line - 1];
  if (whole === undefined) return [];
  const from = Math.max(column - 60, 0);
  const text = expandTabs(whole).slice(from, from + 100);
  return [{ line, text: text.trimEnd() }, { text: `${" ".repeat(column - 1 - from)}^` }];
}

/** The source of a finding. */
export interface Quotation {
  /** Its lines under their numbers. */
  readonly excerpt: Excerpt;
  /** The statements that brought it into its program, innermost first. */
  readonly origins: readonly (Place & { readonly kind: "copy" | "replace" })[];
}

const originsOf = ({ origin }: Location): Quotation["origins"] =>
  origin
    ? [{ kind: origin.kind, file: origin.at.file, line: origin.at.line }, ...originsOf(origin.at)]
    : [];

export const quotationOf = (estate: Estate, { site, program }: Finding): Quotation => ({
  excerpt: program ? excerptAt(estate, site) : pointerAt(estate, site.at),
  origins: originsOf(site.at),
});
