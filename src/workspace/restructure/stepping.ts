/** Takes the steps of one plan. Each is printed from the text that the plan was made for. */
import type { Program } from "../../engine/layout/program.js";
import type { Pass } from "../../engine/restructure/pass.js";
import { rewriteAfter } from "../../engine/restructure/restructure.js";
import type { Stepping } from "../session/session.js";
import { sameBytes } from "../files/files.js";
import { rewriteOf } from "../drafts/rewrite.js";
import { measureOf } from "./draft.js";
import { placedIn } from "./remarks.js";
import type { Rereader } from "./reread.js";
import { REMOVE_HANDLES } from "./tasks.js";
import {
  afterBeats,
  jumpsOf,
  planOf,
  remarkOn,
  startOf,
  withoutHandles,
  type Work,
} from "./work.js";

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
export function startStepping(reader: Rereader, program: Program): Stepping {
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
export function workAfter(reader: Rereader, stepping: Stepping, steps: number): Work {
  const { base, planned, handles } = stepping;
  const start: Work = {
    ...startOf(base),
    pulses: handles.isStep ? [{ pass: REMOVE_HANDLES.name, jumps: planned.jumps }] : [],
    kept: handles.kept.map((each) => remarkOn(base, each)),
    flags: handles.flags,
  };
  return afterBeats(reader, start, planned, beatsIn(stepping, steps));
}

/** The lines after a step that is only shown on the way to another. */
export function linesAfter(reader: Rereader, stepping: Stepping, steps: number): readonly string[] {
  const { source } = stepping.base.file;
  const rewrite = rewriteAfter(stepping.planned, beatsIn(stepping, steps));
  if (rewrite.kind === "refused") return source.lines;
  return rewriteOf(source, rewrite.edits, reader.settings).linesAfter;
}
