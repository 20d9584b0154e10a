import { castDraft } from "immer";
import type { Change } from "../../engine/annotate/overlay.js";
import { acceptAll } from "../../engine/seed/accept.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import { carryOver } from "../../workspace/drafts/carry-over.js";
import { withDrafts } from "../../workspace/drafts/rewrite.js";
import { load as loadPaths } from "../../workspace/load/load.js";
import { readRules } from "../../workspace/settings/rules-file.js";
import { analysisOf, rulesOf } from "../../workspace/workspace.js";
import { counted, hint, prose, type Doc } from "../../reports/text/doc.js";
import { missingCopybooks, tally } from "../../reports/text/findings.js";
import { programInUse, withoutCommitted } from "../session/session.js";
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

/** Reads the paths afresh. The uncommitted changes that still apply are kept. */
export async function reading(
  { session, files, settings }: Pick<Context, "session" | "files" | "settings">,
  paths: readonly string[],
  changes: readonly Change[] = session.changes,
): Promise<Required<Pick<Result, "change">> & { remarks: Doc }> {
  const stale = session.drafts.find(({ path, before }) => !sameBytes(files.read(path), before));
  const drafts = stale || paths.length === 0 ? [] : session.drafts;
  const { estate, passedOver } = loadPaths(withDrafts(files, drafts), paths, settings);
  const rules = await readRules(files, settings.seedingRules, estate.sources.keys());
  const { kept, lost } = carryOver(changes, session.estate, estate);
  const before = programInUse(session);
  const same = estate.programs.findIndex(
    ({ name, file }) => name === before?.name && file.source.path === before.file.source.path,
  );
  const added = estate.programs.findIndex(
    ({ file: { source } }) =>
      !session.estate.sources.has(source.path) && !drafts.some(({ path }) => path === source.path),
  );
  const next = withoutCommitted({
    ...session,
    paths,
    estate,
    rules,
    changes: kept,
    drafts,
    listed: [],
    cursor: 0,
    program: added >= 0 ? added : Math.max(same, 0),
  });
  const accepted =
    settings.acceptSuggestions && added >= 0
      ? acceptAll(analysisOf(next), rulesOf(next))
      : next.changes;
  return {
    change: (draft) => void Object.assign(draft, castDraft({ ...next, changes: accepted })),
    remarks: [
      ...(stale
        ? [
            [
              `The uncommitted conversion is dropped, since ${stale.path} has changed. Type undo to get it back.`,
            ],
          ]
        : []),
      ...passedOver.map((path) => [
        `${path} holds no program and is copied by none, so it is passed over.`,
      ]),
      ...lost.map(({ text, subject }) => [
        `The uncommitted ${text} on ${subject} is dropped, since its line is no longer loaded. Type undo to get it back.`,
      ]),
    ],
  };
}

async function loading(context: Context, paths: readonly string[]): Promise<Result> {
  const { change, remarks } = await reading(context, paths);
  return {
    change,
    output: (after) => [
      ...remarks,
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
