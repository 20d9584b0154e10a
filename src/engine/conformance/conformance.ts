/** Checks an estate against the rules of COBOL 2002 that the J4/00-0342 proposal accepts. */
import type { Call } from "../../grammar/index.js";
import { groupedBy } from "../base/grouped-by.js";
import type { CallSite, ConstraintSystem } from "../infer/system.js";
import { externalOf } from "../infer/rules/objects.js";
import type { Program } from "../layout/program.js";
import { Directory } from "../link/directory.js";
import { checkpoint } from "../base/progress.js";
import type { Breach } from "./breach.js";
import { breachesAgainst, breachesAlone } from "./calls.js";
import { breachesInEntries } from "./entries.js";
import { breachesOfReach } from "./nesting.js";
import { breachesInStatement } from "./statements.js";

export function breachesIn(all: readonly ConstraintSystem[]): Breach[] {
  const directory = new Directory(all);
  const nested = groupedBy(
    all.map(({ program }) => program).filter(({ unit, outer }) => outer && unit.kind === "program"),
    ({ name }) => name,
  );

  const ofCall = (caller: Program, call: Call, site: CallSite | undefined): Breach[] => {
    const prototype =
      site &&
      call.as &&
      call.as !== "NESTED" &&
      directory.declaration(site, externalOf(caller, call.as), caller);
    if (prototype) return breachesAgainst(caller, call, prototype);
    if (!site?.targets.length) return breachesAlone(caller, call);
    return site.targets.flatMap((name) => {
      const callee = directory.declaration(site, name, caller);
      const namesakes = nested.get(name)?.filter(({ file }) => file === caller.file) ?? [];
      const ofReach = call.object
        ? []
        : breachesOfReach(caller, call, name, callee?.system.program, namesakes);
      return [
        ...ofReach,
        ...(callee ? breachesAgainst(caller, call, callee) : breachesAlone(caller, call)),
      ];
    });
  };

  return all.flatMap(({ program, statements, calls }) => {
    checkpoint();
    const sites = new Map(
      calls.filter(({ isInline }) => !isInline).map((call) => [call.site.node, call]),
    );
    return [
      ...breachesInEntries(program),
      ...statements.flatMap((statement) => [
        ...breachesInStatement(program, statement),
        ...(statement.kind === "call" ? ofCall(program, statement, sites.get(statement)) : []),
      ]),
    ];
  });
}
