/** The stages of verification in infix form. Each is a list of frames, which are shown one at a time or all. */
import { printed } from "../../engine/verify/logic/print.js";
import type { Term } from "../../engine/verify/logic/term.js";
import { not } from "../../engine/verify/logic/truth.js";
import { formulaOf } from "../../engine/verify/paths/formula.js";
import { routesOf, stepsOf, type Path } from "../../engine/verify/paths/paths.js";
import { STOP, successorsOf, type Node } from "../../engine/verify/reduce/flowchart.js";
import type { Stages } from "../../engine/verify/stages.js";
import { bold, counted, dim, indent, wrap, type Doc } from "../../reports/text/doc.js";
import { shortened, type Lines } from "../../reports/text/lines.js";

export const STAGE_NAMES = ["program", "paths", "conditions"] as const;
export type StageName = (typeof STAGE_NAMES)[number];

export interface Frames {
  /** What one frame shows. */
  readonly noun: string;
  readonly count: number;
  readonly frame: (at: number) => Doc;
}

const WIDTH = 70;
const MOST_ROUTES_COUNTED = 10n ** 9n;

/** A formula after its label, on as many lines as it needs. */
function labelled(label: string, text: string): Doc {
  return wrap(text, WIDTH).map((line, at) =>
    at === 0 ? [dim(label.padEnd(7)), " ", line] : [`${" ".repeat(10)}${line}`],
  );
}

/** A value that the program does not determine is shown as ANY. */
const shown = (term: Term): string =>
  printed(term, (each) =>
    each.op === "variable" && each.isChosen ? `ANY-${each.name}` : undefined,
  );

function assignment(target: Term, value: Term): string {
  const { op, args } = value;
  const name = shown(target);
  if (op === "variable" && value.isChosen) return `${name} := ANY`;
  const isElement = op === "store" && args[0] === target;
  if (!isElement && op !== "tabulate") return `${name} := ${shown(value)}`;
  const subscripts = args
    .slice(isElement ? 1 : 0, -1)
    .map(shown)
    .join(", ");
  return `${isElement ? "" : "every "}${name} (${subscripts}) := ${shown(args.at(-1)!)}`;
}

/** A node's text, without its successors. The assignments of one node are made at once. */
function textsOf(node: Node): string[] {
  switch (node.kind) {
    case "assign":
      return [...node.values].map(
        ([target, value], at) => `${at > 0 ? "and " : ""}${assignment(target, value)}`,
      );
    case "fork":
      return [`IF ${shown(node.test)}`];
    case "check":
      return node.claims.map(({ claim }) => `ASSERT ${shown(claim)}`);
    case "assume":
      return [`ASSUME ${shown(node.claim)}`];
    case "mark":
      return [
        node.paragraph ? `${node.paragraph}.` : node.paragraph === undefined ? "LOOP" : "START",
      ];
    case "stop":
      return ["STOP"];
  }
}

const stepsIn = ({ chart }: Stages): Node[] => [
  ...chart.nodes.filter((node) => node !== STOP),
  STOP,
];

/** One frame for each line of the source. */
function programFrames(stages: Stages, lines: Lines): Frames {
  const nodes = stepsIn(stages);
  const numbers = new Map(nodes.map((node, at) => [node, at + 1]));
  const placeOf = (node: Node | undefined): unknown =>
    node && "site" in node && lines.number(node.site);
  const starts = [...nodes.keys()].filter((at) => placeOf(nodes[at]) !== placeOf(nodes[at - 1]));
  const stepView = (node: Node): Doc => {
    const [number, texts] = [numbers.get(node)!, textsOf(node)];
    const [next, other] = successorsOf(node).map((each) => numbers.get(each));
    if (other) texts[0] += ` THEN ${next} ELSE ${other}`;
    else if (next && next !== number + 1) texts.push(`GO TO ${next}`);
    return texts.flatMap((text, at) => labelled(at === 0 ? `${number}`.padStart(6) : "", text));
  };
  const frame = (at: number): Doc => {
    const own = nodes.slice(starts[at], starts[at + 1]);
    const first = own[0]!;
    const isSilent =
      first.kind === "stop" ||
      (first.kind === "mark" && first.paragraph !== undefined && own.length === 1);
    const source = isSilent
      ? []
      : [
          [
            dim(
              `${lines.phrase(first.site)}: ${lines.quoter.text({ ...first.site, endLine: first.site.at.line }, 64)}`,
            ),
          ],
        ];
    return [...source, ...own.flatMap(stepView)];
  };
  return { noun: "part", count: starts.length, frame };
}

function heading(noun: string, at: number, { origin, goal }: Path, lines: Lines): Doc {
  return [
    [bold(`${noun} ${at + 1}`), `  from ${lines.origin(origin)} to ${lines.phrase(goal.site)}`],
    [dim(`  ${shortened(goal.text, 76)}`)],
  ];
}

const RULED_OUT: Doc = [["  Known values rule out every route."]];

function pathFrames(stages: Stages, lines: Lines): Frames {
  const frame = (at: number): Doc => {
    const path = stages.paths[at]!;
    const [steps, routes] = [stepsOf(path), routesOf(path)];
    const rows = stepsIn(stages).flatMap((node) => {
      const ways = steps.get(node);
      if (!ways || node.kind === "stop" || node.kind === "mark") return [];
      const label = lines.number(node.site).padStart(6);
      if (node.kind !== "fork")
        return textsOf(node).flatMap((text, place) =>
          labelled(place > 0 ? "" : label, text.replace(/^ASSERT/, "ASSUME")),
        );
      const test = shown(ways.has(true) ? node.test : not(node.test));
      return labelled(label, ways.size > 1 ? `IF ${test}, either way` : `ASSUME ${test}`);
    });
    const count =
      routes > MOST_ROUTES_COUNTED
        ? `About 10^${`${routes}`.length - 1} routes`
        : counted(Number(routes), "route");
    const body =
      routes === 0n
        ? RULED_OUT
        : [...rows, ...(routes > 1n ? [[dim(`  ${count}, taken together.`)]] : [])];
    return [...heading("path", at, path, lines), ...body];
  };
  return { noun: "path", count: stages.paths.length, frame };
}

function conditionFrames({ paths, walk }: Stages, lines: Lines): Frames {
  const frame = (at: number): Doc => {
    const path = paths[at]!;
    const [obligation, ...others] = path.obligations;
    if (!obligation) return [...heading("condition", at, path, lines), ...RULED_OUT];
    const { definitions, premises, conclusion } = formulaOf(walk.executor, obligation);
    const last = path.goal.kind === "require" ? "some" : premises.length > 0 ? "then" : "show";
    const body = [
      ...definitions.flatMap(([name, text]) => labelled("let", `${name} = ${text}`)),
      ...premises.flatMap((text, place) => labelled(place === 0 ? "if" : "and", text)),
      ...labelled(last, conclusion),
      ...(others.length > 0
        ? [[dim(`The same is shown for ${counted(others.length, "later arrival")} there.`)]]
        : []),
    ];
    return [...heading("condition", at, path, lines), ...indent(body)];
  };
  return { noun: "condition", count: paths.length, frame };
}

export const FRAMES: Readonly<Record<StageName, (stages: Stages, lines: Lines) => Frames>> = {
  program: programFrames,
  paths: pathFrames,
  conditions: conditionFrames,
};
