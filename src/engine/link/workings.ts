/** A run with all that went into it, so that a later analysis can tell whether it still stands. */
import type { Constraint } from "../infer/constraint.js";
import type { CallSite, ConstraintSystem } from "../infer/system.js";
import { sameRanges } from "../infer/operand.js";
import type { Crossing, Import, Run } from "../infer/run.js";
import type { Program } from "../layout/program.js";
import { newMemo } from "../base/memo.js";
import { isTelling } from "../types/type.js";
import { slotsOfEntryPoint, type Passed } from "./calls.js";
import { shapesOf } from "./summary.js";

/** A request to a loaded program. The key is empty if it is to be solved by itself. */
export interface Request {
  readonly system: ConstraintSystem;
  readonly key: string;
  readonly contexts: readonly Import[];
}

/** A request to a program that is solved elsewhere. */
export interface Question {
  /** What it was called as. */
  readonly called: string;
  /** Its place among all that are called so. */
  readonly which: number;
  readonly context: string;
  readonly passed: Passed;
}

export interface Admission {
  readonly call: CallSite;
  readonly context: string;
  readonly isAdmitted: boolean;
}

export interface Workings {
  readonly run: Run;
  /** The same for two runs that differ at most in which caller passed them their dates. */
  readonly stamp: object;
  readonly contexts: readonly Import[];
  readonly shared: readonly Import[];
  readonly trials: readonly Constraint[];
  readonly targets: readonly Program[];
  /** In order, each with its answer. */
  readonly consulted: readonly (Request & { readonly answer?: Workings })[];
  /** In order, each set of dates that one of its calls had to pass on, and whether it could. */
  readonly admissions: readonly Admission[];
  readonly questions: readonly Question[];
  /** For each call, the last of its requests. The callee's findings come from these. */
  readonly finals: readonly (Request | Question)[];
}

export const sameLists = <Each>(
  one: readonly Each[],
  other: readonly Each[],
  same: (one: Each, other: Each) => boolean = Object.is,
): boolean => one.length === other.length && one.every((each, at) => same(each, other[at]!));

const sameCrossing = (one: Crossing, other: Crossing): boolean =>
  one.remote === other.remote && sameRanges(one.local, other.local);

export const sameImport = (one: Import, other: Import): boolean =>
  one === other ||
  (one.from === other.from &&
    one.site === other.site &&
    one.tentative === other.tentative &&
    sameLists(one.crossings, other.crossings, sameCrossing));

const outlines = newMemo<Workings, { readonly text?: string }>();

/** How a run divides its parameters, unless it knows the type of any part of them. */
function outlineOf(workings: Workings): string | undefined {
  const known = outlines.get(workings);
  if (known) return known.text;
  const { run } = workings;
  const entryPoints = run.system.entryPoints.map((entryPoint) =>
    shapesOf({ from: run, lastStep: run.beforeLiterals, slots: slotsOfEntryPoint(entryPoint) }),
  );
  const tells = entryPoints.flat().some((shape) => shape && isTelling(shape.type));
  const text = tells ? undefined : JSON.stringify(entryPoints);
  return outlines.set(workings, { text }).text;
}

/** Whether a caller can tell two answers apart. A change that reaches no parameter reaches no caller. */
export function sameAnswer(one: Workings | undefined, other: Workings | undefined): boolean {
  if (one?.stamp === other?.stamp) return true;
  if (!one || !other || one.contexts.length + other.contexts.length > 0) return false;
  return outlineOf(one) !== undefined && outlineOf(one) === outlineOf(other);
}
