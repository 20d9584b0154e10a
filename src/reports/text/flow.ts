import {
  leadsInto,
  type Edge,
  type EdgeKind,
  type Entrance,
  type FlowNode,
  type Graph,
} from "../../engine/dataflow/flow-graph.js";
import type { Label } from "../../engine/model/control/procedure.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Location } from "../../grammar/index.js";
import { firstFew } from "../../workspace/base/figures.js";
import { remarksView } from "./conversion.js";
import { bold, counted, dim, indent, spaced, type Doc, type Line } from "./doc.js";
import type { Quoter } from "./source.js";

export const EDGE_WORDS: Readonly<Record<EdgeKind, string>> = {
  "fall-through": "falls into",
  "go-to": "GO TO",
  depending: "DEPENDING ON",
  alter: "ALTER to",
  "exit-section": "EXIT SECTION",
  perform: "PERFORM",
  "sort-input": "SORT input",
  "sort-output": "SORT output",
  processing: "PROCESSING",
  handle: "HANDLE",
  whenever: "WHENEVER",
};

export const ENTRANCE_WORDS: Readonly<Record<Entrance, string>> = {
  start: "start",
  entry: "ENTRY",
  abend: "HANDLE ABEND",
  declarative: "declarative",
};

export const NOT_REACHED = "never reached";

const WORDS_WIDTH = Math.max(...Object.values(EDGE_WORDS).map(({ length }) => length));
const MOST_LINES_NAMED = 4;

export function namerOf({ nodes }: Graph): (label: Label) => string {
  const names = new Map(nodes.map(({ label, name }) => [label, name]));
  return (label) => names.get(label)!;
}

/** Lines in the file of `home` go by their numbers alone. */
function placesOf(at: readonly Location[], home: Location, quoter: Quoter): string {
  if (at.length === 0) return "";
  const places = at.map((each) =>
    each.file === home.file ? String(each.line) : quoter.place(each),
  );
  return `  ${at.length > 1 ? "lines" : "line"} ${firstFew(places, MOST_LINES_NAMED)}`;
}

function headingOf({ name, at, entrances, isReached }: FlowNode, quoter: Quoter): Line {
  return [
    bold(name),
    dim(`  ${quoter.place(at)}`),
    ...entrances.map((each) => `  [${ENTRANCE_WORDS[each]}]`),
    isReached ? "" : { text: `  [${NOT_REACHED}]`, style: "warning" },
  ];
}

/** With `chosen`, those paragraphs alone, each with what leads to it. */
export function flowView(graph: Graph, quoter: Quoter, chosen?: ReadonlySet<Label>): Doc {
  const { nodes, edges, gaps, overlaps } = graph;
  const nameOf = namerOf(graph);
  const outOf = groupedBy(edges, ({ from }) => from);
  const target = ({ to, through, section }: Edge): string =>
    section ?? (through === undefined ? nameOf(to) : `${nameOf(to)} THRU ${nameOf(through)}`);
  const nodeView = (node: FlowNode): Doc => {
    const places = ({ at }: Edge): Line => [dim(placesOf(at, node.at, quoter))];
    const into = chosen ? edges.filter((edge) => leadsInto(edge, node.label)) : [];
    return [
      headingOf(node, quoter),
      ...indent([
        ...into.map((edge) => [
          `← ${nameOf(edge.from)}: ${EDGE_WORDS[edge.kind]} ${target(edge)}`,
          ...places(edge),
        ]),
        ...(outOf.get(node.label) ?? []).map((edge) => [
          `→ ${EDGE_WORDS[edge.kind].padEnd(WORDS_WIDTH)}  ${target(edge)}`,
          ...places(edge),
        ]),
        ...(node.returns ? [[dim("→ returns")]] : []),
        ...(node.halts ? [[dim("→ ends the program")]] : []),
      ]),
    ];
  };
  const shown = nodes.filter(({ label }) => chosen?.has(label) ?? true);
  const sections = [...groupedBy(shown, ({ section }) => section)].map(([section, own]): Doc =>
    section === undefined
      ? own.flatMap(nodeView)
      : [[bold(`${section} SECTION`)], ...indent(own.flatMap(nodeView))],
  );
  const unreached = nodes.filter(({ isReached }) => !isReached).length;
  const title = `${graph.name}: ${counted(nodes.length, "paragraph")}${unreached > 0 ? `, ${unreached} ${NOT_REACHED}` : ""}`;
  const remarks = (heading: string, all: Graph["gaps"]): Doc =>
    remarksView(
      heading,
      all.map(({ at, reason }) => ({ at, text: reason })),
      quoter,
    );
  return spaced(
    chosen ? [] : [[bold(title)]],
    ...sections,
    remarks("Not followed, so edges may be missing", gaps),
    remarks("Overlapping ranges", overlaps),
  );
}
