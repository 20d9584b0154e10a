import type { Estate } from "../engine/layout/estate.js";
import type { Program } from "../engine/layout/program.js";
import type { Problem } from "../engine/base/problem.js";
import type { Files } from "../workspace/files/files.js";
import { load } from "../workspace/load/load.js";
import { tidy } from "../workspace/files/paths.js";
import { draftRestructuring, sectionNames } from "../workspace/restructure/draft.js";
import { DraftReader } from "../workspace/restructure/reread.js";
import { taskNamed, type Task } from "../workspace/restructure/tasks.js";
import { notFound } from "../workspace/base/refusal.js";
import { restructuringJson } from "../reports/restructuring.js";
import { remarksView } from "../reports/text/conversion.js";
import { harmlessJson, spaced } from "../reports/text/doc.js";
import { restructuringView } from "../reports/text/restructuring.js";
import { Quoter } from "../reports/text/source.js";
import { deliver, printDiffs, type Destination } from "./deliver.js";
import { settingsFrom, type Options } from "./options.js";
import { print, printPassedOver, type Status } from "./output.js";

interface Asked {
  readonly pass?: readonly string[];
  readonly extract?: string;
  readonly wrapCics?: boolean;
}

const WHOLE: Task = { kind: "whole" };

/** What is named, or with nothing named, the whole. A section is taken from each program that has it. */
function tasksIn({ pass = [], extract, wrapCics }: Asked, estate: Estate): (of: Program) => Task[] {
  const passes = pass.map((name) => (/^all$/i.test(name) ? WHOLE : taskNamed(name, ["all"])));
  if (passes.length === 0 && extract === undefined && !wrapCics) return () => [WHOLE];
  const section = extract?.toUpperCase();
  const [first = ""] = section?.trim().split(/\s+/) ?? [];
  const has = (program: Program): boolean => sectionNames(program).includes(first);
  if (section !== undefined && !estate.programs.some(has))
    throw notFound("section", first, estate.programs.flatMap(sectionNames));
  return (program) => [
    ...passes,
    ...(section !== undefined && has(program) ? [{ kind: "extract", section } as const] : []),
    ...(wrapCics ? [{ kind: "wrap" } as const] : []),
  ];
}

export async function restructure(
  files: Files,
  typed: readonly string[],
  given: Options & Destination & Asked,
  leftOut: readonly Problem[] = [],
): Promise<Status> {
  const { settings, format } = await settingsFrom(files, given);
  const paths = typed.map(tidy);
  const { estate, passedOver } = load(files, paths, settings, leftOut);
  printPassedOver(passedOver);
  const reader = new DraftReader(files, paths, settings);
  const done = draftRestructuring(
    { reader, estate, changes: [], linesOf: given.inPlace ? "new" : "old" },
    estate.programs,
    tasksIn(given, estate),
  );
  const { results, drafts } = done;
  const { unreadable } = estate;
  if (format !== "json" && given.out === undefined) printDiffs(drafts);
  const fate = deliver(files, estate, drafts, given);
  if (format === "json") {
    process.stdout.write(`${harmlessJson(restructuringJson(done, unreadable))}\n`);
  } else {
    const quoter = new Quoter(estate);
    const unread = unreadable.map(({ at, message }) => ({ at, text: message }));
    print(
      spaced(
        restructuringView(results, drafts, quoter),
        remarksView("Files that could not be read", unread, quoter),
        [[fate]],
      ),
    );
  }
  return unreadable.length > 0 || results.some(({ remarks }) => remarks.length > 0) ? 1 : 0;
}
