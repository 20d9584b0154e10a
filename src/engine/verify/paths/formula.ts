/** The third stage, in infix form: what must be shown on one arrival at a goal. */
import { groupedBy } from "../../base/grouped-by.js";
import { printed, printedOut } from "../logic/print.js";
import { subterms, type Term, type Variable } from "../logic/term.js";
import { conjunctsOf } from "../logic/truth.js";
import type { Obligation, Executor } from "./executor.js";
import { premisesOf } from "./state.js";

export interface Formula {
  /** Names for the values that are long, or are used twice. Each uses only those before it. */
  readonly definitions: readonly (readonly [name: string, text: string])[];
  readonly premises: readonly string[];
  readonly conclusion: string;
}

/** Sizes, counted in operators and operands. */
const [LONGEST_REPEATED, LONGEST_UNNAMED] = [4, 24];

/** Of several values of one item, the one at the start of the path has the plain name. */
function namesOfVariables(
  { provenances }: Executor,
  { state }: Obligation,
  variables: readonly Variable[],
): Map<Term, string> {
  const names = new Map<Term, string>();
  for (const [name, alike] of groupedBy(variables, (each) => each.name)) {
    const texts = alike.map((each) => {
      const provenance = provenances.get(each);
      if (!provenance)
        return alike.some((other) => provenances.get(other)?.origin === state.origin)
          ? `OLD (${name})`
          : name;
      return provenance.origin === state.origin ? name : `${name}@${provenance.site.at.line}`;
    });
    for (const [text, places] of groupedBy([...texts.keys()], (at) => texts[at]!))
      places.forEach((at, count) =>
        names.set(alike[at]!, count > 0 ? `${text}/${count + 1}` : text),
      );
  }
  return names;
}

export function formulaOf(executor: Executor, obligation: Obligation): Formula {
  const premises = [
    ...new Set(premisesOf(obligation.state).flatMap(({ term }) => conjunctsOf(term))),
  ];
  const roots = [...premises, obligation.claim];
  const terms = subterms(roots);
  const uses = groupedBy([...roots, ...terms.flatMap(({ args }) => args)], (term) => term);
  const names = namesOfVariables(
    executor,
    obligation,
    terms.filter((term) => term.op === "variable"),
  );
  const nameOf = (term: Term): string | undefined => names.get(term);
  const [sizes, counts] = [new Map<Term, number>(), new Map<string, number>()];
  const definitions: [string, string][] = [];
  for (const term of terms) {
    const size = term.args.reduce((sum, each) => sum + sizes.get(each)!, 1);
    const item = obligation.state.values.ownerOf(term);
    const isWorthIt = !!item || uses.get(term)!.length > 1;
    const isLong = isWorthIt
      ? size > LONGEST_REPEATED
      : size > LONGEST_UNNAMED && !roots.includes(term);
    const isNamed = isLong && term.open.length === 0;
    sizes.set(term, isNamed ? 1 : size);
    if (!isNamed) continue;
    const owner = item?.name ?? (term.shape.sort === "truth" ? "TEST" : "VALUE");
    counts.set(owner, (counts.get(owner) ?? 0) + 1);
    definitions.push([`${owner}#${counts.get(owner)}`, printedOut(term, nameOf)]);
    names.set(term, definitions.at(-1)![0]);
  }
  return {
    definitions,
    premises: premises.map((each) => printed(each, nameOf)),
    conclusion: printed(obligation.claim, nameOf),
  };
}
