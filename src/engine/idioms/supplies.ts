/** Finds where centuries are supplied: by a constant just before year digits, or by addition. */
import type { Literal, Statement } from "../../grammar/index.js";
import type { ConstraintSystem, LiteralUse, Sum } from "../infer/system.js";
import { siteOf } from "../model/site.js";
import { laidOver } from "../infer/literals.js";
import { positionIn, slice, type Operand, type Position } from "../infer/operand.js";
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

function suppliedByLiteral(solution: Solution, meeting: LiteralUse): Supply[] {
  const { literal, operand, site } = meeting;
  const text = textOf(literal);
  const flag = text.length === 1;
  const { from, to: end } = laidOver(meeting);
  const to = text.length === 4 ? from + 2 : end;
  const target =
    from >= 0 && to <= operand.size ? positionIn(operand, { offset: from }) : undefined;
  if (!target || !isCenturyField(solution, target, Math.min(text.length, 2))) return [];
  const century = flag ? 19 + Number(text) : Number(text.slice(0, 2));
  const doubtful = century === 21 || text.length === 4;
  const field = slice(operand, from, to);
  return [
    { site, kind: "set", century, target, operand: field, flag, doubtful, literalUse: meeting },
  ];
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
    return solution.system.literalUses.flatMap((meeting): Supply[] => {
      const value = Number(meeting.literal.value) / 10 ** (year.power + 2);
      const isGiven = meeting.operand.item === century.item && meeting.how !== "compare";
      return isGiven && [18, 19, 20, 21].includes(value)
        ? [{ ...common, site: meeting.site, century: value, literalUse: meeting }]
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

/** The literal that a statement supplies by name: that of a constant item, or of a level 88. */
function literalsNamedBy({ system }: Solution, statement: Statement): (Literal | undefined)[] {
  const { program, constants } = system;
  if (statement.kind === "move" && statement.from.kind === "reference") {
    const item = program.scope.item(statement.from);
    return [item && constants.valueOf(item)];
  }
  if (statement.kind !== "set" || statement.action !== "true") return [];
  return statement.targets.map((target) => {
    const [meaning] = target.kind === "reference" ? program.scope.lookUp(target) : [];
    const value = meaning?.kind === "condition" ? meaning.entry.values[0]?.from : undefined;
    return value?.kind === "literal" ? value : undefined;
  });
}

function receiverOf({ system }: Solution, statement: Statement): Operand | undefined {
  const item =
    statement.kind === "move" && statement.to[0] && system.program.scope.item(statement.to[0]);
  return item ? system.storage.data(item) : undefined;
}

/** `named` are the constants and level 88s themselves, which supply nothing until they are used. */
export function findSupplies(solution: Solution): { supplies: Supply[]; named: Supply[] } {
  const { system, bindings } = solution;
  const typer = new ArithmeticTyper(system, bindings);
  const added = system.sums.flatMap((sum) => suppliedBySum(solution, typer, sum));
  const bases = new Set(added.map(({ literalUse: meeting }) => meeting));
  const written = [
    ...centuryLiteralsIn(system)
      .flatMap((meeting) => suppliedByLiteral(solution, meeting))
      .filter(({ doubtful, literalUse: meeting }) => !doubtful || !bases.has(meeting)),
    ...added,
  ];
  const declared = new Map(
    written
      .filter(({ literalUse: meeting }) => meeting?.how === "value")
      .map((supply) => [supply.literalUse!.literal, supply]),
  );
  const named = new Set(
    [...declared.values()].filter(
      ({ site: { node } }) => node && "level" in node && node.level === 88,
    ),
  );
  const used =
    declared.size === 0
      ? []
      : system.statements.flatMap((statement) =>
          literalsNamedBy(solution, statement).flatMap((literal): Supply[] => {
            const supply = literal && declared.get(literal);
            if (!supply) return [];
            named.add(supply);
            const receiver = receiverOf(solution, statement);
            const target =
              supply.sum || !receiver ? supply.target : positionIn(receiver, { offset: 0 });
            return [{ ...supply, site: siteOf(statement, statement), target }];
          }),
        );
  return {
    supplies: [...written.filter((supply) => !named.has(supply)), ...used],
    named: [...named],
  };
}
