/** A program's control flow by paragraph, for a person to read. */
import type { Location } from "../../grammar/index.js";
import { groupedBy } from "../base/grouped-by.js";
import type { Program } from "../layout/program.js";
import { explore, useFrames } from "../model/control/explore.js";
import { isCics } from "../model/control/halting.js";
import { withHiddenJumps } from "../model/control/handles.js";
import { lastOfSection } from "../model/control/paragraphs.js";
import {
  isDeclarative,
  type Label,
  type Paragraph,
  type Procedure,
  type Range,
  type Step,
} from "../model/control/procedure.js";
import { readProcedure, type Obstacle } from "../model/control/read.js";
import { allSteps } from "../model/control/steps.js";
import { overlapsIn } from "./overlap.js";

export type EdgeKind =
  | "fall-through"
  | "go-to"
  | "depending"
  | "alter"
  | "exit-section"
  | "perform"
  | "sort-input"
  | "sort-output"
  | "processing"
  | "handle"
  | "whenever";

export interface Edge {
  readonly kind: EdgeKind;
  readonly from: Label;
  readonly to: Label;
  /** The last paragraph of a range of several. */
  readonly through?: Label;
  /** The name of the section, if that is what makes it a range of several. */
  readonly section?: string;
  /** The statements that make it. A fall-through has none. */
  readonly at: readonly Location[];
}

/** How control comes to a paragraph from outside the program's own statements. */
export type Entrance = "start" | "entry" | "abend" | "declarative";

export interface FlowNode {
  readonly label: Label;
  /** The name is qualified, where another paragraph has the same. */
  readonly name: string;
  readonly section?: string;
  readonly at: Location;
  readonly entrances: readonly Entrance[];
  readonly isReached: boolean;
  /** A PERFORM or a USE procedure returns from its end. */
  readonly returns: boolean;
  /** Control can leave the program in it. */
  readonly halts: boolean;
}

export interface Graph {
  readonly name: string;
  readonly nodes: readonly FlowNode[];
  readonly edges: readonly Edge[];
  /** What could not be followed, so that edges may be missing. */
  readonly gaps: readonly Obstacle[];
  /** PERFORM ranges whose meaning depends on the compiler. */
  readonly overlaps: readonly Obstacle[];
}

type EdgeTarget = Pick<Edge, "kind" | "to" | "through" | "section">;

function edgeTargetsOf(step: Step, endOfSection: () => Label): EdgeTarget[] {
  const each = (kind: EdgeKind, targets: readonly Label[]): EdgeTarget[] =>
    targets.map((to) => ({ kind, to }));
  const range = (kind: EdgeKind, { from, to, written }: Range): EdgeTarget => ({
    kind,
    to: from,
    through: to === from ? undefined : to,
    section: to === from || written?.through ? undefined : written?.from.name,
  });
  switch (step.kind) {
    case "jump":
      return each("go-to", [step.to]);
    case "computed-jump":
      return each("depending", step.targets);
    case "altered-jump":
      return [
        ...each("go-to", step.initial === undefined ? [] : [step.initial]),
        ...each("alter", step.targets),
      ];
    case "leave":
      return step.scope === "section" ? each("exit-section", [endOfSection()]) : [];
    case "perform":
      return step.range ? [range("perform", step.range)] : [];
    case "action": {
      const { statement, ranges, hidden } = step;
      const kindOf = ({ written }: Range): EdgeKind => {
        if (statement.kind !== "sort") return "processing";
        return written === statement.input ? "sort-input" : "sort-output";
      };
      return [
        ...ranges.map((own) => range(kindOf(own), own)),
        ...each(isCics(statement) ? "handle" : "whenever", hidden),
      ];
    }
    default:
      return [];
  }
}

/** What control comes to, from the entries and the USE procedures. */
class Reach {
  readonly paragraphs = new Set<Label>();
  readonly steps = new Set<Step>();
  readonly returning = new Set<Label>();
  /** The paragraphs whose end control can pass without returning. */
  readonly passed = new Set<Label>();

  constructor(procedure: Procedure) {
    explore(procedure, {
      initial: true,
      enter: (_, { paragraph }) => void this.paragraphs.add(paragraph.label),
      step: (step) => void this.steps.add(step),
      end: (_, { frame, paragraph: { label } }) => {
        this.paragraphs.add(label);
        (label === frame.to ? this.returning : this.passed).add(label);
      },
    });
  }
}

