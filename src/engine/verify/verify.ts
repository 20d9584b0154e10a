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
import { Judge, type Verdict } from "./prove/decide.js";
import type { Fault } from "./reduce/assertions.js";
import { successorsOf, type Demand, type Node } from "./reduce/chart.js";
import { obstacleIn, stagesOf, type Stages } from "./stages.js";

export type Condition = Verdict & {
  readonly demand: Demand;
  /** Absent, if it could not be put to the prover. */
  readonly origin?: Origin;
  /** Of one that is proved: an earlier condition that is not, and is taken to hold. It counts from 1. */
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

const unsupported = ({ demand, site, reason }: Fault): Condition => ({
  demand,
  status: "unsupported",
  gap: { site, reason: abridged(reason) },
});

/**
 * For each node that lies after one of the paths, the demand of the first such path. Each node is
 * given a demand once.
 */
function shadowOf(paths: readonly Path[], stops: (node: Node) => boolean): Map<Node, Demand> {
  const shadow = new Map<Node, Demand>();
  for (const { demand, duties } of paths) {
    const ahead = new Set(duties.flatMap(({ node }) => (stops(node) ? [] : successorsOf(node))));
    for (const node of ahead) {
      if (shadow.has(node)) continue;
      shadow.set(node, demand);
      if (!stops(node)) for (const next of successorsOf(node)) ahead.add(next);
    }
  }
  return shadow;
}

/** Gives the demand of one of `doubtful` that a path passes, or starts after. */
function resting({ walk }: Stages, doubtful: readonly Path[]): (path: Path) => Demand | undefined {
  const anywhere = shadowOf(doubtful, () => false);
  const beforeCuts = shadowOf(doubtful, (node) => walk.cuts.has(node));
  return ({ demand, origin, duties }) => {
    const shadow = origin.kind === "entry" ? beforeCuts : anywhere;
    const earlier = duties.flatMap(({ node }) => {
      const claims = node.kind === "check" ? node.claims.map((each) => each.demand) : [];
      const beside = doubtful.find((each) =>
        claims.slice(0, claims.indexOf(demand)).includes(each.demand),
      );
      return beside?.demand ?? shadow.get(node) ?? [];
    });
    return earlier.find((each) => each !== demand);
  };
}

/** A proof that rests on what is not proved says so. After a REQUIRE that nothing meets, it is none. */
function qualified(stages: Stages, verdicts: readonly Verdict[]): Condition[] {
  const doubtful = stages.paths.filter((_, at) => verdicts[at]!.status !== "proved");
  const unmet = stages.paths.filter(
    ({ demand }, at) => demand.kind === "require" && verdicts[at]!.status === "refuted",
  );
  const [restsOn, isAfter] = [resting(stages, doubtful), resting(stages, unmet)];
  return stages.paths.map((path, at): Condition => {
    const [{ demand, origin }, verdict] = [path, verdicts[at]!];
    if (verdict.status !== "proved") return { ...verdict, demand, origin };
    const site = isAfter(path)?.site;
    if (site)
      return { ...unsupported({ demand, site, reason: "nothing satisfies the REQUIRE" }), origin };
    const earlier = restsOn(path);
    const number = stages.paths.indexOf(doubtful.find((each) => each.demand === earlier)!) + 1;
    return { ...verdict, demand, origin, assuming: earlier && { number, site: earlier.site } };
  });
}

async function conditionsOf(
  program: Program,
  stages: Stages,
  prover: Prover,
): Promise<Condition[]> {
  const judge = new Judge(stages.walk, prover);
  const verdicts: Verdict[] = [];
  for (const path of stages.paths) {
    report("proving", verdicts.length, stages.paths.length, pathOf(program));
    try {
      verdicts.push(await judge.verdictOn(path));
    } catch (error) {
      const { message: reason } = obstacleIn(program, error);
      verdicts.push({ status: "unsupported", gap: { site: path.demand.site, reason } });
    }
  }
  return [...qualified(stages, verdicts), ...stages.faults.map(unsupported)];
}

export async function verify(program: Program, prover: Prover): Promise<Verification> {
  const stages = stagesOf(program);
  if ("obstacle" in stages) {
    const conditions = stages.faults.map(unsupported);
    return { program, isComplete: false, conditions, loops: [], gaps: [], caveats: [] };
  }
  const { walk, gaps, caveats } = stages;
  const conditions = await conditionsOf(program, stages, prover);
  return {
    program,
    isComplete: true,
    conditions,
    loops: [...walk.loops.values()],
    gaps: gaps.filter(({ isUndefined }) => !isUndefined),
    caveats,
  };
}
