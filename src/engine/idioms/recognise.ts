/**
 * Recognises hand-coded windows from the flow, whatever the names: a test of year digits against
 * a pivot that chooses between centuries. Each test is tried with all hundred values.
 */
import { type Statement, bodiesOf } from "../../grammar/index.js";
import { isEmptyValue } from "../model/literals.js";
import { given, samePosition, typeOf } from "../infer/operand.js";
import type { OpenSolution } from "../infer/solution.js";
import { CENTURY, FLAG, holdsUnknown, holdsYear } from "../types/type.js";
import { NO_WINDOWS, type HandCodedWindow, type Supply, type Windows } from "../infer/windows.js";
import type { Span } from "../types/window.js";
import { isOuterEnd, type YearTest } from "./pivots.js";
import { findSupplies } from "./supplies.js";
import { Trial, WindowIndex } from "./trial.js";

const HUNDRED = Array.from({ length: 100 }, (_, digits) => digits);
/** With one century in sight, the other is taken for granted only if the branch does little else. */
const SHORT_BRANCH = 5;

/** A trial for each value of the year digits. Values that take the same way share one. */
function tryAll(
  index: WindowIndex,
  choice: Statement,
  test: YearTest,
  today: number,
  century?: number,
): Trial[] {
  const trialsOf = (goesOn: boolean): Trial[] => {
    const distinct: Trial[] = [];
    return HUNDRED.map((digits) => {
      const known = distinct.find((trial) => trial.servesFor(digits));
      if (known) return known;
      const trial = new Trial(index, test.year.position, digits, today, century);
      trial.run(choice, goesOn);
      distinct.push(trial);
      return trial;
    });
  };
  const trials = trialsOf(false);
  // Where one branch jumps away, what follows the test is the other branch.
  return trials.some(({ path }) => path.hasJumped) ? trialsOf(true) : trials;
}

/** Before its preset is known, a full year may have been given either century. */
function probe(index: WindowIndex, choice: Statement, test: YearTest): Trial[] {
  const trials = tryAll(index, choice, test, 0);
  const isIdle = trials.every(({ met }) => met.length === 0);
  return isIdle && test.year.hasCentury ? tryAll(index, choice, test, 0, 20) : trials;
}

/** The years from the earliest on, up to the first gap. */
function spanOf(centuries: readonly (number | undefined)[]): Span | undefined {
  const years = new Set(
    centuries.flatMap((century, digits) => (century ? [century * 100 + digits] : [])),
  );
  if (new Set(centuries.filter(Boolean)).size < 2) return undefined;
  const first = Math.min(...years);
  let last = first;
  while (years.has(last + 1)) last += 1;
  return { first, last };
}

class Recogniser {
  /** The supplies that some test of a year leads to. */
  private readonly guarded = new Set<Supply>();
  private readonly order: ReadonlyMap<object | undefined, number>;

  constructor(
    private readonly index: WindowIndex,
    private readonly supplies: readonly Supply[],
  ) {
    this.order = new Map(
      index.solution.system.model.statements.map((each, place) => [each, place]),
    );
  }

  windows(choices: readonly Statement[]): HandCodedWindow[] {
    const nested = new Set<Statement>();
    const candidates = choices.flatMap((choice) => {
      const [test] = nested.has(choice) ? [] : this.index.yearTestsOf(choice);
      const trials = test ? probe(this.index, choice, test) : [];
      const met = [...new Set(trials.flatMap((trial) => trial.met))];
      if (!test || met.length === 0) return [];
      for (const supply of met) this.guarded.add(supply);
      const tested = [...new Set(trials.flatMap((trial) => trial.choices))];
      for (const each of tested) nested.add(each);
      return [{ choice, test, tested }];
    });
    return candidates.flatMap(
      ({ choice, test, tested }) => this.windowOf(choice, test, tested) ?? [],
    );
  }

  /** The century that is there before the test: the last one set above it, or a VALUE. */
  defaultFor(choice: Statement, override: Supply): Supply | undefined {
    const here = this.order.get(choice)!;
    const distance = ({ site }: Supply): number => {
      const there = this.order.get(site.node);
      if (there === undefined) return this.order.size;
      const isAbove = there < here || override.kind === "bump";
      return Math.abs(here - there) + (isAbove ? 0 : this.order.size);
    };
    const fits = (supply: Supply): boolean =>
      supply.kind === "set" &&
      supply !== override &&
      !supply.doubtful &&
      !this.guarded.has(supply) &&
      (override.kind === "bump" ||
        (supply.century !== override.century &&
          !!supply.target &&
          !!override.target &&
          samePosition(supply.target, override.target)));
    return this.supplies.filter(fits).toSorted((one, other) => distance(one) - distance(other))[0];
  }

