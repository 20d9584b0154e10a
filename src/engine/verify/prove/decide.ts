/** Decides the condition of one path. */
import { groupedBy } from "../../base/grouped-by.js";
import { equal, number, wholeValueOf } from "../logic/numbers.js";
import { numberShape, variable, variablesIn, type Gap, type Term } from "../logic/term.js";
import { allOf, and, anyOf, not, TRUE } from "../logic/truth.js";
import { forAnyOne, type Path } from "../paths/paths.js";
import type { Duty, Runner } from "../paths/runner.js";
import { linksOf, type Link, type Origin } from "../paths/state.js";
import { Search, type FullWalk } from "../paths/walk.js";
import type { Demand } from "../reduce/chart.js";
import { ask, type Answer, type Evaluate, type Prover } from "./ask.js";
import { Certainty, isGuess } from "./certainty.js";
import { isLarge, nearby } from "./nearby.js";
import { leavesOf, refutationOf, type Refutation } from "./refutation.js";

export type Verdict =
  | { readonly status: "proved" | "unknown" }
  /** Without a refutation, it is a REQUIRE that nothing satisfies. */
  | { readonly status: "refuted"; readonly refutation?: Refutation }
  | { readonly status: "unsupported"; readonly gap: Gap };

const MACHINE = "it depends on how the machine reads bytes as a number, or a number as bytes";

/** The share of the time limit for a quick proof, or for turning a doubtful failure into a real run. */
const SHARE_OF_A_TRY = 0.3;

/** All that a list of links says. The lists of a program share their tails, and so do these. */
class Conjunctions {
  private readonly known = new Map<Link | undefined, Term>([[undefined, TRUE]]);

  constructor(private readonly termOf: (link: Link) => Term) {}

  of(last: Link | undefined): Term {
    const fresh: Link[] = [];
    for (let link = last; !this.known.has(link); link = link!.before) fresh.push(link!);
    for (const link of fresh.reverse())
      this.known.set(link, and(this.known.get(link.before)!, this.termOf(link)));
    return this.known.get(last)!;
  }
}

export class Judge {
  private readonly certainty = new Certainty();
  private readonly premises = new Conjunctions(({ term }) => term);
  private readonly sureTests = new Conjunctions(({ term, isFact }) =>
    isFact ? TRUE : this.certainty.of(term),
  );
  private search?: { runner: Runner; duties: Map<Demand, Duty[]> };

  constructor(
    private readonly walk: FullWalk,
    private readonly prover: Prover,
  ) {}

  async verdictOn(path: Path): Promise<Verdict> {
    const { demand, origin, duties } = path;
    if (demand.kind === "require") return this.isSatisfiable(path);
    if (await this.isProvedNearby(duties)) return { status: "proved" };
    const { runner } = this.walk;
    const first = await this.failureOf(duties, false, 1, (duty, evaluate) => {
      const gap = this.gapIn(duty, evaluate) ?? origin.gap;
      return gap ? { gap } : { refutation: refutationOf(runner, duty, origin, evaluate) };
    });
    if (first.kind === "never") return { status: "proved" };
    const found = first.kind === "found" ? first.found : undefined;
    const refutation =
      (origin.kind === "entry" ? undefined : await this.failingRun(path)) ??
      found?.refutation ??
      (found && origin.kind !== "loop"
        ? await this.sureFailure(runner, duties, origin)
        : undefined);
    if (refutation) return { status: "refuted", refutation };
    return found ? { status: "unsupported", gap: found.gap! } : { status: "unknown" };
  }

  private async isProvedNearby(duties: readonly Duty[]): Promise<boolean> {
    const open = duties.filter(({ claim }) => claim !== TRUE);
    if (!open.some(({ state, claim }) => isLarge(and(claim, this.premises.of(state.known)))))
      return false;
    const failures = open.map(({ state, claim }) =>
      nearby(
        not(forAnyOne(claim)),
        linksOf(state).map(({ term }) => term),
      ),
    );
    return (
      (await ask(this.prover, anyOf(failures), () => undefined, SHARE_OF_A_TRY)).kind === "never"
    );
  }

