/**
 * Finds PERFORM ranges whose meaning depends on the compiler. IBM's compilers arm the end of each
 * range that is under way, so that whoever passes it returns. GnuCOBOL and Micro Focus keep a
 * stack, and look only at the newest range. They differ when control passes the end of an older one.
 */
import { useFrames, type Frame } from "./explore.js";
import { isDeclarative, type Label, type Procedure } from "./procedure.js";
import type { Obstacle } from "./read.js";
import { returningMembers, returns, routinesOf, type Call, type Routine } from "./routines.js";

/** A routine that runs while another is under way, and whether that other can still return. */
interface Nested {
  readonly routine: Routine;
  readonly call: Call;
  readonly isAwaited: boolean;
}

function nestedIn(outer: Routine, procedure: Procedure): Nested[] {
  const routines = routinesOf(procedure);
  const seen = new Map<Routine, boolean>();
  const found: Nested[] = [];
  const visit = (caller: Routine, isAwaited: boolean): void => {
    const returning = returningMembers(caller);
    for (const call of caller.calls) {
      const routine = routines.of(call.callee);
      if (!routine) continue;
      const awaited = isAwaited && returning.has(call.paragraph) && returns(routine);
      if (seen.get(routine) === true || seen.get(routine) === awaited) continue;
      seen.set(routine, awaited);
      found.push({ routine, call, isAwaited: awaited });
    }
  };
  visit(outer, true);
  for (const { routine, isAwaited } of found) visit(routine, isAwaited);
  return found;
}

export function overlapIn(procedure: Procedure): Obstacle | undefined {
  const routines = routinesOf(procedure);
  const byLabel = new Map(procedure.paragraphs.map((each) => [each.label, each]));
  const nameOf = (label: Label): string => byLabel.get(label)!.name;
  const spell = ({ from, to = from }: Frame): string =>
    from === to ? nameOf(from) : `${nameOf(from)} THRU ${nameOf(to)}`;
  const start = procedure.program.unit.name.at;
  const differ = "and compilers differ on what happens then";

  for (const outer of routines.all) {
    if (outer.to === undefined) continue;
    for (const { routine, call, isAwaited } of nestedIn(outer, procedure)) {
      if (!routine.ends.has(outer.to) || (routine.to === outer.to && !isAwaited)) continue;
      const what =
        routine === outer
          ? `${spell(outer)} is performed again while it is under way`
          : `${spell(routine)} is performed while ${spell(outer)} is under way, and reaches its end`;
      return { at: call.step.statement?.at ?? start, reason: `${what}, ${differ}` };
    }
  }

  // An error may come while any range is under way.
  const sudden = [
    ...useFrames(procedure),
    ...procedure.entries.slice(1).flatMap((from) => (hasEntry(from) ? [] : [{ from }])),
  ];
  function hasEntry(label: Label): boolean {
    return byLabel.get(label)!.steps.some(({ statement }) => statement?.kind === "entry");
  }
  for (const frame of sudden) {
    const { ends } = routines.of(frame)!;
    const outer = routines.all.find(
      ({ to }) => to !== undefined && ends.has(to) && !isDeclarative(byLabel.get(to)!),
    );
    if (!outer) continue;
    const at = byLabel.get(frame.from)!.written?.name?.at ?? start;
    const what = `after an error, ${nameOf(frame.from)} reaches the end of ${spell(outer)}`;
    return { at, reason: `${what}, which may be under way, ${differ}` };
  }
  return undefined;
}
