/** `yearglass flow`. The status is 1 if anything could not be read or followed. */
import { flowGraphs } from "../workspace/operations/flow.js";
import { GRAPH_FORMATS, graphLines } from "../reports/graph.js";
import { apart } from "../reports/text/doc.js";
import { flowView } from "../reports/text/flow.js";
import { Quoter } from "../reports/text/source.js";
import { print, type Status } from "./output.js";
import { openCall, printUnreadable, type Call } from "./subcommand.js";

export async function run(call: Call): Promise<Status> {
  const { estate } = (await openCall(call)).workspace;
  printUnreadable(estate);
  const graphs = flowGraphs(estate.programs);
  const format = GRAPH_FORMATS.find((each) => each === call.options.format);
  const quoter = new Quoter(estate);
  print(
    format
      ? graphLines(graphs, format).map((line) => [line])
      : apart(graphs.map((graph) => flowView(graph, quoter))),
  );
  return estate.unreadable.length > 0 || graphs.some(({ gaps }) => gaps.length > 0) ? 1 : 0;
}