  /**
   * A REQUIRE that is met in one turn or PERFORM, and cannot be in another, would cut off every
   * run. Each turn takes an arrival off the list, and adds none.
   */
  private async isSatisfiable({ duties }: Path): Promise<Verdict> {
    const reached = ({ state }: Duty): Term => this.premises.of(state.known);
    const met = (duty: Duty): Term => and(reached(duty), duty.claim);
    let isMet = false;
    // Values that get to the last arrival mostly satisfy the earlier ones too.
    for (let open = [...duties], last = open.pop(); last; last = open.pop()) {
      const answer = await ask(this.prover, met(last), (evaluate) =>
        open.filter((each) => evaluate(met(each)) !== TRUE),
      );
      if (answer.kind === "unknown") return { status: "unknown" };
      if (answer.kind === "found") [isMet, open] = [true, answer.found];
      else if (duties.length > 1) {
        const { kind } = await ask(this.prover, reached(last), () => undefined);
        if (kind !== "never") return { status: kind === "found" ? "refuted" : "unknown" };
      }
    }
    return { status: isMet ? "proved" : "refuted" };
  }

  private sure({ state, claim }: Duty): Term {
    return and(this.sureTests.of(state.known), this.certainty.of(forAnyOne(claim)));
  }

  private failureOf<Found>(
    duties: readonly Duty[],
    isSure: boolean,
    share: number,
    read: (duty: Duty, evaluate: Evaluate) => Found,
  ): Promise<Answer<Found>> {
    const which =
      duties.length > 1 ? variable("", numberShape(0n, BigInt(duties.length - 1))) : number(0);
    const failures = duties.map((duty, at) =>
      allOf([
        equal(which, number(at)),
        not(forAnyOne(duty.claim)),
        this.premises.of(duty.state.known),
        isSure ? this.sure(duty) : TRUE,
      ]),
    );
    const failed = (evaluate: Evaluate): Found =>
      read(duties[Number(wholeValueOf(evaluate(which)))]!, evaluate);
    return ask(this.prover, anyOf(failures), failed, share);
  }

  private async sureFailure(
    runner: Runner,
    duties: readonly Duty[],
    origin: Origin,
  ): Promise<Refutation | undefined> {
    const answer = await this.failureOf(duties, true, SHARE_OF_A_TRY, (duty, evaluate) =>
      refutationOf(runner, duty, origin, evaluate),
    );
    return answer.kind === "found" ? answer.found : undefined;
  }

  /** A run from the program's entry that ends in this path, and fails. */
  private async failingRun({ demand, origin }: Path): Promise<Refutation | undefined> {
    if (!this.search) {
      const { runner } = new Search(this.walk).start();
      this.search = { runner, duties: groupedBy(runner.duties, (each) => each.demand) };
    }
    const { runner, duties } = this.search;
    const own = duties.get(demand)?.filter(({ state }) => state.origin === origin) ?? [];
    // The first arrival has the shortest run, which is the easiest to find and to read.
    const first = await this.sureFailure(runner, own.slice(0, 1), this.walk.entry);
    return first ?? this.sureFailure(runner, own.slice(1), this.walk.entry);
  }

  /** What the failure rests on that is not followed: in the claim if anything, or else in the last test. */
  private gapIn(duty: Duty, evaluate: Evaluate): Gap | undefined {
    if (evaluate(this.sure(duty)) === TRUE) return undefined;
    const tests = linksOf(duty.state).flatMap(({ term, isFact }) => (isFact ? [] : term));
    const terms = [forAnyOne(duty.claim), ...tests.reverse()];
    const doubtful = terms.filter((term) => evaluate(this.certainty.of(term)) !== TRUE).slice(0, 1);
    const [guess] = variablesIn([...leavesOf(doubtful, evaluate), ...doubtful]).filter(isGuess);
    return guess?.gap ?? { site: duty.demand.site, reason: MACHINE };
  }
}
