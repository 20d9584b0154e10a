/** The places where data passes and its type does not. */
import type { Unfollowed } from "../infer/solution.js";
import { ArithmeticTyper } from "../infer/sums.js";
import { operandsIn, operandsOfFormula, type Cause } from "../infer/value.js";
import { yearsWithheld } from "../link/exports.js";
import type { Site } from "../model/site.js";
import { holdsYear } from "../types/type.js";
import { isReuseOfText } from "./conflicts.js";
import { SOLUTION } from "./internal.js";
import type { Operand } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import type { Constraint } from "./steps.js";

export interface UntrackedFlow {
  readonly site: Site;
  /** If none of these holds a year, nothing is lost. */
  readonly operands: readonly Operand[];
  readonly cause: Cause;
  /** Where the data goes, if that is an item. */
  readonly into?: Operand;
}

/** A call that may reach a program whose types are not known. */
export interface UnfollowedCall extends Unfollowed {
  readonly site: Site;
  /** For each argument, the operands in it. */
  readonly args: readonly (readonly Operand[])[];
  /** A CICS RETURN, which keeps the commarea for the terminal's next transaction. */
  readonly pauses?: boolean;
}

export const unfollowedCallsOf = (types: ProgramTypes): UnfollowedCall[] =>
  [...types[SOLUTION].unfollowed].map(([{ site, args, pauses }, { name, why }]) => {
    return { site, name, why, pauses, args: args.map(operandsIn) };
  });

const OF_CALLS: Partial<Record<Unfollowed["why"], Cause>> = {
  "too-many": "contexts",
  unsettled: "ring",
  "any-length": "any-length",
};

const between =
  (cause: Cause) =>
  ({ site, left, right }: Constraint): UntrackedFlow => ({ site, operands: [left, right], cause });

/** First those that the text shows, and then those that solving found. */
export function untrackedFlowsOf(types: ProgramTypes): UntrackedFlow[] {
  const { system, bindings, steps, cutShort, unfollowed, closed } = types[SOLUTION];
  const typer = new ArithmeticTyper(system, bindings);
  const throughBuffers = [
    ...closed.flatMap(({ constraints }) => constraints),
    ...steps.filter((step) => isReuseOfText(types, step)).map(({ constraint }) => constraint),
  ];
  const inPieces = steps
    .filter(({ loose }) => loose.some(({ digits }) => holdsYear(bindings.resolve(digits))))
    .map(({ constraint }) => constraint);
  return [
    ...system.untracked,
    ...yearsWithheld(types[SOLUTION]),
    ...throughBuffers.map(between("buffer")),
    ...inPieces.map(between("bytes")),
    ...cutShort
      .filter((sum) => typer.typeSum(sum).hazards.length === 0)
      .map(({ site, formula }): UntrackedFlow => {
        return { site, operands: operandsOfFormula(formula), cause: "narrow" };
      }),
    ...system.calls.map((call): UntrackedFlow => {
      const why = unfollowed.get(call)?.why;
      const cause = why && OF_CALLS[why];
      const args = cause ? call.args : call.args.filter(({ kind }) => kind === "unplaced");
      const result = cause && call.returning ? [call.returning] : [];
      const operands = [...args.flatMap(operandsIn), ...result];
      return { site: call.site, operands, cause: cause ?? "position" };
    }),
  ];
}
