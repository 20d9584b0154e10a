/** Runs the passes in turn until no jump is left, or none can be removed. */
import { newMemo } from "../base/memo.js";
import { checkpoint } from "../base/progress.js";
import { stepsIn } from "../model/control/paragraphs.js";
import type { Paragraph, Procedure } from "../model/control/procedure.js";
import { targetsOf } from "../model/control/steps.js";
import { addFlags } from "./passes/add-flags.js";
import { closeLoops } from "./passes/close-loops.js";
import { elimDeadCode } from "./passes/dead-code.js";
import { remDoubles, replacePar } from "./passes/doubles.js";
import { elimGo } from "./passes/elim-go.js";
import { elimAlter, elimExitSection, elimGoDep } from "./passes/hidden-choices.js";
import { isolate, unwind } from "./passes/isolate.js";
import { movePar, moveTailPar } from "./passes/move-par.js";
import { addBarSec, remEmptySec, remExitPar, remLabels, unfoldPar } from "./passes/paragraphs.js";
import { addEndIf, prettyPrint, remDots } from "./passes/punctuation.js";
import { switchPars } from "./passes/switch-pars.js";
import { cluster, distribute, elimCont, flowOpt, normCond } from "./passes/tidy.js";
import { FlowIndex } from "./transform/flow-index.js";
import type { Pass, Scope } from "./transform/pass.js";
import { Plan } from "./transform/plan.js";
import { hasJumps } from "./transform/step-filters.js";

const PREPARING = [addEndIf, remDots, elimAlter, elimGoDep, elimExitSection, addBarSec];
/** After each change the round starts again, so a later pass runs only where the earlier are stuck. */
const REMOVING_JUMPS = [
  ...[elimDeadCode, unwind, elimGo, remLabels, movePar, distribute, switchPars, moveTailPar],
  ...[isolate, closeLoops, addFlags],
];
const FINISHING = [unfoldPar, remLabels, cluster, distribute, flowOpt, elimCont, normCond];

/** These passes run only when they are asked for: they lose names, or touch what has no jump. */
const ON_REQUEST = [prettyPrint, replacePar, remDoubles, remExitPar];

export const PASSES: readonly Pass[] = [
  ...new Set([...PREPARING, ...REMOVING_JUMPS, ...FINISHING, remEmptySec, ...ON_REQUEST]),
];

/** The procedure as a pass left it. */
export interface Snapshot {
  readonly pass: Pass;
  readonly procedure: Procedure;
  readonly jumps: number;
}

/** Each target of a GO TO counts as one. */
export const jumpsIn = ({ paragraphs }: Procedure): number =>
  stepsIn(paragraphs).flatMap(targetsOf).length;

export const snapshotOf = (pass: Pass, procedure: Procedure): Snapshot => ({
  pass,
  procedure,
  jumps: jumpsIn(procedure),
});

const indexes = newMemo<Procedure, FlowIndex>();

/** The same procedure, if the pass finds nothing to do. Without `canMove`, no paragraph moves. */
export function applyPass(
  pass: Pass,
  procedure: Procedure,
  canMove: boolean,
  scope: Scope = () => true,
): Procedure {
  if (procedure.paragraphs.length === 0) return procedure;
  const plan = new Plan(
    indexes.get(procedure) ?? indexes.set(procedure, new FlowIndex(procedure, canMove)),
  );
  pass.run(plan, scope);
  return plan.finish();
}

const jumping: Scope = ({ steps }) => hasJumps(steps);
/** Only a paragraph that has been rewritten is tidied. It is known by having lost its periods. */
const rewritten: Scope = ({ steps }: Paragraph) => steps.every(({ kind }) => kind !== "period");

/** The limit on a run, which is far above what any program has needed. */
const CHANGES_FOR_EACH_JUMP = 40;

export interface Coordination {
  /** The passes that changed something, in their order. */
  readonly snapshots: readonly Snapshot[];
  /** The passes were stopped at their limit, and might have done more. */
  readonly isCutShort?: boolean;
}

/**
 * A pass may add jumps for another to remove, so no count falls at each change. The run ends because
 * its changes are limited. Every change keeps behaviour, so a run that is cut short is still right.
 */
export function coordinate(
  start: Procedure,
  canMove: boolean,
  mostChanges = CHANGES_FOR_EACH_JUMP * (jumpsIn(start) + 1),
): Coordination {
  const snapshots: Snapshot[] = [];
  let procedure = start;
  let isCutShort = false;
  const apply = (pass: Pass, scope: Scope): boolean => {
    checkpoint();
    const before = procedure;
    procedure = applyPass(pass, before, canMove, scope);
    if (procedure !== before) snapshots.push(snapshotOf(pass, procedure));
    return procedure !== before;
  };
  const repeat = (passes: readonly Pass[], scopeOf: (pass: Pass) => Scope): void => {
    const most = snapshots.length + mostChanges;
    while (snapshots.length < most && passes.some((pass) => apply(pass, scopeOf(pass))));
    isCutShort ||= snapshots.length === most;
  };
  if (!start.paragraphs.some(jumping)) return { snapshots };
  for (const pass of PREPARING) apply(pass, jumping);
  repeat(REMOVING_JUMPS, () => jumping);
  repeat(FINISHING, (pass) => (pass === unfoldPar ? ({ written }) => !written : rewritten));
  apply(remEmptySec, rewritten);
  return { snapshots, isCutShort };
}
