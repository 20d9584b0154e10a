import { castDraft } from "immer";
import { seedEdit } from "../../engine/annotate/edits.js";
import { Overlay } from "../../engine/annotate/overlay.js";
import { obstacleTo } from "../../engine/annotate/rewrite.js";
import { convert as planConversion } from "../../engine/convert/convert.js";
import { withCenturies } from "../../engine/types/coercion.js";
import { spell } from "../../engine/types/spell.js";
import { shortYearsIn } from "../../engine/types/type.js";
import { draftConversion } from "../../workspace/drafts/convert.js";
import { onlyCobol } from "../../workspace/load/only-cobol.js";
import { stacked, withDrafts } from "../../workspace/drafts/rewrite.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import {
  blockedView,
  conversionView,
  NOTHING_GROWS,
  remarksView,
  resizingsView,
  untilConverted,
} from "../../reports/text/conversion.js";
import { hint, spaced, year, type Doc } from "../../reports/text/doc.js";
import { annotating } from "./annotating.js";
import { itemNamed, withAll } from "../shell/arguments.js";
import { calculusOutlook, convertCalculus } from "./calculus.js";
import type { Command, Context, Result } from "../shell/command.js";
import { NEXT } from "./drafting.js";
import { whereDated } from "./explain.js";
import { reading } from "./load.js";

/** Sizes do not depend on the window, so any will do for a look ahead. */
const ANY_WINDOW = 1950;

function outlook({ analysis, session, quoter }: Context, expandAll: boolean): Doc {
  onlyCobol(analysis.estate.programs, "an expansion of all that is loaded");
  const { resizings, refusals, unexpanded } = planConversion(analysis, {
    window: session.window ?? ANY_WINDOW,
    expandAll,
  });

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

function wantsAll(args: readonly string[]): boolean {
  const [[word], all] = withAll(args);
  if (word !== undefined) throw notFound("word", word, ["all"]);
  return all;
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
    const { session, files, settings, analysis, quoter } = context;
    const expandAll = wantsAll(args);
    const job = {
      files: withDrafts(files, session.drafts),
      paths: session.paths,
      settings,
      analysis,
    };
    const { conversion, drafts, isBlocked } = draftConversion(
      job,
      { window: session.window, expandAll },
      "as with pivot 50 or window 1950",
    );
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
    const drafted = { ...session, drafts: stacked(session.drafts, drafts) };
    const held = conversion.analysis.changes.filter(obstacleTo);
    const { change } = await reading({ session: drafted, files, settings }, session.paths, held);
    const converted = Object.freeze({ conversion, drafts });
    return {
      change(draft) {
        change?.(draft);
        draft.converted = castDraft(converted);
      },
      output: spaced(report, hint(NEXT)),
    };
  },
};
