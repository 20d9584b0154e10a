/** Prints small programs after a change to their control flow, and reads them back. */
import { programsOf } from "../../../../src/engine/layout/program.js";
import { applyPass } from "../../../../src/engine/restructure/coordinate.js";
import { flagItemsOf } from "../../../../src/engine/restructure/print/flags.js";
import { prettyPrint } from "../../../../src/engine/restructure/passes/punctuation.js";
import { prepare } from "../../../../src/engine/restructure/prepare.js";
import { editsFor } from "../../../../src/engine/restructure/print/print.js";
import { differenceFrom } from "../../../../src/engine/restructure/print/read-back.js";
import { rewriteSteps } from "../../../../src/engine/model/control/steps.js";
import { applySplices, splicesFor } from "../../../../src/grammar/index.js";
import { read } from "../../../grammar/reading.js";

const HEAD = "       PROGRAM-ID. P.\n       PROCEDURE DIVISION.\n";

/** A fixed-format program from its procedures, which start in column 1. */
export const fixed = (text) => HEAD + text.replace(/^\n/, "").replace(/ *$/, "");

export const programOf = (text, copybooks = {}, sourceFormat = "fixed") =>
  programsOf(read(text, copybooks, { sourceFormat }))[0];

/** The new text. Throws unless it reads back as what `change` made. */
export function printed(text, change, copybooks = {}, sourceFormat = "fixed") {
  const program = programOf(text, copybooks, sourceFormat);
  const prepared = prepare(program);
  const after = change(prepared.procedure, prepared.canMove);
  const { source } = program.file;
  const edits = editsFor(prepared.before, after, flagItemsOf(after).items);
  const result = Buffer.from(applySplices(source.bytes, splicesFor(source, edits))).toString();
  const difference = differenceFrom(after, programOf(result, copybooks, sourceFormat));
  if (difference) throw new Error(`${difference}\n${result}`);
  return result;
}

export const pretty = (procedure, canMove) => applyPass(prettyPrint, procedure, canMove);

/** A change that replaces each step for which `replace` gives something. */
export const replacing = (replace) => (procedure) => ({
  ...procedure,
  paragraphs: procedure.paragraphs.map((paragraph) => ({
    ...paragraph,
    steps: rewriteSteps(paragraph.steps, replace),
  })),
});
