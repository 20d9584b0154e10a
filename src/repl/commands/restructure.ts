import type { Program } from "../../engine/layout/program.js";
import { draftRestructuring, sectionNames } from "../../workspace/restructure/draft.js";
import { NAMED_TASKS, taskNamed, type Task } from "../../workspace/restructure/tasks.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { hint, spaced } from "../../reports/text/doc.js";
import { diffsView, passesView, restructuringView } from "../../reports/text/restructuring.js";
import { countIn, currentProgram, withAll } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";
import { adopting, NEXT, readerFor } from "./drafting.js";
import { steppingFor, takeSteps } from "./restructure-step.js";

const OWN_WORDS = [
  { name: "all", summary: "Restructure every program" },
  { name: "step", summary: "Take the next steps, and show each one's diff" },
  { name: "passes", summary: "List the passes" },
];

export const RESTRUCTURE_WORDS = [...OWN_WORDS, ...NAMED_TASKS];

async function applying(
  context: Context,
  programs: readonly Program[],
  task: Task,
): Promise<Result> {
  const { estate, changes } = context.session;
  const job = { reader: readerFor(context), estate, changes, linesOf: "new" } as const;
  const done = draftRestructuring(job, programs, () => [task]);
  const { results, drafts } = done;
  const report = restructuringView(results, drafts, context.quoter);
  if (drafts.length === 0) return { output: report };
  const diffs = task.kind === "whole" || programs.length > 1 ? [] : diffsView(drafts);
  return adopting(context, done, spaced(diffs, report, hint(NEXT)));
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
        output: spaced(passesView(), hint("`restructure PASS` applies one, and shows its diff.")),
      };
    const [[name, extra], isAll] = withAll(args);
    if (extra !== undefined || word === "passes" || (word === "all" && args.length > 1))
      throw new Refusal(`${args[1]} is not understood; write restructure ${this.usage}`);
    const task: Task =
      name === undefined
        ? { kind: "whole" }
        : taskNamed(
            name,
            OWN_WORDS.map((each) => each.name),
          );
    const program = currentProgram(context);
    if (isAll) return applying(context, context.session.estate.programs, task);
    const isUnderWay = task.kind === "whole" && steppingFor(context, program);
    return isUnderWay ? takeSteps(context, Infinity, false) : applying(context, [program], task);
  },
};

/** What a PERFORM could name, and then the name of the subprogram. */
const EXTRACTION = /^((\S+)(?: (?:OF|IN|THRU|THROUGH) \S+)*)(?: AS (\S+))?$/;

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
    const [, section, first = "", subprogram] = EXTRACTION.exec(args.join(" ").toUpperCase()) ?? [];
    if (section === undefined)
      throw new Refusal(`write extract ${this.usage}, as in ${this.example}`);
    const program = currentProgram(context);
    if (!sectionNames(program).includes(first))
      throw notFound("section", first, sectionNames(program));
    return applying(context, [program], { kind: "extract", section, subprogram });
  },
};
