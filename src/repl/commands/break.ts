import { castDraft } from "immer";
import { uniqueName } from "../../engine/layout/naming.js";
import { breakpoints, DEFAULT_BREAKS, type Breaks } from "../session/stops.js";
import { notFound } from "../../workspace/base/refusal.js";
import { counted, hint, prose, type Doc } from "../../reports/text/doc.js";
import { currentProgram, itemNamed } from "../shell/arguments.js";
import type { Command, Context, Result } from "../shell/command.js";

const spelt = (words: readonly string[]): string => words.join(" OF ");
const meansClash = (args: readonly string[]): boolean => args.join(" ").toLowerCase() === "clash";
const breaksOf = ({ session }: Context): Breaks => session.breaks ?? DEFAULT_BREAKS;

function breaksView(context: Context, breaks: Breaks): Doc {
  const names = [...(breaks.clash ? ["a clash"] : []), ...breaks.items.map(spelt)];
  if (names.length === 0)
    return hint("There are no breakpoints. `break ITEM` or `break clash` sets one.");
  const program = currentProgram(context);
  const { size } = breakpoints(context.analysis.typesOf(program), breaks);
  return [
    ...prose(`Breaks on ${names.join(", ")}: ${counted(size, "stop")} in ${program.name}.`),
    ...hint("`continue` goes to the next, and `unbreak` takes them away."),
  ];
}

const setting = (context: Context, breaks: Breaks): Result => ({
  change: (draft) => void (draft.breaks = castDraft(breaks)),
  output: breaksView(context, breaks),
});

export const breakOn: Command = {
  name: "break",
  group: "Step",
  usage: "[ITEM | clash]",
  summary: "Make continue stop where an item is named or its type changes",
  example: "break POSTED-ON",
  words: [0, Infinity],
  takes: ["item"],
  keywords: ["clash"],
  run(context, args) {
    const breaks = breaksOf(context);
    if (args.length === 0) return { output: breaksView(context, breaks) };
    if (meansClash(args)) return setting(context, { ...breaks, clash: true });
    const { program, item } = itemNamed(context, args);
    const name = uniqueName(program, item);
    const others = breaks.items.filter((each) => spelt(each) !== name);
    const { change, output } = setting(context, {
      ...breaks,
      items: [...others, name.split(" OF ")],
    });
    const elsewhere = hint(`${name} is in ${program.name}: \`use ${program.name}\` goes there.`);
    return { change, output: program === currentProgram(context) ? output : elsewhere };
  },
};

export const unbreak: Command = {
  name: "unbreak",
  group: "Step",
  usage: "[ITEM | clash]",
  summary: "Take away one breakpoint, or those on all items",
  example: "unbreak clash",
  words: [0, Infinity],
  takes: ["item"],
  keywords: ["clash"],
  run(context, args) {
    const breaks = breaksOf(context);
    if (args.length === 0) return setting(context, { ...breaks, items: [] });
    if (meansClash(args)) return setting(context, { ...breaks, clash: false });
    const name = args.join(" ").toUpperCase().replaceAll(" IN ", " OF ");
    const items = breaks.items.filter((each) => spelt(each) !== name && each[0] !== name);
    if (items.length === breaks.items.length)
      throw notFound("breakpoint on", name, breaks.items.map(spelt));
    return setting(context, { ...breaks, items });
  },
};
