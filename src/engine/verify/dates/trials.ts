/** What there is to prove of one rewritten statement: which new steps must give which answers. */
import type {
  Arithmetic,
  ArithmeticCorresponding,
  Assignment,
  Condition,
  Evaluate,
  Expression,
  If,
  Loop,
  Perform,
  Reference,
  Search,
  Statement,
  Varying,
} from "../../../grammar/index.js";
import { Job } from "../../convert/job.js";
import { correspondingPairs } from "../../convert/moves.js";
import type { Step } from "../../model/control/procedure.js";
import { predicateOf, predicateOfWhen, subjectOf } from "../../model/predicate.js";
import type { Reader } from "../data/reader.js";
import { testOf } from "../data/conditions.js";
import { allOf } from "../logic/truth.js";
import type { Answer, Answers } from "./answers.js";
import type { Counterparts } from "./counterparts.js";

export interface Trial {
  /** The new statement. */
  readonly step: Step;
  readonly steps: readonly Step[];
  /** Their answers are worked out before the steps. */
  readonly sums?: (answers: Answers) => Answer[];
  /** Theirs are worked out after them. `reader` reads the new program. */
  readonly tests?: (answers: Answers, reader: Reader) => Answer[];
}

/** Each old condition, with the new one that stands for it. */
const alike =
  (
    jobOf: (at: number) => Job,
    old: readonly Condition[],
    fresh: readonly Condition[],
  ): Trial["tests"] =>
  (answers, reader) =>
    old.map((each, at) => ({
      wanted: answers.test(jobOf(at), each),
      actual: testOf(reader, predicateOf(reader.resolve, fresh[at]!)),
    }));

const testsOf = (loop: Loop): Condition[] =>
  loop.kind === "until"
    ? [loop.until]
    : loop.kind === "varying"
      ? loop.levels.map(({ until }) => until)
      : [];

function evaluate(job: Job, old: Evaluate, fresh: Evaluate): Trial["tests"] {
  const [whens, others] = [old, fresh].map(({ branches }) =>
    branches.flatMap((each) => each.whens),
  );
  return (answers, reader) =>
    whens!.map((when, at) => {
      const own = new Job(job.setting, when);
      const wanted = allOf(
        when.objects.map((each, place) => answers.when(job, old.subjects[place], own, each)),
      );
      const subjects = fresh.subjects.map((each) => subjectOf(reader.resolve, each));
      return {
        wanted,
        actual: testOf(reader, predicateOfWhen(reader.resolve, subjects, others![at]!)),
      };
    });
}

/** One new sum, with what prepares and stores it. Of its phrases, only that belongs to it. */
function stepsOfSum(step: Step, places: Counterparts): Step[] {
  const arms = step.arms.map(({ opening, steps }) => ({
    opening,
    steps: opening.kind === "handler" && opening.negated ? places.storing(step, steps) : [],
  }));
  const stores = arms.length > 0 ? [] : places.storing(step, places.after(step));
  return [...places.preparing(places.before(step)), { ...step, arms } as Step, ...stores];
}

function arithmetic(job: Job, old: Arithmetic, places: Counterparts, isFixed: boolean): Trial {
  const { assignments, handlers, remainder } = old;
  const step = places.of(old, isFixed ? "MOVE" : old.verb);
  const sums: Trial["sums"] = (answers) =>
    isFixed
      ? [answers.fixedCentury(job, assignments[0]!)]
      : assignments.flatMap((each) => answers.sum(job, each, handlers.length > 0, remainder));
  return { step, steps: stepsOfSum(step, places), sums };
}

function stepping(
  item: Reference,
  operator: "+" | "-",
  right: Expression,
  rounded = false,
): Assignment {
  return {
    item,
    rounded,
    value: { kind: "binary", operator, left: item, right, at: item.at, end: item.end },
  };
}

