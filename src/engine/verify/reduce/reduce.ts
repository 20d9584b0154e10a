/** The first stage: from a program to its chart, with all that could not be put in it. */
import type { Location } from "../../../grammar/index.js";
import { overlapIn } from "../../dataflow/overlap.js";
import type { Procedure } from "../../model/control/procedure.js";
import { isReporting } from "../../model/lower-input-output.js";
import { modelOf } from "../../model/model.js";
import { RememberingResolver } from "../../model/written.js";
import { type Site, siteOf } from "../../model/site.js";
import type { Program } from "../../layout/program.js";
import { valuesAtEntry } from "../data/entry.js";
import { File } from "../data/files.js";
import type { Context } from "../data/reader.js";
import { Storage } from "../data/storage.js";
import { number } from "../logic/numbers.js";
import { anyValueOf, variablesIn, type Gap, type Term, type Variable } from "../logic/term.js";
import { chance } from "./actions.js";
import { Assertions, type Fault } from "./assertions.js";
import { Builder } from "./builder.js";
import {
  assignedIn,
  goalsOf,
  nodesFrom,
  siteAt,
  STOP,
  termsOf,
  type Flowchart,
  type Node,
} from "./flowchart.js";
import { fork, Emitter } from "./emitter.js";

/** PERFORMs that each perform the next twice double the chart at each level, so its size is limited. */
const MOST_NODES = 200_000;
const TOO_LONG = `with its PERFORMs written out, it has over ${MOST_NODES} steps`;

/** Thrown where nothing can be said of a program. */
export class Obstacle extends Error {
  readonly site: Site;

  constructor(at: Location, reason: string) {
    super(reason);
    this.site = siteAt(at);
  }
}

export interface Reduction {
  readonly chart: Flowchart;
  readonly faults: readonly Fault[];
  /** The statements that are not followed exactly. */
  readonly gaps: readonly Gap[];
  /** What the results rest on, each at the first place where it matters. */
  readonly caveats: readonly Gap[];
}

/** Throws Obstacle. */
function flowOf(program: Program): Procedure {
  const [error] = [
    ...program.file.errors.filter(({ code }) => code !== "bad-annotation"),
    ...program.problems,
  ];
  if (error)
    throw new Obstacle(error.at, `the program could not be read in full. ${error.message}`);
  const { control, statements } = modelOf(program);
  const { procedure, gaps } = control;
  const obstacle = gaps[0] ?? (procedure.paragraphs.length > 0 ? overlapIn(procedure) : undefined);
  if (obstacle) throw new Obstacle(obstacle.at, obstacle.reason);
  for (const statement of statements) {
    if (statement.kind === "set" && statement.targets.some(({ kind }) => kind === "address-of"))
      throw new Obstacle(statement.at, "after SET ADDRESS OF, two names may mean the same storage");
    if (statement.kind === "markup" && statement.procedure)
      throw new Obstacle(statement.at, "the procedure of an XML PARSE is not followed");
    if (isReporting(statement) && program.unit.sections.some(({ use }) => use))
      throw new Obstacle(statement.at, "the USE procedures of a report are not followed");
  }
  return procedure;
}

type Later = (variable: Variable) => void;

export interface Plan {
  readonly procedure: Procedure;
  readonly assertions: Assertions;
  /** Whether it starts in the middle of the program, where nothing has its VALUE. */
  readonly isFragment?: boolean;
  readonly thisYear?: number;
  /** Gives the first node. `later` is handed each variable that the chart assigns. */
  readonly start: (builder: Builder, emitter: Emitter, later: Later[]) => Node;
}

