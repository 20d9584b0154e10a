/** Takes a section, a paragraph or a range out of a program, as a subprogram that keeps no state. */
import { Unwritable } from "../../../grammar/index.js";
import type { Mode } from "../../dataflow/modes.js";
import { overlapIn } from "../../dataflow/overlap.js";
import { readProcedure } from "../../model/control/read.js";
import type { Program } from "../../layout/program.js";
import type { Rewrite } from "../rewrite.js";
import { callerOf } from "./caller.js";
import { checkHazards } from "./hazards.js";
import { dataOf } from "./parameters.js";
import { partOf } from "./part.js";
import { checkResults } from "./proof.js";
import { Refusal } from "./refusal.js";
import { signatureOf } from "./signature.js";
import { subprogramOf } from "./subprogram.js";
import { Blocks } from "./text.js";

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
  const [gap] = gaps;
  if (gap) return { kind: "refused", obstacle: gap };
  const part = partOf(procedure, name);
  checkHazards(part);
  const overlap = overlapIn(procedure);
  if (overlap) return { kind: "refused", obstacle: overlap };

  const data = dataOf(part);
  const signature = signatureOf(part, data, subprogram);
  const blocks = new Blocks(procedure);
  const { edits, kept } = callerOf(part, data, signature, blocks);
  const lines = subprogramOf(part, data, signature, blocks);
  checkResults(part, data, signature, lines, edits);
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
    return extraction(program, name, subprogram);
  } catch (error) {
    if (error instanceof Refusal) return { kind: "refused", obstacle: error.obstacle };
    if (!(error instanceof Unwritable)) throw error;
    const reason = `the result cannot be written in the file's format: ${error.message}`;
    return { kind: "refused", obstacle: { at: program.unit.name.at, reason } };
  }
}
