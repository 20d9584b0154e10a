import { FILLER, withDescendants, type Item } from "../../engine/layout/item.js";
import { uniqueName } from "../../engine/layout/naming.js";
import {
  andMore,
  apart,
  atMost,
  bold,
  counted,
  dim,
  hint,
  spaced,
  table,
  type Doc,
} from "../../reports/text/doc.js";
import { tally } from "../../reports/text/findings.js";
import { briefType, layoutView, typeSpan, unknownShare } from "../../reports/text/items.js";
import {
  copiesOf,
  currentProgram,
  itemsNamed,
  programNamed,
  withAll,
  type Found,
} from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";
import { bytesView } from "../views/bytes.js";
import { whereDated } from "./explain.js";
import { isIn } from "./findings.js";

const MOST_ROWS = 60;
const MOST_BANDS = 8;

export const programs: Command = {
  name: "programs",
  group: "Look",
  usage: "",
  summary: "List the programs that are loaded",
  example: "programs",
  words: [0, 0],
  run(context) {
    const { analysis, quoter } = context;
    const rows = analysis.estate.programs.map((program) => [
      program === currentProgram(context) ? "›" : "",
      program.name,
      quoter.file(program.file.source.path),
      tally(analysis.findings.filter((finding) => isIn(analysis, finding, program))),
      analysis.typesOf(program).isComplete ? "" : "not read in full",
    ]);
    return {
      output: [...table(rows), ...hint("`use PROGRAM` picks the one to list and step through.")],
    };
  },
};

export const use: Command = {
  name: "use",
  group: "Look",
  usage: "PROGRAM",
  summary: "Pick the program to list, step through and name items in",
  example: "use RENEW",
  words: [1, 1],
  takes: ["program"],
  run(context, [name]) {
    const program = programNamed(context, name!);
    return {
      change(draft) {
        draft.program = context.session.estate.programs.indexOf(program);
        draft.cursor = 0;
      },
      output: [[`In use: ${program.name}, from ${context.quoter.file(program.file.source.path)}.`]],
    };
  },
};

export const layout: Command = {
  name: "layout",
  group: "Look",
  usage: "ITEM [all]",
  summary: "Draw an item's bytes with its views beneath, and list its fields",
  example: "layout POLICY-RECORD",
  words: [1, Infinity],
  takes: ["item"],
  run(context, args) {
    const [name, all] = withAll(args);
    const views = itemsNamed(context, name).map((found): Doc => {
      const isChosen = found.program === currentProgram(context) || name[0]!.includes(":");
      const { program, item } = isChosen ? found : whereDated(context, found);
      const beside = (item.parent?.children ?? program.records).filter(
        ({ redefines }) => redefines === item,
      );
      const types = context.analysis.typesOf(program);
      const bands = bytesView(types, item, beside);
      const drawn = all ? bands : bands.slice(0, MOST_BANDS);
      const whole = `layout ${name.join(" ")} all`;
      const rows = layoutView(
        types,
        [item, ...beside].flatMap((each) => withDescendants(each)),
      );
      const heading = [
        bold(item.name),
        `  ${counted(item.size, "byte")}, ${context.quoter.place(item.entry.at)}, as ${program.name} sees it`,
      ];
      return apart([
        [heading],
        ...drawn,
        andMore(bands.length - drawn.length, whole),
        atMost(rows, all ? Infinity : MOST_ROWS, whole),
      ]);
    });
    return { output: apart(views) };
  },
};

/** Only seeds cross from one copy of a copybook to another, so its item may have several types. */
function otherTypes(context: Context, found: Found): Doc {
  const spelt = ({ program, item }: Found): string => context.analysis.typesOf(program).spell(item);
  const users = new Map<string, string[]>();
  for (const copy of copiesOf(context, found)) {
    const type = spelt(copy);
    if (type !== spelt(found) && context.analysis.typesOf(copy.program).holdsYear(copy.item))
      users.set(type, [...(users.get(type) ?? []), copy.program.name]);
  }
  return [...users].map(([type, [first, ...more]]) => [
    `That is in ${found.program.name}. In ${first}${more.length > 0 ? ` and ${more.length} more` : ""}, ${found.item.name} holds `,
    typeSpan(type),
    ".",
  ]);
}

export const type: Command = {
  name: "type",
  group: "Look",
  usage: "ITEM",
  summary: "Show an item's type",
  example: "type RUN-DATE",
  words: [1, Infinity],
  takes: ["item"],
  run(context, args) {
    const { analysis, quoter, session } = context;
    const found = itemsNamed(context, args);
    const rows = found.map(({ program, item }) => {
      const types = analysis.typesOf(program);
      const final = types.spell(item);
      const isStepping = program === currentProgram(context) && session.cursor > 0;
      const soFar = isStepping ? types.spell(item, session.cursor) : final;
      return [
        uniqueName(program, item),
        typeSpan(final),
        dim(quoter.place(item.entry.at)),
        soFar === final ? "" : `${soFar} after step ${session.cursor}`,
      ];
    });
    return { output: [...table(rows), ...found.flatMap((each) => otherTypes(context, each))] };
  },
};

export const items: Command = {
  name: "items",
  group: "Look",
  usage: "[TEXT] [all]",
  summary: "List the items that hold a year, or by name; and how much is still unknown",
  example: "items POL",
  words: [0, 2],
  run(context, args) {
    const { analysis, quoter } = context;
    const [[text], all] = withAll(args);
    const program = currentProgram(context);
    const types = analysis.typesOf(program);
    const isDated = (item: Item): boolean => item.name !== FILLER && types.holdsYear(item);
    const isShown = (item: Item): boolean =>
      text ? item.name.includes(text.toUpperCase()) : all || isDated(item);
    const rows = program.items
      .filter(isShown)
      .map((item) => [
        uniqueName(program, item),
        briefType(types.spell(item)),
        dim(quoter.place(item.entry.at)),
      ]);
    const none = text
      ? `No item of ${program.name} has ${text.toUpperCase()} in its name.`
      : `No item of ${program.name} is known to hold a year.`;
    const everywhere =
      analysis.estate.programs.length > 1
        ? [[`In all programs, ${unknownShare(analysis.estate.programs.map(analysis.typesOf))}.`]]
        : [];
    const share = [
      [`In ${program.name}, ${unknownShare([types])}.`],
      ...everywhere,
      ...hint("`unknown` shows which items those are, and `suggest` proposes seeds."),
    ];
    return {
      output: spaced(
        rows.length > 0
          ? atMost(table(rows), all ? Infinity : MOST_ROWS, `items ${text ? `${text} ` : ""}all`)
          : [[none]],
        // In COBOL2000 each operator states its types.
        program.file.calculus ? [] : share,
      ),
    };
  },
};
