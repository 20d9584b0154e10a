/** Takes the steps of one plan. Each is printed from the text that the plan was made for. */
import type { Program } from "../../engine/layout/program.js";
import type { Obstacle } from "../../engine/model/control/read.js";
import type { Pass } from "../../engine/restructure/pass.js";
import { rewriteAfter, type Planned } from "../../engine/restructure/restructure.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import { rewriteOf } from "../../workspace/drafts/rewrite.js";
import { measureOf } from "../../workspace/restructure/draft.js";
import { placedIn } from "../../workspace/restructure/remarks.js";
import type { DraftReader } from "../../workspace/restructure/reread.js";
import { REMOVE_HANDLES } from "../../workspace/restructure/tasks.js";
import {
  afterBeats,
  jumpsOf,
  planOf,
  remarkOn,
  startOf,
  withoutHandles,
  type Rewriting,
} from "../../workspace/restructure/work.js";

/** A restructuring that is being stepped through. It is frozen, so that immer does not walk it. */
export interface Stepping {
  /** The program that the plan was made for, with its HANDLE commands gone. */
  readonly base: Program;
  readonly planned: Planned;
  /** What removing them did. It is the first step, if it changed the text. */
  readonly handles: {
    readonly isStep: boolean;
    readonly kept: readonly Obstacle[];
    readonly flags: number;
  };
  /** The counts before any step. */
  readonly before: { readonly goTos: number; readonly lines: number };
  readonly jumps: number;
  readonly taken: number;
  /** What the last step made. The plan holds only while the file has this text. */
  readonly text: Uint8Array;
}

export const stepsIn = ({ planned, handles }: Stepping): number =>
  planned.beats.length + Number(handles.isStep);

const beatsIn = ({ handles }: Stepping, steps: number): number => steps - Number(handles.isStep);

/** The pass that a step applies. The first step is 1. */
export const passOf = (stepping: Stepping, step: number): Pick<Pass, "name" | "summary"> =>
  stepping.planned.beats[beatsIn(stepping, step) - 1]?.pass ?? REMOVE_HANDLES;

/** Whether the program, with its copybooks, is as the last step left it. */
export function holdsFor({ base, text }: Stepping, { name, file }: Program): boolean {
  const { source, copybooks } = base.file;
  return (
    name === base.name &&
    file.source.path === source.path &&
    sameBytes(file.source.bytes, text) &&
    copybooks.length === file.copybooks.length &&
    copybooks.every(({ bytes }, index) => sameBytes(bytes, file.copybooks[index]!.bytes))
  );
}

/** It throws if the end would be refused, so that no first step leads nowhere. */
export function startStepping(reader: DraftReader, program: Program): Stepping {
  const work = withoutHandles(reader, startOf(program));
  const base = work.program;
  const planned = planOf(base);
  afterBeats(reader, work, planned, planned.beats.length);
  const kept = work.kept.map((remark) => placedIn(base.file.source, remark));
  return {
    base,
    planned,
    handles: { isStep: base !== program, kept, flags: work.flags },
    before: measureOf(program),
    jumps: jumpsOf(program),
    taken: 0,
    text: program.file.source.bytes,
  };
}

/** The work after some steps from the start, read back. */
export function workAfter(reader: DraftReader, stepping: Stepping, steps: number): Rewriting {
  const { base, planned, handles } = stepping;
  const start: Rewriting = {
    ...startOf(base),
    passes: handles.isStep ? [{ pass: REMOVE_HANDLES.name, jumps: planned.jumps }] : [],
    kept: handles.kept.map((each) => remarkOn(base, each)),
    flags: handles.flags,
  };
  return afterBeats(reader, start, planned, beatsIn(stepping, steps));
}

/** The lines after a step that is only shown on the way to another. */
export function linesAfter(
  reader: DraftReader,
  stepping: Stepping,
  steps: number,
): readonly string[] {
  const { source } = stepping.base.file;
  const rewrite = rewriteAfter(stepping.planned, beatsIn(stepping, steps));
  if (rewrite.kind === "refused") return source.lines;
  return rewriteOf(source, rewrite.edits, reader.settings).linesAfter;
}
