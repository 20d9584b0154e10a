import { findingsWhere } from "../../engine/analysis/analysis.js";
import { dependentsOf, hasOwnWindow } from "../../engine/forecast/answers.js";
import { lineage, withDescendants, type Item } from "../../engine/layout/item.js";
import { impactOf } from "../../engine/query/impact.js";
import { storedFields } from "../../engine/sample/stored.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { pivotIn, windowIn } from "../../workspace/settings/settings.js";
import { itemNamed, withAll } from "../shell/arguments.js";
import type { Command } from "../shell/command.js";
import { tryView } from "../views/try.js";

const isNumber = (word: string): boolean => /^-?\d+$/.test(word);

/** One or two digits are a pivot; any other number is a window. */
const choiceIn = (word: string): number => (/^\d\d?$/.test(word) ? pivotIn(word) : windowIn(word));

const namesAround = (item: Item): string[] =>
  [...withDescendants(item), ...lineage(item)].map(({ name }) => name);

export const tryOut: Command = {
  name: "try",
  group: "Windows",
  usage: "CHOICE... [ITEM] [all]",
  summary: "Set pivots (50), windows (1950) or sliding windows (-60) side by side",
  example: "try 30 50 70",
  words: [1, Infinity],
  takes: ["item"],
  run(context, words) {
    const { analysis, session, quoter } = context;
    const [args, showsAll] = withAll(words);
    const windows = [...new Set(args.filter(isNumber).map(choiceIn))];
    if (windows.length === 0) throw new Refusal(`give some pivots, as in ${this.example}`);
    const name = args.filter((word) => !isNumber(word));
    const found = name.length > 0 ? itemNamed(context, name) : undefined;
    const impact = found && impactOf(analysis, found.item);
    if (
      found &&
      impact?.items.length === 0 &&
      !analysis.typesOf(found.program).holdsYear(found.item)
    )
      throw new Refusal(
        `${found.item.name} is not known to hold a year; if it does, seed it first`,
      );

    const findings = impact
      ? findingsWhere(analysis, impact.touches)
      : analysis.findings.filter((each) => !hasOwnWindow(analysis, each));
    const reached = impact && new Set(impact.items.flatMap(({ item }) => namesAround(item)));
    const stored = session.samples
      ?.flatMap((sample) => storedFields(analysis, sample))
      .filter(({ tally, stated }) =>
        reached ? reached.has(tally.name.split(/[ (]/)[0]!) : stated === undefined,
      );
    const { thisYear } = analysis.options;
    const dependents = dependentsOf(analysis, findings, windows);
    return { output: tryView({ windows, thisYear, dependents, stored }, quoter, showsAll) };
  },
};
