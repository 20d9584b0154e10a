import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { reloadWorkspace, type Reloaded } from "../../workspace/operations/reload.js";
import { counted, hint, prose, type Doc, type Line } from "../../reports/text/doc.js";
import { missingCopybooks, tally } from "../../reports/text/findings.js";
import { changeTo, programInUse } from "../session/session.js";
import type { Command, Context, Result } from "../shell/command.js";
import { asWord } from "../shell/words.js";

function summary({ session, analysis }: Context): Doc {
  const { programs, sources, files } = session.estate;
  const copybooks =
    [...sources.keys()].filter((path) => !path.startsWith("<")).length - files.length;
  const read = `${counted(programs.length, "program")} and ${counted(Math.max(copybooks, 0), "copybook")}`;
  const inUse = programs.length > 1 ? ` In use: ${programInUse(session)?.name}.` : "";
  const next =
    analysis.findings.length > 0
      ? "`findings` lists them, and `suggest` proposes seeds."
      : "`suggest` proposes seeds, and `seed` sets one.";
  const missing = analysis.findings.filter(({ code }) => code === "missing-copybook");
  const unread = `Missing copybooks account for ${counted(missing.length, "error")}. ${missingCopybooks(missing)}`;
  return [
    [`Loaded ${read}: ${tally(analysis.findings)}.${inUse}`],
    ...(missing.length > 0 ? prose(unread) : []),
    ...hint(next),
  ];
}

export function reloadedView({ stale, passedOver, lost }: Reloaded): Doc {
  const dropped = (what: string, why: string): Line => [
    `The uncommitted ${what} is dropped, since ${why}. Type undo to get it back.`,
  ];
  return [
    ...(stale === undefined ? [] : [dropped("conversion", `${stale} has changed`)]),
    ...passedOver.map((path) => [
      `${path} holds no program and is copied by none, so it is passed over.`,
    ]),
    ...lost.map(({ text, subject }) =>
      dropped(`${text} on ${subject}`, "its line is no longer loaded"),
    ),
  ];
}

async function loading(context: Context, paths: readonly string[]): Promise<Result> {
  const reloaded = await reloadWorkspace(context, context.session, paths);
  return {
    change: changeTo(context.session, reloaded.workspace),
    output: (after) => [
      ...reloadedView(reloaded),
      ...(paths.length > 0 ? summary(after) : [["Nothing is loaded."]]),
    ],
  };
}

export const load: Command = {
  name: "load",
  group: "Look",
  usage: "PATH...",
  summary: "Add programs, from files or folders",
  example: "load examples",
  words: [1, Infinity],
  takes: ["path"],
  run(context, args) {
    const notebook = args.find(
      (path) => /\.md$/i.test(path) && context.files.kindOf(path) === "file",
    );
    if (notebook !== undefined)
      throw new Refusal(`load reads COBOL; for a notebook, type open ${asWord(notebook)}`);
    return loading(context, [...new Set([...context.session.paths, ...args])]);
  },
};

export const unload: Command = {
  name: "unload",
  group: "Look",
  usage: "[PATH...]",
  summary: "Put away what was loaded from these paths, or everything",
  example: "unload examples",
  words: [0, Infinity],
  takes: ["path"],
  run(context, args) {
    const { paths } = context.session;
    const unknown = args.find((path) => !paths.includes(path));
    if (unknown !== undefined) throw notFound("loaded path", unknown, paths);
    return loading(context, args.length === 0 ? [] : paths.filter((path) => !args.includes(path)));
  },
};

export const reload: Command = {
  name: "reload",
  group: "Look",
  usage: "",
  summary: "Read the files again, keeping the seeds that still apply",
  example: "reload",
  words: [0, 0],
  run(context) {
    if (context.session.paths.length === 0)
      throw new Refusal("nothing is loaded; type load and a file or folder");
    return loading(context, context.session.paths);
  },
};
