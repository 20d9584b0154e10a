/** The rules on which programs of its own file a CALL can reach. */
import type { Call } from "../../grammar/index.js";
import type { Program } from "../layout/program.js";
import type { Barrier, CallTarget } from "../query/calls.js";
import type { Breach } from "./breach.js";

const RULES: Readonly<Record<Barrier, string>> = {
  "not-common":
    "only the program directly around a nested program may call it, unless it is COMMON",
  elsewhere: "a COMMON program may be called only from within the program directly around it",
  active: "a program may be called from itself, or from one inside it, only if it is RECURSIVE",
};

export function breachesOfReach(
  caller: Program,
  { at, as }: Call,
  { name, callee, barred }: CallTarget,
): Breach[] {
  if (barred) {
    const fact =
      barred.barrier === "active"
        ? `${name} is still running when it is called here`
        : `${name} is nested in ${barred.program.outer!.name}, out of the reach of ${caller.name}`;
    return [{ at, fact, rule: RULES[barred.barrier] }];
  }
  if (as !== "NESTED" || callee?.program.outer) return [];
  const rule = "AS NESTED must name a nested program that the caller can reach";
  return [{ at, fact: `no nested program is called ${name}`, rule }];
}
