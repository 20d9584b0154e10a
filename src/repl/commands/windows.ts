/** The windows that programs have, and the what-if state: the window to use, and today's date. */
import { analyse, type Analysis } from "../../engine/analysis/analysis.js";
import { applyEdits, seedEdit, seedsOn } from "../../engine/annotate/edits.js";
import { Overlay } from "../../engine/annotate/overlay.js";
import { timelineOf } from "../../engine/forecast/timeline.js";
import type { Item } from "../../engine/layout/item.js";
import { impactOf } from "../../engine/query/impact.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { isSameItem } from "../../engine/sample/fields.js";
import { spell } from "../../engine/types/spell.js";
import { mapLeaves } from "../../engine/types/type.js";
import { spanOf, windowName } from "../../engine/types/window.js";
import { rangeText } from "../../reports/text/chart.js";
import { hint, prose, year, type Doc } from "../../reports/text/doc.js";
import { tally } from "../../reports/text/findings.js";
import { fateOf, windowsView } from "../../reports/text/windows.js";
import { firstFew } from "../../workspace/base/figures.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { analysisOf } from "../../workspace/operations/analyse.js";
import { checkDate, pivotIn, windowIn } from "../../workspace/settings/settings.js";
import { yearOf } from "../../workspace/workspace.js";
import type { Session } from "../session/session.js";
import { itemNamed, withAll } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";
import { annotating } from "./annotating.js";

const MOST_NAMES = 8;

export const windows: Command = {
  name: "windows",
  group: "Windows",
  usage: "[all]",
  summary: "Draw the programs' windows against today, soonest expiry first",
  example: "windows",
  words: [0, 1],
  run({ analysis, quoter }, args) {
    const [[extra], showsAll] = withAll(args);
    if (extra !== undefined) throw new Refusal("write windows, or windows all");
    return { output: windowsView(timelineOf(analysis), quoter, showsAll) };
  },
};

function choiceView({ window, today }: Session): Doc {
  if (window === undefined)
    return [["No window is chosen."], ...hint("`pivot 50` or `window -60` chooses one.")];
  const span = spanOf(window, yearOf(today));
  const now = window < 0 ? `, now ${rangeText(span)}` : "";
  return [
    [
      `Years that state no window get ${windowName(window)}${now}: `,
      ...fateOf(span, window < 0, yearOf(today)),
      ".",
    ],
  ];
}

function stateView(context: Context): Doc {
  const { session, quoter } = context;
  const entries = session.estate.programs.length > 0 ? timelineOf(context.analysis).entries : [];
  const stated = entries.flatMap(({ kind, subject, site, span, slides }) =>
    kind === "stated" && span
      ? [
          [
            `${subject} has its own at ${quoter.place(site.at)}: ${rangeText(span)}${slides ? ", sliding" : ""}.`,
          ],
        ]
      : [],
  );
  return [...choiceView(session), ...stated, [`Today is ${session.today}.`]];
}

/** A window goes wherever the year goes, which may be further than the user meant. */
function reachView(analysis: Analysis, from: Item): Doc {
  const names = new Set(
    impactOf(analysis, from)
      .items.filter(({ program, item }) => analysis.typesOf(program).spell(item).includes("@"))
      .map(({ item }) => item.name),
  );
  names.delete(from.name);
  return names.size > 0 ? prose(`It also holds for ${firstFew([...names], MOST_NAMES)}.`) : [];
}

/** The item's type with a window, or none, on its two-digit years. Nothing, if it has no such year. */
function seedWithWindow(types: ProgramTypes, item: Item, window?: number): string | undefined {
  const type = mapLeaves(types.typeOf(item), (segment) => [
    segment.kind === "year" ? { ...segment, window } : segment,
  ]);
  const text = spell(type, { afterCentury: types.startsAfterCentury(item) });
  return text.includes("WW") ? text : undefined;
}

/** Any program that copies the item may be the one that knows its type. */
function stating(context: Context, name: readonly string[], window: number | undefined): Result {
  const { analysis, quoter, session } = context;
  const { program, item } = itemNamed(context, name);
  const [seed] = [program, ...analysis.estate.programs].flatMap((each) =>
    each.items
      .filter((other) => isSameItem(other, item))
      .flatMap((own) => seedWithWindow(analysis.typesOf(each), own, window) ?? []),
  );
  if (seed === undefined) {
    const type = analysis.typesOf(program).spell(item);
    throw new Refusal(
      `${item.name} is not known to hold a two-digit year (its type is ${type}); if it does, seed it first`,
    );
  }
  const overlay = new Overlay(session.changes);
  const seeds = seedsOn(item, overlay).map(({ text }) => text);
  if (window === undefined && !seeds.some((text) => text.includes("@")))
    throw new Refusal(`${item.name} states no window of its own`);
  const expansion = seeds.map((text) => /->.*/.exec(text)?.[0]).find(Boolean);
  const text = expansion ? `${seed} ${expansion}` : seed;
  const what = window === undefined ? "no window of its own" : windowName(window);
  const edits = [seedEdit(item, text, overlay)];
  const after = analyse(session.estate, applyEdits(session.changes, edits), analysis.options);
  return annotating(context, edits, [
    [`Gave ${item.name} ${what}: `, year(text), ` at ${quoter.place(item.entry.at)}.`],
    ...(window === undefined ? [] : reachView(after, item)),
  ]);
}

function choosing(
  about: Pick<Command, "name" | "usage" | "summary" | "example">,
  read: (word: string) => number,
): Command {
  return {
    ...about,
    group: "Windows",
    words: [0, Infinity],
    takes: ["item"],
    run(context, args) {
      if (args.length === 0) return { output: stateView(context) };
      const isChoice = (word: string): boolean => /^(-?\d+|none)$/i.test(word);
      const at = Math.max(args.findIndex(isChoice), 0);
      const window = args[at]!.toLowerCase() === "none" ? undefined : read(args[at]!);
      const name = args.filter((_, index) => index !== at);
      if (name.length > 0) return stating(context, name, window);
      return {
        change: (draft) => void (draft.window = window),
        output: (after) => choiceView(after.session),
      };
    },
  };
}

export const window = choosing(
  {
    name: "window",
    usage: "[FIRST-YEAR | -YEARS | none] [ITEM]",
    summary: "Choose the window for all years, or for an item and what it reaches",
    example: "window 1930 POL-BORN-YY",
  },
  windowIn,
);

export const pivot = choosing(
  {
    name: "pivot",
    usage: "[NUMBER | none] [ITEM]",
    summary: "The same by its pivot: 50 is the window 1950–2049",
    example: "pivot 50",
  },
  pivotIn,
);

export const today: Command = {
  name: "today",
  group: "Windows",
  usage: "[DATE]",
  summary: "Set the date that windows are judged by and programs are run on",
  example: "today 2030-01-01",
  words: [0, 1],
  run({ session }, [word]) {
    if (word === undefined) return { output: [[`Today is ${session.today}.`]] };
    const date = checkDate(word);
    const isLoaded = session.estate.programs.length > 0;
    const before = isLoaded && tally(analysisOf(session).findings);
    return {
      change: (draft) => void (draft.today = date),
      output(after) {
        const now = isLoaded && tally(after.analysis.findings);
        const news = now === before ? "" : ` There are now ${now}; there were ${before}.`;
        const chosen = after.session.window === undefined ? [] : choiceView(after.session);
        return [[`Today is ${date}.${news}`], ...chosen];
      },
    };
  },
};
