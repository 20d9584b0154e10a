/**
 * Decides the condition of one path, by asking for values that pass its premises and fail its claim.
 * If there are none it is proved. Values that are found may rest on havoc, or start at an invariant,
 * and so be no run of the program. It is then refuted only if a second search finds a real failure.
 */
import { groupedBy } from "../../base/grouped-by.js";
import { equal, number, wholeValueOf } from "../logic/numbers.js";
import { numberShape, variable, variablesIn, type Gap, type Term } from "../logic/term.js";
import { allOf, and, anyOf, not, TRUE } from "../logic/truth.js";
import { forAnyOne, type Path } from "../paths/paths.js";
import type { Obligation, Executor } from "../paths/executor.js";
import { premisesOf, type Premise, type Origin } from "../paths/state.js";
import { Search, type FullWalk } from "../paths/walk.js";
import type { Goal } from "../reduce/flowchart.js";
import { ask, type Answer, type Evaluate, type Prover } from "./ask.js";
import { isGuess, newCertainty } from "./certainty.js";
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

/** The conjunction of a list of premises. The lists of a program share their tails, and so do these. */
class Conjunctions {
  private readonly known = new Map<Premise | undefined, Term>([[undefined, TRUE]]);

  constructor(private readonly termOf: (premise: Premise) => Term) {}

  of(last: Premise | undefined): Term {
    const fresh: Premise[] = [];
    for (let premise = last; !this.known.has(premise); premise = premise!.before)
      fresh.push(premise!);
    for (const premise of fresh.reverse())
      this.known.set(premise, and(this.known.get(premise.before)!, this.termOf(premise)));
    return this.known.get(last)!;
  }
}

export class Decider {
  private readonly certainty = newCertainty();
  private readonly premises = new Conjunctions(({ term }) => term);
  private readonly sureTests = new Conjunctions(({ term, isFact }) =>
    isFact ? TRUE : this.certainty(term),
  );
  private search?: { executor: Executor; obligations: Map<Goal, Obligation[]> };

  constructor(
    private readonly walk: FullWalk,
    private readonly prover: Prover,
  ) {}

  async verdictOn(path: Path): Promise<Verdict> {
    const { goal, origin, obligations } = path;
    if (goal.kind === "require") return this.isSatisfiable(path);
    if (await this.isProvedNearby(obligations)) return { status: "proved" };
    const { executor } = this.walk;
    const first = await this.failureOf(obligations, false, 1, (obligation, evaluate) => {
      const gap = this.gapIn(obligation, evaluate) ?? origin.gap;
      return gap ? { gap } : { refutation: refutationOf(executor, obligation, origin, evaluate) };
    });
    if (first.kind === "never") return { status: "proved" };
    const found = first.kind === "found" ? first.found : undefined;
    const refutation =
      (origin.kind === "entry" ? undefined : await this.failingRun(path)) ??
      found?.refutation ??
      (found && origin.kind !== "loop"
        ? await this.sureFailure(executor, obligations, origin)
        : undefined);
    if (refutation) return { status: "refuted", refutation };
    return found ? { status: "unsupported", gap: found.gap! } : { status: "unknown" };
  }

  private async isProvedNearby(obligations: readonly Obligation[]): Promise<boolean> {
    const open = obligations.filter(({ claim }) => claim !== TRUE);
    if (!open.some(({ state, claim }) => isLarge(and(claim, this.premises.of(state.known)))))
      return false;
    const failures = open.map(({ state, claim }) =>
      nearby(
        not(forAnyOne(claim)),
        premisesOf(state).map(({ term }) => term),
      ),
    );
    return (
      (await ask(this.prover, anyOf(failures), () => undefined, SHARE_OF_A_TRY)).kind === "never"
    );
  }

