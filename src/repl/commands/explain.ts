import { findingsWhere } from "../../engine/analysis/analysis.js";
import { isTypeError } from "../../engine/explain/culprits.js";
import {
  fixesFor,
  fixGroup,
  groupOf,
  type Fix,
  type FixEffect,
} from "../../engine/explain/fixes.js";
import { reasonsForItem } from "../../engine/explain/reasons.js";
import { uniqueName } from "../../engine/layout/naming.js";
import { impactOf } from "../../engine/query/impact.js";
import { isCalculusFile } from "../../grammar/index.js";
import {
  andMore,
  apart,
  bold,
  command,
  counted,
  dim,
  hint,
  indent,
  prose,
  spaced,
  table,
  type Doc,
  type Line,
} from "../../reports/text/doc.js";
import { codesView, explanationOf, explanationView } from "../../reports/text/explanation.js";
import { findingList, label, numbered } from "../../reports/text/findings.js";
import { briefType } from "../../reports/text/items.js";
import { Refusal } from "../../workspace/base/refusal.js";
import {
  copiesOf,
  findingNumbered,
  itemNamed,
  itemsNamed,
  withAll,
  type Found,
} from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";
import { extentOf, reasonsView, whyView } from "../views/why.js";
import { changingTo } from "./annotating.js";

const MOST_ROWS = 25;
const LETTERS = "abcdefghij";
/** An error that is cleared must not be taken for a bug that is mended. */
const ONLY_COMMENTS = prose(
  "These change annotations only. The program runs as before, so a real date bug must still be mended in the code.",
);

/** An item of a copybook may hold a year in another program, if not in this one. */
export function whereDated(context: Context, found: Found): Found {
  const isDated = ({ program, item }: Found): boolean =>
    context.analysis.typesOf(program).holdsYear(item);
  return [found, ...copiesOf(context, found)].find(isDated) ?? found;
}

function whyItem(context: Context, found: Found, all: boolean): Doc {
  const { analysis, quoter } = context;
  const { program, item } = found;
  const types = analysis.typesOf(program);
  const reasons = reasonsForItem(types, item, extentOf(all));
  const heading = [
    bold(uniqueName(program, item)),
    `  in ${program.name}, declared at ${quoter.place(item.entry.at)}`,
  ];
  if (reasons.length > 0) return [heading, ...indent(reasonsView(reasons, quoter, all))];
  return [
    heading,
    ...indent([[`No seed reaches it, so its type is unknown: ${types.spell(item)}`]]),
  ];
}

export const why: Command = {
  name: "why",
  group: "Explain",
  usage: "N | ITEM [all]",
  summary: "Show the lines that lead from the seeds to a finding or an item",
  example: "why 1",
  words: [1, Infinity],
  takes: ["item"],
  run(context, args) {
    const [words, all] = withAll(args);
    const [first = ""] = words;
    if (!/^\d+$/.test(first))
      return {
        output: apart(
          itemsNamed(context, words).map((found) =>
            whyItem(context, first.includes(":") ? found : whereDated(context, found), all),
          ),
        ),
      };
    if (words.length > 1) throw new Refusal(`why takes one finding at a time, as in why ${first}`);
    const finding = findingNumbered(context, first);
    const next = `${isTypeError(finding) ? `\`fix ${first}\` tries the corrections, and ` : ""}\`explain ${finding.code}\` says what it means.`;
    return { output: spaced(whyView(context.analysis, finding, context.quoter, all), hint(next)) };
  },
};

