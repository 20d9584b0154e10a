/** Proves one fragment for every date in the window, and looks for one just outside that fails it. */
import type { Rewrite } from "../../convert/rewrite.js";
import { siteOf } from "../../model/site.js";
import type { PivotedWindow } from "../../query/pivots.js";
import type { Span } from "../../types/window.js";
import { Reader, type Context } from "../data/reader.js";
import { between, equal, number } from "../logic/numbers.js";
import { printed } from "../logic/print.js";
import { variable, type Gap, type Term, type Variable } from "../logic/term.js";
import { allOf, and, choice, FALSE, not, TRUE } from "../logic/truth.js";
import { reading } from "../paths/executor.js";
import { premisesOf } from "../paths/state.js";
import { ask, type Prover } from "../prove/ask.js";
import { Decider, type Verdict } from "../prove/decide.js";
import type { Reading } from "../prove/refutation.js";
import { Assertions } from "../reduce/assertions.js";
import { STOP, type Goal, type Node } from "../reduce/flowchart.js";
import { reductionOf } from "../reduce/reduce.js";
import { stagesFrom, type Stages } from "../stages.js";
import { Answers, type Answer } from "./answers.js";
import type { Counterparts } from "./counterparts.js";
import type { Fragment } from "./fragments.js";
import { Dates, YearReader } from "./years.js";

/** Dates for which the new statements give another answer than four digits would. */
export interface Example {
  readonly dates: readonly Reading[];
  /** Of the receiver. A test has none. */
  readonly name?: string;
  readonly wanted: string;
  readonly actual: string;
}

export interface DateVerdict {
  readonly status: Verdict["status"];
  readonly gap?: Gap;
  /** None, if every year in it has four digits. */
  readonly windows: readonly Span[];
  /** Inside the window, if it is refuted. Just outside, if it is proved. */
  readonly example?: Example;
  readonly caveats: readonly Gap[];
}

/** A statement that conversion rewrote. */
export interface Rewritten {
  readonly rewrite: Rewrite;
  /** Throws Unfollowed. */
  readonly counterparts: () => Counterparts;
  readonly isMoved: (found: PivotedWindow) => boolean;
}

/** The variables in which a chart keeps what an example shows. */
interface Kept {
  readonly answers: readonly Answer[];
  readonly shown: readonly (readonly [string, Term])[];
  readonly windows: readonly Span[];
  readonly isInside: Term;
  readonly isWished: Term;
}

const same = ({ wanted, actual }: Answer): Term =>
  wanted.shape.sort === "truth" ? choice(wanted, actual, not(actual)) : equal(wanted, actual);

const within = ({ years }: Dates, margin: number): Term =>
  allOf(
    [...years].map(([year, { first, last }]) =>
      between(number(first - margin), year, number(last + margin)),
    ),
  );

