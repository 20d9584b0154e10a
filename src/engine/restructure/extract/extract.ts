/** Takes a section, a paragraph or a range out of a program, as a subprogram that keeps no state. */
import { Unwritable } from "../../../grammar/index.js";
import type { Mode } from "../../dataflow/modes.js";
import { overlapIn } from "../../dataflow/overlap.js";
import type { Program } from "../../layout/program.js";
import { readProcedure } from "../../model/control/read.js";
import { orRefused, Refusal, refuseFor, type Rewrite } from "../source/rewrite.js";
import { callerOf } from "./caller.js";
import { checkHazards } from "./hazards.js";
import { dataOf } from "./parameters.js";
import { partOf } from "./part.js";
import { checkResults } from "./read-back.js";
import { signatureOf } from "./signature.js";
import { subprogramOf } from "./subprogram.js";

export type Extraction = Rewrite & {
  /** In the order of the CALL. */
  readonly parameters?: readonly { readonly name: string; readonly mode: Mode }[];
};

function extraction(program: Program, name: string, subprogram: string | undefined): Extraction {
  const { unit, file } = program;
  if (unit.kind !== "program")
    throw new Refusal(unit.name.at, `${program.name} is a ${unit.kind}, and not a program`);
  const missing = unit.missingCopybooks[0]?.name;
  if (missing) throw new Refusal(missing.at, `the copybook ${missing.text} is missing`);
  const { procedure, gaps } = readProcedure(program);
  refuseFor(gaps[0]);
  const part = partOf(procedure, name);
  checkHazards(part);
  refuseFor(overlapIn(procedure));

  const signature = signatureOf(part, dataOf(part), subprogram);
  const { edits, kept } = callerOf(part, signature);
  const lines = subprogramOf(part, signature);
  checkResults(part, signature, lines, edits);
  const extension = /\.[^./\\]+$/.exec(file.source.path)?.[0] ?? "";
  return {
    kind: "edits",
    edits,
    kept,
    flags: 0,
    files: [{ name: signature.subprogram + extension, lines }],
    parameters: signature.parameters.map(({ name, mode }) => ({ name, mode })),
  };
}

/** `name` is as a PERFORM would have it. Without `subprogram`, a name of eight characters is made. */
export function extract(program: Program, name: string, subprogram?: string): Extraction {
  try {
    return orRefused(() => extraction(program, name, subprogram));
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    const reason = `the result cannot be written in the file's format: ${error.message}`;
    return { kind: "refused", obstacle: { at: program.unit.name.at, reason } };
  }
}
