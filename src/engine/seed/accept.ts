/** Accepts many suggestions at once, without letting one guess contradict another. */
import { addition, applyEdits, type Edit } from "../annotate/edits.js";
import type { Change } from "../annotate/overlay.js";
import type { Estate } from "../layout/estate.js";
import type { EstateTypes } from "../query/estate.js";
import { TrialSolver, type Trial } from "../query/trials.js";
import { spell } from "../types/spell.js";
import type { SeedingRules } from "./rules.js";
import { declarationKey, suggest, type Suggestion } from "./suggest.js";

function acceptance({ item, candidates }: Suggestion, candidate = candidates[0]!): Edit {
  return { drop: [], add: [addition(item.entry, spell(candidate.type), item.name)] };
}

/** Each program's seeds to try, in the order of the suggestions. */
function trialsOf({ programs }: Estate, suggestions: readonly Suggestion[]): Trial[] {
  const ranks = new Map(suggestions.map(({ item }, rank) => [declarationKey(item), rank]));
  return programs.flatMap((program) =>
    program.items
      .flatMap((item) => {
        const rank = ranks.get(declarationKey(item));
        return rank !== undefined && suggestions[rank]!.item.size === item.size
          ? { item, rank }
          : [];
      })
      .sort((one, other) => one.rank - other.rank)
      .flatMap(({ item, rank }) => {
        const { candidates, firm: isFirm } = suggestions[rank]!;
        const tried = isFirm ? candidates.slice(0, 1) : candidates;
        return tried.map((candidate) => ({ program, item, candidate, isFirm }));
      }),
  );
}

/**
 * Of the guesses, those that fit in every program and that no earlier one has made needless. One
 * that fits here and not there may have kept others out, or made them needless, so it is dropped
 * and the rest are tried again. That ends, since each time at least one is dropped.
 */
function fitting(solver: TrialSolver, estate: Estate, guesses: readonly Suggestion[]): Edit[] {
  for (let trials = trialsOf(estate, guesses); ;) {
    const { failed, acted, needed } = solver.attempt(trials);
    const misleading = guesses.flatMap(
      ({ candidates }) => candidates.find((each) => failed.has(each) && acted.has(each)) ?? [],
    );
    const dropped = new Set<Trial["candidate"]>(misleading);
    trials = trials.filter(({ candidate }) => !dropped.has(candidate));
    if (dropped.size > 0) continue;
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
  types: EstateTypes,
  rules: SeedingRules,
  isWanted: (suggestion: Suggestion) => boolean = () => true,
): readonly Change[] {
  const { estate, changes } = types;
  const isGuess = ({ firm, conflicts }: Suggestion): boolean => !firm && !conflicts;
  const wanted = suggest(types, rules).filter(isWanted);
  const firm = wanted.filter((each) => each.firm);
  const edits = firm.map((each) => acceptance(each));
  const open = new Set(wanted.filter(isGuess).map(({ item }) => declarationKey(item)));
  if (open.size === 0) return applyEdits(changes, edits);

  const solver = new TrialSolver(types, trialsOf(estate, wanted));
  const typesOf = solver.assume(trialsOf(estate, firm));
  // What the firm ones have typed, here or by way of a call, leaves less to guess.
  const guesses = suggest({ estate, typesOf }, rules).filter(
    (each) => isGuess(each) && open.has(declarationKey(each.item)),
  );
  return applyEdits(changes, [...edits, ...fitting(solver, estate, guesses)]);
}
