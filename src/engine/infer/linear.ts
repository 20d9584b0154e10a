/** Arithmetic as a sum of operands, each shifted by a power of ten, which is how dates are built. */
import { slice, type Operand } from "./operand.js";
import type { Formula } from "./value.js";

export interface Term {
  readonly operand: Operand;
  readonly negative: boolean;
  /** It was multiplied or divided by a power of ten. */
  readonly shifted: boolean;
}

/** An operation that scrambles digits, with the sums that go into it. */
export interface NonlinearTerm {
  readonly operator: "*" | "/" | "**" | "mod" | "other";
  readonly inputs: readonly Linear[];
  /** The constant that it multiplies or divides by. */
  readonly by?: number;
}

export interface Linear {
  readonly terms: readonly Term[];
  readonly constant: number;
  readonly nonlinear: readonly NonlinearTerm[];
  /** It is taken modulo a power of ten, so it goes round and does not overflow. */
  readonly wraps?: boolean;
}

/** The power of ten that a position of a number stands for. */
export const powerAt = ({ size, scale }: Operand, offset: number): number =>
  size - scale - offset - 1;

const constantIn = ({ terms, nonlinear, constant }: Linear): number | undefined =>
  terms.length + nonlinear.length === 0 ? constant : undefined;

function exponentOf(value: number | undefined): number | undefined {
  const exponent = Math.round(Math.log10(value ?? 0));
  return Number.isFinite(exponent) && Number(`1e${exponent}`) === value ? exponent : undefined;
}

function shift(linear: Linear, exponent: number): Linear {
  const terms = linear.terms.map(({ operand, negative }) => ({
    operand: { ...operand, scale: operand.scale - exponent },
    negative,
    shifted: true,
  }));
  return { ...linear, terms, constant: linear.constant * 10 ** exponent };
}

function lowDigits(linear: Linear, count: number): Linear {
  const terms = linear.terms.map((term) => {
    const { size, scale } = term.operand;
    return { ...term, operand: slice(term.operand, Math.max(size - scale - count, 0), size) };
  });
  return { ...linear, terms, wraps: true };
}

/** `constantOf` gives the value of an operand that is really a named number. */
export function linearOf(
  formula: Formula,
  constantOf: (operand: Operand) => number | undefined,
): Linear {
  const scrambled = (scramble: NonlinearTerm): Linear => ({
    terms: [],
    constant: 0,
    nonlinear: [scramble],
  });
  if (formula.kind === "number") return { terms: [], constant: formula.value, nonlinear: [] };
  if (formula.kind === "data") {
    const constant = constantOf(formula.operand);
    const terms =
      constant === undefined ? [{ operand: formula.operand, negative: false, shifted: false }] : [];
    return { terms, constant: constant ?? 0, nonlinear: [] };
  }
  if (formula.kind === "other") {
    return scrambled({
      operator: "other",
      inputs: formula.parts.map((part) => linearOf(part, constantOf)),
    });
  }
  const { operator } = formula;
  const [left, right] = [linearOf(formula.left, constantOf), linearOf(formula.right, constantOf)];
  if (operator === "+" || operator === "-") {
    const flip = operator === "-";
    return {
      terms: [
        ...left.terms,
        ...right.terms.map((term) => ({ ...term, negative: term.negative !== flip })),
      ],
      constant: left.constant + (flip ? -right.constant : right.constant),
      nonlinear: [...left.nonlinear, ...right.nonlinear],
    };
  }
  const swaps = operator === "*" && constantIn(left) !== undefined;
  const [subject, by] = swaps ? [right, constantIn(left)] : [left, constantIn(right)];
  const exponent = operator === "**" ? undefined : exponentOf(by);
  if (exponent === undefined) return scrambled({ operator, inputs: [left, right], by });
  if (operator === "mod") return lowDigits(subject, exponent);
  return shift(subject, operator === "*" ? exponent : -exponent);
}