/** A paragraph that nothing reaches still shows where its statements target. */
function edgesFrom(procedure: Procedure, index: number, reach: Reach): Edge[] {
  const { paragraphs } = procedure;
  const paragraph = paragraphs[index]!;
  const { label: from, section, steps } = paragraph;
  const endOfSection = (): Label => lastOfSection(procedure, section);
  const edges = new Map<string, Edge>();
  for (const step of allSteps(steps)) {
    if (reach.paragraphs.has(from) && !reach.steps.has(step)) continue;
    for (const target of edgeTargetsOf(step, endOfSection)) {
      const key = `${target.kind} ${target.to} ${target.through}`;
      const at = new Set([...(edges.get(key)?.at ?? []), step.statement!.at]);
      edges.set(key, { ...target, from, at: [...at] });
    }
  }
  const next = paragraphs[index + 1];
  const falls = reach.passed.has(from) && next && isDeclarative(next) === isDeclarative(paragraph);
  const fall: Edge[] = falls ? [{ kind: "fall-through", from, to: next.label, at: [] }] : [];
  return [...edges.values(), ...fall];
}

function entrancesOf(procedure: Procedure): (paragraph: Paragraph) => Entrance[] {
  const [start, ...others] = procedure.entries;
  const uses = new Set(useFrames(procedure).map(({ from }) => from));
  return ({ label, steps }) => {
    const hasEntry = allSteps(steps).some(({ statement }) => statement?.kind === "entry");
    const holds: Record<Entrance, boolean> = {
      start: label === start,
      entry: hasEntry,
      abend: others.includes(label) && !hasEntry,
      declarative: uses.has(label),
    };
    return (Object.keys(holds) as Entrance[]).filter((each) => holds[each]);
  };
}

export function graphOf(program: Program): Graph {
  const { procedure: plain, gaps } = readProcedure(program);
  const procedure = withHiddenJumps(plain);
  const { paragraphs } = procedure;
  const reach = new Reach(procedure);
  const entrances = entrancesOf(procedure);
  const namesakes = groupedBy(paragraphs, ({ name }) => name);
  const halts = (step: Step): boolean =>
    step.kind === "action" && step.halts && reach.steps.has(step);
  const nodes = paragraphs.map((paragraph, index): FlowNode => {
    const { label, name, section, written, steps } = paragraph;
    const isShared = namesakes.get(name)!.length > 1 && section.name !== undefined;
    const first = written?.name ?? written?.sentences[0]?.statements[0] ?? section.written?.name;
    const runsOff = index === paragraphs.length - 1 && reach.passed.has(label);
    return {
      label,
      name: isShared ? `${name} OF ${section.name}` : name,
      section: section.name,
      at: (first ?? program.unit.name).at,
      entrances: entrances(paragraph),
      isReached: reach.paragraphs.has(label),
      returns: reach.returning.has(label),
      halts: runsOff || allSteps(steps).some(halts),
    };
  });
  const unread = program.unit.missingCopybooks
    .filter(({ entriesBefore }) => entriesBefore === undefined)
    .map(({ name }) => ({
      at: name.at,
      reason: `the copybook ${name.text} is missing, and may hold paragraphs or jumps`,
    }));
  return {
    name: program.name,
    nodes,
    edges: paragraphs.flatMap((_, index) => edgesFrom(procedure, index, reach)),
    gaps: [...unread, ...gaps],
    overlaps: paragraphs.length > 0 ? overlapsIn(procedure) : [],
  };
}

/** A range leads into each paragraph that it spans. Labels are in the order of the source. */
export const leadsInto = ({ to, through = to }: Edge, label: Label): boolean =>
  label === to || (to < label && label <= through);

/** The edges into and out of some paragraphs, with the paragraphs at their other ends. */
export function around(graph: Graph, labels: ReadonlySet<Label>): Graph {
  const endsOf = ({ from, to, through = to }: Edge): Label[] => [from, to, through];
  const edges = graph.edges.filter(
    (edge) => labels.has(edge.from) || [...labels].some((label) => leadsInto(edge, label)),
  );
  const near = new Set([...labels, ...edges.flatMap(endsOf)]);
  return { ...graph, nodes: graph.nodes.filter(({ label }) => near.has(label)), edges };
}
