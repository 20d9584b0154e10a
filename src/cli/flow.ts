import { graphOf } from "../engine/dataflow/flow-graph.js";
import { pathOf } from "../engine/layout/program.js";
import type { Problem } from "../engine/base/problem.js";
import { mapWithProgress } from "../engine/base/progress.js";
import type { Files } from "../workspace/files/files.js";
import { load } from "../workspace/load/load.js";
import { onlyCobol } from "../workspace/load/only-cobol.js";
import { tidy } from "../workspace/files/paths.js";
import { GRAPH_FORMATS, graphLines } from "../reports/graph.js";
import { apart } from "../reports/text/doc.js";
import { flowView } from "../reports/text/flow.js";
import { Quoter } from "../reports/text/source.js";
import { settingsFrom, type Options } from "./options.js";
import { print, printPassedOver, type Status } from "./output.js";

/** The status is 1 if anything could not be read or followed. */
export async function flow(
  files: Files,
  typed: readonly string[],
  given: Options,
  word: string | undefined,
  leftOut: readonly Problem[] = [],
): Promise<Status> {
  const { settings } = await settingsFrom(files, given);
  const { estate, passedOver } = load(files, typed.map(tidy), settings, leftOut);
  printPassedOver(passedOver);
  const { programs, unreadable } = estate;
  print(
    unreadable.map(({ at, message }) => [`yearglass: ${at.file}: ${message}`]),
    process.stderr,
  );
  const graphs = mapWithProgress("graphing", onlyCobol(programs, "flow"), graphOf, pathOf);
  const format = GRAPH_FORMATS.find((each) => each === word);
  const quoter = new Quoter(estate);
  print(
    format
      ? graphLines(graphs, format).map((line) => [line])
      : apart(graphs.map((graph) => flowView(graph, quoter))),
  );
  return unreadable.length > 0 || graphs.some(({ gaps }) => gaps.length > 0) ? 1 : 0;
}
