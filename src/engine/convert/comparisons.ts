/** Comparisons that order two-digit years, or that meet years of two lengths, are made on full years. */
import {
  printExpression,
  type Condition,
  type DataEntry,
  type Evaluate,
  type Expression,
  type NamedCondition,
} from "../../grammar/index.js";
import { given, sameRanges } from "../infer/operand.js";
import { conditionIn } from "../infer/rules/conditions.js";
import { operandsIn } from "../infer/value.js";
import { FILLER, type Item } from "../layout/item.js";
import { nonyear } from "../types/type.js";
import { checkRange } from "./bounds.js";
import {
  datedSidesOf,
  isLeading,
  narrowFormula,
  typeSum,
  since1900,
  widenFormula,
} from "./formulas.js";
import { LONGEST_DATE } from "./growth.js";
import { referenceTo } from "./halves.js";
import { Job } from "./job.js";
import {
  isFormula,
  needOf,
  valueOf,
  viewsOf,
  windowIn,
  windowTested,
  type Form,
  type Need,
  type Pair,
  type Part,
} from "./pairs.js";
import { slidingPivot } from "./pivots.js";
import { Unsafe } from "./request.js";

/** A literal takes the form of what it is compared with. */
function convertLiteral({ job, expression }: Part, partner: Part, form: Form): void {
  const literal = job.literalOf(expression)!;
  if (!isFormula(partner)) {
    const side = partner.job.sideOf(partner.expression);
    const slots =
      side?.slots.filter(({ isWide }) => form === "wide" || (form === "same" && isWide)) ?? [];
    if (side?.coercion !== "widen")
      job.replace(expression, side && job.widened(literal, side.operand, slots));
    return;
  }
  const [side] = datedSidesOf(partner.job, partner.expression);
  const { years } = typeSum(partner.job, partner.expression);
  const after = years[0]?.power ?? 0;
  if (form !== "wide" || !side) return;
  const shape = given("", { type: [nonyear(after + 2)] }, "number");
  job.replace(
    expression,
    job.widened(literal, shape, [{ ...side.slots[0]!, offset: 0, date: { before: 0, after } }]),
  );
}

function convertPair(pair: Pair, form: Form): void {
  const parts = [pair.left, pair.right];
  const { views } = viewsOf(pair);
  const results = parts.map((part) => {
    if (!isFormula(part)) return undefined;
    if (form === "wide") return widenFormula(part.job, part.expression);
    narrowFormula(part.job, part.expression);
    return "short";
  });
  parts.forEach((part, index) => {
    const { job, expression } = part;
    const own = results[1 - index] === undefined || results[1 - index] === "wide" ? form : "short";
    if (job.literalOf(expression)) return convertLiteral(part, parts[1 - index]!, own);
    const side =
      results[index] === undefined && own !== "same"
        ? job.sideOf(expression, views[index])
        : undefined;
    if (!side || side.slots.length === 0) return;
    // As in `YY / 4 * 4 = YY`, both sides must count from the same year.
    const isCounted = results[1 - index] === "count" && isLeading(side);
    job.replace(
      expression,
      isCounted ? since1900(job, side) : job.adapt(side, () => own === "wide"),
    );
    if (own === "wide" && pair.isOrdered && side.size <= LONGEST_DATE && !isLeading(side)) {
      job.setting.remark(job.node, `${side.name} is still ordered by what stands before its year`);
    }
  });
  const found = windowIn(pair);
  const pivot =
    found &&
    parts.find((part) => !operandsIn(valueOf(part)).some((each) => sameRanges(each, found.year)));
  if (pivot) pivot.job.replace(pivot.expression, slidingPivot(pivot.job, found));
}

/** Abbreviated comparisons share their subject, and so must all have one form. */
function convertPairs(pairs: readonly Pair[]): void {
  const needs = new Map(pairs.map((pair) => [pair, needOf(pair)]));
  for (const pair of pairs) {
    const { job, expression } = pair.left;
    const shared = pairs.filter(({ left }) => left.expression === expression);
    const has = (need: Need): boolean => shared.some((each) => needs.get(each) === need);
    const isShort = has("short") || has("only-short");
    const ordersGrown =
      shared.some((each) => each.isOrdered && needs.get(each) === "same") &&
      job.grownIn(expression).length > 0;
    if (has("wide") ? has("only-short") : isShort && ordersGrown) {
      throw new Unsafe(
        `${printExpression(expression)} is needed both with and without its century: write each test out in full`,
      );
    }
    convertPair(pair, has("wide") ? "wide" : isShort ? "short" : "same");
  }
}

