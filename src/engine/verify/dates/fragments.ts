/** What there is to prove of one rewritten statement: which new steps must give which answers. */
import type { Arithmetic, Perform, Statement } from "../../../grammar/index.js";
import type { Rewrite } from "../../convert/rewrite.js";
import type { Step } from "../../model/control/procedure.js";
import type { Predicate } from "../../model/predicate.js";
import { WrittenStatement } from "../../model/written.js";
import { testOf } from "../data/conditions.js";
import type { Reader } from "../data/reader.js";
import type { Answer, Answers } from "./answers.js";
import type { Counterparts } from "./counterparts.js";

/** A run of new steps, with the answers that it must give. */
export interface Fragment {
  /** The new statement. */
  readonly step: Step;
  readonly steps: readonly Step[];
  /** Their answers are worked out before the steps. */
  readonly sums?: (answers: Answers) => Answer[];
  /** Theirs are worked out after them. `reader` reads the new program. */
  readonly tests?: (answers: Answers, reader: Reader) => Answer[];
}

/** The conditions of a statement with its rewrite, or if it has WHENs, each of theirs with its own. */
type Test = readonly [Rewrite, Predicate];

function testsOf(rewrite: Rewrite): Test[] {
  const owners = rewrite.written!.whens.length > 0 ? rewrite.forWhens() : [rewrite];
  return owners.flatMap((each) => each.predicates.map((predicate): Test => [each, predicate]));
}

/** Each old condition must agree with the one that stands for it in the new statement. */
function agreeing(old: readonly Test[], { statement }: Step): Fragment["tests"] {
  return (answers, reader) => {
    const written = new WrittenStatement(reader.storage.program, statement!);
    const nodes = written.whens.length > 0 ? written.whens : [statement!];
    const fresh = nodes.flatMap((node) => written.predicatesOf(node));
    return old.map((test, at) => {
      return { wanted: answers.test(...test), actual: testOf(reader, fresh[at]!) };
    });
  };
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

function arithmetic(rewrite: Rewrite, old: Arithmetic, places: Counterparts): Fragment {
  const [isFixed, own] = [rewrite.context.mended.has(old), rewrite.written!.sums];
  const step = places.of(old, isFixed ? "MOVE" : old.verb);
  const sums: Fragment["sums"] = (answers) =>
    isFixed
      ? [answers.fixedCentury(rewrite, own[0]!)]
      : own.flatMap((each) => answers.sum(rewrite, each, old.handlers.length > 0, old.remainder));
  return { step, steps: stepsOfSum(step, places), sums };
}

/** Each pair of items has become a sum of its own. */
function corresponding(rewrite: Rewrite, old: Statement, places: Counterparts): Fragment[] {
  const [{ verb, handlers }, { sums }] = [old, rewrite.written!];
  const first = places.of(old, verb, [sums.length]);
  const steps = [first, ...places.after(first).filter(({ statement }) => statement?.verb === verb)];
  return sums.map((sum, at) => ({
    step: steps[at]!,
    steps: stepsOfSum(steps[at]!, places),
    sums: (answers) => answers.sum(rewrite, sum, handlers.length > 0),
  }));
}

/**
 * A loop's test is prepared before the loop, and again at the end of each turn. With `depth`, the
 * loop stands for that level of a VARYING, and steps the level's counter before it prepares.
 */
function looping(rewrite: Rewrite, step: Step, places: Counterparts, depth?: number): Fragment[] {
  const { loop } = step.statement as Perform;
  const own = testsOf(rewrite).filter((_, at) => depth === undefined || at === depth);
  const [tests, body] = [agreeing(own, step), step.arms[0]?.steps ?? []];
  const isAfter = "testAfter" in loop && loop.testAfter;
  const first = isAfter ? [] : [{ step, steps: places.preparing(places.before(step)), tests }];
  const sum = depth === undefined ? undefined : rewrite.written!.sums[depth];
  if (!sum || !rewrite.useOf(sum.item)?.years.length)
    return [...first, { step, steps: places.preparing(body), tests }];
  const at = body.findLastIndex(({ statement }) => statement?.verb === "ADD");
  const steps = [...places.preparing(body.slice(0, at)), ...body.slice(at)];
  return [...first, { step, steps, tests, sums: (answers) => answers.sum(rewrite, sum, false) }];
}

/** A VARYING may have been spelt out, as one plain loop for each level. */
function perform(rewrite: Rewrite, old: Perform, places: Counterparts): Fragment[] {
  const { loop, verb } = old;
  if (loop.kind !== "until" && loop.kind !== "varying") return [];
  const levels = loop.kind === "varying" ? loop.levels : [];
  let step = places.of(old, verb, [1, levels.length]);
  if ((step.statement as Perform).loop.kind === loop.kind) return looping(rewrite, step, places);
  return levels.flatMap((_, depth) => {
    if (depth > 0)
      step = step.arms[0]!.steps.find((each) => each.kind === "perform" && !each.range)!;
    return looping(rewrite, step, places, depth);
  });
}

/** A new loop before the SEARCH finds where it stops, and prepares each test on the way. */
function search(rewrite: Rewrite, step: Step, places: Counterparts): Fragment[] {
  const tests = agreeing(testsOf(rewrite), step);
  const loop = places.before(step).at(-1);
  const turn = places.preparing((loop?.kind === "perform" && loop.arms[0]?.steps) || []);
  if (turn.length === 0) return [{ step, steps: [], tests }];
  return [places.preparing(places.before(loop!)), turn].map((steps) => ({ step, steps, tests }));
}

/** Throws Unfollowed. */
export function fragmentsOf(rewrite: Rewrite, places: Counterparts): Fragment[] {
  const old = rewrite.written!.statement;
  switch (old.kind) {
    case "if":
    case "evaluate": {
      const step = places.of(old);
      const tests = agreeing(testsOf(rewrite), step);
      return [{ step, steps: places.preparing(places.before(step)), tests }];
    }
    case "arithmetic":
      return [arithmetic(rewrite, old, places)];
    case "perform":
      return perform(rewrite, old, places);
    case "search":
      return search(rewrite, places.of(old), places);
    case "arithmetic-corresponding":
      return corresponding(rewrite, old, places);
    default:
      return [];
  }
}
