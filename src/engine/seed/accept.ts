/** Accepts many suggestions at once, without letting one guess contradict another. */
import { infer, type Inference } from "../analysis.js";
import { addition, applyEdits, type Edit } from "../annotate/edits.js";
import type { Change } from "../annotate/overlay.js";
import type { Constraint } from "../infer/constraint.js";
import type { Demands } from "../infer/demands.js";
import { seedConstraint } from "../infer/rules/declarations.js";
import type { Step } from "../infer/solution.js";
import { spell } from "../types/spell.js";
import { holdsYear } from "../types/type.js";
import type { Candidate } from "./guess.js";
import type { SeedingRules } from "./rules.js";
import { declarationKey, suggest, type Suggestion } from "./suggest.js";

/** By the place of their declarations. */
type Guesses = ReadonlyMap<string, { readonly suggestion: Suggestion; readonly rank: number }>;

interface Trial {
  readonly candidate: Candidate;
  readonly constraint: Constraint;
}

function acceptance({ item, candidates }: Suggestion, candidate = candidates[0]!): Edit {
  return { drop: [], add: [addition(item.entry, spell(candidate.type), item.name)] };
}

/** Each program's seeds to try, in the order of the guesses, with the candidate that each is for. */
function trialsOf({ program, storage }: Demands, guesses: Guesses): Trial[] {
  return program.items
    .flatMap((item) => {
      const found = guesses.get(declarationKey(item));
      return found && found.suggestion.item.size === item.size ? [{ item, ...found }] : [];
    })
    .sort((one, other) => one.rank - other.rank)
    .flatMap(({ item, suggestion }) =>
      suggestion.candidates.map((candidate): Trial => {
        const constraint = seedConstraint(storage, item, candidate, {
          kind: "suggestion",
          at: item.entry.at,
          text: spell(candidate.type),
          item,
        });
        return { candidate, constraint: { ...constraint, rule: "suggestion", tentative: true } };
      }),
    );
}

/**
 * Of the guesses, those that fit in every program and that no earlier one has made needless. One
 * that fits here and not there may have kept others out, or made them needless, so it is dropped
 * and the rest are tried again. That ends, since each time at least one is dropped.
 */
function fitting(inference: Inference, suggestions: readonly Suggestion[]): Edit[] {
  const guesses: Guesses = new Map(
    suggestions.map((suggestion, rank) => [declarationKey(suggestion.item), { suggestion, rank }]),
  );
  const trials = inference.demands.map((each) => [each, trialsOf(each, guesses)] as const);
  const candidates = new Map(
    trials.flatMap(([, own]) => own.map((each) => [each.constraint, each.candidate])),
  );
  const among = (steps: readonly Step[], test: (step: Step) => boolean): Set<Candidate> =>
    new Set(steps.filter(test).map(({ constraint }) => candidates.get(constraint)!));
  const tryOut = inference.newTrier();
  const dropped = new Set<Candidate>();
  const left = (own: readonly Trial[]): Constraint[] =>
    own.flatMap(({ candidate, constraint }) => (dropped.has(candidate) ? [] : constraint));
  for (;;) {
    const { final, all } = tryOut(new Map(trials.map(([each, own]) => [each, left(own)])));
    const failed = among(final, ({ clash }) => !!clash);
    const acted = among(all, ({ clash, events }) => !clash && events.length > 0);
    const misleading = suggestions.flatMap(
      ({ candidates }) => candidates.find((each) => failed.has(each) && acted.has(each)) ?? [],
    );
    for (const candidate of misleading) dropped.add(candidate);
    if (misleading.length > 0) continue;
    const needed = among(final, ({ events }) => events.some(({ type }) => holdsYear(type)));
    return suggestions.flatMap((suggestion) => {
      const candidate = suggestion.candidates.find((each) => needed.has(each) && !failed.has(each));
      return candidate ? [acceptance(suggestion, candidate)] : [];
    });
  }
}

/**
 * Firm suggestions go first, and stand even where they conflict, since that may be the bug. A
 * guess at the order is then kept only where it fits what is known.
 */
export function acceptAll(
  start: Inference,
  rules: SeedingRules,
  isWanted: (suggestion: Suggestion) => boolean = () => true,
): readonly Change[] {
  const firm = suggest(start, rules).filter((each) => each.firm && isWanted(each));
  const changes = applyEdits(
    start.changes,
    firm.map((each) => acceptance(each)),
  );
  const inference = infer(start.estate, changes, start.options);
  const guesses = suggest(inference, rules).filter(
    (each) => !each.firm && !each.conflicts && isWanted(each),
  );
  return guesses.length > 0 ? applyEdits(changes, fitting(inference, guesses)) : changes;
}
