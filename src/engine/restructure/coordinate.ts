/** Runs the passes in turn until no jump is left, or none can be removed. */
import type { Paragraph, Procedure } from "../model/control/procedure.js";
import { allSteps, targetsOf } from "../model/control/steps.js";
import { checkpoint } from "../base/progress.js";
import type { Pass, Scope } from "./pass.js";
import { addFlags } from "./passes/add-flags.js";
import { closeLoops } from "./passes/close-loops.js";
import { elimDeadCode } from "./passes/dead-code.js";
import { distribute } from "./passes/distribute.js";
import { remDoubles, replacePar } from "./passes/doubles.js";
import { elimGo } from "./passes/elim-go.js";
import { elimAlter, elimExitSection, elimGoDep } from "./passes/hidden-choices.js";
import { isolate, unwind } from "./passes/isolate.js";
import { movePar, moveTailPar } from "./passes/move-par.js";
import { addBarSec, remEmptySec, remExitPar, remLabels, unfoldPar } from "./passes/paragraphs.js";
import { addEndIf, prettyPrint, remDots } from "./passes/punctuation.js";
import { switchPars } from "./passes/switch-pars.js";
import { cluster, elimCont, flowOpt, normCond } from "./passes/tidy.js";
import { Plan } from "./plan.js";
import { hasJumps } from "./shapes.js";
import { Survey } from "./survey.js";

const PREPARING = [addEndIf, remDots, elimAlter, elimGoDep, elimExitSection, addBarSec];
/** After each change the round starts again, so a later pass runs only where the earlier are stuck. */
const BEATING = [
  ...[elimDeadCode, unwind, elimGo, remLabels, movePar, distribute, switchPars, moveTailPar],
  ...[isolate, closeLoops, addFlags],
];
const FINISHING = [unfoldPar, remLabels, cluster, distribute, flowOpt, elimCont, normCond];

/** These run only when they are asked for: they lose names, or touch what has no jump. */
const ON_REQUEST = [prettyPrint, replacePar, remDoubles, remExitPar];

export const PASSES: readonly Pass[] = [
  ...new Set([...PREPARING, ...BEATING, ...FINISHING, remEmptySec, ...ON_REQUEST]),
];

/** The procedure as a pass left it. */
export interface Beat {
  readonly pass: Pass;
  readonly procedure: Procedure;
  readonly jumps: number;
}

/** Each target of a GO TO counts as one. */
export const jumpsIn = ({ paragraphs }: Procedure): number =>
  paragraphs.reduce((count, { steps }) => count + allSteps(steps).flatMap(targetsOf).length, 0);

const surveys = new WeakMap<Procedure, Survey>();

/** The same procedure, if the pass finds nothing to do. Without `canMove`, no paragraph moves. */
export function applyPass(
  pass: Pass,
  procedure: Procedure,
  canMove: boolean,
  scope: Scope = () => true,
): Procedure {
  if (procedure.paragraphs.length === 0) return procedure;
  if (!surveys.has(procedure)) surveys.set(procedure, new Survey(procedure, canMove));
  const plan = new Plan(surveys.get(procedure)!);
  pass.run(plan, scope);
  return plan.finish();
}

const jumping: Scope = ({ steps }) => hasJumps(steps);
/** Only what has been rewritten is tidied. It is known by having lost its periods. */
const rewritten: Scope = ({ steps }: Paragraph) => steps.every(({ kind }) => kind !== "period");

/** Far above what any tangle has needed. */
const BEATS_FOR_EACH_JUMP = 40;

export interface Coordination {
  /** The passes that changed something, in their order. */
  readonly beats: readonly Beat[];
  /** The passes were stopped at their limit, and might have done more. */
  readonly isCutShort?: boolean;
}

/**
 * A pass may add jumps for another to remove, so no count falls at each beat. The run ends because
 * its beats are limited. Every beat keeps behaviour, so a run that is cut short is still right.
 */
export function coordinate(
  start: Procedure,
  canMove: boolean,
  mostBeats = BEATS_FOR_EACH_JUMP * (jumpsIn(start) + 1),
): Coordination {
  const beats: Beat[] = [];
  let procedure = start;
  let isCutShort = false;
  const apply = (pass: Pass, scope: Scope): boolean => {
    checkpoint();
    const before = procedure;
    procedure = applyPass(pass, before, canMove, scope);
    if (procedure !== before) beats.push({ pass, procedure, jumps: jumpsIn(procedure) });
    return procedure !== before;
  };
  const repeat = (passes: readonly Pass[], scopeOf: (pass: Pass) => Scope): void => {
    const most = beats.length + mostBeats;
    while (beats.length < most && passes.some((pass) => apply(pass, scopeOf(pass))));
    isCutShort ||= beats.length === most;
  };
  if (!start.paragraphs.some(jumping)) return { beats };
  for (const pass of PREPARING) apply(pass, jumping);
  repeat(BEATING, () => jumping);
  repeat(FINISHING, (pass) => (pass === unfoldPar ? ({ written }) => !written : rewritten));
  apply(remEmptySec, rewritten);
  return { beats, isCutShort };
}
