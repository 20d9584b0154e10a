/** Gives each condition of a program its verdict. */
import { abridged } from "../../grammar/index.js";
import type { Site } from "../model/site.js";
import { pathOf, type Program } from "../layout/program.js";
import { report } from "../base/progress.js";
import type { Gap } from "./logic/term.js";
import type { Path } from "./paths/paths.js";
import type { Origin } from "./paths/state.js";
import type { BareLoop } from "./paths/walk.js";
import type { Prover } from "./prove/ask.js";
import { Decider, type Verdict } from "./prove/decide.js";
import type { Fault } from "./reduce/assertions.js";
import { successorsOf, type Goal, type Node } from "./reduce/flowchart.js";
import { obstacleIn, stagesOf, type Stages } from "./stages.js";

export type Condition = Verdict & {
  readonly goal: Goal;
  /** Absent, if it could not be put to the prover. */
  readonly origin?: Origin;
  /** What a proof rests on: an earlier condition that is not proved, and is taken to hold. It counts from 1. */
  readonly assuming?: { readonly number: number; readonly site: Site };
};

export interface Verification {
  readonly program: Program;
  /** Whether its text and its flow could be read in full. */
  readonly isComplete: boolean;
  /** One for each path, in their order, and then those that have none. */
  readonly conditions: readonly Condition[];
  readonly loops: readonly BareLoop[];
  readonly gaps: readonly Gap[];
  readonly caveats: readonly Gap[];
}

const unsupported = ({ goal, site, reason }: Fault): Condition => ({
  goal,
  status: "unsupported",
  gap: { site, reason: abridged(reason) },
});

/**
 * For each node that lies after one of the paths, the goal of the first such path. Each node is
 * given a goal once.
 */
function goalsBefore(paths: readonly Path[], stops: (node: Node) => boolean): Map<Node, Goal> {
  const before = new Map<Node, Goal>();
  for (const { goal, obligations } of paths) {
    const ahead = new Set(
      obligations.flatMap(({ node }) => (stops(node) ? [] : successorsOf(node))),
    );
    for (const node of ahead) {
      if (before.has(node)) continue;
      before.set(node, goal);
      if (!stops(node)) for (const next of successorsOf(node)) ahead.add(next);
    }
  }
  return before;
}

/** Gives the goal of one of `doubtful` that a path passes, or starts after. */
function dependenceOn(
  { walk }: Stages,
  doubtful: readonly Path[],
): (path: Path) => Goal | undefined {
  const anywhere = goalsBefore(doubtful, () => false);
  const beforeCuts = goalsBefore(doubtful, (node) => walk.cuts.has(node));
  return ({ goal, origin, obligations }) => {
    const before = origin.kind === "entry" ? beforeCuts : anywhere;
    const earlier = obligations.flatMap(({ node }) => {
      const claims = node.kind === "check" ? node.claims.map((each) => each.goal) : [];
      const beside = doubtful.find((each) =>
        claims.slice(0, claims.indexOf(goal)).includes(each.goal),
      );
      return beside?.goal ?? before.get(node) ?? [];
    });
    return earlier.find((each) => each !== goal);
  };
}

/** A proof that rests on what is not proved says so. After a REQUIRE that nothing meets, it is none. */
function qualified(stages: Stages, verdicts: readonly Verdict[]): Condition[] {
  const doubtful = stages.paths.filter((_, at) => verdicts[at]!.status !== "proved");
  const unmet = stages.paths.filter(
    ({ goal }, at) => goal.kind === "require" && verdicts[at]!.status === "refuted",
  );
  const [restsOn, isAfter] = [dependenceOn(stages, doubtful), dependenceOn(stages, unmet)];
  return stages.paths.map((path, at): Condition => {
    const [{ goal, origin }, verdict] = [path, verdicts[at]!];
    if (verdict.status !== "proved") return { ...verdict, goal, origin };
    const site = isAfter(path)?.site;
    if (site)
      return { ...unsupported({ goal, site, reason: "nothing satisfies the REQUIRE" }), origin };
    const earlier = restsOn(path);
    const number = stages.paths.indexOf(doubtful.find((each) => each.goal === earlier)!) + 1;
    return { ...verdict, goal, origin, assuming: earlier && { number, site: earlier.site } };
  });
}

async function verdictsOn(program: Program, stages: Stages, prover: Prover): Promise<Verdict[]> {
  const decider = new Decider(stages.walk, prover);
  const verdicts: Verdict[] = [];
  for (const path of stages.paths) {
    report("proving", verdicts.length, stages.paths.length, pathOf(program));
    try {
      verdicts.push(await decider.verdictOn(path));
    } catch (error) {
      const { message: reason } = obstacleIn(program, error);
      verdicts.push({ status: "unsupported", gap: { site: path.goal.site, reason } });
    }
  }
  return verdicts;
}

export async function verify(program: Program, prover: Prover): Promise<Verification> {
  const stages = stagesOf(program);
  const faults = stages.faults.map(unsupported);
  if ("obstacle" in stages)
    return { program, isComplete: false, conditions: faults, loops: [], gaps: [], caveats: [] };
  const conditions = [...qualified(stages, await verdictsOn(program, stages, prover)), ...faults];
  const loops = [...stages.walk.loops.values()];
  const gaps = stages.gaps.filter(({ isUndefined }) => !isUndefined);
  return { program, isComplete: true, conditions, loops, gaps, caveats: stages.caveats };
}
