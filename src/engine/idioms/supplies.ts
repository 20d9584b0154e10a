/** Finds where centuries are supplied: by a constant just before year digits, or by addition. */
import type { Literal } from "../../grammar/index.js";
import type { ConstraintSystem, LiteralUse, Sum } from "../infer/system.js";
import type { Copy } from "../model/operation.js";
import { laidOver } from "../infer/literals.js";
import { positionIn, slice, type Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { ArithmeticTyper, type Digits } from "../infer/sums.js";
import { newMemo } from "../base/memo.js";
import { isCenturyField } from "./century-fields.js";
import type { Supply } from "../infer/windows.js";

function textOf({ value, category }: Literal): string {
  return value === "ZERO" && category === "figurative" ? "0" : value.replace(/^\+/, "");
}

const candidates = newMemo<ConstraintSystem, readonly LiteralUse[]>();

/** The literals that may be a century or a century flag, whatever the types prove to be. */
function centuryLiteralsIn(system: ConstraintSystem): readonly LiteralUse[] {
  const mayBe = ({ literal, operand, how }: LiteralUse): boolean =>
    how !== "compare" &&
    ((operand.size === 1 && /^[01]$/.test(textOf(literal))) ||
      /^(18|19|20|21)(00)?$/.test(textOf(literal)));
  return candidates.get(system) ?? candidates.set(system, system.literalUses.filter(mayBe));
}

function suppliedByLiteral(solution: Solution, literalUse: LiteralUse): Supply[] {
  const { literal, operand, site } = literalUse;
  const text = textOf(literal);
  const flag = text.length === 1;
  const { from, to: end } = laidOver(literalUse);
  const to = text.length === 4 ? from + 2 : end;
  const target =
    from >= 0 && to <= operand.size ? positionIn(operand, { offset: from }) : undefined;
  if (!target || !isCenturyField(solution, target, Math.min(text.length, 2))) return [];
  const century = flag ? 19 + Number(text) : Number(text.slice(0, 2));
  const doubtful = century === 21 || text.length === 4;
  const field = slice(operand, from, to);
  return [{ site, kind: "set", century, target, operand: field, flag, doubtful, literalUse }];
}

function centuryPlace({ receiver }: Sum, year: Digits): Position | undefined {
  const offset = receiver ? receiver.size - receiver.scale - year.power - 4 : -1;
  return receiver && offset >= 0 ? positionIn(receiver, { offset }) : undefined;
}

function suppliedBySum(solution: Solution, typer: ArithmeticTyper, sum: Sum): Supply[] {
  const { added, step, years, result } = typer.typeSum(sum);
  const { site } = sum;
  if (added) {
    const { year, century } = added;
    const common = {
      kind: "set",
      target: centuryPlace(sum, year),
      operand: year.term.operand,
      sum,
    } as const;
    if (typeof century === "number") return [{ ...common, site, century }];
    return solution.system.literalUses.flatMap((literalUse): Supply[] => {
      const value = Number(literalUse.literal.value) / 10 ** (year.power + 2);
      const isGiven = literalUse.operand.item === century.item && literalUse.how !== "compare";
      return isGiven && [18, 19, 20, 21].includes(value)
        ? [{ ...common, site: literalUse.site, century: value, literalUse }]
        : [];
    });
  }
  const [first] = years;
  if (result !== "dated" || !first || step === undefined) return [];
  const centuries = years.some(({ atom }) => atom.kind === "year") ? step / 100 : step;
  return Math.abs(centuries) === 1
    ? [{ site, kind: "bump", century: centuries, operand: first.term.operand, sum }]
    : [];
}

/** The literal that a copy supplies by name: that of a constant item, or of a level 88. */
function literalNamedBy({ system }: Solution, { how, from }: Copy): Literal | undefined {
  if (how === "move" && from.kind === "place") return system.constants.valueOf(from.item);
  return how === "condition" && from.kind === "literal" ? from : undefined;
}

/** `named` are the constants and level 88s themselves, which supply nothing until they are used. */
export function findSupplies(solution: Solution): { supplies: Supply[]; named: Supply[] } {
  const { system, bindings } = solution;
  const typer = new ArithmeticTyper(system, bindings);
  const added = system.sums.flatMap((sum) => suppliedBySum(solution, typer, sum));
  const bases = new Set(added.map(({ literalUse }) => literalUse));
  const written = [
    ...centuryLiteralsIn(system)
      .flatMap((literalUse) => suppliedByLiteral(solution, literalUse))
      .filter(({ doubtful, literalUse }) => !doubtful || !bases.has(literalUse)),
    ...added,
  ];
  const declared = new Map(
    written
      .filter(({ literalUse }) => literalUse?.how === "value")
      .map((supply) => [supply.literalUse!.literal, supply]),
  );
  const named = new Set(
    [...declared.values()].filter(
      ({ site: { node } }) => node && "level" in node && node.level === 88,
    ),
  );
  const used = (declared.size === 0 ? [] : system.model.operations).flatMap(
    (operation): Supply[] => {
      if (operation.kind !== "copy") return [];
      const literal = literalNamedBy(solution, operation);
      const supply = literal && declared.get(literal);
      const [to] = operation.to;
      if (!supply || to?.kind === "temporary") return [];
      named.add(supply);
      const isMoved = !supply.sum && operation.how === "move" && to?.kind === "place";
      const target = isMoved
        ? positionIn(system.storage.data(to.item), { offset: 0 })
        : supply.target;
      return [{ ...supply, site: operation.site, target }];
    },
  );
  return {
    supplies: [...written.filter((supply) => !named.has(supply)), ...used],
    named: [...named],
  };
}
