/** Accepts many suggestions at once, without letting one guess contradict another. */
import { infer, type Inference } from "../analysis.js";
import { addition, applyEdits, type Edit } from "../annotate/edits.js";
import type { Change } from "../annotate/overlay.js";
import type { Constraint } from "../infer/constraint.js";
import type { Demands } from "../infer/demands.js";
import type { Area } from "../infer/operand.js";
import { seedConstraint } from "../infer/rules/declarations.js";
import { stepsWithTrials } from "../link/estate-types.js";
import { spell } from "../types/spell.js";
import { holdsYear } from "../types/type.js";
import type { Candidate } from "./guess.js";
import type { SeedingRules } from "./rules.js";
import { declarationKey, suggest, type Suggestion } from "./suggest.js";

function acceptance({ item, candidates }: Suggestion, candidate = candidates[0]!): Edit {
  return { drop: [], add: [addition(item.entry, spell(candidate.type), item.name)] };
}

/** Of the guesses, those that fit in every program and that no earlier one has made needless. */
function fitting(inference: Inference, guesses: readonly Suggestion[]): Edit[] {
  const wanted = new Map(
    guesses.map((suggestion, rank) => [declarationKey(suggestion.item), { suggestion, rank }]),
  );
  const tried = new Map<Area | undefined, Candidate>();
  const trialsIn = ({ program, storage }: Demands): Constraint[] =>
    program.items
      .flatMap((item) => {
        const found = wanted.get(declarationKey(item));
        return found && found.suggestion.item.size === item.size ? [{ item, ...found }] : [];
      })
      .sort((one, other) => one.rank - other.rank)
      .flatMap(({ item, suggestion }) =>
        suggestion.candidates.map((candidate): Constraint => {
          const constraint = seedConstraint(storage, item, candidate, {
            kind: "suggestion",
            at: item.entry.at,
            text: spell(candidate.type),
            item,
          });
          tried.set(constraint.left.ranges[0]?.area, candidate);
          return { ...constraint, rule: "suggestion", tentative: true };
        }),
      );

  const byProgram = new Map(inference.demands.map((demands) => [demands, trialsIn(demands)]));
  const trials = (demands: Demands): Constraint[] => byProgram.get(demands)!;

  const [needed, failed] = [new Set<Candidate>(), new Set<Candidate>()];
  for (const { constraint, clash, events } of stepsWithTrials(inference.demands, trials)) {
    const candidate = tried.get(constraint.left.ranges[0]?.area);
    if (candidate && clash) failed.add(candidate);
    else if (candidate && events.some(({ type }) => holdsYear(type))) needed.add(candidate);
  }
  return guesses.flatMap((suggestion) => {
    const candidate = suggestion.candidates.find((each) => needed.has(each) && !failed.has(each));
    return candidate ? [acceptance(suggestion, candidate)] : [];
  });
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
  let inference = infer(
    start.estate,
    applyEdits(
      start.changes,
      firm.map((each) => acceptance(each)),
    ),
    start.options,
  );
  // A guess that was needless in one round may be needed in the next, if the earlier one is
  // dropped. The rounds end: each seeds one more item at least, and no item is seeded twice.
  for (;;) {
    const guesses = suggest(inference, rules).filter(
      (each) => !each.firm && !each.conflicts && isWanted(each),
    );
    const changes = applyEdits(
      inference.changes,
      guesses.length > 0 ? fitting(inference, guesses) : [],
    );
    if (changes.length === inference.changes.length) return changes;
    inference = infer(start.estate, changes, start.options);
  }
}
