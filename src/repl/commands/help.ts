import { notFound } from "../refusal.js";
import {
  apart,
  bold,
  command,
  dim,
  hint,
  indent,
  spaced,
  table,
  year,
  type Doc,
} from "../views/doc.js";
import type { Command } from "./command.js";

const TYPES: readonly (readonly [string, string])[] = [
  ["WW", "a two-digit year; WW@1950 gives it the window 1950–2049"],
  ["YYYY", "a four-digit year"],
  ["CC  YY", "the halves of a four-digit year"],
  ["K", "a century flag: 0 for 19, 1 for 20"],
  ["N", "one position that is not a year; N(80) is eighty"],
  ["?", "one position that is not known"],
  ["AA(lib)", "a year of your own kind, handled by the library lib"],
  ["P<…>  B<…>", "packed or binary digits; a seed may give the digits alone"],
];

const DATES: readonly (readonly [string, string])[] = [
  ["YYMMDD", "WWNNNN"],
  ["MMDDYY", "NNNNWW"],
  ["YYDDD", "WWNNN"],
  ["CCYYMMDD", "YYYYNNNN"],
  ["MM/DD/YY", "NNNNNNWW"],
];

function typesView(): Doc {
  return spaced(
    [["A type has one letter for each position of an item."]],
    indent(table(TYPES.map(([letters, meaning]) => [year(letters), meaning]))),
    indent(table(DATES.map(([picture, type]) => [picture, "is", year(type)]))),
  );
}

function overview(commands: readonly Command[]): Doc {
  const groups = [...new Set(commands.map(({ group }) => group))];
  const width = Math.max(...commands.map(({ name }) => name.length));
  return apart([
    ...groups.map((group) => [
      [bold(group)],
      ...indent(
        commands
          .filter((each) => each.group === group)
          .map(({ name, summary }) => [command(name.padEnd(width)), "  ", summary]),
      ),
    ]),
    hint("`help COMMAND` gives its arguments and an example, and `help types` the letters."),
  ]);
}

export const help: Command = {
  name: "help",
  group: "Look",
  usage: "[COMMAND | types]",
  summary: "List the commands, or show how to use one",
  example: "help seed",
  words: [0, 1],
  takes: ["command"],
  run({ shell }, [word]) {
    const { commands } = shell;
    if (word === undefined) return { output: overview(commands) };
    if (word.toLowerCase() === "types") return { output: typesView() };
    const found = shell.commandNamed(word);
    if (!found) throw notFound("command", word, ["types", ...commands.map(({ name }) => name)]);
    return {
      output: [
        [command(found.name), ` ${found.usage}`],
        [`  ${found.summary}.`],
        [dim("  For example: "), command(found.example)],
      ],
    };
  },
};
