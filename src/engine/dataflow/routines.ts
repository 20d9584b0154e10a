/** What each performed range, USE procedure and entry can reach. Tests may go either way. */
import { groupedBy } from "../base/grouped-by.js";
import { newMemo } from "../base/memo.js";
import { postorder } from "../base/postorder.js";
import { explore, keyOf, rootsOf, type Explorer, type Frame } from "../model/control/explore.js";
import { jumpsOf, stepsIn } from "../model/control/paragraphs.js";
import type { Label, Procedure, Step } from "../model/control/procedure.js";
import { rangesOf } from "../model/control/steps.js";

export interface Call {
  readonly step: Step;
  readonly paragraph: Label;
  readonly callee: Frame;
}

export interface Routine extends Frame {
  /** The paragraphs that it reaches without a PERFORM, each with those that it goes on to. */
  readonly members: ReadonlyMap<Label, ReadonlySet<Label>>;
  /** The members whose end it comes to. */
  readonly ends: ReadonlySet<Label>;
  readonly calls: readonly Call[];
}

export interface Routines {
  readonly all: readonly Routine[];
  readonly of: (frame: Frame) => Routine | undefined;
  /** The routines that have a paragraph as a member. None, if nothing can reach it. */
  readonly reaching: (label: Label) => readonly Routine[];
}

interface Draft extends Frame {
  readonly members: Map<Label, Set<Label>>;
  readonly ends: Set<Label>;
  readonly calls: Call[];
}

const known = newMemo<Procedure, Routines>();

export const routinesOf = (procedure: Procedure): Routines =>
  known.get(procedure) ?? known.set(procedure, findRoutines(procedure));

function findRoutines(procedure: Procedure): Routines {
  const { paragraphs } = procedure;
  const following = new Map(paragraphs.map(({ label }, at) => [label, paragraphs[at + 1]?.label]));
  const drafts = new Map<string, Draft>();
  const draftOf = (frame: Frame): Draft => {
    const { from, to } = frame;
    const key = keyOf(frame);
    if (!drafts.has(key))
      drafts.set(key, { from, to, members: new Map(), ends: new Set(), calls: [] });
    return drafts.get(key)!;
  };
  const explorer: Explorer<true> = {
    initial: true,
    enter(_, { frame, paragraph: { label } }) {
      const { members } = draftOf(frame);
      if (!members.has(label)) members.set(label, new Set());
    },
    step(step, _, { frame, paragraph }) {
      const [{ members, calls }, { label }] = [draftOf(frame), paragraph];
      for (const to of jumpsOf(procedure, paragraph, step)) members.get(label)!.add(to);
      for (const callee of rangesOf(step)) calls.push({ step, paragraph: label, callee });
    },
    end(_, { frame, paragraph: { label } }) {
      const { ends, members } = draftOf(frame);
      const next = following.get(label);
      ends.add(label);
      members.set(label, members.get(label) ?? new Set());
      if (label !== frame.to && next !== undefined) members.get(label)!.add(next);
    },
  };
  // A range counts even if the PERFORM that names it can never run.
  const ranges = stepsIn(paragraphs).flatMap(rangesOf);
  explore(procedure, explorer, [...rootsOf(procedure), ...ranges, ...(procedure.strays ?? [])]);
  const all = [...drafts.values()];
  const byLabel = new Map(paragraphs.map(({ label }) => [label, [] as Routine[]]));
  for (const routine of all)
    for (const label of routine.members.keys()) byLabel.get(label)!.push(routine);
  return {
    all,
    of: (frame) => drafts.get(keyOf(frame)),
    reaching: (label) => byLabel.get(label) ?? [],
  };
}

export const returns = ({ to, ends }: Routine): boolean => to !== undefined && ends.has(to);

const returning = newMemo<Routine, ReadonlySet<Label>>();

/** The members from which a routine can still return. */
export function returningMembers(routine: Routine): ReadonlySet<Label> {
  const found = returning.get(routine);
  if (found) return found;
  const edges = [...routine.members].flatMap(([from, targets]) =>
    [...targets].map((to) => ({ from, to })),
  );
  const into = groupedBy(edges, ({ to }) => to);
  const sourcesOf = (label: Label): Label[] => into.get(label)?.map(({ from }) => from) ?? [];
  return returning.set(
    routine,
    new Set(postorder(returns(routine) ? [routine.to!] : [], sourcesOf)),
  );
}

export const calleesOf = (routines: Routines, { calls }: Routine): Routine[] =>
  calls.map(({ callee }) => routines.of(callee)!);

/** Each routine after those that it performs, but for the PERFORMs that close a cycle. */
export const calleesFirst = (routines: Routines): Routine[] =>
  postorder(routines.all, (routine) => calleesOf(routines, routine));

/** Whether some routine performs itself, directly or not. */
export function hasCycle(routines: Routines): boolean {
  const earlier = new Set<Routine>();
  for (const routine of calleesFirst(routines)) {
    if (calleesOf(routines, routine).some((callee) => !earlier.has(callee))) return true;
    earlier.add(routine);
  }
  return false;
}

/** What a routine performs, directly or not, by the calls that count. */
export function performedBy(
  routines: Routines,
  routine: Routine,
  counts: (caller: Routine, call: Call) => boolean,
): Set<Routine> {
  const countedFrom = (caller: Routine): Routine[] =>
    caller.calls.filter((call) => counts(caller, call)).map(({ callee }) => routines.of(callee)!);
  return new Set(postorder(countedFrom(routine), countedFrom));
}
