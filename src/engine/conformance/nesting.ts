/** The rules on which programs of its own file a CALL can reach. */
import type { Call } from "../../grammar/index.js";
import type { Program } from "../layout/program.js";
import { barrierBetween, type Barrier } from "../link/reach.js";
import type { Breach } from "./breach.js";

const RULES: Readonly<Record<Barrier, string>> = {
  "not-common":
    "only the program directly around a nested program may call it, unless it is COMMON",
  elsewhere: "a COMMON program may be called only from within the program directly around it",
  active: "a program may be called from itself, or from one inside it, only if it is RECURSIVE",
};

/** `meant` is the loaded program that the name means, and `namesakes` those of the caller's file that have it. */
export function breachesOfReach(
  caller: Program,
  { at, as }: Call,
  name: string,
  meant: Program | undefined,
  namesakes: readonly Program[],
): Breach[] {
  const callee = meant ?? namesakes[0];
  const barrier = callee && barrierBetween(caller, callee);
  if (barrier) {
    const fact =
      barrier === "active"
        ? `${name} is still running when it is called here`
        : `${name} is nested in ${callee.outer!.name}, out of the reach of ${caller.name}`;
    return [{ at, fact, rule: RULES[barrier] }];
  }
  if (as !== "NESTED" || meant?.outer) return [];
  const rule = "AS NESTED must name a nested program that the caller can reach";
  return [{ at, fact: `no nested program is called ${name}`, rule }];
}