/** A level 88 with a range of years is spelt out as comparisons of the full year. */
function convertLevel88(
  job: Job,
  { name }: NamedCondition,
  entry: DataEntry,
  item: Item,
): string | undefined {
  const { storage } = job.setting.solution.system;
  const slots = job.slotsOf(storage.data(item));
  if (windowTested(job, [storage.data(item)])) {
    if (slots.some(({ isWide }) => isWide))
      throw new Unsafe(`${name.name} is the test of a hand-coded window`);
    return undefined;
  }
  if (slots.every(({ isWide }) => isWide) || !entry.values.some(({ through }) => through))
    return undefined;
  const side = item.name === FILLER ? undefined : job.sideOf(referenceTo(job, item, name));
  if (!side) throw new Unsafe(`the item of ${name.name} has no name`);
  const full = job.adapt(side, () => true);
  const wide = (value: Expression): string => {
    const literal = job.literalOf(value);
    return (literal && job.widened(literal, side.operand, side.slots)) ?? job.print(value);
  };
  for (const { from, through } of entry.values) if (through) checkRange(wide(from), wide(through));
  const tests = entry.values.map(({ from, through }) =>
    through
      ? `${full} >= ${wide(from)} AND ${full} <= ${wide(through)}`
      : `${full} = ${wide(from)}`,
  );
  return `(${tests.join(" OR ")})`;
}

function pairsIn(job: Job, condition: Condition): Pair[] {
  switch (condition.kind) {
    case "compare": {
      const [left, right] = [
        { job, expression: condition.left },
        { job, expression: condition.right },
      ];
      const { relation } = condition;
      const isOrdered = relation !== "=" && relation !== "<>";
      return [{ left, right, isOrdered, asksAbove: relation === ">" || relation === "<=" }];
    }
    case "named": {
      const [meaning] = job.setting.solution.system.program.scope.lookUp(condition.name);
      if (meaning?.kind !== "condition")
        return condition.otherwise ? pairsIn(job, condition.otherwise) : [];
      job.replace(condition.name, convertLevel88(job, condition, meaning.entry, meaning.item));
      return [];
    }
    case "class":
      // A year 00 that has grown may be 0000 or 2000.
      if (/^ZERO/.test(condition.test) && job.grownIn(condition.operand).length > 0)
        job.replace(condition.operand, job.asBefore(condition.operand));
      return [];
    case "not":
      return pairsIn(job, condition.operand);
    case "and":
    case "or":
      job.isEager = true;
      return condition.operands.flatMap((operand) => pairsIn(job, operand));
  }
}

export function convertCondition(job: Job, condition: Condition): void {
  convertPairs(pairsIn(job, condition));
}

/** Gives the job of each WHEN. What they all need is prepared before the EVALUATE. */
export function convertEvaluate(job: Job, { subjects, branches }: Evaluate): Job[] {
  const { program } = job.setting.solution.system;
  const whens = branches.flatMap((branch) => branch.whens);
  const jobs = whens.map((when) =>
    Object.assign(new Job(job.setting, when, job.steps), { isEager: true }),
  );
  const own = subjects
    .flatMap((subject) => conditionIn(program, subject) ?? [])
    .flatMap((each) => pairsIn(job, each));
  const objects = whens.flatMap((when, place) =>
    when.objects.flatMap((object, index): Pair[] => {
      const [inWhen, subject, condition] = [
        jobs[place]!,
        subjects[index],
        conditionIn(program, object),
      ];
      if (condition) return pairsIn(inWhen, condition);
      if (subject?.kind !== "value") return [];
      const left = { job, expression: subject.from };
      const pair = (expression: Expression, isOrdered: boolean): Pair => ({
        left,
        right: { job: inWhen, expression },
        isOrdered,
      });
      if (object.kind === "partial")
        return [pair(object.right, object.relation !== "=" && object.relation !== "<>")];
      if (object.kind !== "value") return [];
      return object.through
        ? [object.from, object.through].map((end) => ({ ...pair(end, true), isRange: true }))
        : [pair(object.from, false)];
    }),
  );
  convertPairs([...own, ...objects]);
  whens.forEach((when, place) => {
    const inWhen = jobs[place]!;
    for (const object of when.objects) {
      if (object.kind === "value" && object.through && inWhen.isReplaced(object.through))
        checkRange(inWhen.print(object.from), inWhen.print(object.through));
    }
  });
  return jobs;
}
