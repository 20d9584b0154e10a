/** Plans the restructuring of one program, and gives its text as it stands after any pass. */
import type { Statement } from "../../grammar/index.js";
import { withHiddenJumps } from "../model/control/handles.js";
import { overlapsIn } from "../dataflow/overlap.js";
import type { Procedure } from "../model/control/procedure.js";
import type { Obstacle } from "../model/control/read.js";
import { allSteps } from "../model/control/steps.js";
import type { Program } from "../layout/program.js";
import { applyPass, coordinate, jumpsIn, type Beat, type Coordination } from "./coordinate.js";
import { misplacedIn, withDeclarationsHeld } from "./declarations.js";
import { flagItemsOf } from "./flags.js";
import { withOverlapsHeld } from "./hold.js";
import { flawIn, jumpsKept } from "./outcome.js";
import type { Pass } from "./pass.js";
import { isAltering } from "./passes/hidden-choices.js";
import type { Rewrite } from "./rewrite.js";
import { hasJumps } from "./shapes.js";
import { prepare } from "./text/prepare.js";
import { editsFor } from "./text/print.js";
import { differenceFrom } from "./text/read-back.js";
import { setCopyAside } from "./text/set-copy-aside.js";

export interface Planned extends Coordination {
  readonly kind: "planned";
  /** The program as its text stands, and how many jumps it has. */
  readonly before: Procedure;
  readonly jumps: number;
}

export type Restructuring = Planned | { readonly kind: "refused"; readonly obstacle: Obstacle };

const refused = (obstacle: Obstacle): Restructuring => ({ kind: "refused", obstacle });

function hiddenJumpIn(procedure: Procedure): Obstacle | undefined {
  const step = withHiddenJumps(procedure)
    .paragraphs.flatMap(({ steps }) => allSteps(steps))
    .find((each) => each.kind === "action" && each.hidden.length > 0);
  const reason = "a HANDLE or WHENEVER may jump from here; remove-handles must come first";
  return step && { at: step.statement!.at, reason };
}

/** While one ALTER stays, no pass can tell where the altered jumps lead. */
function fixedAlterIn({ paragraphs }: Procedure): Obstacle | undefined {
  for (const { frozen, steps } of paragraphs) {
    const step = frozen ? allSteps(steps).find(isAltering) : undefined;
    if (step) return { at: step.statement!.at, reason: `its ALTERs must stay, since ${frozen}` };
  }
  return undefined;
}

interface Run extends Coordination {
  readonly start: Procedure;
  readonly held: readonly Statement[];
}

/**
 * A run that misplaces an SQL DECLARE is made again, with its paragraph held. The runs end since
 * each holds one more DECLARE than the last.
 */
function runFrom(
  procedure: Procedure,
  canMove: boolean,
  pass: Pass | undefined,
  held: readonly Statement[] = [],
): Run | Obstacle {
  const start = withDeclarationsHeld(procedure, held);
  const alteration = !pass && fixedAlterIn(start);
  if (alteration) return alteration;
  const beatOf = (done: Pass, after: Procedure): Beat[] =>
    after === start ? [] : [{ pass: done, procedure: after, jumps: jumpsIn(after) }];
  const { beats, isCutShort }: Coordination = pass
    ? { beats: beatOf(pass, applyPass(pass, start, canMove)) }
    : coordinate(start, canMove);
  const results = beats.map((beat) => beat.procedure);
  const misplaced = misplacedIn(start, results);
  if (!misplaced) return { start, beats, isCutShort, held };
  if (!held.includes(misplaced)) return runFrom(procedure, canMove, pass, [...held, misplaced]);
  return { at: misplaced.at, reason: "this DECLARE would not stay above the SQL that needs it" };
}

/** All the passes in their coordination, or `pass` alone. */
export function planFor(program: Program, pass?: Pass): Restructuring {
  const prepared = prepare(program);
  if ("obstacle" in prepared) return refused(prepared.obstacle);
  const { procedure, canMove } = prepared;
  const jumps = jumpsIn(procedure);
  if (!pass && !procedure.paragraphs.some(({ steps }) => hasJumps(steps)))
    return { kind: "planned", before: prepared.before, jumps, beats: [] };
  const overlaps = overlapsIn(procedure);
  const obstacle = hiddenJumpIn(procedure) ?? overlaps.find(({ confinedTo }) => !confinedTo);
  if (obstacle) return refused({ at: obstacle.at, reason: obstacle.reason });

  const run = runFrom(withOverlapsHeld(procedure, overlaps), canMove, pass);
  if ("reason" in run) return refused(run);
  const { start, beats, isCutShort, held } = run;
  const before = withDeclarationsHeld(withOverlapsHeld(prepared.before, overlaps), held);
  const flaw = beats.length > 0 && flawIn(start, beats.at(-1)!.procedure);
  if (flaw) return refused(flaw);
  const isSetAside = !pass && beats.length > 0 && procedure !== prepared.before;
  const first = isSetAside ? [{ pass: setCopyAside, procedure: start, jumps }] : [];
  return { kind: "planned", before, jumps, beats: [...first, ...beats], isCutShort };
}

const procedureAfter = ({ before, beats }: Planned, count: number): Procedure =>
  beats[count - 1]?.procedure ?? before;

/** The edits to the program's own text for the first `count` beats. Throws Unwritable. */
export function rewriteAfter(planned: Planned, count: number): Rewrite {
  const after = procedureAfter(planned, count);
  const { items, isUnpacked } = flagItemsOf(after);
  const edits = count > 0 ? editsFor(planned.before, after, items) : [];
  const { at } = after.program.unit.name;
  const isStopped = planned.isCutShort && count === planned.beats.length;
  const limits = [
    ...(isStopped ? [`the passes were stopped at their limit, after ${count} changes`] : []),
    ...(isUnpacked
      ? ["each flag has an item of its own, since they can be set in too many combinations"]
      : []),
  ];
  const kept = [...limits.map((reason) => ({ at, reason })), ...jumpsKept(after)];
  return { kind: "edits", edits, kept, flags: items.length };
}

/** How the new text, read again, differs from what those beats meant. */
export const faultIn = (planned: Planned, count: number, reread: Program): string | undefined =>
  differenceFrom(procedureAfter(planned, count), reread);