/** Throws Obstacle. */
export function reductionOf(plan: Plan): Reduction {
  const { procedure, assertions, isFragment, thisYear } = plan;
  const { program } = procedure;
  const resolve = new RememberingResolver(program);
  return Storage.settled(program, (storage) => {
    const caveats = new Map<string, Gap>();
    const caveat: Context["caveat"] = (site, reason) => {
      if (site.at.line < (caveats.get(reason)?.site.at.line ?? Infinity))
        caveats.set(reason, { site, reason });
    };
    const context = { storage, resolve, caveat, thisYear, isAddressed: isFragment };
    const emitter = new Emitter(context, assertions);
    const builder = new Builder(procedure, emitter);
    const later: Later[] = [];
    const start = plan.start(builder, emitter, later);
    let count = 0;
    const nodes = nodesFrom(start, (node) => {
      if (++count > MOST_NODES) throw new Obstacle(program.unit.name.at, TOO_LONG);
      builder.fill(node);
    });
    for (const each of later) assignedIn(nodes).forEach(each);
    const variables = variablesIn(nodes.flatMap(termsOf));
    const values = valuesAtEntry(context, variables, !isFragment);
    for (const each of builder.switches.values()) values.set(each, number(0));
    const gaps = variablesIn([...variables, ...values.values()]).flatMap(({ gap }) => gap ?? []);
    const reached = new Set([...nodes.flatMap(goalsOf), ...emitter.faults.map(({ goal }) => goal)]);
    const missed = assertions.placed
      .filter(({ goal }) => !reached.has(goal))
      .map(({ goal }) => ({ goal, site: goal.site, reason: "no path reaches it" }));
    const files = program.unit.files.map((each) => new File(storage, each));
    const axioms = new Map(files.map(({ position, axiom }) => [position, axiom]));
    return {
      chart: { start, nodes, axioms, atEntry: (variable) => values.get(variable) ?? variable },
      faults: [...assertions.faults, ...emitter.faults, ...missed],
      gaps: [...new Set(gaps)],
      caveats: [...caveats.values()],
    };
  });
}

/** Control may also come in at an ENTRY or at the label of a HANDLE ABEND, with anything in storage. */
function startOf(procedure: Procedure): Plan["start"] {
  const { program, entries, paragraphs } = procedure;
  return (builder, emitter, later) => {
    const [first, ...others] = entries;
    const { unit, outer } = program;
    const site = siteAt(unit.name.at);
    if (
      (unit.parameters.length > 0 || outer) &&
      unit.entries.some(({ values, level }) => values.length > 0 && level < 78)
    )
      emitter.context.caveat(site, "this is the first call, at which each item has its VALUE");
    if (unit.parameters.length > 1) emitter.context.caveat(site, "no two parameters share storage");
    const main = emitter.asserting(
      emitter.assertions.at("start"),
      first === undefined ? STOP : builder.top(first),
    );
    const statements = modelOf(program).statements.filter(({ kind }) => kind === "entry");
    if (statements.length > 0) for (const { label } of paragraphs) builder.fill(builder.top(label));
    const opening = paragraphs[first ?? 0]?.steps[0]?.statement;
    const ways = [
      ...statements
        .filter((each) => each !== opening)
        .map((each) => ({ site: siteOf(each), next: builder.entrances.get(each)! })),
      ...others
        .filter(
          (label) => !paragraphs[label]!.steps.some(({ statement }) => statement?.kind === "entry"),
        )
        .map((label) => ({ site: builder.top(label).site, next: builder.top(label) })),
    ];
    return ways.reduce((rest, { site, next }): Node => {
      const reason = "control may come in here from outside, with anything in storage";
      const gap = { site, reason };
      const values = new Map<Variable, Term>();
      later.push((each) => values.set(each, anyValueOf(each, gap)));
      const way: Node = { kind: "assign", site, values, next };
      return fork(site, chance("COMES-IN"), way, rest);
    }, main);
  };
}

/** Throws Obstacle. */
export function reduce(program: Program): Reduction {
  const procedure = flowOf(program);
  const assertions = new Assertions(procedure);
  return reductionOf({ procedure, assertions, start: startOf(procedure) });
}
