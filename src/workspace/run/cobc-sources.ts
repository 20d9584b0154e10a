/** Loaded sources as files that cobc can read, whatever their encodings, formats and folders. */
import { posix } from "node:path";
import type { Analysis } from "../../engine/analysis/analysis.js";
import type { Program } from "../../engine/layout/program.js";
import { callGraphOf } from "../../engine/query/calls.js";
import { isBuiltIn, type ParsedFile, type SourceFile } from "../../grammar/index.js";

/** The lines that are put before a source, which cobc's line numbers count too. */
export const LINES_ADDED = 1;

const FORMAT_DIRECTIVE =
  /^(?:.{6})? *(?:>> *SOURCE|\$ *SET +SOURCEFORMAT)\b.*\b(FREE|FIXED|VARIABLE)/i;

const stemOf = (path: string): string => posix.basename(path).replace(/\..*/, "").toUpperCase();

/** cobc reads bytes, with ASCII for the language itself. Literals keep their bytes where they can. */
export function textForCobc({ bytes, lines, encoding, format }: SourceFile): Uint8Array {
  const isForeign = /^(ibm(?!4[23]|8\d\d)|utf-(16|32))/.test(encoding);
  const whole = lines.join("\n");
  const own = isForeign
    ? Buffer.from(whole, /[\u0100-\uffff]/.test(whole) ? "utf8" : "latin1")
    : Buffer.from(bytes);
  const text = own
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replaceAll("\x1a", "")
    .replace(/\r\n?/g, "\n");
  let isFree = format === "free";
  // cobc takes no directive from the sequence area, and no bare asterisk as a free comment.
  const body = text.replace(/^.*$/gm, (line) => {
    const [, chosen] = FORMAT_DIRECTIVE.exec(line) ?? [];
    if (chosen) isFree = chosen.toUpperCase() === "FREE";
    if (chosen) return line.replace(/^ {0,6}(?=>>)/, " ".repeat(7));
    return isFree ? line.replace(/^(\*(?!>)| *\*(?=TS2K))/i, "*>") : line;
  });
  return Buffer.from(`       >>SOURCE FORMAT IS ${format.toUpperCase()}\n${body}\n`, "latin1");
}

/** Each copybook of a program under the paths by which its COPY statements ask for it. */
export function copybooksByName({
  copybooks,
  libraryStatements,
}: ParsedFile): Map<string, SourceFile> {
  const real = copybooks.filter(({ path }) => !isBuiltIn(path));
  const named = new Map(real.map((each) => [stemOf(each.path), each]));
  for (const { copied } of libraryStatements) {
    const found = real.find(({ path }) => path === copied?.path);
    if (copied && found) named.set(posix.join(copied.library ?? "", copied.name), found);
  }
  return named;
}

/** The file of a program, and then those of all that it calls. */
export function filesToCompile(analysis: Analysis, main: Program): ParsedFile[] {
  const callees = callGraphOf(analysis);
  const files = new Set([main.file]);
  for (const file of files) {
    for (const [caller, called] of callees)
      if (caller.file === file) for (const each of called) files.add(each.file);
  }
  return [...files];
}

/** Whether a program can be started on its own: it is the first of its file and takes no USING. */
export const canStart = ({ file, unit }: Program): boolean =>
  file.units[0] === unit && unit.kind === "program" && unit.parameters.length === 0;

/** The programs that can be started and that no other calls. */
export function mainPrograms(analysis: Analysis): Program[] {
  const called = new Set(
    [...callGraphOf(analysis)].flatMap(([caller, all]) => all.filter((each) => each !== caller)),
  );
  return analysis.estate.programs.filter((program) => canStart(program) && !called.has(program));
}
