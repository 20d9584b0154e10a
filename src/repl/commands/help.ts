import { groupedBy } from "../../engine/base/grouped-by.js";
import { EXPLANATIONS } from "../../engine/findings/catalogue.js";
import { notFound } from "../../workspace/base/refusal.js";
import {
  apart,
  bold,
  command,
  dim,
  hint,
  indent,
  prose,
  spaced,
  table,
  wrap,
  year,
  type Doc,
} from "../../reports/text/doc.js";
import { explanationView } from "../../reports/text/explanation.js";
import type { Command } from "../shell/command.js";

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

const KEYS: readonly (readonly [string, readonly (readonly [string, string])[]])[] = [
  [
    "At the prompt",
    [
      ["Tab", "complete a word; again, move through the choices"],
      ["↑ ↓  Ctrl-R", "earlier commands, and a search through them"],
      ["Ctrl-A E B F", "move; Ctrl-W, U and K cut, and Ctrl-Y puts back"],
      ["Ctrl-C", "cancel the work in hand, or clear the line"],
      ["Ctrl-D", "leave"],
    ],
  ],
  [
    "In a list or a long output, while the line is empty",
    [
      ["↑ ↓  PgUp PgDn", "move; / filters or finds, and Esc closes"],
      ["Enter  +  -", "open; accept or correct; reject or dismiss"],
      ["+  -", "in source: the next or last line with a year or a finding"],
    ],
  ],
  [
    "In the stepper",
    [
      ["← →  ↑ ↓", "by a step; by a statement"],
      ["PgUp PgDn", "to a clash or a breakpoint"],
      ["*", "take the steps that touch no year too"],
    ],
  ],
];

function keysView(): Doc {
  const width = Math.max(...KEYS.flatMap(([, rows]) => rows.map(([keys]) => keys.length)));
  return apart(
    KEYS.map(([title, rows]) => [
      [bold(title)],
      ...indent(rows.map(([keys, effect]) => [keys.padEnd(width + 2), effect])),
    ]),
  );
}

const ASSERTIONS: readonly (readonly [string, string])[] = [
  ["*@ REQUIRE HOURS <= 80", "is taken for granted from here on"],
  ["*@ ASSERT PAY >= OLD (PAY)", "must hold here; on a GO TO cycle, at every turn"],
  ["*@ INVARIANT I <= 13", "before a PERFORM: must hold at each of its tests"],
  ["*@ DEFINE FULL (H) AS H >= 40", "names a condition or a formula"],
];

function assertionsView(): Doc {
  return spaced(
    [["An assertion is a comment that holds a COBOL condition, on one *@ line or more."]],
    indent(table(ASSERTIONS.map(([line, meaning]) => [command(line), meaning]))),
    prose(
      "A condition may also use IMPLIES, FORALL K (...), EXISTS K (...), OLD (ITEM), TRUNCATE (X, 999V99), ROUND, LENGTH, POSITION and ENDED of a file, and STRONGLY-EQUAL, WEAKLY-EQUAL and STRUCTURALLY-EQUAL of two records.",
    ),
    hint("`reload` reads your edits, and `verify` proves them."),
  );
}

export const TOPICS = [
  { name: "types", summary: "The letters of a type", view: typesView },
  { name: "keys", summary: "The keys of the prompt, the lists and the stepper", view: keysView },
  { name: "assertions", summary: "The comments that verify proves", view: assertionsView },
];

/** Each name with its summary, in `columns` and a gap. The widest of `all` sets the first column. */
export function summariesView(
  entries: readonly Pick<Command, "name" | "summary">[],
  columns: number,
  all = entries,
): Doc {
  const width = Math.max(...all.map(({ name }) => name.length));
  return entries.flatMap(({ name, summary }) =>
    wrap(summary, columns - width).map((text, index) => [
      command((index === 0 ? name : "").padEnd(width)),
      `  ${text}`,
    ]),
  );
}

function overview(commands: readonly Command[]): Doc {
  return apart([
    ...[...groupedBy(commands, ({ group }) => group)].map(([group, own]) => [
      [bold(group)],
      ...indent(summariesView(own, 75, commands)),
    ]),
    [
      ...hint("`help COMMAND` gives an example."),
      ...hint("See also `help types`, `help keys` and `help assertions`."),
    ],
  ]);
}

export const help: Command = {
  name: "help",
  group: "Look",
  usage: "[COMMAND | types | keys | assertions]",
  summary: "List the commands, or show how to use one",
  example: "help seed",
  words: [0, 1],
  takes: ["topic"],
  run({ shell }, [word]) {
    const { commands } = shell;
    if (word === undefined) return { output: overview(commands) };
    const topic = TOPICS.find(({ name }) => name === word.toLowerCase());
    if (topic) return { output: topic.view() };
    const finding = EXPLANATIONS.find(({ code }) => code === word.toLowerCase());
    if (finding) return { output: explanationView(finding) };
    const found = shell.commandNamed(word);
    const names = [...TOPICS, ...commands].map(({ name }) => name);
    if (!found) throw notFound("command", word, names);
    return {
      output: [
        [command(found.name), ` ${found.usage}`],
        [`  ${found.summary}.`],
        [dim("  For example: "), command(found.example)],
      ],
    };
  },
};
