/** How a run of a COBOL2000 program ended, and what its items then held. */
import type { Ending, Evaluated } from "../../engine/calculus/evaluate.js";
import { elementaryIn } from "../../engine/model/calculus/places.js";
import { siteOf } from "../../engine/model/site.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { cut } from "../../grammar/index.js";
import { bold, hint, indent, prose, spaced, table, type Doc } from "../../reports/text/doc.js";
import { briefType } from "../../reports/text/items.js";
import type { Quoter } from "../../reports/text/source.js";

const LONGEST_VALUE = 40;
const LONGEST_REASON = 200;

const ADVICE: Readonly<Partial<Record<Ending, string>>> = {
  Y2K: "A two-digit year has run out. `expand all` shows the program with four digits.",
  Wrong: "A well-typed program never goes Wrong. `findings` lists the errors of this one.",
};

export function evaluationView(
  types: ProgramTypes,
  { places, store, failure }: Evaluated,
  isWellTyped: boolean,
  quoter: Quoter,
): Doc {
  const { name } = types.program;
  const rows = elementaryIn(places).map(({ declaration, path, offset, size }) => [
    path.join(" IN "),
    briefType(types.spell(types.operandOfPhrase(declaration))),
    cut(store.slice(offset, offset + size), LONGEST_VALUE),
  ]);
  const items = indent(table(rows));
  if (!failure)
    return spaced(
      [[bold(name), " ran to its end."], ...items],
      isWellTyped ? [] : hint("It has type errors all the same: `findings` lists them."),
    );
  const { ending, node, message } = failure;
  const outcome =
    ending === "endless"
      ? [" was stopped"]
      : [" failed with ", { text: ending, style: "error" as const }];
  const advice = ADVICE[ending];
  return spaced(
    [
      [bold(name), ...outcome, ` at ${quoter.place(node.at)}`],
      ...prose(cut(message, LONGEST_REASON)),
      ...quoter.excerpt(siteOf(node)),
    ],
    items,
    advice ? hint(advice) : [],
  );
}
