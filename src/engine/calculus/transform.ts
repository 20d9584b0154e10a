/** Rules 82 to 92: a phrase for the expanded store. `wide` is the offsets of its years that are to have four digits. */
import type { Calculus } from "../../grammar/index.js";
import type { Growth } from "./growth.js";
import {
  isResize,
  nameOfCoercion,
  OPERATORS,
  WW,
  YYYY,
  type Stretch,
} from "../model/calculus/signatures.js";
import { shiftOf, stretchesOf, withOffsets, type Years } from "./years.js";

type Offsets = readonly number[];

export const widened = (pieces: readonly Calculus.Piece[], wide: Offsets): Calculus.Piece[] =>
  withOffsets(pieces, ({ size }) => size).map(([piece, offset]) =>
    wide.includes(offset) ? YYYY : piece,
  );

export class Transformer {
  constructor(
    private readonly years: Years,
    private readonly growth: Growth,
  ) {}

  receiver(receiver: Calculus.Receiver): Calculus.Receiver {
    if (receiver.kind === "name") return receiver;
    const type = { ...receiver.type, pieces: this.years.typeOf(receiver) };
    return { ...receiver, of: this.receiver(receiver.of), type };
  }

  sender(sender: Calculus.Sender, wide: Offsets): Calculus.Sender {
    if (!isResize(sender)) return this.expression(sender, wide, true);
    const { kind, left, right, of } = sender;
    const inner = [
      ...new Set([...this.growth.in(of), ...wide.map((each) => each + shiftOf(sender))]),
    ];
    const cut = kind === "padl" ? 0 : left;
    const onLeft = inner.filter((each) => each < cut).length;
    return {
      ...sender,
      left: left + 2 * onLeft,
      right: right + 2 * (inner.length - onLeft),
      of: this.expression(of, inner),
    };
  }

  condition(condition: Calculus.Condition): Calculus.Condition {
    const { left, right, operator } = condition;
    const wide = [left, right].some((side) => this.growth.in(side).length > 0) ? [0] : [];
    return {
      ...condition,
      operator: wide.length > 0 ? "<YY" : operator,
      left: this.expression(left, wide),
      right: this.expression(right, wide),
    };
  }

  /** Only a whole sender may change between a group and an elementary value. */
  private expression(
    expression: Calculus.Expression,
    wide: Offsets,
    isWhole = false,
  ): Calculus.Expression {
    switch (expression.kind) {
      case "sum": {
        const { left, right, operator } = expression;
        const isYearFirst = OPERATORS[operator].left === "WW";
        return {
          ...expression,
          operator: wide.length === 0 ? operator : isYearFirst ? "+YN" : "+NY",
          left: this.expression(left, isYearFirst ? wide : []),
          right: this.expression(right, isYearFirst ? [] : wide),
        };
      }
      case "coerce":
        return this.coercion(expression, wide, isWhole);
      case "assume": {
        const type = { ...expression.type, pieces: this.years.typeOf(expression) };
        return this.coerced(
          expression,
          { ...expression, of: this.expression(expression.of, []), type },
          wide,
        );
      }
      default:
        return this.coerced(expression, expression, wide);
    }
  }

  /** Rule 91: a coercion widens the years that are wanted wide and have not grown. */
  private coerced(
    old: Calculus.Expression,
    of: Calculus.Expression,
    wide: Offsets,
  ): Calculus.Expression {
    const grown = this.growth.in(old);
    if (wide.length === grown.length) return of;
    const pieces = this.years
      .typeOf(old)
      .map((each): Calculus.Piece =>
        each.kind === "variable" ? { kind: "N", size: each.size } : each,
      );
    const [from, to] = [widened(pieces, grown), widened(pieces, wide)];
    const by = nameOfCoercion(from.map((each, place) => ({ from: each, to: to[place]! })));
    return { kind: "coerce", of, by, at: old.at, end: old.end };
  }

  /** Rules 89 and 90: it is kept, changed, or cancelled by the expansion. */
  private coercion(coerce: Calculus.Coerce, wide: Offsets, isWhole: boolean): Calculus.Expression {
    const grown = this.growth.in(coerce.of);
    const of = this.expression(coerce.of, grown);
    if (grown.length + wide.length === 0) return { ...coerce, of };
    const stretches = stretchesOf(coerce).map(({ from, to, before, after }): Stretch => ({
      from: from === WW && grown.includes(before) ? YYYY : from,
      to: to === WW && wide.includes(after) ? YYYY : to,
    }));
    const isIdle = stretches.every(({ from, to }) => from === to);
    return isIdle && (isWhole || !this.years.isGroup(coerce.of))
      ? of
      : { ...coerce, of, by: nameOfCoercion(stretches) };
  }
}
