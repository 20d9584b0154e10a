/** Where year digits flow inside one program, as far as the reading of a pivot needs to know. */
import { inRecord, type Operand, type Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { Reckoner } from "../infer/sums.js";
import { groupedBy } from "../grouped-by.js";
import { checkpoint } from "../progress.js";
import { PositionMap } from "../trace/position-map.js";
import { declaredAt, insetsIn, tiesAt, type Declared, type Tie } from "../trace/positions.js";
import { atomsIn } from "../types/type.js";

const TODAY =
  /^(ACCEPT FROM|(FUNCTION )?CURRENT.(DATE|TIMESTAMP)|FUNCTION FORMATTED-CURRENT|EIBDATE|FORMATTIME|CALL 'CEELOCT')/;

/**
 * Goes out from all the starts at once, nearest first, and sums what `amountAt` gives on the way
 * to each position. It ends, since each position is visited once.
 */
function sumsFrom(
  solution: Solution,
  starts: readonly Position[],
  follows: (tie: Tie) => boolean,
  amountAt: (declared: Declared) => number = () => 0,
): PositionMap<number> {
  const sums = new PositionMap<number>();
  const pending = starts.map((position) => ({ position, before: 0 }));
  for (const { position, before } of pending) {
    checkpoint();
    const declared = declaredAt(position);
    if (sums.has(declared.position) || declared.segment?.kind === "blank") continue;
    const sum = sums.set(declared.position, before + amountAt(declared));
    for (const tie of tiesAt(solution, declared))
      if (tie.step.constraint.rule !== "compare" && follows(tie))
        pending.push({ position: tie.position, before: sum });
  }
  return sums;
}

function clockYearsIn(operand: Operand): Position[] {
  const area = operand.ranges[0]?.area;
  if (!area?.seed || !TODAY.test(area.seed.text)) return [];
  return atomsIn(area.type).map(({ offset, digit }) => ({ area, offset, digit }));
}

/** Each search is made once, when a test first asks. */
export class YearFlows {
  private fromClock?: PositionMap<number>;
  private toCenturies?: PositionMap<number>;

  /** `supplied` gives the years that stand just after a supplied century, or have one added. */
  constructor(
    private readonly solution: Solution,
    private readonly supplied: () => readonly Position[],
  ) {}

  /** How many years a position is ahead of today's, if it is today's year with constants added. */
  yearsFromToday(position: Position): number | undefined {
    return (this.fromClock ??= this.searchFromClock()).get(declaredAt(position).position);
  }

  /** Whether a year is moved to where a century is supplied. */
  takesCentury(position: Position): boolean {
    this.toCenturies ??= sumsFrom(
      this.solution,
      this.supplied().flatMap((place) => [place, inRecord(place)]),
      () => true,
    );
    return this.toCenturies.has(declaredAt(position).position);
  }

  private searchFromClock(): PositionMap<number> {
    const { demands, bindings, steps } = this.solution;
    const reckoner = new Reckoner(demands, bindings);
    const stores = groupedBy(
      demands.sums.flatMap((sum) =>
        sum.use === "store" ? (sum.receiver?.ranges.map((range) => ({ sum, range })) ?? []) : [],
      ),
      ({ range }) => range.area,
    );
    const yearsAdded = (declared: Declared): number =>
      (stores.get(declared.position.area) ?? [])
        .filter(({ range }) => insetsIn(range, declared).length > 0)
        .reduce((total, { sum }) => total + ((reckoner.reckon(sum).step ?? 0) % 100), 0);
    const clocks = steps.flatMap(({ constraint: { left, right } }) =>
      [left, right].flatMap(clockYearsIn),
    );
    const isOnward = ({ receives, step }: Tie): boolean =>
      !receives || step.constraint.rule === "redefines";
    return sumsFrom(this.solution, clocks, isOnward, yearsAdded);
  }
}