  /**
   * A REQUIRE that is met in one turn or PERFORM, and cannot be in another, would cut off every
   * run. The loop ends, since each turn takes an obligation off the list and adds none.
   */
  private async isSatisfiable({ obligations }: Path): Promise<Verdict> {
    const reached = ({ state }: Obligation): Term => this.premises.of(state.known);
    const met = (obligation: Obligation): Term => and(reached(obligation), obligation.claim);
    let isMet = false;
    // Values that get to the last arrival mostly satisfy the earlier ones too.
    for (let open = [...obligations], last = open.pop(); last; last = open.pop()) {
      const answer = await ask(this.prover, met(last), (evaluate) =>
        open.filter((each) => evaluate(met(each)) !== TRUE),
      );
      if (answer.kind === "unknown") return { status: "unknown" };
      if (answer.kind === "found") [isMet, open] = [true, answer.found];
      else if (obligations.length > 1) {
        const { kind } = await ask(this.prover, reached(last), () => undefined);
        if (kind !== "never") return { status: kind === "found" ? "refuted" : "unknown" };
      }
    }
    return { status: isMet ? "proved" : "refuted" };
  }

  /** Holds where the tests on the way to an obligation, and its claim, depend on no guess. */
  private sure({ state, claim }: Obligation): Term {
    return and(this.sureTests.of(state.known), this.certainty(forAnyOne(claim)));
  }

  private failureOf<Found>(
    obligations: readonly Obligation[],
    isSure: boolean,
    share: number,
    read: (obligation: Obligation, evaluate: Evaluate) => Found,
  ): Promise<Answer<Found>> {
    const which =
      obligations.length > 1
        ? variable("", numberShape(0n, BigInt(obligations.length - 1)))
        : number(0);
    const failures = obligations.map((obligation, at) =>
      allOf([
        equal(which, number(at)),
        not(forAnyOne(obligation.claim)),
        this.premises.of(obligation.state.known),
        isSure ? this.sure(obligation) : TRUE,
      ]),
    );
    const failed = (evaluate: Evaluate): Found =>
      read(obligations[Number(wholeValueOf(evaluate(which)))]!, evaluate);
    return ask(this.prover, anyOf(failures), failed, share);
  }

  private async sureFailure(
    executor: Executor,
    obligations: readonly Obligation[],
    origin: Origin,
  ): Promise<Refutation | undefined> {
    const answer = await this.failureOf(obligations, true, SHARE_OF_A_TRY, (obligation, evaluate) =>
      refutationOf(executor, obligation, origin, evaluate),
    );
    return answer.kind === "found" ? answer.found : undefined;
  }

  /** A run from the program's entry that ends in this path, and fails. */
  private async failingRun({ goal, origin }: Path): Promise<Refutation | undefined> {
    if (!this.search) {
      const { executor } = new Search(this.walk).start();
      this.search = { executor, obligations: groupedBy(executor.obligations, (each) => each.goal) };
    }
    const { executor, obligations } = this.search;
    const own = obligations.get(goal)?.filter(({ state }) => state.origin === origin) ?? [];
    // The first arrival has the shortest run, which is the easiest to find and to read.
    const first = await this.sureFailure(executor, own.slice(0, 1), this.walk.entry);
    return first ?? this.sureFailure(executor, own.slice(1), this.walk.entry);
  }

  /** What the failure rests on that is not followed: in the claim if anything, or else in the last test. */
  private gapIn(obligation: Obligation, evaluate: Evaluate): Gap | undefined {
    if (evaluate(this.sure(obligation)) === TRUE) return undefined;
    const tests = premisesOf(obligation.state).flatMap(({ term, isFact }) => (isFact ? [] : term));
    const terms = [forAnyOne(obligation.claim), ...tests.reverse()];
    const doubtful = terms.filter((term) => evaluate(this.certainty(term)) !== TRUE).slice(0, 1);
    const [guess] = variablesIn([...leavesOf(doubtful, evaluate), ...doubtful]).filter(isGuess);
    return guess?.gap ?? { site: obligation.goal.site, reason: MACHINE };
  }
}
