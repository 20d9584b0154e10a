/** Reorders paragraphs so that a jump back which closes no loop becomes a jump forward. */
import { append } from "../body.js";
import { flowOrder, joinsFor, successorsOf, type Linked } from "../order.js";
import type { Pass } from "../pass.js";
import type { Plan } from "../plan.js";
import { isNestable } from "../shapes.js";

function jumpsBack(order: readonly Linked[]): number {
  const places = new Map(order.map(({ paragraph }, place) => [paragraph.label, place]));
  return order.flatMap((link, place) =>
    [...new Set(successorsOf(link))].filter((label) => (places.get(label) ?? Infinity) <= place),
  ).length;
}

function reorder(plan: Plan, first: number, last: number): boolean {
  const { survey } = plan;
  const run = survey.between(first, last);
  const { section } = run[0]!;
  const isLoose = run.every(
    (each) =>
      isNestable(each) && each.section === section && !survey.isStart(each) && !survey.isExit(each),
  );
  const [previous, after] = [survey.paragraphs[first - 1], survey.paragraphs[last + 1]];
  if (!isLoose || !previous || !after || run[0]!.glued || after.glued) return false;
  const links = run.map((paragraph, at): Linked => {
    const next = survey.fallsThrough(first + at) ? survey.labelAt(first + at + 1) : undefined;
    return { paragraph, next };
  });
  const entered = run.filter((_, at) =>
    survey.jumpsInto(first + at).some((from) => from < first || from > last),
  );
  // What is fallen into must stay first.
  if (survey.fallsThrough(first - 1)) return false;
  const order = flowOrder(links, entered.map(({ label }) => label).reverse());
  if (order.length < links.length || jumpsBack(order) >= jumpsBack(links)) return false;
  plan.lift(run);
  joinsFor(order, after.label).forEach((join, at) => {
    const { paragraph } = order[at]!;
    if (join.length > 0) append(plan, paragraph, join);
    plan.insertAfter(previous, paragraph);
  });
  return true;
}

export const switchPars: Pass = {
  name: "switch-pars",
  summary: "Reorder paragraphs, so that a jump back which closes no loop goes forward",
  run(plan) {
    const { survey } = plan;
    for (const { from, to } of survey.spans) {
      if (to >= from || !survey.hasSubroutines(survey.paragraphs[to]!)) continue;
      // The paragraphs that fall into the target go with it.
      let first = to;
      // Nothing falls into the first paragraph, so the search ends there.
      while (survey.fallsThrough(first - 1)) first--;
      for (const start of new Set([first, to])) {
        if (plan.isFree(start - 1, from) && reorder(plan, start, from)) plan.claim(start - 1, from);
      }
    }
  },
};