export const impact: Command = {
  name: "impact",
  group: "Explain",
  usage: "ITEM [all]",
  summary: "List everything that an item's year reaches",
  example: "impact RUN-DATE",
  words: [1, Infinity],
  takes: ["item"],
  run(context, args) {
    const { analysis, quoter } = context;
    const [name, all] = withAll(args);
    const { program, item } = itemNamed(context, name);
    const { items, statements, touches } = impactOf(analysis, item);
    if (items.length === 0 && !analysis.typesOf(program).holdsYear(item))
      throw new Refusal(`${item.name} is not known to hold a year; seed it first`);
    const part = <Row>(title: string, rows: readonly Row[], view: (shown: Row[]) => Doc): Doc => {
      const shown = rows.slice(0, all ? Infinity : MOST_ROWS);
      const more = andMore(rows.length - shown.length, `impact ${name.join(" ")} all`);
      return rows.length === 0 ? [] : [[bold(title)], ...indent([...view(shown), ...more])];
    };
    const itemRow = (each: Found): Line => [
      each.program.name,
      uniqueName(each.program, each.item),
      briefType(analysis.typesOf(each.program).spell(each.item)),
      dim(quoter.place(each.item.entry.at)),
    ];
    const programs = new Set(items.map((each) => each.program)).size;
    return {
      output: spaced(
        [
          [
            `The year in ${item.name} reaches ${counted(items.length, "item")} in ${counted(programs, "program")}.`,
          ],
        ],
        part("Items", items, (shown) => table(shown.map(itemRow))),
        part("Statements", statements, (shown) =>
          table(shown.map((site) => [quoter.place(site.at), quoter.text(site)])),
        ),
        part("Findings", numbered(findingsWhere(analysis, touches)), (shown) =>
          findingList(shown, numbered(analysis.findings), quoter),
        ),
      ),
    };
  },
};

function effectOf({ clears, makes, hides }: FixEffect): string {
  const parts = [
    `clears ${counted(clears.length, "error")}`,
    `makes ${makes.length === 0 ? "none" : makes.length}`,
  ];
  return [
    ...parts,
    ...(hides.length > 0 ? [`hides ${counted(hides.length, "warning")}`] : []),
  ].join(", ");
}

function offer(context: Context, number: string, fix: Fix, index: number): Doc {
  const made = fix.makes
    .slice(0, 3)
    .map((finding) => ["makes ", label(finding), ` at ${context.quoter.place(finding.site.at)}`]);
  const name = `fix ${number} ${LETTERS[index]}`;
  return [
    [command(name), `  ${fix.action.title}`],
    ...indent([[dim(effectOf(fix))], ...made], name.length + 2),
  ];
}

export const fix: Command = {
  name: "fix",
  group: "Explain",
  usage: "N [LETTER [all]]",
  summary: "Try the corrections for an error; apply one, to it or to its whole group",
  example: "fix 1 a",
  words: [1, 3],
  run(context, args) {
    const { analysis } = context;
    const [[number = "", letter], all] = withAll(args);
    const finding = findingNumbered(context, number);
    const fixes = fixesFor(analysis, finding);
    const isInCalculus = isCalculusFile(finding.site.at.file);
    const remedy = isInCalculus
      ? "Mend the program's text, and type reload."
      : explanationOf(finding.code).remedy;
    if (fixes.length === 0)
      return { output: prose(`No annotation clears this ${finding.code}. ${remedy}`) };
    if (letter === undefined) {
      const group = groupOf(analysis, finding).length;
      const next =
        group > 1
          ? hint(
              `It is one of a group of ${group}: \`fix ${number} a all\` corrects them in the same way.`,
            )
          : [];
      return {
        output: spaced(
          [[label(finding), `  ${context.quoter.place(finding.site.at)}`]],
          indent(fixes.flatMap((each, index) => offer(context, number, each, index))),
          ONLY_COMMENTS,
          next,
        ),
      };
    }
    const chosen = letter.length === 1 ? fixes[LETTERS.indexOf(letter.toLowerCase())] : undefined;
    if (!chosen)
      throw new Refusal(
        `there is no fix ${letter}; they run from a to ${LETTERS[fixes.length - 1]}`,
      );
    const tried = all ? fixGroup(analysis, finding, chosen) : chosen;
    return changingTo(context, tried.changes, [
      [`${chosen.action.title}${tried === chosen ? "" : ", and the like for its group"}`],
      [`That ${effectOf(tried)}. The program runs as before.`],
    ]);
  },
};

export const explain: Command = {
  name: "explain",
  group: "Explain",
  usage: "[CODE]",
  summary: "Say what a kind of finding means, with an example",
  example: "explain year-order",
  words: [0, 1],
  takes: ["code"],
  run: (_, [code]) => ({
    output: code === undefined ? codesView() : explanationView(explanationOf(code)),
  }),
};