/** Each pair of items has become a sum of its own. */
function corresponding(job: Job, old: ArithmeticCorresponding, places: Counterparts): Trial[] {
  const { from, to, operator, verb, handlers } = old;
  const pairs = correspondingPairs(job, from, to.item).filter((pair) =>
    pair.every((each) => job.sideOf(each)?.isNumber),
  );
  const first = places.of(old, verb, [pairs.length]);
  const steps = [first, ...places.after(first).filter(({ statement }) => statement?.verb === verb)];
  return pairs.map(([amount, item], at) => ({
    step: steps[at]!,
    steps: stepsOfSum(steps[at]!, places),
    sums: (answers) =>
      answers.sum(job, stepping(item, operator, amount, to.rounded), handlers.length > 0),
  }));
}

/** A loop's test is prepared before the loop, and again at the end of each turn, after any step of `level`. */
function looping(
  job: Job,
  step: Step,
  old: readonly Condition[],
  places: Counterparts,
  level?: Varying,
): Trial[] {
  const { loop } = step.statement as Perform;
  const tests = alike(() => job, old, testsOf(loop));
  const body = step.arms[0]?.steps ?? [];
  const isAfter = "testAfter" in loop && loop.testAfter;
  const first = isAfter ? [] : [{ step, steps: places.preparing(places.before(step)), tests }];
  if (!level || !job.sideOf(level.item)?.slots.length)
    return [...first, { step, steps: places.preparing(body), tests }];
  const {
    item,
    by = { kind: "literal", category: "number", value: "1", at: item.at, end: item.end },
  } = level;
  const at = body.findLastIndex(({ statement }) => statement?.verb === "ADD");
  const steps = [...places.preparing(body.slice(0, at)), ...body.slice(at)];
  return [
    ...first,
    { step, steps, tests, sums: (answers) => answers.sum(job, stepping(item, "+", by), false) },
  ];
}

/** A VARYING may have been spelt out, as one plain loop for each level. */
function perform(job: Job, old: Perform, places: Counterparts): Trial[] {
  const { loop, verb } = old;
  if (testsOf(loop).length === 0) return [];
  const levels = loop.kind === "varying" ? loop.levels : [];
  let step = places.of(old, verb, [1, levels.length]);
  if ((step.statement as Perform).loop.kind === loop.kind)
    return looping(job, step, testsOf(loop), places);
  return levels.flatMap((level, depth) => {
    if (depth > 0)
      step = step.arms[0]!.steps.find((each) => each.kind === "perform" && !each.range)!;
    return looping(job, step, [level.until], places, level);
  });
}

/** A new loop before the SEARCH finds where it stops, and prepares each test on the way. */
function search(job: Job, old: Search, places: Counterparts): Trial[] {
  const step = places.of(old);
  const [before, after] = [old, step.statement as Search].map(({ branches }) =>
    branches.map(({ condition }) => condition),
  );
  const tests = alike((at) => new Job(job.setting, old.branches[at]!), before!, after!);
  const loop = places.before(step).at(-1);
  const turn = places.preparing((loop?.kind === "perform" && loop.arms[0]?.steps) || []);
  if (turn.length === 0) return [{ step, steps: [], tests }];
  return [places.preparing(places.before(loop!)), turn].map((steps) => ({ step, steps, tests }));
}

/** `isFixed`: it added a constant century. Throws Unfollowed. */
export function trialsOf(
  job: Job,
  old: Statement,
  places: Counterparts,
  isFixed: boolean,
): Trial[] {
  switch (old.kind) {
    case "if":
    case "evaluate": {
      const step = places.of(old);
      const tests =
        old.kind === "if"
          ? alike(() => job, [old.condition], [(step.statement as If).condition])
          : evaluate(job, old, step.statement as Evaluate);
      return [{ step, steps: places.preparing(places.before(step)), tests }];
    }
    case "arithmetic":
      return [arithmetic(job, old, places, isFixed)];
    case "perform":
      return perform(job, old, places);
    case "search":
      return search(job, old, places);
    case "arithmetic-corresponding":
      return corresponding(job, old, places);
    default:
      return [];
  }
}
