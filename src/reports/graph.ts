/** Control flow as Mermaid or DOT. Every name is quoted and escaped, and none is an identifier. */
import type { Edge, EdgeKind, FlowNode, Graph } from "../engine/dataflow/flow-graph.js";
import { groupedBy } from "../engine/base/grouped-by.js";
import { harmless } from "./text/doc.js";
import { EDGE_WORDS, ENTRANCE_WORDS, namerOf, NOT_REACHED } from "./text/flow.js";

export const GRAPH_FORMATS = ["mermaid", "dot"] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

/** An export starts with this, in a comment, which is how it is known again. */
export const GRAPH_MARK = "Control flow, by yearglass";

/** How an edge is drawn, in each format. */
type Stroke = Readonly<Record<GraphFormat, string>>;

const PLAIN: Stroke = { mermaid: "-->", dot: "solid" };
const JUMP: Stroke = { mermaid: "==>", dot: "bold" };
const CALL: Stroke = { mermaid: "-.->", dot: "dashed" };
const HIDDEN: Stroke = { mermaid: "--x", dot: "dotted" };

const STROKES: Readonly<Record<EdgeKind, Stroke>> = {
  "fall-through": PLAIN,
  "go-to": JUMP,
  depending: JUMP,
  alter: JUMP,
  "exit-section": PLAIN,
  perform: CALL,
  "sort-input": CALL,
  "sort-output": CALL,
  processing: CALL,
  handle: HIDDEN,
  whenever: HIDDEN,
};

interface Notation {
  readonly comment: string;
  readonly head: readonly string[];
  readonly tail: readonly string[];
  readonly group: (id: string, title: string, lines: readonly string[]) => string[];
  readonly node: (id: string, lines: readonly string[], isReached: boolean) => string;
  readonly edge: (from: string, to: string, label: string, stroke: Stroke) => string;
}

const nested = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

const inMermaid = (text: string): string =>
  harmless(text).replace(/[^A-Za-z0-9 ,-]/gu, (character) => `#${character.codePointAt(0)};`);

/** Graphviz reads entities in a label, so an ampersand needs escaping too. */
const inDot = (text: string): string =>
  harmless(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");

const NOTATIONS: Readonly<Record<GraphFormat, Notation>> = {
  mermaid: {
    comment: "%%",
    head: ["flowchart TD", "  classDef unreached stroke-dasharray: 4 4"],
    tail: [],
    group: (id, title, lines) => [`subgraph ${id}["${inMermaid(title)}"]`, ...nested(lines), "end"],
    node: (id, lines, isReached) =>
      `${id}["${lines.map(inMermaid).join("<br>")}"]${isReached ? "" : ":::unreached"}`,
    edge: (from, to, label, stroke) => `${from} ${stroke.mermaid}|"${inMermaid(label)}"| ${to}`,
  },
  dot: {
    comment: "//",
    head: ["digraph flow {", "  node [shape=box];"],
    tail: ["}"],
    group: (id, title, lines) => [
      `subgraph cluster_${id} {`,
      ...nested([`label="${inDot(title)}";`, ...lines]),
      "}",
    ],
    node: (id, lines, isReached) =>
      `${id} [label="${lines.map(inDot).join("\\n")}"${isReached ? "" : ", style=dashed"}];`,
    edge: (from, to, label, stroke) =>
      `${from} -> ${to} [label="${inDot(label)}", style=${stroke.dot}];`,
  },
};

function linesOf(graph: Graph, prefix: string, notation: Notation): string[] {
  const nameOf = namerOf(graph);
  const idOf = (label: number): string => `${prefix}n${label}`;
  const node = ({ label, name, entrances, isReached }: FlowNode): string => {
    const marks = [
      ...entrances.map((each) => ENTRANCE_WORDS[each]),
      ...(isReached ? [] : [NOT_REACHED]),
    ];
    return notation.node(idOf(label), [name, ...marks], isReached);
  };
  const edge = ({ kind, from, to, through }: Edge): string => {
    const range = through === undefined ? "" : ` THRU ${nameOf(through)}`;
    return notation.edge(idOf(from), idOf(to), EDGE_WORDS[kind] + range, STROKES[kind]);
  };
  const sections = [...groupedBy(graph.nodes, ({ section }) => section)];
  const remarks = [...graph.gaps, ...graph.overlaps];
  return [
    ...remarks.map(
      ({ at, reason }) => `${notation.comment} ${inComment(`line ${at.line}: ${reason}`)}`,
    ),
    ...sections.flatMap(([section, own], index) =>
      section === undefined
        ? own.map(node)
        : notation.group(`${prefix}s${index}`, `${section} SECTION`, own.map(node)),
    ),
    ...graph.edges.map(edge),
  ];
}

/** Mermaid takes `%%{` anywhere for the start of a directive. */
const inComment = (text: string): string => harmless(text).replace(/[%{}\\]/g, " ");

export function graphLines(graphs: readonly Graph[], format: GraphFormat): string[] {
  const notation = NOTATIONS[format];
  const body = graphs.flatMap((graph, index) =>
    notation.group(`p${index}`, graph.name, linesOf(graph, `p${index}`, notation)),
  );
  return [`${notation.comment} ${GRAPH_MARK}`, ...notation.head, ...nested(body), ...notation.tail];
}
