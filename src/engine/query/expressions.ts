/** What the expressions of one statement amount to, and how COBOL lays one operand over another. */
import type { Annotated } from "../../grammar/index.js";
import type { Annotation } from "../annotate/overlay.js";
import { alignComparison, alignMove, isConstraint } from "../infer/alignment.js";
import type { Context } from "../infer/generator.js";
import type { Linear } from "../infer/linear.js";
import { sameRanges } from "../infer/operand.js";
import { Overrides } from "../infer/overrides.js";
import { receiverOf, valueOf } from "../infer/rules/expressions.js";
import { concatenate } from "../infer/rules/strings.js";
import * as solver from "../infer/sums.js";
import type { Sum } from "../infer/system.js";
import { formulaOf } from "../infer/value.js";
import type { Concatenate } from "../model/operation.js";
import type { Rvalue } from "../model/place.js";
import { siteOf } from "../model/site.js";
import type { Hazard } from "./arithmetic.js";
import { SOLUTION, withRanges } from "./internal.js";
import type { Operand, Value } from "./operand.js";
import type { ProgramTypes } from "./program.js";
import type { Constraint } from "./steps.js";

/** Two operands as they meet. The first position of `right` lies at `shift` in `left`. */
export type Alignment = Pick<Constraint, "left" | "right" | "shift">;

/** Nothing, unless both are data and the statement gives them one type. */
export function alignmentOf(
  types: ProgramTypes,
  rule: "move" | "compare",
  left: Value,
  right: Value,
): Alignment | undefined {
  if (left.kind !== "data" || right.kind !== "data") return undefined;
  const align = rule === "move" ? alignMove : alignComparison;
  const found = align(types[SOLUTION].system, withRanges(left.operand), withRanges(right.operand));
  return isConstraint(found) ? found : undefined;
}

/** What arithmetic does to the years in it. */
export interface TypedSum extends Pick<solver.TypedSum, "result"> {
  readonly hazards: readonly Omit<Hazard, "year">[];
  /** The constant that is added, in years. */
  readonly step: number;
  readonly hasYears: boolean;
  /** The power of ten that the last digit of its first year stands for. */
  readonly power: number;
  /** Its first year is multiplied or divided by a power of ten. */
  readonly isShifted: boolean;
  /** Its years are taken from a constant, as in `98 - YY`. */
  readonly isFromConstant: boolean;
  /** It puts a date together from several operands. */
  readonly isAssembled: boolean;
  /** It gives year digits their century, as in `1900 + YY`. */
  readonly addsCentury: boolean;
  /** It allows for a change of century by itself, as in `RUN-YY + 100 - BORN-YY`. */
  readonly borrowsCentury: boolean;
  /** It is taken modulo a power of ten. */
  readonly wraps: boolean;
}

/** Whether a constant of a century or so is added to a year, at any depth. */
function hasLongStep(
  { terms, constant, nonlinear: scrambles }: Linear,
  year: solver.Digits,
): boolean {
  const own = terms.find(({ operand }) => sameRanges(operand, year.term.operand));
  // In `100 - YY` the constant is a year.
  const isYear = own?.negative && terms.length === 1;
  return (
    (own !== undefined && !isYear && Math.abs(constant) >= 99 * 10 ** year.power) ||
    scrambles.some(({ inputs }) => inputs.some((input) => hasLongStep(input, year)))
  );
}

/** Types the values of one statement, WHEN or entry, under some ASSUMEs and COERCEs. */
export class ExpressionTypes {
  private readonly context: Context;
  private readonly typer: solver.ArithmeticTyper;

  constructor(
    private readonly types: ProgramTypes,
    node: Annotated,
    annotations: readonly Annotation[] = [],
  ) {
    const { system, bindings } = types[SOLUTION];
    const overrides = new Overrides(annotations, system.strict, []);
    this.context = { system, site: siteOf(node, node), overrides };
    this.typer = new solver.ArithmeticTyper(system, bindings);
  }

  /** A COERCE does not apply to what `receives`. */
  valueOf(value: Rvalue, receives = false): Value {
    return (receives ? receiverOf : valueOf)(this.context, value);
  }

  typeSum(value: Rvalue): TypedSum {
    const { context, typer } = this;
    const sum = (): Sum => {
      return { site: context.site, formula: formulaOf(valueOf(context, value)), use: "store" };
    };
    const { result, hazards, years, flows, added, step = 0 } = typer.typeSum(sum());
    const [first] = years;
    const steps = hazards.filter(({ form }) => /^(?:difference|forward|back)$/.test(form));
    return {
      result,
      hazards: hazards.map(({ form, amount, year }) => ({ form, amount, power: year.power })),
      step,
      hasYears: !!first,
      power: first?.power ?? 0,
      isShifted: !!first?.term.shifted,
      isFromConstant: result === "nonyear" && !!first && years.every(({ term }) => term.negative),
      isAssembled: flows.length > 1,
      addsCentury: !!added,
      borrowsCentury: steps.some(({ year }) => hasLongStep(typer.linear(sum()), year)),
      wraps: !!first && !!typer.linear(sum()).wraps,
    };
  }

  /** Whether any sum of the program multiplies an operand's item by this constant. */
  isMultiplied({ item }: Operand, factor: number): boolean {
    return this.context.system.sums
      .flatMap((sum) => this.typer.linear(sum).nonlinear)
      .flatMap(({ operator, by, inputs }) => (operator === "*" && by === factor ? inputs : []))
      .some(({ terms }) => terms.some(({ operand }) => operand.item === item));
  }

  /** The parts of a STRING that are data and whose positions are known, with the bytes that they fill. */
  alignmentsOf(operation: Concatenate): Map<Rvalue, Alignment> {
    const found = new Map<Rvalue, Alignment>();
    concatenate(this.context, operation, (from, operand, part) => {
      const aligned = alignmentOf(this.types, "move", from, { kind: "data", operand });
      if (aligned) found.set(operation.parts[part]!.value, aligned);
    });
    return found;
  }
}
