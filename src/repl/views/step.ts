import type { Analysis } from "../../engine/analysis/analysis.js";
import { citation, RULES } from "../../engine/findings/wording.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import {
  isClash,
  ownerOf,
  substituted,
  type Binding,
  type Event,
  type Step,
} from "../../engine/query/steps.js";
import { spell, variableName } from "../../engine/types/spell.js";
import type { Type, Unknown } from "../../engine/types/type.js";
import { cut } from "../../grammar/index.js";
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
import { typeSpan } from "../../reports/text/items.js";
import type { Quoter } from "../../reports/text/source.js";
import { markOf, stripsView } from "./strips.js";

const MOST_EVENTS = 12;

export const nameOf = ({ id, size }: Unknown): string => variableName(id, size);
export const withVariables = (type: Type): string => spell(type, { variables: true });

/** The item that a variable stands for, or is a part of. */
export function ownerName(types: ProgramTypes, variable: Unknown): string {
  const owner = ownerOf(types, variable);
  return owner ? `${owner.isPart ? "part of " : ""}${owner.item.name}` : "";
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

export function outcomeView(types: ProgramTypes, { number, constraint, clash, events }: Step): Doc {
  if (clash) {
    const what = constraint.tentative
      ? "does not fit, and is passed over"
      : "clash: this step is undone, and solving goes on";
    return [[{ text: what, style: constraint.tentative ? "dim" : "error" }]];
  }
  if (events.length === 0) return [[dim("nothing to split or bind: the two agree already")]];
  return [constraint.left, constraint.right]
    .filter(
      (operand) =>
        operand.item && types.spell(operand, number) !== types.spell(operand, number - 1),
    )
    .map((operand) => ["now    ", `${operand.name} holds `, year(types.spell(operand, number))]);
}

/** The two types as they stood before the step, and its rule. */
export function constraintView(types: ProgramTypes, step: Step): Doc {
  const { number, constraint, clash } = step;
  const [name, rule] = RULES[constraint.rule];
  return [
    ...indent(stripsView(types, constraint, number - 1, markOf(clash)), 9),
    ...prose(`${name}: ${rule}${citation(constraint)}`, 69).map((line, index) => [
      index === 0 ? "  rule   " : "         ",
      ...line,
    ]),
  ];
}

/** The source line, the constraint, and what was split or bound. */
export function stepView(types: ProgramTypes, step: Step, quoter: Quoter): Doc {
  const { number, constraint, events } = step;
  return [
    [bold(`step ${number} of ${types.steps.length}`), "  ", quoter.place(constraint.site.at)],
    ...quoter.excerpt(constraint.site),
    ...constraintView(types, step),
    ...indent([
      ...atMost(
        eventsView(events, (variable) => ownerName(types, variable)),
        MOST_EVENTS,
        "subst all",
      ),
      ...outcomeView(types, step),
    ]),
  ];
}

/** For the end of a walk: the next program, after this one, that has a clash to go on to. */
export function clashElsewhere({ estate, typesOf }: Analysis, types: ProgramTypes): Doc {
  const at = estate.programs.indexOf(types.program);
  const next = [...estate.programs.slice(at + 1), ...estate.programs.slice(0, at)].find((program) =>
    typesOf(program).steps.some(isClash),
  );
  return next ? hint(`${next.name} has a clash: \`use ${next.name}\`, then \`continue\`.`) : [];
}

const LONGEST_BOUND = 36;

/** Bindings as they stand after a step, with a mark on those that it made. */
export function bindingsView(types: ProgramTypes, bound: readonly Binding[], cursor: number): Doc {
  return table(
    bound.map(({ variable, type, step }) => {
      const text = withVariables(substituted(types, type, cursor));
      return [
        bold(step === cursor ? "new" : "   "),
        nameOf(variable),
        "↦",
        typeSpan(cut(text, LONGEST_BOUND)),
        dim(ownerName(types, variable)),
      ];
    }),
  );
}
