/** Tries an IF or an EVALUATE with one value of the year digits, to see which century it gives. */
import type { Annotated, Statement } from "../../grammar/index.js";
import { groupedBy } from "../base/grouped-by.js";
import { armTaken, locate, Path, type Guide } from "../dataflow/path.js";
import { samePosition, type Position } from "../infer/operand.js";
import type { Solution } from "../infer/solution.js";
import type { Test } from "../infer/system.js";
import type { Supply } from "../infer/windows.js";
import type { Step } from "../model/control/procedure.js";
import { answerOf, type Comparison } from "../model/predicate.js";
import type { YearFlows } from "./flows.js";
import { flowsTo, outcomeOf, yearTestOf, type YearTest } from "./pivots.js";

/** A program's centuries and its tests of years, by the statement that they stand in. */
export class WindowIndex {
  readonly suppliesAt: ReadonlyMap<Annotated | undefined, readonly Supply[]>;
  private readonly tests: ReadonlyMap<Annotated | undefined, readonly Test[]>;
  private readonly flows: YearFlows;
  private readonly yearTests = new Map<Statement, readonly YearTest[]>();

  constructor(
    readonly solution: Solution,
    supplies: readonly Supply[],
  ) {
    this.flows = flowsTo(solution, supplies);
    this.suppliesAt = groupedBy(supplies, ({ site }) => site.node);
    this.tests = groupedBy(solution.system.tests, ({ site }) => site.node);
  }

  /** Those of the statement and of its WHENs. */
  yearTestsOf(choice: Statement): readonly YearTest[] {
    let found = this.yearTests.get(choice);
    if (!found) {
      const operations = this.solution.system.model.operationsOf(choice);
      found = [...new Set(operations.map(({ site }) => site.node))]
        .flatMap((node) => this.tests.get(node) ?? [])
        .flatMap((test) => yearTestOf(this.solution, test, this.flows) ?? []);
      this.yearTests.set(choice, found);
    }
    return found;
  }
}

/** A century that is supplied beyond its path's end is not lost: it is reported as one that no test chooses. */
export class Trial implements Guide {
  readonly met: Supply[] = [];
  /** The choices on the same year that it went through. */
  readonly choices: Statement[] = [];
  readonly path: Path;
  private readonly decisions: { test: YearTest; century: number; outcome: boolean }[] = [];

  constructor(
    private readonly index: WindowIndex,
    private readonly year: Position,
    private readonly digits: number,
    private readonly today: number,
    public century: number | undefined,
  ) {
    this.path = new Path(index.solution.system.model, this);
  }

  /** With `goesOn`, what follows the choice in its paragraph is tried too. */
  run(choice: Statement, goesOn: boolean): void {
    const { step } = locate(this.index.solution.system.model, choice);
    this.path.follow([step]);
    if (goesOn) this.path.followAfter(step);
  }

  /** Whether other year digits would have decided every test in the same way. */
  servesFor(digits: number): boolean {
    return this.decisions.every(
      ({ test, century, outcome }) => outcomeOf(test, digits, century, this.today) === outcome,
    );
  }

  found(): number {
    return this.met.length;
  }

  visit(statement: Statement): void {
    for (const supply of this.index.suppliesAt.get(statement) ?? []) {
      const first = this.met.find(({ kind }) => kind === "set");
      const isElsewhere =
        first?.target && supply.target && !samePosition(first.target, supply.target);
      if (!isElsewhere)
        this.century = supply.century + (supply.kind === "bump" ? (this.century ?? 19) : 0);
      this.met.push(supply);
    }
  }

  choose(step: Step): ReturnType<Guide["choose"]> {
    const all = this.index.yearTestsOf(step.statement!);
    const own = all.filter(({ year }) => samePosition(year.position, this.year));
    // Another year's test is another window. Any other test only guards what is inside it.
    if (own.length === 0) return { arms: all.length === 0 ? step.arms : [], isSure: false };
    this.choices.push(step.statement!);
    const arm = armTaken(this.index.solution.system.model, step, (predicate) =>
      answerOf(predicate, (comparison) => this.decide(own, comparison)),
    );
    return { arms: arm ? [arm] : [], isSure: true };
  }

  private decide(tests: readonly YearTest[], comparison: Comparison): boolean | undefined {
    const test = tests.find((each) => each.test.comparison === comparison);
    if (!test) return undefined;
    const century = this.century ?? 19;
    const outcome = outcomeOf(test, this.digits, century, this.today);
    this.decisions.push({ test, century, outcome });
    return outcome;
  }
}
