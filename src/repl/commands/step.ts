import { RULES } from "../../engine/explain/wording.js";
import { spellOperand } from "../../engine/infer/shown.js";
import type { Solution, Step } from "../../engine/infer/solution.js";
import { Solver } from "../../engine/solve/solver.js";
import { sizeOf, type Segment } from "../../engine/types/type.js";
import { Refusal } from "../refusal.js";
import {
  apart,
  atMost,
  counted,
  dim,
  hint,
  indent,
  spaced,
  table,
  year,
  type Doc,
  type Line,
} from "../views/doc.js";
import { typeSpan } from "../views/items.js";
import { eventsView, nameOf, ownerOf, stepView, withVariables } from "../views/step.js";
import { clashRemark } from "../views/why.js";
import { countIn, currentProgram, typeIn, withAll } from "./arguments.js";
import type { Command, Context, Result } from "./command.js";

/** Of a long stride, only the last steps are shown. */
const MOST_STEPS_SHOWN = 5;
const MOST_ROWS = 30;

const solutionIn = (context: Context): Solution =>
  context.analysis.solutionOf(currentProgram(context));

function movingTo(
  context: Context,
  cursor: number,
  shown: readonly Step[],
  remark: Doc = [],
): Result {
  const solution = solutionIn(context);
  return {
    change: (draft) => void (draft.cursor = cursor),
    output: apart([...shown.map((each) => stepView(solution, each, context.quoter)), remark]),
  };
}

function endOf({ demands, steps }: Solution): Doc {
  return hint(
    `That is the end of ${demands.program.name}, after ${counted(steps.length, "step")}. \`subst\` shows the result, and \`rewind\` starts again.`,
  );
}

const START = hint("At the start: nothing is bound yet. `step` takes the first step.");

export const step: Command = {
  name: "step",
  group: "Step",
  usage: "[N]",
  summary: "Take the solver's next steps in the program in use",
  example: "step 3",
  words: [0, 1],
  run(context, [word]) {
    const solution = solutionIn(context);
    const { cursor } = context.session;
    const taken = solution.steps.slice(cursor, cursor + countIn(word, "a number of steps"));
    const end = cursor + taken.length;
    return movingTo(
      context,
      end,
      taken.slice(-MOST_STEPS_SHOWN),
      end === solution.steps.length ? endOf(solution) : [],
    );
  },
};

export const back: Command = {
  name: "back",
  group: "Step",
  usage: "[N]",
  summary: "Take steps back",
  example: "back",
  words: [0, 1],
  run(context, [word]) {
    const cursor = Math.max(context.session.cursor - countIn(word, "a number of steps"), 0);
    return movingTo(
      context,
      cursor,
      solutionIn(context).steps.slice(Math.max(cursor - 1, 0), cursor),
      cursor === 0 ? START : [],
    );
  },
};

export const proceed: Command = {
  name: "continue",
  group: "Step",
  usage: "",
  summary: "Go on to the next clash, or to the end",
  example: "continue",
  words: [0, 0],
  run(context) {
    const solution = solutionIn(context);
    const next = solution.steps
      .slice(context.session.cursor)
      .find(({ clash, constraint }) => clash && !constraint.tentative);
    if (next)
      return movingTo(
        context,
        next.number,
        [next],
        hint("Stopped at a clash. `continue` goes on, and `findings` lists it."),
      );
    return movingTo(context, solution.steps.length, [], endOf(solution));
  },
};

export const rewind: Command = {
  name: "rewind",
  group: "Step",
  usage: "",
  summary: "Go back to before the first step",
  example: "rewind",
  words: [0, 0],
  run: (context) => movingTo(context, 0, [], START),
};

export const subst: Command = {
  name: "subst",
  group: "Step",
  usage: "[TEXT] [all]",
  summary: "Show the substitution so far, or that of items with TEXT in their names",
  example: "subst POSTED-ON",
  words: [0, 2],
  takes: ["item"],
  run(context, args) {
    const [[text = ""], all] = withAll(args);
    const solution = solutionIn(context);
    const { cursor } = context.session;
    if (cursor === 0)
      return {
        output: hint(
          "No step is taken yet, so nothing is bound. `step` takes one, and `continue` takes them all.",
        ),
      };
    const bindings = solution.bindings.after(cursor);
    const bound = bindings
      .all()
      .filter(({ variable }) => ownerOf(solution, variable).includes(text.toUpperCase()));
    const rows = (all ? bound : bound.slice(-MOST_ROWS)).map(({ variable, type, step }) => [
      step === cursor ? "new" : "",
      nameOf(variable),
      "↦",
      typeSpan(withVariables(bindings.resolve(type))),
      dim(ownerOf(solution, variable)),
    ]);
    const earlier =
      rows.length < bound.length
        ? hint(`The last ${rows.length} are shown; \`subst all\` shows every one.`)
        : [];
    return {
      output: [
        [`After step ${cursor} of ${solution.steps.length}: ${counted(bound.length, "binding")}.`],
        ...table(rows),
        ...earlier,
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
    const solution = solutionIn(context);
    const { cursor } = context.session;
    const side = (operand: Step["constraint"]["left"]): Line =>
      operand.item || !operand.ranges[0]?.area.seed
        ? [operand.name]
        : [year(spellOperand(solution, operand))];
    const steps = solution.steps.filter(({ constraint: { left, right } }) =>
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
            `${solution.demands.program.name} has no ${text ? `constraint on ${text.toUpperCase()}` : "constraints"}.`,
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

export const unify: Command = {
  name: "unify",
  group: "Step",
  usage: "TYPE TYPE",
  summary: "Unify two types; a run of ? is a variable, and so is a1(4)",
  example: "unify ?(4)NN WW?(4)",
  words: [2, 2],
  takes: ["type"],
  run({ session }, args) {
    const numbers = [...args.join(" ").matchAll(/[αa](\d+)\(/gi)].map(([, number]) =>
      Number(number),
    );
    if (numbers.some((number) => number > 9999))
      throw new Refusal("number the variables from 1 to 9999");
    const solver = new Solver(Math.max(0, ...numbers) + 1);
    const named = new Map<number, Segment>();
    const variable = (size: number, name?: string): Segment => {
      if (name === undefined) return solver.fresh(size);
      const id = parseInt(name);
      if (!named.has(id)) named.set(id, { kind: "unknown", id, size });
      if (named.get(id)!.size !== size)
        throw new Refusal(
          `α${id} has size ${named.get(id)!.size} in one place and ${size} in another`,
        );
      return named.get(id)!;
    };
    const [left = [], right = []] = args.map((text) => typeIn(text, session.strict, variable));
    const [size, other] = [sizeOf(left), sizeOf(right)];
    const given = table([
      [typeSpan(withVariables(left)), dim(`size ${size}`)],
      [typeSpan(withVariables(right)), dim(`size ${other}`)],
    ]);
    const failure = (why: string): Line => [
      { text: "They do not unify", style: "error" },
      `: ${why}.`,
    ];
    if (size !== other) return { output: spaced(indent(given), [failure("their sizes differ")]) };
    const { events, clash } = solver.solve([{ left, leftOffset: 0, right, rightOffset: 0, size }]);
    const result = clash
      ? failure(`at position ${clash.at.offset + 1}, ${clashRemark({ clash })}`)
      : ["Both become ", year(withVariables(solver.bindings.resolve(left))), "."];
    return { output: spaced(indent(given), indent(eventsView(events)), [result]) };
  },
};
