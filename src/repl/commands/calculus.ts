/** What `run`, `expand` and `convert` do while a COBOL2000 program is in use. */
import { evaluate } from "../../engine/calculus/evaluate.js";
import { expandCalculus, type Expansion } from "../../engine/calculus/expand.js";
import type { Program } from "../../engine/layout/program.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { convertCalculusFile } from "../../workspace/operations/convert.js";
import { remarksView } from "../../reports/text/conversion.js";
import { diffView } from "../../reports/text/diff.js";
import { hint, spaced, type Doc } from "../../reports/text/doc.js";
import { currentProgram } from "../shell/arguments.js";
import type { Context, Result } from "../shell/command.js";
import { evaluationView } from "../views/evaluation.js";
import { adopting, NEXT, NOTHING_GROWS, untilConverted } from "./drafting.js";
import { isIn } from "./findings.js";

const isWellTyped = ({ analysis }: Context, program: Program): boolean =>
  !analysis.findings.some((each) => each.severity === "error" && isIn(analysis, each, program));

/** A program with type errors is run too, which is how Wrong is seen. */
export function runCalculus(context: Context, args: readonly string[]): Result {
  const program = currentProgram(context);
  const { calculus, errors } = program.file;
  if (args.some((word) => word.toUpperCase() !== program.name))
    throw new Refusal(
      `${program.name} is in COBOL2000, and is run by run alone; use picks another program`,
    );
  if (errors.some(({ code }) => code !== "bad-annotation"))
    throw new Refusal(`${program.name} could not be read; findings says why`);
  const types = context.analysis.typesOf(program);
  return {
    output: evaluationView(
      types,
      evaluate(calculus!),
      isWellTyped(context, program),
      context.quoter,
    ),
  };
}

function expansionIn(context: Context, all: boolean): Expansion & { readonly view: Doc } {
  const program = currentProgram(context);
  const { source, calculus } = program.file;
  if (!isWellTyped(context, program))
    throw new Refusal(
      `only a well-typed program is expanded; findings lists the errors of ${program.name}`,
    );
  const expansion = expandCalculus(context.analysis.typesOf(program), calculus!, all);
  const view = spaced(
    diffView(context.quoter.file(source.path), source.lines, expansion.lines),
    remarksView("These years keep two digits", expansion.unexpanded, context.quoter),
    expansion.grown.size > 0 ? [] : NOTHING_GROWS,
  );
  return { ...expansion, view };
}

export function calculusOutlook(context: Context, all: boolean): Doc {
  const { view, grown } = expansionIn(context, all);
  return spaced(view, grown.size > 0 ? untilConverted(all) : []);
}

export function convertCalculus(context: Context, all: boolean): Result | Promise<Result> {
  const { view, grown, lines } = expansionIn(context, all);
  if (grown.size === 0) return { output: view };
  const { source } = currentProgram(context).file;
  const drafted = convertCalculusFile(context, context.session, source, lines);
  return adopting(context, drafted, spaced(view, hint(NEXT)));
}
