/** Where year digits flow inside one program, as far as the reading of a pivot needs to know. */
import { inRecord, type Operand, type Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import { ArithmeticTyper } from "../infer/sums.js";
import { groupedBy } from "../base/grouped-by.js";
import { checkpoint } from "../base/progress.js";
import { tiesAt, vertexAt, type Tie, type Vertex } from "../trace/graph.js";
import { insetsIn } from "../infer/positions.js";
import { atomsIn } from "../types/type.js";

const TODAY =
  /^(ACCEPT FROM|(FUNCTION )?CURRENT.(DATE|TIMESTAMP)|FUNCTION FORMATTED-CURRENT|EIBDATE|FORMATTIME|CALL 'CEELOCT')/;

type Sums = ReadonlyMap<Vertex | undefined, number>;

/**
 * Goes out from all the starts at once, nearest first, and sums what `amountAt` gives on the way
 * to each position. It ends, since each position is visited once.
 */
function sumsFrom(
  solution: Solution,
  starts: readonly Position[],
  follows: (tie: Tie) => boolean,
  amountAt: (vertex: Vertex) => number = () => 0,
): Sums {
  const sums = new Map<Vertex | undefined, number>();
  const reach = (vertex: Vertex | undefined, before: number): void => {
    if (vertex && !sums.has(vertex)) sums.set(vertex, before + amountAt(vertex));
  };
  for (const position of starts) reach(vertexAt(solution, position), 0);
  for (const [vertex, sum] of sums) {
    checkpoint();
    for (const tie of tiesAt(vertex!))
      if (tie.step.constraint.rule !== "compare" && follows(tie)) reach(tie.to, sum);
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
  private fromClock?: Sums;
  private toCenturies?: Sums;

  /** `supplied` gives the years that stand just after a supplied century, or have one added. */
  constructor(
    private readonly solution: Solution,
    private readonly supplied: () => readonly Position[],
  ) {}

  /** How many years a position is ahead of today's, if it is today's year with constants added. */
  yearsFromToday(position: Position): number | undefined {
    return (this.fromClock ??= this.searchFromClock()).get(vertexAt(this.solution, position));
  }

  /** Whether a year is moved to where a century is supplied. */
  takesCentury(position: Position): boolean {
    this.toCenturies ??= sumsFrom(
      this.solution,
      this.supplied().flatMap((place) => [place, inRecord(place)]),
      () => true,
    );
    return this.toCenturies.has(vertexAt(this.solution, position));
  }

  private searchFromClock(): Sums {
    const { system, bindings, steps } = this.solution;
    const typer = new ArithmeticTyper(system, bindings);
    const stores = groupedBy(
      system.sums.flatMap((sum) =>
        sum.use === "store" ? (sum.receiver?.ranges.map((range) => ({ sum, range })) ?? []) : [],
      ),
      ({ range }) => range.area,
    );
    const yearsAdded = (vertex: Vertex): number =>
      (stores.get(vertex.position.area) ?? [])
        .filter(({ range }) => insetsIn(range, vertex).length > 0)
        .reduce((total, { sum }) => total + ((typer.typeSum(sum).step ?? 0) % 100), 0);
    const clocks = steps.flatMap(({ constraint: { left, right } }) =>
      [left, right].flatMap(clockYearsIn),
    );
    const isOnward = ({ receives, step }: Tie): boolean =>
      !receives || step.constraint.rule === "redefines";
    return sumsFrom(this.solution, clocks, isOnward, yearsAdded);
  }
}