/** The years may lie up to `margin` outside their windows. Nothing, if no answer needs a century. */
function chartOf(
  { rewrite, counterparts, isMoved }: Rewritten,
  fragment: Fragment,
  margin: number,
): (Stages & Kept) | undefined {
  const [{ procedure }, site] = [counterparts(), siteOf(fragment.step.statement!)];
  const goal = (kind: Goal["kind"]): Goal => ({ kind, site, text: "" });
  let kept: Kept | undefined;
  // Those of the new statements are about their work fields, which are known to hold digits.
  const caveats: Gap[] = [];
  const caveat: Context["caveat"] = (at, reason) => void caveats.push({ site: at, reason });
  const reduction = reductionOf({
    procedure,
    assertions: new Assertions(procedure, false),
    isFragment: true,
    thisYear: rewrite.context.thisYear,
    start(builder, { context }) {
      const [before, after] = [fragment.sums, fragment.tests].map((work) => {
        const reader = new YearReader({ ...context, caveat }, rewrite, new Dates());
        const [answers, values] = [new Answers(reader, isMoved), new Map<Variable, Term>()];
        const keep = (term: Term): Term =>
          [...values.set(variable("", term.shape), term).keys()].at(-1)!;
        const own =
          work?.(answers, new Reader(context, site)).map((each) => ({
            ...each,
            wanted: keep(each.wanted),
          })) ?? [];
        const { dates, needs } = reader;
        const needed = allOf(needs.map((each) => each.claim));
        const claim = allOf([needed, ...dates.premises, within(dates, margin)]);
        return {
          own,
          needed,
          isDated: answers.isDated,
          windows: [...dates.years.values()],
          shown: [...dates.shown].map(([name, term]) => [name, keep(term)] as const),
          isInside: keep(within(dates, 0)),
          isWished: keep(allOf(dates.wishes)),
          leadingTo: (next: Node): Node => ({
            kind: "assume",
            site,
            claim,
            goal: goal("require"),
            next: { kind: "assign", site, values, next },
          }),
        };
      });
      const [one, other] = [before!, after!];
      const answers = [...one.own, ...other.own];
      kept =
        one.isDated || other.isDated
          ? {
              answers,
              shown: [...new Map([...other.shown, ...one.shown])],
              windows: [...one.windows, ...other.windows],
              isInside: and(one.isInside, other.isInside),
              isWished: and(one.isWished, other.isWished),
            }
          : undefined;
      const check: Node = {
        kind: "check",
        site,
        claims: [{ goal: goal("assert"), claim: allOf(answers.map(same)) }],
        next: STOP,
      };
      const next = builder.fragment(fragment.steps, other.leadingTo(check));
      // The steps that prepare a test use its subscripts, which the old statement needed to be in range.
      return one.leadingTo({ kind: "assume", site, claim: other.needed, next });
    },
  });
  return kept && { ...stagesFrom(reduction, site), ...kept, caveats };
}

async function exampleIn(
  stages: Stages & Kept,
  isInside: boolean,
  prover: Prover,
): Promise<Example | undefined> {
  const obligation = stages.paths.find(({ goal }) => goal.kind === "assert")?.obligations[0];
  if (!obligation) return undefined;
  const read = reading(stages.chart, obligation.state.values);
  const place = read(isInside ? stages.isInside : not(stages.isInside));
  const failure = allOf([
    ...premisesOf(obligation.state).map(({ term }) => term),
    not(obligation.claim),
    place,
  ]);
  for (const wish of [read(stages.isWished), TRUE]) {
    const answer = await ask(prover, and(failure, wish), (evaluate): Example => {
      const textOf = (term: Term): string =>
        printed(evaluate(read(term))).replace(/^'(\d+)'$/, "$1");
      const wrong =
        stages.answers.find((each) => evaluate(read(same(each))) === FALSE) ?? stages.answers[0]!;
      const dates = stages.shown.map(([name, term]) => ({ name, value: textOf(term) }));
      const { name, wanted, actual } = wrong;
      return { dates, name, wanted: textOf(wanted), actual: textOf(actual) };
    });
    if (answer.kind === "found") return answer.found;
  }
  return undefined;
}

/** Nothing, if the statement needs no century. Throws Unfollowed. */
export async function verdictOn(
  rewritten: Rewritten,
  fragment: Fragment,
  prover: Prover,
): Promise<DateVerdict | undefined> {
  const inside = chartOf(rewritten, fragment, 0);
  if (!inside) return undefined;
  const { windows, caveats, paths } = inside;
  const decider = new Decider(inside.walk, prover);
  for (const path of paths) {
    const verdict = await decider.verdictOn(path);
    const { status } = verdict;
    if (status === "proved") continue;
    const { kind, site, text } = path.goal;
    if (status === "refuted" && kind === "require") {
      const reason = "no date in the window gives a result that can be kept";
      return { status: "unsupported", gap: { site, reason }, windows, caveats };
    }
    if (status === "refuted" && kind !== "assert") {
      const reason = `the new statements need what the old one did not: ${text}`;
      return { status, gap: { site, reason }, windows, caveats };
    }
    const example = status === "refuted" ? await exampleIn(inside, true, prover) : undefined;
    return { status, gap: "gap" in verdict ? verdict.gap : undefined, windows, example, caveats };
  }
  const example =
    windows.length > 0
      ? await exampleIn(chartOf(rewritten, fragment, 1)!, false, prover)
      : undefined;
  return { status: "proved", windows, example, caveats };
}