  private windowOf(
    choice: Statement,
    test: YearTest,
    tested: readonly Statement[],
  ): HandCodedWindow | undefined {
    const tests = tested
      .flatMap((each) => this.index.yearTestsOf(each))
      .filter(({ year }) => samePosition(year.position, test.year.position));
    const ordered = tests.filter(({ relation }) => relation !== "=" && relation !== "<>");
    const main = ordered.find((each) => !isOuterEnd(each)) ?? ordered[0] ?? test;
    const first = probe(this.index, choice, test);
    const met = [...new Set(first.flatMap((trial) => trial.met))];
    const override = met[0]!;
    const needsDefault = override.kind === "bump" || first.some((trial) => trial.met.length === 0);
    const preset = needsDefault ? this.defaultFor(choice, override) : undefined;
    const { pivot, relation } = main;
    // Carrying into the century when the year goes round is calendar arithmetic.
    const carries = !preset || (pivot.kind === "fixed" && pivot.years === 99);
    if (override.kind === "bump" && (relation === "=" || relation === "<>") && carries)
      return undefined;
    // A full year that is replaced by 2000, or is tested with no century put there, has its own.
    if (main.year.hasCentury && (pivot.kind === "variable" ? !preset : override.doubtful))
      return undefined;
    const isPlain =
      relation !== "=" &&
      relation !== "<>" &&
      pivot.kind === "fixed" &&
      !isEmptyValue(pivot.literal) &&
      !override.flag &&
      !override.doubtful &&
      first.every((trial) => trial.met.length === 0 || trial.path.length <= SHORT_BRANCH) &&
      met.every(({ century }) => century === override.century);
    const other =
      override.kind === "bump"
        ? override.century > 0
          ? 19
          : 20
        : isPlain
          ? override.century === 20
            ? 19
            : 20
          : undefined;
    const spanOn = (today: number): Span | undefined =>
      spanOf(
        tryAll(this.index, choice, test, today, preset?.century ?? other).map(
          ({ century }) => century,
        ),
      );

    // On the day when a sliding pivot reaches 99, one century has all the years.
    const slides = pivot.kind === "sliding";
    const spans = slides ? HUNDRED.map(spanOn) : [spanOn(0)];
    const some = spans.find(Boolean);
    if (!some) return undefined;
    const century = some.last - (some.last % 100);
    return {
      site: main.test.site,
      year: main.year.operand,
      tests: tests.map((each) => each.test),
      pivots: tests.flatMap((each) => (each.pivot.kind === "fixed" ? [each.pivot.literal] : [])),
      initialPivots: tests
        .flatMap((each) => (each.pivot.kind === "variable" && each.pivot.item?.entry.values) || [])
        .flatMap(({ from }) => (from.kind === "literal" ? from : [])),
      supplies: preset ? [preset, ...met] : met,
      spans:
        pivot.kind === "variable"
          ? []
          : spans.map((span) => span ?? { first: century, last: century + 99 }),
    };
  }
}

/** The centuries that a test of something else chooses, such as a century indicator. */
function chosenOtherwise(
  index: WindowIndex,
  recogniser: Recogniser,
  choices: readonly Statement[],
): Supply[] {
  return choices.flatMap((choice) => {
    const inside = bodiesOf(choice)
      .flat()
      .flatMap((statement) => index.suppliesAt.get(statement) ?? [])
      .filter(({ doubtful }) => !doubtful);
    const [first] = inside;
    if (!first || first.flag || first.kind === "bump") return [];
    const preset = inside.length === 1 ? recogniser.defaultFor(choice, first) : undefined;
    return preset
      ? [preset, first]
      : inside.some(({ century }) => century !== first.century)
        ? inside
        : [];
  });
}

/** Finds the windows, and gives each century field its type. */
export function recogniseWindows(solution: OpenSolution): Windows {
  const { system, steps, bindings } = solution;
  if (!steps.some(({ events }) => events.some(({ type }) => holdsYear(type)))) return NO_WINDOWS;
  const { supplies: all, named } = findSupplies(solution);
  if (all.length + named.length === 0) return NO_WINDOWS;

  const index = new WindowIndex(solution, all);
  const choices = system.model.statements.filter(
    (each) => each.kind === "if" || each.kind === "evaluate",
  );
  const recogniser = new Recogniser(index, all);
  const windows = recogniser.windows(choices);
  const chosen = new Set([
    ...windows.flatMap((window) => window.supplies),
    ...chosenOtherwise(index, recogniser, choices),
  ]);
  const used = all.filter(
    (supply) => chosen.has(supply) || (supply.kind === "set" && !supply.flag && !supply.doubtful),
  );

  for (const { site, operand, flag, sum } of used) {
    if (sum || !holdsUnknown(typeOf(operand, bindings))) continue;
    const seed = {
      kind: "window",
      at: site.at,
      text: "a century just before year digits",
    } as const;
    const left = given("a century", { type: [flag ? FLAG : CENTURY], seed });
    const isNew = !steps.some(
      ({ constraint }) => constraint.rule === "window" && constraint.site === site,
    );
    if (isNew)
      solution.apply({ rule: "window", site, left, right: operand, shift: 0, tentative: true });
  }
  // The VALUE of a field that a window fills is only what stands there until it does.
  const isOverwritten = ({ literalUse: meeting, target }: Supply): boolean =>
    meeting?.how === "value" &&
    windows.some(({ supplies }) =>
      supplies.some(
        (each) => !each.sum && target && each.target && samePosition(each.target, target),
      ),
    );
  return {
    windows,
    fixed: used.filter((supply) => !chosen.has(supply) && !isOverwritten(supply)),
    supplies: [...used, ...named],
  };
}
