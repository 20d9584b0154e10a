/** A program's chart, paths and conditions. None of them needs the prover. */
import { readAssertions } from "../../grammar/index.js";
import type { Site } from "../model/site.js";
import type { Program } from "../layout/program.js";
import { forgetTerms } from "./logic/term.js";
import { pathsOf, type Path } from "./paths/paths.js";
import { FullWalk } from "./paths/walk.js";
import { goalOf, type Fault } from "./reduce/assertions.js";
import { siteAt, type Goal } from "./reduce/flowchart.js";
import { Obstacle, reduce, type Reduction } from "./reduce/reduce.js";

export interface Stages extends Reduction {
  readonly walk: FullWalk;
  readonly paths: readonly Path[];
}

/** Nothing can be said of the program. Each of its assertions is a fault. */
interface Blocked {
  readonly obstacle: Obstacle;
  readonly faults: readonly Fault[];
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
  const written = readAssertions(program.unit).filter(({ kind }) => kind !== "define");
  const text = `the program ${program.name}`;
  const whole: Goal = { kind: "input", site: siteAt(program.unit.name.at), text };
  const { site, message: reason } = obstacle;
  const goals = written.length > 0 ? written.map(goalOf) : [whole];
  return { obstacle, faults: goals.map((goal) => ({ goal, site, reason })) };
}

let latest: { program: WeakRef<Program>; stages: Stages | Blocked } | undefined;

/** The stages of the latest program are kept, for a user who steps through them. */
export function stagesOf(program: Program): Stages | Blocked {
  if (latest?.program.deref() === program) return latest.stages;
  forgetTerms();
  let stages: Stages | Blocked;
  try {
    stages = stagesFrom(reduce(program), siteAt(program.unit.name.at));
  } catch (error) {
    stages = blocked(program, obstacleIn(program, error));
  }
  latest = { program: new WeakRef(program), stages };
  return stages;
}
