/** Checks an estate against the rules of COBOL 2002 that the J4/00-0342 proposal accepts. */
import type { Call } from "../../grammar/index.js";
import { checkpoint } from "../base/progress.js";
import type { Program } from "../layout/program.js";
import { modelOf } from "../model/model.js";
import { callResolver, type ResolvedCall } from "../query/calls.js";
import type { EstateTypes } from "../query/estate.js";
import type { Breach } from "./breach.js";
import { breachesAgainst, breachesAlone } from "./calls.js";
import { breachesInEntries } from "./entries.js";
import { breachesOfReach } from "./nesting.js";
import { breachesInStatement } from "./statements.js";

function breachesInCall(caller: Program, call: Call, resolved: ResolvedCall): Breach[] {
  const { prototype, targets } = resolved;
  if (prototype) return breachesAgainst(caller, call, prototype);
  if (targets.length === 0) return breachesAlone(caller, call);
  return targets.flatMap((target) => [
    ...(call.object ? [] : breachesOfReach(caller, call, target)),
    ...(target.callee ? breachesAgainst(caller, call, target.callee) : breachesAlone(caller, call)),
  ]);
}

export function breachesIn(types: EstateTypes): Breach[] {
  const resolve = callResolver(types);
  return types.estate.programs.flatMap((program) => {
    checkpoint();
    return [
      ...breachesInEntries(program),
      ...modelOf(program).statements.flatMap((each) => [
        ...breachesInStatement(program, each),
        ...(each.kind === "call" ? breachesInCall(program, each, resolve(program, each)) : []),
      ]),
    ];
  });
}
