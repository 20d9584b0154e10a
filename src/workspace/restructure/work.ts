/** Takes one program through a task. Each function gives new work, or throws. */
import { readProcedure, type Obstacle } from "../../engine/model/control/read.js";
import type { Program } from "../../engine/layout/program.js";
import { removeHandles } from "../../engine/restructure/cics/remove-handles.js";
import { wrapCics } from "../../engine/restructure/cics/wrap.js";
import { jumpsIn } from "../../engine/restructure/coordinate.js";
import { extract } from "../../engine/restructure/extract/extract.js";
import type { Pass } from "../../engine/restructure/pass.js";
import {
  faultIn,
  planFor,
  rewriteAfter,
  type Planned,
} from "../../engine/restructure/restructure.js";
import type { Rewrite } from "../../engine/restructure/rewrite.js";
import type { DraftFile } from "../session/session.js";
import { Unwritable } from "../../grammar/index.js";
import { describeFailure, Refusal } from "../base/refusal.js";
import { Cancelled } from "../threads/cancel.js";
import { Unsafe, type Remark } from "./remarks.js";
import { counterpart, type Rereader } from "./reread.js";
import { REMOVE_HANDLES, type Task } from "./tasks.js";

/** The count of jumps that a pass left. */
export interface Pulse {
  readonly pass: string;
  readonly jumps: number;
}

export interface Work {
  /** As it stands now, in its file as that stands now. */
  readonly program: Program;
  /** The new files, with those of the programs before it. */
  readonly made: readonly DraftFile[];
  readonly pulses: readonly Pulse[];
  readonly kept: readonly Remark[];
  readonly flags: number;
  readonly parameters?: readonly { readonly name: string; readonly mode: string }[];
}

export const startOf = (program: Program, made: readonly DraftFile[] = []): Work => ({
  program,
  made,
  pulses: [],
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
  if (error instanceof Unsafe) return error.remark;
  return remarkOn(program, { at: program.unit.name.at, reason: reasonFor(error) });
}

function rewritten(reader: Rereader, work: Work, rewrite: Rewrite): Work {
  const { program } = work;
  if (rewrite.kind === "refused") throw new Unsafe(remarkOn(program, rewrite.obstacle));
  const made = [...work.made, ...reader.newFiles(program.file, rewrite, work.made)];
  return {
    ...work,
    program: counterpart(program, reader.edited(program.file, rewrite.edits, made)),
    made,
    kept: [...work.kept, ...rewrite.kept.map((each) => remarkOn(program, each))],
    flags: work.flags + rewrite.flags,
  };
}

export function withoutHandles(reader: Rereader, work: Work): Work {
  const next = rewritten(reader, work, removeHandles(work.program));
  if (next.program === work.program) return next;
  const pulse = { pass: REMOVE_HANDLES.name, jumps: jumpsOf(next.program) };
  return { ...next, pulses: [...work.pulses, pulse] };
}

export function planOf(program: Program, pass?: Pass): Planned {
  const planned = planFor(program, pass);
  if (planned.kind === "refused") throw new Unsafe(remarkOn(program, planned.obstacle));
  return planned;
}

/** `work` is what the plan was made for. */
export function afterBeats(reader: Rereader, work: Work, planned: Planned, count: number): Work {
  const next = rewritten(reader, work, rewriteAfter(planned, count));
  const fault = next.program === work.program ? undefined : faultIn(planned, count, next.program);
  if (fault !== undefined)
    throw new Refusal(`the new text would not read back as planned: ${fault}`);
  const pulses = planned.beats
    .slice(0, count)
    .map(({ pass, jumps }) => ({ pass: pass.name, jumps }));
  return { ...next, pulses: [...work.pulses, ...pulses] };
}

function afterPlan(reader: Rereader, work: Work, pass?: Pass): Work {
  const planned = planOf(work.program, pass);
  return afterBeats(reader, work, planned, planned.beats.length);
}

export function afterTask(reader: Rereader, work: Work, task: Task): Work {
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
