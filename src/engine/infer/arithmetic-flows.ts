/** Turns arithmetic into constraints, as the types of its operands become known. */
import type { Bindings } from "../solve/bindings.js";
import { CENTURY, holdsUnknown, holdsYear, isAtom } from "../types/type.js";
import { overlapOf, pointShift, type Constraint } from "./constraint.js";
import type { ConstraintSystem, Sum } from "./system.js";
import {
  nonyearFor,
  given,
  sameRanges,
  segmentAt,
  slice,
  typeOf,
  type Operand,
} from "./operand.js";
import { ArithmeticTyper, type TypedSum } from "./sums.js";
import { operandsOfFormula, type Formula } from "./value.js";

export class ArithmeticFlows {
  private waiting: readonly Sum[];
  private readonly typer: ArithmeticTyper;
  /** Sums whose result would keep only half of a year's digits. */
  readonly cutShort: Sum[];

  constructor(
    private readonly system: ConstraintSystem,
    private readonly bindings: Bindings,
    private readonly apply: (constraint: Constraint) => void,
    original?: ArithmeticFlows,
  ) {
    this.waiting = original?.waiting ?? system.sums.filter(({ receiver }) => receiver);
    this.cutShort = [...(original?.cutShort ?? [])];
    this.typer = new ArithmeticTyper(system, bindings);
  }

  /** Applies each sum whose turn has come, until none has. It ends, as each round leaves fewer waiting. */
  settle(): void {
    for (
      let backwards = false, before = -1;
      before !== this.waiting.length;
      backwards = !backwards
    ) {
      before = this.waiting.length;
      // Every other round runs against the source, so that a long chain settles in either order.
      const round = backwards ? this.waiting.toReversed() : this.waiting;
      const left = round.filter((sum) => !this.carry(sum, sum.receiver!));
      this.waiting = backwards ? left.reverse() : left;
    }
  }

  /** In the published system, arithmetic on nonyears gives a nonyear, and the zeros before it are free. */
  settleNonyears(): void {
    for (const sum of this.waiting) {
      const types = operandsOfFormula(sum.formula).map((operand) => typeOf(operand, this.bindings));
      if (types.some((type) => holdsUnknown(type) || holdsYear(type))) continue;
      const receiver = sum.receiver!;
      const zeros = receiver.size - receiver.scale - wholeDigitsOf(sum.formula);
      this.makeNonyear(sum, zeros > 0 ? slice(receiver, zeros, receiver.size) : receiver);
    }
  }

  private isDated(operand: Operand): boolean {
    return holdsYear(typeOf(operand, this.bindings));
  }

  private carry(sum: Sum, receiver: Operand): boolean {
    if (!operandsOfFormula(sum.formula).some((operand) => this.isDated(operand))) {
      const source = this.isDated(receiver) ? this.typer.sourceOf(sum, receiver) : undefined;
      if (source) this.flow(sum, source, receiver);
      return source !== undefined;
    }
    const typed = this.typer.typeSum(sum);
    if (typed.result === "nonyear") this.makeNonyear(sum, receiver);
    for (const operand of [...centuryOf(sum, typed), ...typed.flows])
      this.flow(sum, operand, receiver);
    return typed.result === "nonyear" || typed.result === "dated";
  }

  private makeNonyear({ site }: Sum, receiver: Operand): void {
    const left = nonyearFor(receiver, { kind: "difference", at: site.at, text: "the result" });
    this.apply({ rule: "arithmetic", site, left, right: receiver, shift: 0 });
  }

  private flow(sum: Sum, left: Operand, right: Operand): void {
    const shift = pointShift(left, right);
    const constraint: Constraint = { rule: "arithmetic", site: sum.site, left, right, shift };
    const { from, to } = overlapOf(constraint);
    if (from >= to || (shift === 0 && sameRanges(left, right))) return;
    const cutsAt = (offset: number): boolean => {
      const found = segmentAt(left, offset, this.bindings);
      return !!found && isAtom(found.segment) && found.inset > 0;
    };
    // A result too short for a year is a count that was worked out from one.
    if (!this.system.strict && (cutsAt(from) || cutsAt(to))) this.cutShort.push(sum);
    else this.apply(constraint);
  }
}

/** Rule 29 of the AnnoDomini paper gives a sum one digit more than its longer operand. */
function wholeDigitsOf(formula: Formula): number {
  if (formula.kind === "data") return formula.operand.size - formula.operand.scale;
  if (formula.kind === "number") return formula.text.replace(/^[-+]|\..*/g, "").length;
  const isSum = formula.kind === "operation" && /^[-+]$/.test(formula.operator);
  return isSum ? 1 + Math.max(wholeDigitsOf(formula.left), wholeDigitsOf(formula.right)) : Infinity;
}

function centuryOf({ site }: Sum, { added }: TypedSum): Operand[] {
  if (!added) return [];
  const seed = { kind: "window", at: site.at, text: "the century that is added" } as const;
  return [
    { ...given(seed.text, { type: [CENTURY], seed }, "number"), scale: -(added.year.power + 2) },
  ];
}
