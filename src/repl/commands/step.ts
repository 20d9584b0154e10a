import { RULES } from "../../engine/findings/wording.js";
import { isNamedBy } from "../../engine/layout/item.js";
import { seedOf, type Operand } from "../../engine/query/operand.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { bindingsBehind, substitutionOf, yearSteps } from "../../engine/query/steps.js";
import {
  apart,
  atMost,
  counted,
  dim,
  hint,
  table,
  year,
  type Doc,
  type Line,
} from "../../reports/text/doc.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { Stepper } from "../live/stepper.js";
import { backward, breakpoints, DEFAULT_BREAKS, forward, type Stride } from "../session/stops.js";
import { countIn, currentProgram, withAll } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";
import { bindingsView, clashElsewhere, ownerName, stepView } from "../views/step.js";

/** Of a long stride, only the last steps are shown. */
const MOST_STEPS_SHOWN = 5;
const MOST_ROWS = 30;

const typesIn = (context: Context): ProgramTypes =>
  context.analysis.typesOf(currentProgram(context));

function remarkAt(context: Context, cursor: number): Doc {
  const types = typesIn(context);
  const { program, steps } = types;
  if (cursor === steps.length)
    return [
      [dim(`That is the end of ${program.name}, after ${counted(cursor, "step")}.`)],
      ...hint("`subst` shows the result, and `rewind` starts again."),
      ...clashElsewhere(context.analysis, types),
    ];
  return cursor === 0
    ? hint("At the start: nothing is bound yet. `step` takes the first step.")
    : [];
}

function movingTo(
  context: Context,
  cursor: number,
  shown = typesIn(context).steps.slice(Math.max(cursor - 1, 0), cursor),
  remark = remarkAt(context, cursor),
): Result {
  const types = typesIn(context);
  return {
    change: (draft) => void (draft.cursor = cursor),
    output: apart([...shown.map((each) => stepView(types, each, context.quoter)), remark]),
  };
}

function strideIn(args: readonly string[]): Stride {
  const [words, all] = withAll(args);
  const [count, extra] = words.filter((word) => !/^statements?$/i.test(word));
  if (extra !== undefined)
    throw new Refusal(`${extra} is not understood; write a number, then statements or all`);
  return {
    count: countIn(count, "a number of steps"),
    byStatement: words.length > (count === undefined ? 0 : 1),
    all,
  };
}

function steppingTo(context: Context, [word, extra]: readonly string[]): Result {
  const { length } = typesIn(context).steps;
  if (word === undefined || extra !== undefined) throw new Refusal("write step to N, as step to 3");
  const cursor = countIn(word, "the number of a step");
  if (cursor > length) throw new Refusal(`there is no step ${word}; the last is ${length}`);
  return movingTo(context, cursor);
}

const live: Command["live"] = (context, args) =>
  typesIn(context).steps.length > 0 ? new Stepper(context, withAll(args)[1]) : undefined;

export const step: Command = {
  name: "step",
  group: "Step",
  usage: "[N] [statements] [all] | to N",
  summary: "Take the solver's next steps that touch a year, or all of them",
  example: "step 3",
  words: [0, 3],
  keywords: ["statement", "all", "to"],
  run(context, args) {
    if (args[0]?.toLowerCase() === "to") return steppingTo(context, args.slice(1));
    const [types, stride] = [typesIn(context), strideIn(args)];
    const { cursor } = context.session;
    const end = forward(types, cursor, stride);
    const taken = (stride.all ? types.steps : yearSteps(types)).filter(
      ({ number }) => number > cursor && number <= end,
    );
    const passed = end - cursor - taken.length;
    const remark = `Passed over ${counted(passed, "step")} with no year; \`step all\` takes every one.`;
    return movingTo(context, end, taken.slice(-MOST_STEPS_SHOWN), [
      ...(passed > 0 ? hint(remark) : []),
      ...remarkAt(context, end),
    ]);
  },
  live,
};

export const back: Command = {
  name: "back",
  group: "Step",
  usage: "[N] [statements] [all]",
  summary: "Take steps back",
  example: "back",
  words: [0, 3],
  keywords: ["statement", "all"],
  run: (context, args) =>
    movingTo(context, backward(typesIn(context), context.session.cursor, strideIn(args))),
  live,
};

