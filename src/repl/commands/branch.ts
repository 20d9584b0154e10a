import { choiceName } from "../../engine/types/window.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { analysisOf } from "../../workspace/operations/analyse.js";
import { reloadWorkspace } from "../../workspace/operations/reload.js";
import { uncommittedIn } from "../../workspace/workspace.js";
import {
  andMore,
  apart,
  bold,
  counted,
  dim,
  hint,
  indent,
  prose,
  spaced,
  table,
  type Doc,
} from "../../reports/text/doc.js";
import { tally } from "../../reports/text/findings.js";
import { differences, type Fact } from "../notebook/comparison.js";
import { outdatedIn } from "../notebook/versions.js";
import { switchedTo, without } from "../session/branches.js";
import { changeTo, type Session } from "../session/session.js";
import { withAll } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";
import type { Shell } from "../shell/shell.js";
import { pathList } from "../views/cells.js";
import { reloadedView } from "./load.js";

const NAME = /^[a-z0-9][a-z0-9._-]{0,23}$/;
/** Words that a user may well mean as an instruction. */
const RESERVED = ["all", "compare", "delete", "list", "new", "switch"];
const MOST_FACTS = 12;

function sessionOn({ branches: { all } }: Shell, name: string): Session {
  const history = all.get(name);
  if (!history) throw notFound("branch", name, all.keys());
  return history.present;
}

function summaryOf(session: Session): string {
  if (session.estate.programs.length === 0) return "nothing is loaded";
  const { window } = session;
  const uncommitted = uncommittedIn(session);
  return [
    tally(analysisOf(session).findings),
    ...(window === undefined ? [] : [choiceName(window)]),
    ...(uncommitted > 0 ? [counted(uncommitted, "uncommitted change")] : []),
  ].join("; ");
}

function listView(shell: Shell): Doc {
  const names = [...shell.branches.all.keys()];
  const other = names.find((name) => name !== shell.branch);
  const rows = names.map((name) => [
    name === shell.branch ? bold(`* ${name}`) : `  ${name}`,
    summaryOf(sessionOn(shell, name)),
  ]);
  const next = other
    ? `\`branch ${other}\` goes there, and \`branch compare ${other}\` shows what differs.`
    : "`branch NAME` starts another from here.";
  return spaced(table(rows), hint(next));
}

/** There is one source on disk, so a commit on any branch is news to all the others. */
async function catchUp(context: Context): Promise<Result> {
  const { shell } = context;
  const { session, branch: name } = shell;
  const heading = (now: Session): Doc => [[`On ${name}: ${summaryOf(now)}.`]];
  const paths = outdatedIn(session, shell.entries);
  if (paths.length === 0) return { output: heading(session) };
  const reloaded = await reloadWorkspace(context, session);
  return {
    change: changeTo(session, reloaded.workspace),
    output: (after) => [
      ...heading(after.session),
      ...prose(
        `It has caught up with the new text of ${pathList(paths)}, and kept its own changes.`,
      ),
      ...reloadedView(reloaded),
    ],
  };
}

function switchTo(context: Context, name: string): Result | Promise<Result> {
  const { shell } = context;
  const { branches, branch: from } = shell;
  if (name === from) return { output: [[`You are on ${name} already.`]] };
  if (!NAME.test(name))
    throw new Refusal(`${name} is no name for a branch; use up to 24 letters, digits and hyphens`);
  shell.branches = switchedTo(branches, name);
  if (branches.all.has(name)) return catchUp(context);
  return {
    output: [
      [`Started ${name} from ${from}, which stays as it is.`],
      ...hint(`\`branch ${from}\` goes back, and \`branch compare ${from}\` shows what differs.`),
    ],
  };
}

function deleting(shell: Shell, name: string): Doc {
  const summary = summaryOf(sessionOn(shell, name));
  if (name === shell.branch) throw new Refusal(`you are on ${name}; go to another branch first`);
  shell.branches = without(shell.branches, name);
  return [
    [`Deleted ${name}: ${summary}.`],
    ...hint("Its cells stay in the notebook, and `drop` of this cell brings it back."),
  ];
}

function comparisonView(shell: Shell, one: string, other: string, showsAll: boolean): Doc {
  const [first, second] = [sessionOn(shell, one), sessionOn(shell, other)];
  if (one === other) throw new Refusal(`that is ${one} twice; name another branch`);
  const width = Math.max(one.length, other.length) + 2;
  const most = showsAll ? Infinity : MOST_FACTS;
  const side = (name: string, facts: readonly Fact[]): Doc => [
    ...facts
      .slice(0, most)
      .flatMap(({ view: [head = [], ...rest] }) => [
        [dim(name.padEnd(width)), ...head],
        ...indent(rest, width),
      ]),
    ...andMore(Math.max(facts.length - most, 0), `branch compare ${one} ${other} all`),
  ];
  const topics = differences(first, second).map(([topic, left, right]): Doc =>
    left.length + right.length === 0
      ? [[bold(topic), " are the same."]]
      : [
          [bold(topic), " on one branch only"],
          ...indent([...side(one, left), ...side(other, right)]),
        ],
  );
  const heads = table([
    [bold(one), summaryOf(first)],
    [bold(other), summaryOf(second)],
  ]);
  return apart([heads, ...topics]);
}

export const branch: Command = {
  name: "branch",
  group: "Notebook",
  usage: "[NAME | delete NAME | compare NAME [NAME] [all]]",
  summary: "List the what-if lines of work; start or go to one; compare two",
  example: "branch pivot-70",
  words: [0, 4],
  run(context, typed) {
    const { shell } = context;
    const [word, ...rest] = typed.map((each) => each.toLowerCase());
    const isAlone = rest.length === 0;
    if (word === undefined || (word === "list" && isAlone)) return { output: listView(shell) };
    if (isAlone && !RESERVED.includes(word)) return switchTo(context, word);
    if (word === "delete" && rest.length === 1) return { output: deleting(shell, rest[0]!) };
    const [[one, other = shell.branch, extra], showsAll] = withAll(rest);
    if (word === "compare" && one !== undefined && extra === undefined)
      return { output: comparisonView(shell, one, other, showsAll) };
    throw new Refusal(`write branch ${this.usage}, as in ${this.example}`);
  },
};
