/** Takes the steps of one plan. Each is printed from the text that the plan was made for. */
import { mapWithProgress } from "../../engine/base/progress.js";
import type { Program } from "../../engine/layout/program.js";
import type { Pass } from "../../engine/restructure/transform/pass.js";
import { rewriteAfter, type Planned } from "../../engine/restructure/restructure.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import { rewriteOf, type Drafted } from "../../workspace/drafts/rewrite.js";
import { draftReaderFor } from "../../workspace/operations/restructure.js";
import {
  draftBetween,
  measureOf,
  resultOf,
  type ProgramResult,
} from "../../workspace/restructure/draft.js";
import { placedIn } from "../../workspace/restructure/remarks.js";
import type { DraftReader } from "../../workspace/restructure/draft-reader.js";
import { annotationsToWrite, prepared } from "../../workspace/restructure/annotations.js";
import { REMOVE_HANDLES } from "../../workspace/restructure/tasks.js";
import {
  afterChanges,
  jumpsOf,
  planOf,
  refusalOf,
  remarkOn,
  startOf,
  withoutHandles,
  type Rewriting,
} from "../../workspace/restructure/work.js";
import type { Host, Workspace } from "../../workspace/workspace.js";

/** A restructuring that is being stepped through. It is frozen, so that immer does not walk it. */
export interface Stepping {
  /** The program with its HANDLE commands gone, which is the first step if it had any. */
  readonly start: Rewriting;
  /** The plan for that text. */
  readonly planned: Planned;
  /** The counts before any step. */
  readonly original: Pick<ProgramResult, "before" | "jumps">;
  readonly taken: number;
  /** What the last step made. The plan holds only while the file has this text. */
  readonly text: Uint8Array;
}

type WithStepping = Workspace & { readonly stepping?: Stepping };

export const stepsIn = ({ start, planned }: Stepping): number =>
  start.passes.length + planned.snapshots.length;

const snapshotsIn = ({ start }: Stepping, steps: number): number => steps - start.passes.length;

/** Throws if the last step would be refused, so that no first step leads nowhere. */
function startStepping(reader: DraftReader, program: Program): Stepping {
  const work = withoutHandles(reader, startOf(program));
  const planned = planOf(work.program);
  afterChanges(reader, work, planned, planned.snapshots.length);
  const kept = work.kept.map((remark) =>
    remarkOn(work.program, placedIn(work.program.file.source, remark)),
  );
  const original = { before: measureOf(program), jumps: jumpsOf(program) };
  return { start: { ...work, kept }, planned, original, taken: 0, text: program.file.source.bytes };
}

/**
 * The plan in hand, if the program and its copybooks are as the last step left them, and no
 * annotation has yet to go into the text.
 */
export function steppingFor(
  { stepping, changes }: WithStepping,
  program: Program,
): Stepping | undefined {
  if (stepping?.start.program.name !== program.name) return undefined;
  const [old, now] = [stepping.start.program.file, program.file];
  const holds =
    now.source.path === old.source.path &&
    sameBytes(now.source.bytes, stepping.text) &&
    old.copybooks.length === now.copybooks.length &&
    old.copybooks.every(({ bytes }, index) => sameBytes(bytes, now.copybooks[index]!.bytes));
  return holds && annotationsToWrite(program, changes).length === 0 ? stepping : undefined;
}

/** One step, and the lines on either side of it. The first is number 1. */
export interface Step {
  readonly number: number;
  readonly pass: Pick<Pass, "name" | "summary">;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** The steps after those that are taken, up to `last`. Their text is only shown, and not read back. */
function stepsUpTo(reader: DraftReader, stepping: Stepping, last: number, start: Program): Step[] {
  const { planned, taken } = stepping;
  const { source } = stepping.start.program.file;
  const numbers = Array.from({ length: last - taken }, (_, at) => taken + at + 1);
  const texts = mapWithProgress("restructuring", numbers, (number) => {
    const rewrite = rewriteAfter(planned, snapshotsIn(stepping, number));
    return rewriteOf(source, rewrite.edits, reader.settings).linesAfter;
  });
  return numbers.map((number, at) => ({
    number,
    pass: planned.snapshots[snapshotsIn(stepping, number) - 1]?.pass ?? REMOVE_HANDLES,
    before: texts[at - 1] ?? start.file.source.lines,
    after: texts[at]!,
  }));
}

interface Stepped {
  readonly result: ProgramResult;
  /** Absent if the program is refused, or no step is left. */
  readonly taken?: Drafted & { readonly stepping: Stepping; readonly steps: readonly Step[] };
}

/** Takes up to `count` steps of the plan in hand, or of a new one. With `shows`, it lists them. */
export function stepRestructuring(
  host: Host,
  session: WithStepping,
  program: Program,
  count: number,
  shows: boolean,
): Stepped {
  try {
    const reader = draftReaderFor(host, session);
    const { annotated, changesIn } = prepared(reader, session, program);
    const plan = steppingFor(session, program) ?? startStepping(reader, annotated);
    const taken = Math.min(plan.taken + count, stepsIn(plan));
    const work = afterChanges(reader, plan.start, plan.planned, snapshotsIn(plan, taken));
    const { file } = work.program;
    const result = (of: Rewriting): ProgramResult => resultOf(program, of, work.kept, file.source);
    if (taken === plan.taken) return { result: result({ ...work, program, passes: [] }) };
    return {
      result: { ...result(work), ...plan.original },
      taken: {
        steps: shows ? stepsUpTo(reader, plan, taken, annotated) : [],
        drafts: draftBetween(program.file.source, file.source),
        changes: changesIn(file),
        stepping: { ...plan, taken, text: file.source.bytes },
      },
    };
  } catch (error) {
    const remarks = [refusalOf(program, error)];
    return { result: resultOf(program, undefined, remarks, program.file.source) };
  }
}