export const proceed: Command = {
  name: "continue",
  group: "Step",
  usage: "",
  summary: "Go on to the next clash or breakpoint, or to the end",
  example: "continue",
  words: [0, 0],
  run(context) {
    const types = typesIn(context);
    const { cursor, breaks = DEFAULT_BREAKS } = context.session;
    const next = [...breakpoints(types, breaks)].find(([number]) => number > cursor);
    if (!next) return movingTo(context, types.steps.length, []);
    const [number, item] = next;
    const remark = item
      ? `Stopped at ${item.name}. \`continue\` goes on.`
      : "Stopped at a clash. `continue` goes on, and `findings` lists it.";
    return movingTo(context, number, undefined, hint(remark));
  },
  live,
};

export const rewind: Command = {
  name: "rewind",
  group: "Step",
  usage: "",
  summary: "Go back to before the first step",
  example: "rewind",
  words: [0, 0],
  run: (context) => movingTo(context, 0),
  live,
};

/** The variables that make up an item's type; or, if no item has the name, those named like it. */
function variablesFor(types: ProgramTypes, words: readonly string[]): Set<number> {
  const [name = "", ...qualifiers] = words
    .filter((word) => !/^(OF|IN)$/i.test(word))
    .map((word) => word.toUpperCase());
  const items = types.program.items.filter((item) => isNamedBy(item, { name, qualifiers }));
  const bound =
    items.length > 0
      ? items.flatMap((item) => bindingsBehind(types, item))
      : substitutionOf(types).filter(({ variable }) => ownerName(types, variable).includes(name));
  return new Set(bound.map(({ variable }) => variable.id));
}

export const subst: Command = {
  name: "subst",
  group: "Step",
  usage: "[ITEM | TEXT] [all]",
  summary: "Show the substitution so far, or one item's; the latest is marked new",
  example: "subst POSTED-ON",
  words: [0, Infinity],
  takes: ["item"],
  keywords: ["all"],
  run(context, args) {
    const [words, all] = withAll(args);
    const types = typesIn(context);
    const { cursor } = context.session;
    if (cursor === 0)
      return {
        output: hint("Nothing is bound yet. `step` takes a step, and `continue` takes many."),
      };
    const wanted = variablesFor(types, words);
    const bound = substitutionOf(types).filter(
      ({ variable, step }) => step <= cursor && wanted.has(variable.id),
    );
    const shown = all ? bound : bound.slice(-MOST_ROWS);
    const whole = ["subst", ...words, "all"].join(" ");
    const subject = words.length > 0 ? ` for ${words.join(" ").toUpperCase()}` : "";
    return {
      output: [
        [
          `After step ${cursor} of ${types.steps.length}: ${counted(bound.length, "binding")}${subject}.`,
        ],
        ...bindingsView(types, shown, cursor),
        ...(shown.length < bound.length
          ? hint(`The last ${shown.length} are shown; \`${whole}\` shows every one.`)
          : []),
      ],
    };
  },
};

export const constraints: Command = {
  name: "constraints",
  group: "Step",
  usage: "[TEXT] [all]",
  summary: "List the constraints in the order of solving, each with its reason",
  example: "constraints POSTED-ON",
  words: [0, 2],
  takes: ["item"],
  run(context, args) {
    const [[text = ""], all] = withAll(args);
    const types = typesIn(context);
    const { cursor } = context.session;
    const side = (operand: Operand): Line =>
      operand.item || !seedOf(operand) ? [operand.name] : [year(types.spell(operand))];
    const steps = types.steps.filter(({ constraint: { left, right } }) =>
      `${left.name} ${right.name}`.includes(text.toUpperCase()),
    );
    const from = all || text !== "" ? 0 : Math.max(cursor - 5, 0);
    const rows = steps
      .slice(from)
      .map(({ number, constraint, clash }) => [
        number === cursor ? "›" : "",
        String(number),
        dim(context.quoter.place(constraint.site.at)),
        RULES[constraint.rule][0],
        [...side(constraint.left), " = ", ...side(constraint.right)],
        clash
          ? { text: constraint.tentative ? "passed over" : "clash", style: "error" as const }
          : "",
      ]);
    if (rows.length === 0)
      return {
        output: [
          [
            `${types.program.name} has no ${text ? `constraint on ${text.toUpperCase()}` : "constraints"}.`,
          ],
        ],
      };
    return {
      output: atMost(
        table(rows, [1]),
        all ? Infinity : MOST_ROWS,
        `constraints ${text ? `${text} ` : ""}all`,
      ),
    };
  },
};
