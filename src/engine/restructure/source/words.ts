/** Code without its comments and layout. */
import {
  Listing,
  sourceNamed,
  type Node,
  type ProcedureRange,
  type Statement,
  type Word,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import type { Paragraph } from "../../model/control/procedure.js";
import { outlineOf } from "./outline.js";

export const isSignificant = (text: string): boolean => text !== "," && text !== ";";

/** The words of a node as its file has them, be that a copybook. None, if it spans two files. */
export function wordsAt({ file }: Program, node: Node): Word[] {
  const source = sourceNamed(file, node.at.file);
  if (node.at.file !== source.path || node.end.file !== source.path) return [];
  return Listing.of(source)
    .wordsOf(node)
    .filter(({ text }) => isSignificant(text));
}

/**
 * The words after a paragraph's name in the program's own file, in upper case unless quoted. A COPY
 * is given as it stands, and so is all that is known of a paragraph that starts in a copybook.
 */
export function wordsOf(program: Program, { written }: Pick<Paragraph, "written">): string[] {
  const outline = outlineOf(program);
  const chunk = written && outline.chunks.get(written);
  if (!chunk) return [];
  const words = outline.listing.between(outline.afterHeader(written), chunk.to);
  return words.map(({ text }) => text).filter(isSignificant);
}

/** The names of a range, with THRU between them. */
export const namesOf = ({ from, through = from }: ProcedureRange): Node => ({
  at: from.at,
  end: through.end,
});

/** The procedures that a SORT, MERGE or XML PARSE names. */
export function proceduresOf(statement: Statement): ProcedureRange[] {
  if (statement.kind === "sort") return [statement.input ?? [], statement.output ?? []].flat();
  return statement.kind === "markup" && statement.procedure ? [statement.procedure] : [];
}
