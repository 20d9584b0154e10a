import type { Analysis } from "../../engine/analysis/analysis.js";
import { stripsOf } from "../../engine/explain/strips.js";
import { citation, RULES } from "../../engine/findings/wording.js";
import type { Operand } from "../../engine/infer/operand.js";
import { spellOperand } from "../../engine/infer/shown.js";
import type { Solution, Step } from "../../engine/infer/solution.js";
import type { Binding } from "../../engine/solve/bindings.js";
import type { Event } from "../../engine/solve/solver.js";
import { isClash } from "../../engine/trace/stops.js";
import { spell, variableName } from "../../engine/types/spell.js";
import type { Type, Unknown } from "../../engine/types/type.js";
import {
  atMost,
  bold,
  dim,
  hint,
  indent,
  prose,
  table,
  year,
  type Doc,
} from "../../reports/text/doc.js";
import { cut } from "../../reports/text/cut.js";
import { typeSpan } from "../../reports/text/items.js";
import type { Quoter } from "../../reports/text/source.js";
import { stripsView } from "./strips.js";
import { clashRemark } from "./why.js";

const MOST_EVENTS = 12;

export const nameOf = ({ id, size }: Unknown): string => variableName(id, size);
export const withVariables = (type: Type): string => spell(type, { variables: true });

const owners = new WeakMap<Solution, Map<number, string>>();

/** The item that a variable stands for, or is a part of. */
export function ownerOf(solution: Solution, variable: Unknown): string {
  let known = owners.get(solution);
  if (!known) {
    known = new Map(
      solution.system.storage.owners.flatMap((item, id) =>
        item ? [[id, item.name] as const] : [],
      ),
    );
    for (const { kind, variable, type } of solution.steps.flatMap(({ events }) => events)) {
      const whole = known.get(variable.id)?.replace(/^part of /, "");
      for (const half of kind === "split" && whole ? type : [])
        if (half.kind === "unknown") known.set(half.id, `part of ${whole}`);
    }
    owners.set(solution, known);
  }
  return known.get(variable.id) ?? "";
}

export function eventsView(
  events: readonly Event[],
  describe: (variable: Unknown) => string = () => "",
): Doc {
  return table(
    events.map(({ kind, variable, type }) => [
      kind.padEnd("split".length),
      [nameOf(variable), kind === "split" ? " into " : " to ", year(withVariables(type))],
      dim(describe(variable)),
    ]),
  );
}

export function outcomeView(solution: Solution, { number, constraint, clash, events }: Step): Doc {
  if (clash) {
    const what = constraint.tentative
      ? "does not fit, and is passed over"
      : "clash: this step is undone, and solving goes on";
    return [[{ text: what, style: constraint.tentative ? "dim" : "error" }]];
  }
  if (events.length === 0) return [[dim("nothing to split or bind: the two agree already")]];
  const typeAfter = (step: number, operand: Operand): string =>
    spellOperand(solution, operand, solution.bindings.after(step));
  return [constraint.left, constraint.right]
    .filter(
      (operand) => operand.item && typeAfter(number, operand) !== typeAfter(number - 1, operand),
    )
    .map((operand) => ["now    ", `${operand.name} holds `, year(typeAfter(number, operand))]);
}

/** The two types as they stood before the step, and its rule. */
export function constraintView(solution: Solution, step: Step): Doc {
  const { number, constraint, clash } = step;
  const [name, rule] = RULES[constraint.rule];
  const strips = stripsOf(constraint, solution.bindings.after(number - 1), clash?.at.offset);
  return [
    ...indent(stripsView(strips, constraint.rule, clashRemark(step)), 9),
    ...prose(`${name}: ${rule}${citation(constraint)}`, 69).map((line, index) => [
      index === 0 ? "  rule   " : "         ",
      ...line,
    ]),
  ];
}

/** The source line, the constraint, and what was split or bound. */
export function stepView(solution: Solution, step: Step, quoter: Quoter): Doc {
  const { number, constraint, events } = step;
  return [
    [bold(`step ${number} of ${solution.steps.length}`), "  ", quoter.place(constraint.site.at)],
    ...quoter.excerpt(constraint.site),
    ...constraintView(solution, step),
    ...indent([
      ...atMost(
        eventsView(events, (variable) => ownerOf(solution, variable)),
        MOST_EVENTS,
        "subst all",
      ),
      ...outcomeView(solution, step),
    ]),
  ];
}

/** For the end of a walk: the next program, after this one, that has a clash to go on to. */
export function clashElsewhere({ estate, solutionOf }: Analysis, { system }: Solution): Doc {
  const at = estate.programs.indexOf(system.program);
  const next = [...estate.programs.slice(at + 1), ...estate.programs.slice(0, at)].find((program) =>
    solutionOf(program).steps.some(isClash),
  );
  return next ? hint(`${next.name} has a clash: \`use ${next.name}\`, then \`continue\`.`) : [];
}

const LONGEST_BOUND = 36;

/** Bindings as they stand after a step, with a mark on those that it made. */
export function bindingsView(solution: Solution, bound: readonly Binding[], cursor: number): Doc {
  const bindings = solution.bindings.after(cursor);
  return table(
    bound.map(({ variable, type, step }) => {
      const text = withVariables(bindings.resolve(type));
      return [
        bold(step === cursor ? "new" : "   "),
        nameOf(variable),
        "↦",
        typeSpan(cut(text, LONGEST_BOUND)),
        dim(ownerOf(solution, variable)),
      ];
    }),
  );
}
