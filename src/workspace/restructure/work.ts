/** Takes one program through a task. Each function gives the next `Rewriting`, or throws. */
import { Unwritable } from "../../grammar/index.js";
import type { Program } from "../../engine/layout/program.js";
import { readProcedure, type Obstacle } from "../../engine/model/control/read.js";
import { removeHandles } from "../../engine/restructure/cics/remove-handles.js";
import { wrapCics } from "../../engine/restructure/cics/wrap.js";
import { jumpsIn } from "../../engine/restructure/coordinate.js";
import { extract } from "../../engine/restructure/extract/extract.js";
import type { Pass } from "../../engine/restructure/transform/pass.js";
import {
  faultIn,
  planFor,
  rewriteAfter,
  type Planned,
} from "../../engine/restructure/restructure.js";
import type { Rewrite } from "../../engine/restructure/source/rewrite.js";
import { Cancelled } from "../base/cancel.js";
import { describeFailure, Refusal } from "../base/refusal.js";
import type { DraftFile } from "../drafts/rewrite.js";
import { UnsafeRewrite, type Remark } from "./remarks.js";
import { counterpart, type DraftReader } from "./draft-reader.js";
import { REMOVE_HANDLES, type Task } from "./tasks.js";

/** The count of jumps that a pass left. */
export interface PassResult {
  readonly pass: string;
  readonly jumps: number;
}

export interface Rewriting {
  /** The program, read back from the text that the tasks so far have made. */
  readonly program: Program;
  /** The new files, with those of the programs before it. */
  readonly made: readonly DraftFile[];
  readonly passes: readonly PassResult[];
  readonly kept: readonly Remark[];
  readonly flags: number;
  readonly parameters?: readonly { readonly name: string; readonly mode: string }[];
}

export const startOf = (program: Program, made: readonly DraftFile[] = []): Rewriting => ({
  program,
  made,
  passes: [],
  kept: [],
  flags: 0,
});

export const jumpsOf = (program: Program): number => jumpsIn(readProcedure(program).procedure);

export const remarkOn = ({ file }: Program, obstacle: Obstacle): Remark => ({
  ...obstacle,
  source: file.source,
});

function reasonFor(error: unknown): string {
  if (error instanceof Unwritable) return `the new text cannot be laid out: ${error.message}`;
  // The passes and the printer recurse as deep as statements nest, with many calls to a level.
  if (error instanceof RangeError && error.message.includes("call stack"))
    return "its statements would be nested too deep to be written";
  return describeFailure(error);
}

/** Why a program is left as it is, whatever was thrown. */
export function refusalOf(program: Program, error: unknown): Remark {
  if (error instanceof Cancelled) throw error;
  if (error instanceof UnsafeRewrite) return error.remark;
  return remarkOn(program, { at: program.unit.name.at, reason: reasonFor(error) });
}

function rewritten(reader: DraftReader, work: Rewriting, rewrite: Rewrite): Rewriting {
  const { program } = work;
  if (rewrite.kind === "refused") throw new UnsafeRewrite(remarkOn(program, rewrite.obstacle));
  const made = [...work.made, ...reader.newFiles(program.file, rewrite, work.made)];
  return {
    ...work,
    program: counterpart(program, reader.edited(program.file, rewrite.edits, made)),
    made,
    kept: [...work.kept, ...rewrite.kept.map((each) => remarkOn(program, each))],
    flags: work.flags + rewrite.flags,
  };
}

export function withoutHandles(reader: DraftReader, work: Rewriting): Rewriting {
  const next = rewritten(reader, work, removeHandles(work.program));
  if (next.program === work.program) return next;
  const result = { pass: REMOVE_HANDLES.name, jumps: jumpsOf(next.program) };
  return { ...next, passes: [...work.passes, result] };
}

export function planOf(program: Program, pass?: Pass): Planned {
  const planned = planFor(program, pass);
  if (planned.kind === "refused") throw new UnsafeRewrite(remarkOn(program, planned.obstacle));
  return planned;
}

/** `work` is what the plan was made for. */
export function afterChanges(
  reader: DraftReader,
  work: Rewriting,
  planned: Planned,
  count: number,
): Rewriting {
  const next = rewritten(reader, work, rewriteAfter(planned, count));
  const fault = next.program === work.program ? undefined : faultIn(planned, count, next.program);
  if (fault !== undefined)
    throw new Refusal(`the new text would not read back as planned: ${fault}`);
  const passes = planned.snapshots
    .slice(0, count)
    .map(({ pass, jumps }) => ({ pass: pass.name, jumps }));
  return { ...next, passes: [...work.passes, ...passes] };
}

function afterPlan(reader: DraftReader, work: Rewriting, pass?: Pass): Rewriting {
  const planned = planOf(work.program, pass);
  return afterChanges(reader, work, planned, planned.snapshots.length);
}

export function afterTask(reader: DraftReader, work: Rewriting, task: Task): Rewriting {
  switch (task.kind) {
    case "whole":
      return afterPlan(reader, withoutHandles(reader, work));
    case "handles":
      return withoutHandles(reader, work);
    case "pass":
      // One pass is not meant to remove every jump, so those that it leaves are no news.
      return { ...afterPlan(reader, work, task.pass), kept: work.kept };
    case "wrap":
      return rewritten(reader, work, wrapCics(work.program));
    case "extract": {
      const rewrite = extract(work.program, task.section, task.subprogram);
      return { ...rewritten(reader, work, rewrite), parameters: rewrite.parameters };
    }
  }
}
