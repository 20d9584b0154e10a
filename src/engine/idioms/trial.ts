/** Runs an IF or an EVALUATE for one value of the year digits, to see which century it gives. */
import {
  type Annotated,
  type Condition,
  type Evaluate,
  type If,
  type Selector,
  type Statement,
  type When,
  bodiesOf,
} from "../../grammar/index.js";
import { groupedBy } from "../base/grouped-by.js";
import type { Test } from "../infer/system.js";
import { samePosition, type Position } from "../infer/operand.js";
import { conditionIn } from "../infer/rules/conditions.js";
import type { Solution } from "../infer/solution.js";
import type { YearFlows } from "./flows.js";
import type { Supply } from "../infer/windows.js";
import { MOST_STATEMENTS, Paragraphs } from "./paragraphs.js";
import { flowsTo, outcomeOf, yearTestOf, type YearTest } from "./pivots.js";

export type Choice = If | Evaluate;

/** The program, indexed for trials. */
export class Course {
  readonly suppliesAt: ReadonlyMap<Annotated | undefined, readonly Supply[]>;
  private readonly testsAt: ReadonlyMap<Annotated | undefined, readonly Test[]>;
  private readonly flows: YearFlows;
  private readonly readings = new Map<Test, YearTest | undefined>();
  readonly paragraphs: Paragraphs;

  constructor(
    readonly solution: Solution,
    supplies: readonly Supply[],
  ) {
    const { tests, program } = solution.system;
    this.flows = flowsTo(solution, supplies);
    this.suppliesAt = groupedBy(supplies, ({ site }) => site.node);
    this.testsAt = groupedBy(tests, ({ site }) => site.node);
    this.paragraphs = Paragraphs.of(program);
  }

  testsIn(node: Annotated): readonly Test[] {
    return this.testsAt.get(node) ?? [];
  }

  reading(test: Test): YearTest | undefined {
    if (!this.readings.has(test))
      this.readings.set(test, yearTestOf(this.solution, test, this.flows));
    return this.readings.get(test);
  }

  yearTestsOf(choice: Choice): YearTest[] {
    const whens = choice.kind === "if" ? [] : choice.branches.flatMap((branch) => branch.whens);
    return [choice, ...whens]
      .flatMap((node) => this.testsIn(node))
      .flatMap((test) => this.reading(test) ?? []);
  }
}

/** A century that is supplied beyond its end is not lost: it is reported as one that no test chooses. */
export class Trial {
  readonly met: Supply[] = [];
  /** The choices on the same year that it went through. */
  readonly choices: Choice[] = [];
  jumped = false;
  private left = MOST_STATEMENTS;
  private readonly decisions: { test: YearTest; century: number; outcome: boolean }[] = [];

  constructor(
    private readonly course: Course,
    private readonly year: Position,
    private readonly digits: number,
    private readonly today: number,
    public century: number | undefined,
  ) {}

  get length(): number {
    return MOST_STATEMENTS - this.left;
  }

  /** Whether other year digits would have decided every test in the same way. */
  servesFor(digits: number): boolean {
    return this.decisions.every(
      ({ test, century, outcome }) => outcomeOf(test, digits, century, this.today) === outcome,
    );
  }

  run(statements: readonly Statement[], untilSupplied = false): void {
    for (const statement of statements) {
      if (this.jumped || (this.left -= 1) < 0 || (untilSupplied && this.met.length > 0)) return;
      for (const supply of this.course.suppliesAt.get(statement) ?? []) this.supply(supply);
      if (statement.kind === "if" || statement.kind === "evaluate") this.choose(statement);
      if (statement.kind === "control" && statement.action !== "CONTINUE") this.jumped = true;
      if (statement.kind === "perform") {
        this.run(
          statement.range ? this.course.paragraphs.statementsOf(statement.range) : statement.body,
        );
        this.jumped = false;
      }
      if (statement.kind === "go-to") {
        this.run(
          statement.targets
            .slice(0, 1)
            .flatMap((from) => this.course.paragraphs.statementsOf({ from })),
          true,
        );
        this.jumped = true;
      }
    }
  }

