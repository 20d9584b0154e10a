import { mapWithProgress } from "../../engine/base/progress.js";
import type { Program } from "../../engine/layout/program.js";
import {
  checkIsOwn,
  draftBetween,
  resultOf,
  type Restructured,
} from "../../workspace/restructure/draft.js";
import { placedIn } from "../../workspace/restructure/remarks.js";
import { carried, annotationsToWrite, withAnnotations } from "../../workspace/restructure/seeds.js";
import { refusalOf } from "../../workspace/restructure/work.js";
import { cardiogramView } from "../../reports/text/cardiogram.js";
import { apart, hint, type Doc } from "../../reports/text/doc.js";
import { restructuringView, stepView } from "../../reports/text/restructuring.js";
import {
  holdsFor,
  linesAfter,
  passOf,
  startStepping,
  stepsIn,
  workAfter,
  type Stepping,
} from "../session/stepping.js";
import { currentProgram } from "../shell/arguments.js";
import type { Context, Result } from "../shell/command.js";
import { adopting, NEXT, readerFor } from "./drafting.js";

/** The plan in hand, unless the text has changed or an annotation has yet to go into it. */
export function steppingFor({ session }: Context, program: Program): Stepping | undefined {
  const { stepping, changes } = session;
  const holds =
    stepping && holdsFor(stepping, program) && annotationsToWrite(program, changes).length === 0;
  return holds ? stepping : undefined;
}

interface Stepped extends Omit<Restructured, "results"> {
  readonly stepping: Stepping;
  readonly output: Doc;
}

function stepped(context: Context, program: Program, count: number, shows: boolean): Stepped | Doc {
  const { session, quoter } = context;
  const reader = readerFor(context);
  checkIsOwn(session.estate, program);
  const moving = annotationsToWrite(program, session.changes);
  const written = withAnnotations(reader, program, moving);
  const plan = steppingFor(context, program) ?? startStepping(reader, written);
  const total = stepsIn(plan);
  const taken = Math.min(plan.taken + count, total);
  const work = workAfter(reader, plan, taken);
  const { source } = work.program.file;
  const remarks = work.kept.map((remark) => placedIn(source, remark));
  if (taken === plan.taken)
    return restructuringView(
      [resultOf(program, { ...work, program, passes: [] }, remarks)],
      [],
      quoter,
    );

  const numbers = Array.from(
    { length: shows ? taken - plan.taken : 0 },
    (_, at) => plan.taken + at + 1,
  );
  const texts = [
    written.file.source.lines,
    ...mapWithProgress("restructuring", numbers, (step) => linesAfter(reader, plan, step)),
  ];
  const steps = numbers.map((step, at) =>
    stepView(
      `Step ${step} of ${total}`,
      passOf(plan, step),
      source.path,
      texts[at]!,
      texts[at + 1]!,
    ),
  );
  const drafts = draftBetween(program.file.source, source);
  const result = { ...resultOf(program, work, remarks), before: plan.before, jumps: plan.jumps };
  const closing =
    taken < total
      ? [
          cardiogramView(plan.jumps, work.passes),
          hint("`restructure step` goes on, `restructure` finishes, and `undo` goes back."),
        ]
      : [restructuringView([{ ...result, status: "changed" }], drafts, quoter), hint(NEXT)];
  const staying = session.changes.filter((change) => !moving.includes(change));
  return {
    drafts,
    changes: carried(staying, program.file, work.program.file),
    stepping: { ...plan, taken, text: source.bytes },
    output: apart([...steps, ...closing]),
  };
}

/** With `shows`, each step has its diff. */
export async function takeSteps(context: Context, count: number, shows: boolean): Promise<Result> {
  const program = currentProgram(context);
  let done: Stepped | Doc;
  try {
    done = stepped(context, program, count, shows);
  } catch (error) {
    const remark = placedIn(program.file.source, refusalOf(program, error));
    done = restructuringView([resultOf(program, undefined, [remark])], [], context.quoter);
  }
  return "drafts" in done ? adopting(context, done, done.output, done.stepping) : { output: done };
}
