/** What there is to prove of one rewritten statement: which new steps must give which answers. */
import type {
  Arithmetic,
  Assignment,
  Condition,
  Evaluate,
  Expression,
  If,
  Loop,
  Perform,
  Search,
  Statement,
} from "../../../grammar/index.js";
import { Job } from "../../convert/job.js";
import type { Step } from "../../flow/procedure.js";
import type { Reader } from "../data/reader.js";
import { testOf, whenTest } from "../data/tests.js";
import { Unfollowed } from "../data/unfollowed.js";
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
      actual: testOf(reader, fresh[at]!),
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
      return { wanted, actual: whenTest(reader, fresh.subjects, others![at]!.objects) };
    });
}

function arithmetic(job: Job, old: Arithmetic, places: Counterparts, isFixed: boolean): Trial {
  const { assignments, handlers, remainder } = old;
  const step = places.of(old, isFixed ? "MOVE" : old.verb);
  // Of its phrases, only what stores the result belongs to the sum.
  const arms = step.arms.map(({ opening, steps }) => ({
    opening,
    steps: opening.kind === "handler" && opening.negated ? places.storing(step, steps) : [],
  }));
  const stores = arms.length > 0 ? [] : places.storing(step, places.after(step));
  return {
    step,
    steps: [...places.preparing(places.before(step)), { ...step, arms } as Step, ...stores],
    sums: (answers) =>
      isFixed
        ? [answers.fixedCentury(job, assignments[0]!)]
        : assignments.flatMap((each) => answers.sum(job, each, handlers.length > 0, remainder)),
  };
}

/** A loop's test is prepared before the loop, and again at the end of each turn. */
function perform(job: Job, old: Perform, places: Counterparts): Trial[] {
  if (testsOf(old.loop).length === 0) return [];
  const step = places.of(old);
  const { loop } = step.statement as Perform;
  const tests = alike(() => job, testsOf(old.loop), testsOf(loop));
  const body = step.arms[0]?.steps ?? [];
  const first =
    "testAfter" in loop && loop.testAfter
      ? []
      : [{ step, steps: places.preparing(places.before(step)), tests }];
  const level =
    old.loop.kind === "varying" && loop.kind === "until" ? old.loop.levels[0]! : undefined;
  if (!level || !job.sideOf(level.item)?.slots.length)
    return [...first, { step, steps: places.preparing(body), tests }];
  const { item, by, until } = level;
  const ends = { at: item.at, end: until.end };
  const right: Expression = by ?? { kind: "literal", category: "number", value: "1", ...ends };
  const sum: Assignment = {
    item,
    rounded: false,
    value: { kind: "binary", operator: "+", left: item, right, ...ends },
  };
  const at = body.findLastIndex(({ statement }) => statement?.verb === "ADD");
  const steps = [...places.preparing(body.slice(0, at)), ...body.slice(at)];
  return [...first, { step, steps, tests, sums: (answers) => answers.sum(job, sum, false) }];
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
      throw new Unfollowed("it has become several statements, which are not followed");
    default:
      return [];
  }
}
