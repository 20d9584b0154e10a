/** The JSON report of `verify`. Its names are a contract: add to them, and change none. */
import type { Site } from "../engine/model/site.js";
import type { DateProof } from "../engine/verify/dates/dates.js";
import type { Gap } from "../engine/verify/logic/term.js";
import type { Reading, Refutation } from "../engine/verify/prove/refutation.js";
import type { Condition, Verification } from "../engine/verify/verify.js";
import type { Place } from "../workspace/report/quote.js";
import { REPORT_VERSION } from "./json.js";

const placeOf = ({ at: { file, line } }: Site): Place => ({ file, line });

const remarkOf = ({ site, reason }: Gap): object => ({ ...placeOf(site), message: reason });

/** An item that has several values goes by its name for the first, and by `NAME#2` for the next. */
function valuesOf(readings: readonly Reading[]): Record<string, string> {
  const values = new Map<string, string>();
  for (const { name, value } of readings) {
    let key = name;
    for (let count = 2; values.has(key); count += 1) key = `${name}#${count}`;
    values.set(key, value);
  }
  return Object.fromEntries(values);
}

function refutationOf({ origin, given, route, ending }: Refutation): object {
  return {
    counterexample: valuesOf(given.length > 0 ? given : ending),
    startsAt: origin.kind,
    path: route.map(({ site, events }) => ({
      ...placeOf(site),
      values: valuesOf(events.filter((each) => typeof each !== "string")),
    })),
    failsWith: valuesOf(ending),
  };
}

function conditionOf(condition: Condition, program: string): object {
  const { goal, status, origin, assuming } = condition;
  return {
    ...placeOf(goal.site),
    status,
    program,
    kind: goal.kind,
    text: goal.text,
    from: origin && { kind: origin.kind, ...placeOf(origin.site) },
    assuming: assuming && placeOf(assuming.site),
    reason: status === "unsupported" ? remarkOf(condition.gap) : undefined,
    ...(status === "refuted" && condition.refutation && refutationOf(condition.refutation)),
  };
}

export function verificationJson(all: readonly Verification[]): object {
  return {
    version: REPORT_VERSION,
    programs: all.map(({ program, isComplete, loops, gaps, caveats }) => ({
      file: program.file.source.path,
      name: program.name,
      complete: isComplete,
      loops: loops.map(({ site, isFollowed }) => ({ ...placeOf(site), followed: isFollowed })),
      notFollowed: gaps.map(remarkOf),
      caveats: caveats.map(remarkOf),
    })),
    conditions: all.flatMap(({ program, conditions }) =>
      conditions.map((each) => conditionOf(each, program.name)),
    ),
  };
}

function dateProofOf({ site, status, program, windows, example, gap }: DateProof): object {
  const failure = example && {
    dates: valuesOf(example.dates),
    item: example.name,
    wanted: example.wanted,
    actual: example.actual,
  };
  return {
    ...placeOf(site),
    status,
    program: program.name,
    kind: "dates",
    windows: [...new Map(windows.map((each) => [each.first, each])).values()],
    reason: gap && remarkOf({ ...gap, site }),
    ...(status === "proved"
      ? { outside: failure }
      : { counterexample: failure?.dates, inside: failure }),
  };
}

export const dateProofsJson = (proofs: readonly DateProof[]): object => ({
  version: REPORT_VERSION,
  conditions: proofs.map(dateProofOf),
});
