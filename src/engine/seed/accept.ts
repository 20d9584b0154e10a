/** Accepts many suggestions at once, without letting one guess contradict another. */
import type { Inference } from "../link/inference.js";
import { addition, applyEdits, type Edit } from "../annotate/edits.js";
import type { Change } from "../annotate/overlay.js";
import type { Constraint } from "../infer/constraint.js";
import type { ConstraintSystem } from "../infer/system.js";
import type { Seed } from "../infer/operand.js";
import { seedConstraint } from "../infer/rules/declarations.js";
import type { Step } from "../infer/solution.js";
import type { Trials, TrialSolver } from "../link/trial-solver.js";
import { typesOfInference } from "../query/estate.js";
import { typesOfSolution } from "../query/program.js";
import { spell } from "../types/spell.js";
import { holdsYear } from "../types/type.js";
import type { Candidate } from "./guess.js";
import type { SeedingRules } from "./rules.js";
import { declarationKey, suggest, type Suggestion } from "./suggest.js";

interface Trial {
  readonly candidate: Candidate;
  readonly constraint: Constraint;
}

type TrialsByProgram = readonly (readonly [ConstraintSystem, readonly Trial[]])[];

function acceptance({ item, candidates }: Suggestion, candidate = candidates[0]!): Edit {
  return { drop: [], add: [addition(item.entry, spell(candidate.type), item.name)] };
}

/** Each program's seeds to try, in the order of the suggestions. A firm one binds what it can. */
function trialsOf(
  all: readonly ConstraintSystem[],
  suggestions: readonly Suggestion[],
): TrialsByProgram {
  const ranks = new Map(suggestions.map(({ item }, rank) => [declarationKey(item), rank]));
  const trialsIn = ({ program, storage }: ConstraintSystem): Trial[] =>
    program.items
      .flatMap((item) => {
        const rank = ranks.get(declarationKey(item));
        return rank !== undefined && suggestions[rank]!.item.size === item.size
          ? { item, rank }
          : [];
      })
      .sort((one, other) => one.rank - other.rank)
      .flatMap(({ item, rank }) => {
        const { candidates, firm } = suggestions[rank]!;
        return candidates.slice(0, firm ? 1 : undefined).map((candidate): Trial => {
          const text = spell(candidate.type);
          const seed = { kind: "suggestion", at: item.entry.at, text, item } as const;
          const constraint: Constraint = {
            ...seedConstraint(storage, item, candidate, seed),
            rule: "suggestion",
            tentative: true,
            yielding: firm,
          };
          return { candidate, constraint };
        });
      });
  return all.map((system) => [system, trialsIn(system)]);
}

const only = (trials: TrialsByProgram, test: (trial: Trial) => boolean = () => true): Trials =>
  new Map(trials.map(([system, own]) => [system, own.filter(test).map((each) => each.constraint)]));

/**
 * Of the guesses, those that fit in every program and that no earlier one has made needless. One
 * that fits here and not there may have kept others out, or made them needless, so it is dropped
 * and the rest are tried again. That ends, since each time at least one is dropped.
 */
function fitting(
  solver: TrialSolver,
  trials: TrialsByProgram,
  guesses: readonly Suggestion[],
): Edit[] {
  const seedOf = ({ left }: Constraint): Seed => left.ranges[0]!.area.seed!;
  const candidates = new Map(
    trials.flatMap(([, own]) => own.map((each) => [seedOf(each.constraint), each.candidate])),
  );
  const among = (
    steps: readonly Step[],
    test: (step: Step) => boolean,
  ): Set<Candidate | undefined> =>
    new Set(steps.filter(test).map(({ constraint }) => candidates.get(seedOf(constraint))));
  const dropped = new Set<Candidate>();
  for (;;) {
    const left = only(trials, ({ candidate }) => !dropped.has(candidate));
    const { final, all, blamed } = solver.attempt(left);
    const failed = among(final, ({ clash }) => !!clash);
    for (const seed of blamed) failed.add(candidates.get(seed));
    const acted = among(all, ({ clash, events }) => !clash && events.length > 0);
    const misleading = guesses.flatMap(
      ({ candidates }) => candidates.find((each) => failed.has(each) && acted.has(each)) ?? [],
    );
    for (const candidate of misleading) dropped.add(candidate);
    if (misleading.length > 0) continue;
    const needed = among(final, ({ events }) => events.some(({ type }) => holdsYear(type)));
    return guesses.flatMap((guess) => {
      const candidate = guess.candidates.find((each) => needed.has(each) && !failed.has(each));
      return candidate ? [acceptance(guess, candidate)] : [];
    });
  }
}

/**
 * Firm suggestions go first, and stand even where they conflict, since that may be the bug. A
 * guess at the order is then kept only where it fits what is known.
 */
export function acceptAll(
  inference: Inference,
  rules: SeedingRules,
  isWanted: (suggestion: Suggestion) => boolean = () => true,
): readonly Change[] {
  const { estate, system, changes } = inference;
  const isGuess = ({ firm, conflicts }: Suggestion): boolean => !firm && !conflicts;
  const wanted = suggest(typesOfInference(inference), rules).filter(isWanted);
  const firm = wanted.filter((each) => each.firm);
  const edits = firm.map((each) => acceptance(each));
  const open = new Set(wanted.filter(isGuess).map(({ item }) => declarationKey(item)));
  if (open.size === 0) return applyEdits(changes, edits);

  const solver = inference.newTrialSolver(only(trialsOf(system, wanted)));
  const solutions = solver.assume(only(trialsOf(system, firm)));
  // What the firm ones have typed, here or by way of a call, leaves less to guess.
  const guesses = suggest(
    { estate, typesOf: (each) => typesOfSolution(solutions.get(each)!) },
    rules,
  ).filter((each) => isGuess(each) && open.has(declarationKey(each.item)));
  return applyEdits(changes, [...edits, ...fitting(solver, trialsOf(system, guesses), guesses)]);
}
