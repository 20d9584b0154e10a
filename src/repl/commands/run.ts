import { basename } from "node:path";
import { Refusal } from "../../workspace/base/refusal.js";
import { runProgram } from "../../workspace/operations/run.js";
import { dataFileAt, type DataFile } from "../../workspace/run/scratch-folder.js";
import { checkDate, secondsIn } from "../../workspace/settings/settings.js";
import { apart, hint, type Doc } from "../../reports/text/doc.js";
import { runView } from "../../reports/text/run.js";
import { currentProgram, loadedSession, programNamed, withAll } from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";
import { runCalculus } from "./calculus.js";

const KEYWORDS = ["on", "with", "as", "input", "std", "limit"] as const;
type Keyword = (typeof KEYWORDS)[number];

const MOST_LINES = 40;

const keywordIn = (word: string): Keyword | undefined =>
  KEYWORDS.find((each) => each === word.toLowerCase());

/** The keyword that governs a word. After the one name that `as` takes, `with` goes on. */
function roleOf(index: number, args: readonly string[]): Keyword | undefined {
  const at = args.slice(0, index).findLastIndex(keywordIn);
  const keyword = keywordIn(args[at] ?? "");
  return keyword === "as" && at < index - 1 ? "with" : keyword;
}

function requestIn(args: readonly string[]): {
  data: DataFile[];
  wordsFor: (keyword?: Keyword) => string[];
} {
  const data: DataFile[] = [];
  args.forEach((word, index) => {
    const next = args[index + 1];
    if (keywordIn(word)) {
      if (next === undefined || keywordIn(next)) throw new Refusal(`nothing follows ${word}`);
    } else if (roleOf(index, args) === "with") {
      data.push(dataFileAt(word));
    } else if (roleOf(index, args) === "as") {
      if (roleOf(index - 1, args) !== "with") throw new Refusal("write with FILE as NAME");
      data.push(dataFileAt(data.pop()!.path, word));
    }
  });
  return {
    data,
    wordsFor: (keyword) =>
      args.filter((word, index) => !keywordIn(word) && roleOf(index, args) === keyword),
  };
}

/** The only new files that conversion drafts are the programs that migrate data. */
function oldDataWarnings({ session }: Context): Doc[] {
  const names = session.drafts.filter(({ before }) => !before).map(({ path }) => basename(path));
  if (names.length === 0) return [];
  return [
    hint(
      `Conversion has made records longer, so old data is misread until it is migrated: \`commit\` writes ${names.join(", ")}.`,
    ),
  ];
}

export const run: Command = {
  name: "run",
  group: "Windows",
  usage:
    "[PROGRAM] [on DATE...] [with FILE [as NAME]...] [input FILE] [std NAME] [limit SECONDS] [all]",
  summary: "Compile a program as it is loaded with GnuCOBOL, and run it in a scratch folder",
  example: "run RENEW on 2030-01-01 with examples/data/policies.dat",
  words: [0, Infinity],
  takes: ["program", "path"],
  runsPrograms: true,
  inCalculus: runCalculus,
  isPath(index, words) {
    const [args] = withAll(words);
    const role = index < args.length && !keywordIn(args[index]!) && roleOf(index, args);
    return role === "with" || role === "input";
  },
  async run(context, words) {
    const session = loadedSession(context);
    const [args, showsAll] = withAll(words);
    const { data, wordsFor } = requestIn(args);
    const one = (keyword?: Keyword): string | undefined => {
      const [word, extra] = wordsFor(keyword);
      if (extra === undefined) return word;
      throw new Refusal(`${extra} is not understood; write run ${this.usage}`);
    };
    const [name, input, limit] = [one(), one("input"), one("limit")];
    const program = name === undefined ? currentProgram(context) : programNamed(context, name);
    if (program.file.calculus)
      throw new Refusal(`${program.name} is in COBOL2000; type use ${program.name}, and then run`);

    const dates = wordsFor("on").length > 0 ? wordsFor("on").map(checkDate) : [session.today];
    const seconds = limit === undefined ? undefined : secondsIn(limit);
    const request = { dates, data, input, seconds, dialect: one("std")?.toLowerCase() };
    const runs = await runProgram(context, session, program, request);
    const most = showsAll ? Infinity : MOST_LINES;
    return {
      read: runs.flatMap(({ read }) => read),
      output: apart([
        ...runs.map((each) => runView(`${program.name} on ${each.date}`, each, most)),
        ...(data.length > 0 ? oldDataWarnings(context) : []),
      ]),
    };
  },
};
