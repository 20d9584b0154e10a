import { seedEdit } from "../../engine/annotate/edits.js";
import { Overlay } from "../../engine/annotate/overlay.js";
import { withCenturies } from "../../engine/types/coercion.js";
import { spell } from "../../engine/types/spell.js";
import { shortYearsIn } from "../../engine/types/type.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { convertWorkspace, previewExpansion } from "../../workspace/operations/convert.js";
import {
  blockedView,
  conversionView,
  remarksView,
  resizingsView,
} from "../../reports/text/conversion.js";
import { hint, spaced, year, type Doc } from "../../reports/text/doc.js";
import { itemNamed, loadedSession, wantsAll, withAll } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";
import { annotating } from "./annotating.js";
import { calculusOutlook, convertCalculus } from "./calculus.js";
import { adopting, NEXT, NOTHING_GROWS, untilConverted } from "./drafting.js";
import { whereDated } from "./explain.js";

export const HOW_TO_GIVE_WINDOW = "pivot 50 or window 1950";

function outlook(context: Context, expandAll: boolean): Doc {
  const { quoter } = context;
  const { resizings, refusals, unexpanded } = previewExpansion(loadedSession(context), expandAll);

  const parts = spaced(
    resizingsView(resizings, quoter),
    remarksView("These expansions cannot be made", refusals, quoter),
    remarksView("These years would keep two digits", unexpanded, quoter),
  );
  if (parts.length === 0) return NOTHING_GROWS;
  return spaced(parts, untilConverted(expandAll));
}

function expanding(context: Context, args: readonly string[], show: typeof outlook): Result {
  const [name, all] = withAll(args);
  if (name.length === 0) return { output: show(context, all) };
  const { program, item } = whereDated(context, itemNamed(context, name));
  const types = context.analysis.typesOf(program);
  const type = types.typeWithWindows(item, types.beforeLiterals);
  if (shortYearsIn(type).length === 0)
    throw new Refusal(`${item.name} is not known to hold a two-digit year; seed it first`);
  const text = `${spell(type)} -> ${spell(withCenturies(type, () => true))}`;
  const { change } = annotating(
    context,
    [seedEdit(item, text, new Overlay(context.session.changes))],
    [],
  );
  return {
    change,
    output: (after) => spaced([[`Marked ${item.name} `, year(text), "."]], show(after, false)),
  };
}

export const expand: Command = {
  name: "expand",
  group: "Change",
  usage: "[ITEM | all]",
  summary: "Mark an item's years to get four digits, and show what would grow",
  example: "expand POL-EXPIRES",
  words: [0, Infinity],
  takes: ["item"],
  run: (context, args) => expanding(context, args, outlook),
  inCalculus: (context, args) => expanding(context, args, calculusOutlook),
};

export const convert: Command = {
  name: "convert",
  group: "Change",
  usage: "[all]",
  summary: "Mend the source by the window, expanding the marked years or all; commit writes it",
  example: "convert",
  words: [0, 1],
  inCalculus: (context, args) => convertCalculus(context, wantsAll(args)),
  async run(context, args) {
    const { quoter } = context;
    const request = { expandAll: wantsAll(args), howToGiveWindow: HOW_TO_GIVE_WINDOW };
    const converted = convertWorkspace(context, loadedSession(context), request);
    const { conversion, drafts, isBlocked } = converted;
    if (isBlocked) {
      const next =
        conversion.errors.length > 0
          ? "`why 1` explains an error, and `fix 1` corrects it."
          : "`unseed ITEM` takes the mark off.";
      return {
        output: spaced(blockedView(conversion, quoter), hint(`Nothing is changed. ${next}`)),
      };
    }
    const report = conversionView(conversion, drafts, quoter);
    if (drafts.length === 0) return { output: report };
    const more = { converted: Object.freeze({ conversion, drafts }) };
    return adopting(context, converted, spaced(report, hint(NEXT)), more);
  },
};
