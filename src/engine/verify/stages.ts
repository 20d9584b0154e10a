/** A program's chart, paths and conditions. None of them needs the prover. */
import { abridged, readAssertions } from "../../grammar/index.js";
import type { Site } from "../model/site.js";
import type { Program } from "../layout/program.js";
import { forgetTerms } from "./logic/term.js";
import { pathsOf, type Path } from "./paths/paths.js";
import { FullWalk } from "./paths/walk.js";
import type { Fault } from "./reduce/assertions.js";
import type { Goal } from "./reduce/flowchart.js";
import { Obstacle, reduce, type Reduction } from "./reduce/reduce.js";

export interface Stages extends Reduction {
  readonly walk: FullWalk;
  readonly paths: readonly Path[];
}

/** Nothing can be said of the program. Each of its assertions is a fault. */
export interface Blocked {
  readonly obstacle: Obstacle;
  readonly faults: readonly Fault[];
}

function siteOfName({ unit }: Program): Site {
  return { at: unit.name.at, endLine: unit.name.at.line };
}

/** A formula may be too deep for the stack. Any other failure is no obstacle, and is thrown on. */
export function obstacleIn(program: Program, error: unknown): Obstacle {
  if (error instanceof Obstacle) return error;
  if (!(error instanceof RangeError)) throw error;
  return new Obstacle(program.unit.name.at, "its formulas grow too large");
}

/** Throws what `obstacleIn` reads. */
export function stagesFrom(reduction: Reduction, start: Site): Stages {
  const walk = new FullWalk(reduction.chart, { kind: "entry", site: start }).start();
  return { ...reduction, walk, paths: pathsOf(walk) };
}

function blocked(program: Program, obstacle: Obstacle): Blocked {
  const system = readAssertions(program.unit).flatMap(({ kind, at, endLine, text }): Goal[] =>
    kind === "define"
      ? []
      : [{ kind: kind === "unread" ? "input" : kind, site: { at, endLine }, text: abridged(text) }],
  );
  const whole: Goal = {
    kind: "input",
    site: siteOfName(program),
    text: `the program ${program.name}`,
  };
  const { site, message: reason } = obstacle;
  const faults = (system.length > 0 ? system : [whole]).map((goal) => ({
    goal,
    site,
    reason,
  }));
  return { obstacle, faults };
}

let latest: { program: WeakRef<Program>; stages: Stages | Blocked } | undefined;

/** Those of one program are kept, for a user who steps through them. */
export function stagesOf(program: Program): Stages | Blocked {
  if (latest?.program.deref() === program) return latest.stages;
  forgetTerms();
  let stages: Stages | Blocked;
  try {
    stages = stagesFrom(reduce(program), siteOfName(program));
  } catch (error) {
    stages = blocked(program, obstacleIn(program, error));
  }
  latest = { program: new WeakRef(program), stages };
  return stages;
}
