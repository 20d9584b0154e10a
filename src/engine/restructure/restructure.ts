/**
 * Plans the restructuring of one program, and gives its text as it stands after any pass. The passes
 * work on the model's control flow, and never on text: `source` finds what text may be touched,
 * `transform` is what `passes` are written with, and `print` makes edits of the result and reads
 * them back. `cics` and `extract` are rewrites of their own, which edit the text directly.
 */
import type { ExecSql } from "../../grammar/index.js";
import { overlapsIn } from "../dataflow/overlap.js";
import type { Program } from "../layout/program.js";
import { withHiddenJumps } from "../model/control/handles.js";
import { stepsIn } from "../model/control/paragraphs.js";
import type { Procedure } from "../model/control/procedure.js";
import { allSteps } from "../model/control/steps.js";
import { checkResult, jumpsKept } from "./checks.js";
import { applyPass, coordinate, jumpsIn, snapshotOf, type Coordination } from "./coordinate.js";
import { isAltering } from "./passes/hidden-choices.js";
import { setCopyAside } from "./passes/set-copy-aside.js";
import { misplacedIn, withDeclaresPinned, withOverlapsPinned } from "./pinning.js";
import { prepare } from "./prepare.js";
import { flagItemsOf } from "./print/flags.js";
import { editsFor } from "./print/print.js";
import { differenceFrom } from "./print/read-back.js";
import { orRefused, Refusal, refuseFor, type Edits, type Refused } from "./source/rewrite.js";
import type { Pass } from "./transform/pass.js";
import { hasJumps } from "./transform/step-filters.js";

export interface Planned extends Coordination {
  readonly kind: "planned";
  /** The program as its text stands, and how many jumps it has. */
  readonly before: Procedure;
  readonly jumps: number;
}

function checkNoHiddenJumps(procedure: Procedure): void {
  const step = stepsIn(withHiddenJumps(procedure).paragraphs).find(
    (each) => each.kind === "action" && each.hidden.length > 0,
  );
  const reason = "a HANDLE or WHENEVER may jump from here; remove-handles must come first";
  if (step) throw new Refusal(step.statement!.at, reason);
}

/** While one ALTER stays, no pass can tell where the altered jumps lead. */
function checkAlters({ paragraphs }: Procedure): void {
  for (const { frozen, steps } of paragraphs) {
    const step = frozen ? allSteps(steps).find(isAltering) : undefined;
    if (step) throw new Refusal(step.statement!.at, `its ALTERs must stay, since ${frozen}`);
  }
}

function runPasses(start: Procedure, canMove: boolean, pass: Pass | undefined): Coordination {
  if (!pass) {
    checkAlters(start);
    return coordinate(start, canMove);
  }
  const after = applyPass(pass, start, canMove);
  return { snapshots: after === start ? [] : [snapshotOf(pass, after)] };
}

function planned(program: Program, pass: Pass | undefined): Planned {
  const { before, procedure, canMove } = prepare(program);
  const jumps = jumpsIn(procedure);
  if (!pass && !procedure.paragraphs.some(({ steps }) => hasJumps(steps)))
    return { kind: "planned", before, jumps, snapshots: [] };
  const overlaps = overlapsIn(procedure);
  checkNoHiddenJumps(procedure);
  refuseFor(overlaps.find(({ confinedTo }) => !confinedTo));

  const declares: ExecSql[] = [];
  const pinned = (each: Procedure): Procedure =>
    withDeclaresPinned(withOverlapsPinned(each, overlaps), declares);
  // A run that misplaces an SQL DECLARE is made again, with its paragraph pinned. The runs end since
  // each pins one more DECLARE than the last.
  for (;;) {
    const start = pinned(procedure);
    const { snapshots, isCutShort } = runPasses(start, canMove, pass);
    const results = snapshots.map((each) => each.procedure);
    const misplaced = misplacedIn(start, results);
    if (!misplaced) {
      if (results.length > 0) checkResult(start, results.at(-1)!);
      const isSetAside = !pass && results.length > 0 && procedure !== before;
      const all = isSetAside ? [snapshotOf(setCopyAside, start), ...snapshots] : snapshots;
      return { kind: "planned", before: pinned(before), jumps, snapshots: all, isCutShort };
    }
    if (declares.includes(misplaced))
      throw new Refusal(misplaced.at, "this DECLARE would not stay above the SQL that needs it");
    declares.push(misplaced);
  }
}

/** All the passes in their coordination, or `pass` alone. */
export const planFor = (program: Program, pass?: Pass): Planned | Refused =>
  orRefused(() => planned(program, pass));

const procedureAfter = ({ before, snapshots }: Planned, count: number): Procedure =>
  snapshots[count - 1]?.procedure ?? before;

/** The edits to the program's own text for the first `count` changes. Throws Unwritable. */
export function rewriteAfter(planned: Planned, count: number): Edits {
  const after = procedureAfter(planned, count);
  const { items, isUnpacked } = flagItemsOf(after);
  const edits = count > 0 ? editsFor(planned.before, after, items) : [];
  const { at } = after.program.unit.name;
  const isStopped = planned.isCutShort && count === planned.snapshots.length;
  const limits = [
    ...(isStopped ? [`the passes were stopped at their limit, after ${count} changes`] : []),
    ...(isUnpacked
      ? ["each flag has an item of its own, since they can be set in too many combinations"]
      : []),
  ];
  const kept = [...limits.map((reason) => ({ at, reason })), ...jumpsKept(after)];
  return { kind: "edits", edits, kept, flags: items.length };
}

/** How the new text, read again, differs from what those changes meant. */
export const faultIn = (planned: Planned, count: number, reread: Program): string | undefined =>
  differenceFrom(procedureAfter(planned, count), reread);
