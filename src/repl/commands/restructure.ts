import type { Program } from "../../engine/layout/program.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { restructureWorkspace } from "../../workspace/operations/restructure.js";
import { NAMED_TASKS, taskNamed, type Task } from "../../workspace/restructure/tasks.js";
import { cardiogramView } from "../../reports/text/cardiogram.js";
import { diffsView, diffView } from "../../reports/text/diff.js";
import { apart, bold, dim, hint, spaced, wrap, type Doc } from "../../reports/text/doc.js";
import { restructuringView } from "../../reports/text/restructuring.js";
import { steppingFor, stepRestructuring, stepsIn, type Step } from "../session/stepping.js";
import { countIn, currentProgram, withAll } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";
import { adopting, NEXT } from "./drafting.js";
import { summariesView } from "./help.js";

const OWN_WORDS = [
  { name: "all", summary: "Restructure every program" },
  { name: "step", summary: "Take the next steps, and show each one's diff" },
  { name: "passes", summary: "List the passes" },
];

export const RESTRUCTURE_WORDS = [...OWN_WORDS, ...NAMED_TASKS];

function stepView({ number, pass, before, after }: Step, total: number, path: string): Doc {
  const diff = diffView(path, before, after);
  return [
    [bold(`Step ${number} of ${total}: ${pass.name}`)],
    ...wrap(`${pass.summary}.`).map((line) => [dim(line)]),
    ...(diff.length > 0 ? diff : [["The text stays the same."]]),
  ];
}

async function applying(
  context: Context,
  programs: readonly Program[],
  task: Task,
): Promise<Result> {
  const request = { programs, tasks: [task], linesOf: "new" } as const;
  const done = restructureWorkspace(context, context.session, request);
  const { results, drafts } = done;
  const report = restructuringView(results, drafts, context.quoter);
  if (drafts.length === 0) return { output: report };
  const diffs = task.kind === "whole" || programs.length > 1 ? [] : diffsView(drafts);
  return adopting(context, done, spaced(diffs, report, hint(NEXT)));
}

/** With `shows`, each step has its diff. */
async function takeSteps(context: Context, count: number, shows: boolean): Promise<Result> {
  const { session, quoter } = context;
  const { result, taken } = stepRestructuring(
    context,
    session,
    currentProgram(context),
    count,
    shows,
  );
  if (!taken) return { output: restructuringView([result], [], quoter) };
  const { stepping, steps, drafts } = taken;
  const total = stepsIn(stepping);
  const closing =
    stepping.taken < total
      ? [
          cardiogramView(result.jumps, result.passes),
          hint("`restructure step` goes on, `restructure` finishes, and `undo` goes back."),
        ]
      : [restructuringView([{ ...result, status: "changed" }], drafts, quoter), hint(NEXT)];
  const output = apart([...steps.map((step) => stepView(step, total, result.path)), ...closing]);
  return adopting(context, taken, output, { stepping: Object.freeze(stepping) });
}

export const restructure: Command = {
  name: "restructure",
  group: "Change",
  inCalculus: "refused",
  usage: "[all | step [N] | passes | PASS [all]]",
  summary: "Remove GO TO, ALTER and CICS HANDLE: at once, by steps, or by one pass",
  example: "restructure step 3",
  words: [0, 2],
  takes: ["pass"],
  run(context, args) {
    const word = args[0]?.toLowerCase();
    if (word === "step") return takeSteps(context, countIn(args[1], "a count of steps"), true);
    if (word === "passes" && args.length === 1)
      return {
        output: spaced(
          summariesView(NAMED_TASKS, 76),
          hint("`restructure PASS` applies one, and shows its diff."),
        ),
      };
    const [[name, extra], isAll] = withAll(args);
    if (extra !== undefined || word === "passes" || (word === "all" && args.length > 1))
      throw new Refusal(`${args[1]} is not understood; write restructure ${this.usage}`);
    const others = OWN_WORDS.map((each) => each.name);
    const task: Task = name === undefined ? { kind: "whole" } : taskNamed(name, others);
    const program = currentProgram(context);
    if (isAll) return applying(context, context.session.estate.programs, task);
    const isUnderWay = task.kind === "whole" && steppingFor(context.session, program);
    return isUnderWay ? takeSteps(context, Infinity, false) : applying(context, [program], task);
  },
};

/** The words of `extract`: a range as in PERFORM, and then the name of the subprogram. */
const EXTRACTION = /^(\S+(?: (?:OF|IN|THRU|THROUGH) \S+)*)(?: AS (\S+))?$/;

export const extract: Command = {
  name: "extract",
  group: "Change",
  inCalculus: "refused",
  usage: "SECTION [THRU LAST] [as NAME]",
  summary: "Make a subprogram of a section, and CALLs of its PERFORMs",
  example: "extract BILL-POLICY as BILLONE",
  words: [1, Infinity],
  takes: ["paragraph"],
  keywords: ["as"],
  run(context, args) {
    const [, section, subprogram] = EXTRACTION.exec(args.join(" ").toUpperCase()) ?? [];
    if (section === undefined)
      throw new Refusal(`write extract ${this.usage}, as in ${this.example}`);
    return applying(context, [currentProgram(context)], { kind: "extract", section, subprogram });
  },
};