  private supply(supply: Supply): void {
    const first = this.met.find(({ kind }) => kind === "set");
    const isElsewhere =
      first?.target && supply.target && !samePosition(first.target, supply.target);
    if (!isElsewhere)
      this.century = supply.century + (supply.kind === "bump" ? (this.century ?? 19) : 0);
    this.met.push(supply);
  }

  private choose(choice: Choice): void {
    const tests = this.course.yearTestsOf(choice);
    if (tests.some(({ year }) => samePosition(year.position, this.year))) {
      this.choices.push(choice);
      return this.run(this.branchOf(choice));
    }
    // Another year's test is another window. Any other test only guards what is inside it.
    for (const body of tests.length === 0 ? bodiesOf(choice) : []) {
      const before = this.met.length;
      this.run(body);
      this.jumped = false;
      if (this.met.length > before) return;
    }
  }

  private branchOf(choice: Choice): readonly Statement[] {
    if (choice.kind === "if")
      return this.decide(choice.condition, choice) ? choice.then : choice.else;
    const matches = (when: When): boolean => {
      const outcomes = when.objects.map((object, index) =>
        this.matches(choice, choice.subjects[index], object, when),
      );
      return when.objects.length === 0 || (outcomes.includes(true) && !outcomes.includes(false));
    };
    return choice.branches.find(({ whens }) => whens.some(matches))?.body ?? [];
  }

  private matches(
    choice: Evaluate,
    subject: Selector | undefined,
    object: Selector,
    when: When,
  ): boolean | undefined {
    const { program } = this.course.solution.system;
    const asked = subject && conditionIn(program, subject);
    if (asked && object.kind === "truth") {
      const outcome = this.decide(asked, choice);
      return outcome === undefined ? undefined : outcome === object.value;
    }
    const condition = conditionIn(program, object);
    if (condition) {
      const outcome = this.decide(condition, when);
      return outcome === undefined
        ? undefined
        : outcome === (subject?.kind !== "truth" || subject.value);
    }
    const outcomes = this.course
      .testsIn(when)
      .filter((test) => !test.condition)
      .map((test) => this.outcome(test));
    if (object.kind === "any" || !outcomes.some((outcome) => outcome !== undefined))
      return undefined;
    return !outcomes.includes(false) !== (object.kind === "value" && object.negated);
  }

  private outcome(test: Test): boolean | undefined {
    const reading = this.course.reading(test);
    if (!reading || !samePosition(reading.year.position, this.year)) return undefined;
    const century = this.century ?? 19;
    const outcome = outcomeOf(reading, this.digits, century, this.today);
    this.decisions.push({ test: reading, century, outcome });
    return outcome;
  }

  /** Nothing, for a condition that does not depend on the year. */
  private decide(condition: Condition, node: Annotated): boolean | undefined {
    if (condition.kind === "not") {
      const outcome = this.decide(condition.operand, node);
      return outcome === undefined ? undefined : !outcome;
    }
    if (condition.kind === "and" || condition.kind === "or") {
      const known = condition.operands.flatMap((operand) => this.decide(operand, node) ?? []);
      return known.length === 0
        ? undefined
        : condition.kind === "and"
          ? !known.includes(false)
          : known.includes(true);
    }
    const isOwn = ({ condition: tested }: Test): boolean =>
      tested === condition ||
      (condition.kind === "named" &&
        tested !== undefined &&
        (tested === condition.otherwise ||
          (tested.kind === "named" && tested.name === condition.name)));
    const tests = this.course.testsIn(node).filter(isOwn);
    const outcomes = tests.map((test) => this.outcome(test));
    if (!outcomes.some((outcome) => outcome !== undefined)) return undefined;
    if (tests[0]?.condition?.kind !== "named") return outcomes[0];
    // A level 88 holds if one of its values does. A range is two tests in a row.
    return tests.some(
      ({ relation }, index) =>
        relation !== "<=" && outcomes[index] && (relation === "=" || outcomes[index + 1]),
    );
  }
}
