/** Reorders paragraphs so that a jump back which closes no loop becomes a jump forward. */
import { append } from "../transform/body.js";
import { flowOrder, joinsFor, successorsOf, type ParagraphNode } from "../transform/order.js";
import type { Pass } from "../transform/pass.js";
import type { Plan } from "../transform/plan.js";
import { isNestable } from "../transform/step-filters.js";

/** How many edges lead to the same paragraph, or to an earlier one. */
function jumpsBack(order: readonly ParagraphNode[]): number {
  const positions = new Map(order.map(({ paragraph }, position) => [paragraph.label, position]));
  return order.flatMap((node, position) =>
    [...new Set(successorsOf(node))].filter(
      (label) => (positions.get(label) ?? Infinity) <= position,
    ),
  ).length;
}

function reorder(plan: Plan, first: number, last: number): boolean {
  const { flow } = plan;
  const run = flow.between(first, last);
  const { section } = run[0]!;
  const isLoose = run.every(
    (each) =>
      isNestable(each) && each.section === section && !flow.isStart(each) && !flow.isExit(each),
  );
  const [previous, after] = [flow.paragraphs[first - 1], flow.paragraphs[last + 1]];
  if (!isLoose || !previous || !after || run[0]!.glued || after.glued) return false;
  // What is fallen into must stay first.
  if (flow.fallsThrough(first - 1)) return false;
  const nodes = run.map((paragraph, at): ParagraphNode => {
    const next = flow.fallsThrough(first + at) ? flow.labelAt(first + at + 1) : undefined;
    return { paragraph, next };
  });
  const entered = run.filter((_, at) =>
    flow.jumpsInto(first + at).some((from) => from < first || from > last),
  );

  const order = flowOrder(nodes, entered.map(({ label }) => label).reverse());
  if (order.length < nodes.length || jumpsBack(order) >= jumpsBack(nodes)) return false;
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
    const { flow } = plan;
    for (const { from, to } of flow.edges) {
      if (to >= from || !flow.hasSubroutines(flow.paragraphs[to]!)) continue;
      // The paragraphs that fall into the target go with it.
      let first = to;
      // Nothing falls into the first paragraph, so the search ends there.
      while (flow.fallsThrough(first - 1)) first--;
      for (const start of new Set([first, to])) {
        if (plan.isFree(start - 1, from) && reorder(plan, start, from)) plan.claim(start - 1, from);
      }
    }
  },
};
