/** The words of a statement or an entry as they stand in its file, for what the tree leaves out. */
import { codeOfLine, type Node, type ParsedFile, type SourceFile } from "../../grammar/index.js";

export const sourceNamed = (file: ParsedFile, path: string): SourceFile =>
  file.copybooks.find((each) => each.path === path) ?? file.source;

/** In upper case, without literals or comments. Others that share its lines are included. */
export function wordsOn(file: ParsedFile, { at, end }: Node): string[] {
  const source = sourceNamed(file, at.file);
  const last = end.file === at.file ? end.endLine : at.line;
  const words: string[] = [];
  for (let line = at.line; line <= last; line++) {
    const code = codeOfLine(source, line)
      .replace(/'[^']*'?|"[^"]*"?/g, " ")
      .replace(/^[*/].*|\*>.*/, "");
    words.push(...(code.toUpperCase().match(/[\w$#@-]+/g) ?? []));
  }
  return words;
}
