import { around, type Graph } from "../../engine/dataflow/flow-graph.js";
import type { Label } from "../../engine/model/control/procedure.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { flowGraphs } from "../../workspace/operations/flow.js";
import { GRAPH_FORMATS, GRAPH_MARK, graphLines, type GraphFormat } from "../../reports/graph.js";
import { counted } from "../../reports/text/doc.js";
import { flowView } from "../../reports/text/flow.js";
import { currentProgram } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";

const formatIn = (word: string | undefined): GraphFormat | undefined =>
  GRAPH_FORMATS.find((format) => format === word?.toLowerCase());

/** The format's index among the words. A paragraph named DOT is given with a format after it. */
const placeOfFormat = ([first, second]: readonly string[]): number =>
  formatIn(first) && !formatIn(second) ? 0 : 1;

/** A section's name stands for all its paragraphs. */
function labelsNamed({ nodes }: Graph, word: string): Set<Label> {
  const wanted = word.toUpperCase();
  const namesOf = ({ name, section }: Graph["nodes"][number]): string[] => [
    name.split(" ")[0]!,
    ...(section === undefined ? [] : [section]),
  ];
  const found = nodes.filter((node) => namesOf(node).includes(wanted));
  if (found.length === 0)
    throw notFound("paragraph", wanted, [...nodes.flatMap(namesOf), ...GRAPH_FORMATS]);
  return new Set(found.map(({ label }) => label));
}

function writing({ files }: Context, path: string, graph: Graph, format: GraphFormat): Result {
  const kind = files.kindOf(path);
  const before = kind === "file" ? files.read(path) : undefined;
  if (kind && !new TextDecoder().decode(before?.subarray(0, 80)).includes(GRAPH_MARK))
    throw new Refusal(`${path} exists and is not a graph that flow wrote; choose another name`);
  const after = new TextEncoder().encode(`${graphLines([graph], format).join("\n")}\n`);
  files.replace([{ path, before, after }]);
  const size = `${counted(graph.nodes.length, "paragraph")} and ${counted(graph.edges.length, "edge")}`;
  return { wrote: [path], output: [[`Wrote ${path} as ${format}: ${size}.`]] };
}

export const flow: Command = {
  name: "flow",
  group: "Look",
  usage: "[PARAGRAPH] [mermaid|dot [FILE]]",
  summary: "Show how control passes between paragraphs, or export the graph",
  example: "flow BILL-POLICY",
  words: [0, 3],
  takes: ["paragraph"],
  keywords: GRAPH_FORMATS,
  inCalculus: "refused",
  isPath: (index, args) => index === placeOfFormat(args) + 1,
  run(context, args) {
    const place = placeOfFormat(args);
    const [word, path, extra] = args.slice(place);
    const format = formatIn(word);
    if (word !== undefined && !format) throw notFound("format", word, GRAPH_FORMATS);
    if (extra !== undefined)
      throw new Refusal(`${extra} is not understood; write flow ${this.usage}`);
    const whole = flowGraphs([currentProgram(context)])[0]!;
    const name = place > 0 ? args[0] : undefined;
    const chosen = name === undefined ? undefined : labelsNamed(whole, name);
    const graph = chosen ? around(whole, chosen) : whole;
    if (!format) return { output: flowView(graph, context.quoter, chosen) };
    if (path !== undefined) return writing(context, path, graph, format);
    return { output: graphLines([graph], format).map((line) => [line]) };
  },
};
