import { castDraft } from "immer";
import { seedEdit } from "../../engine/annotate/edits.js";
import { Overlay } from "../../engine/annotate/overlay.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { computationsOf } from "../../engine/query/arithmetic.js";
import { uniqueName } from "../../engine/layout/naming.js";
import { acceptAll } from "../../engine/seed/accept.js";
import { selectorFor } from "../../engine/seed/patterns.js";
import { isAmong } from "../../engine/seed/rules.js";
import {
  declarationKey,
  rejectionOf,
  suggest as suggestSeeds,
  type Suggestion,
} from "../../engine/seed/suggest.js";
import { rulesOf } from "../../workspace/workspace.js";
import { spell } from "../../engine/types/spell.js";
import { rulesUpdate } from "../../workspace/settings/rules-file.js";
import { SuggestionList } from "../live/suggestions.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import {
  atMost,
  bold,
  counted,
  dim,
  hint,
  indent,
  prose,
  spaced,
  table,
  year,
  type Doc,
} from "../../reports/text/doc.js";
import { annotating, changingTo } from "./annotating.js";
import { itemNames, wantsAll, withAll } from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";

const MOST_SUGGESTIONS = 20;

const current = ({ analysis, session }: Context): Suggestion[] =>
  suggestSeeds(analysis, rulesOf(session));

/** An item's own name means that item, so that `reject DUE-DATE` leaves OLD-DUE-DATE alone. */
function matching(context: Context, word: string): (suggestion: Suggestion) => boolean {
  const selects = selectorFor(word, itemNames(context));
  return ({ item }) => selects(item.name);
}

/** The suggestions that numbers such as `3` and `5-9` stand for, if the words are all numbers. */
function byNumber(context: Context, args: readonly string[]): Suggestion[] | undefined {
  const ranges = args
    .flatMap((word) => word.split(",").filter(Boolean))
    .map((word) => /^(\d+)(?:-(\d+))?$/.exec(word));
  if (!ranges.every((range) => range !== null)) return undefined;
  const listed = context.session.listed.length > 0 ? context.session.listed : current(context);
  return ranges.flatMap(([word, first, last = first]) => {
    const isListed =
      Number(first) >= 1 && Number(first) <= Number(last) && Number(last) <= listed.length;
    if (!isListed)
      throw new Refusal(
        listed.length === 0
          ? "there are no suggestions"
          : `there is no suggestion ${word}; they run from 1 to ${listed.length}`,
      );
    return listed.slice(Number(first) - 1, Number(last));
  });
}

function byPattern(context: Context, patterns: readonly string[]): Suggestion[] {
  const all = current(context);
  const missed = patterns.find((pattern) => !all.some(matching(context, pattern)));
  if (missed !== undefined)
    throw all.length === 0
      ? new Refusal("there are no suggestions")
      : notFound(
          "suggestion for",
          missed,
          all.map(({ item }) => item.name),
        );
  const tests = patterns.map((pattern) => matching(context, pattern));
  return all.filter((suggestion) => tests.some((matches) => matches(suggestion)));
}

export const suggest: Command = {
  name: "suggest",
  group: "Seed",
  usage: "[PATTERN] [all]",
  summary: "Propose seeds from names and pictures, the most useful first",
  example: "suggest",
  words: [0, 2],
  run(context, args) {
    const [[pattern], all] = withAll(args);
    const listed = pattern === undefined ? current(context) : byPattern(context, [pattern]);
    if (listed.length === 0)
      return {
        change: (draft) => void (draft.listed.length = 0),
        output: [
          ["No name or picture suggests a seed that is not there yet."],
          ...hint("`unknown` lists what is compared or summed with no type."),
        ],
      };
    const rows = listed.map(({ item, program, candidates, reach, evidence }, index) => [
      bold(String(index + 1)),
      uniqueName(program, item),
      year(spell(candidates[0]!.type)),
      String(reach),
      dim(context.quoter.place(item.entry.at)),
      evidence.join("; "),
    ]);
    const heading = ["", "item", "type", "reaches", "declared", "evidence"].map(dim);
    return {
      change: (draft) => void (draft.listed = castDraft(listed.map((each) => Object.freeze(each)))),
      output: spaced(
        table([heading, ...(all ? rows : rows.slice(0, MOST_SUGGESTIONS))], [0, 3]),
        hint(
          `${counted(listed.length, "suggestion")}${all || listed.length <= MOST_SUGGESTIONS ? "" : ", all shown by `suggest all`"}. Nothing applies until \`accept 1\`, \`accept NAME\` or \`accept all\`.`,
        ),
      ),
    };
  },
  live: (context) => (context.session.listed.length > 0 ? new SuggestionList(context) : undefined),
};

export const accept: Command = {
  name: "accept",
  group: "Seed",
  usage: "N... | PATTERN... | all",
  summary: "Make seeds of suggestions",
  example: "accept 1-2",
  words: [1, Infinity],
  run(context, args) {
    const { analysis, session } = context;
    const chosen = byNumber(context, args) ?? byPattern(context, args);
    if (byNumber(context, args) || chosen.length === 1) {
      const lines = chosen.map(({ item, candidates }) => [
        `Seeded ${item.name} with `,
        year(spell(candidates[0]!.type)),
        ".",
      ]);
      const overlay = new Overlay(session.changes);
      return annotating(
        context,
        chosen.map(({ item, candidates }) => seedEdit(item, spell(candidates[0]!.type), overlay)),
        lines,
      );
    }
    const wanted = new Set(chosen.map(({ item }) => declarationKey(item)));
    const changes = acceptAll(analysis, rulesOf(session), ({ item }) =>
      wanted.has(declarationKey(item)),
    );
    const made = changes.length - session.changes.length;
    const rest =
      made < chosen.length
        ? `; the other ${chosen.length - made} follow from those, or were guesses that did not fit`
        : "";
    return changingTo(context, changes, prose(`Seeded ${counted(made, "item")}${rest}.`));
  },
};

export const reject: Command = {
  name: "reject",
  group: "Seed",
  usage: "N... | PATTERN...",
  summary: "Turn suggestions down, so that they are not made again",
  example: "reject 2",
  words: [1, Infinity],
  run(context, args) {
    const { rejected } = context.session;
    const chosen = [...new Set(byNumber(context, args) ?? byPattern(context, args))].filter(
      ({ item }) => !isAmong(rejected, rejectionOf(item)),
    );
    if (chosen.length === 0) throw new Refusal("that is rejected already");
    return {
      change: (draft) => void draft.rejected.push(...chosen.map(({ item }) => rejectionOf(item))),
      output: [
        ...prose(`Rejected ${chosen.map(({ item }) => item.name).join(", ")}.`),
        ...hint(
          `\`commit\` keeps that in ${context.settings.seedingRules}, so that it is remembered.`,
        ),
      ],
    };
  },
};

export const rules: Command = {
  name: "rules",
  group: "Seed",
  usage: "[save]",
  summary: "Show the rules behind suggest, or write them to a file to edit",
  example: "rules save",
  words: [0, 1],
  async run({ session, files, settings }, [word]) {
    if (word === undefined) {
      const { include, exclude, ignore, rejected } = rulesOf(session);
      const rows = include.map(({ patterns, types }) => [
        patterns.join(" "),
        year(types.join(" ")),
      ]);
      const listed = (title: string, words: readonly string[]): Doc => [
        [bold(title)],
        ...indent(prose(words.join(" "), 76)),
      ];
      return {
        output: spaced(
          [[bold("Names, and the types to try")], ...indent(table(rows))],
          listed("Names passed over", exclude),
          listed("Words that are no dates", ignore),
          hint(
            `${counted(rejected.length, "rejection")}. \`rules save\` writes the rules to ${settings.seedingRules}.`,
          ),
        ),
      };
    }
    if (word.toLowerCase() !== "save") throw notFound("word", word, ["save"]);
    files.replace([await rulesUpdate(files, settings.seedingRules, [], true)]);
    return {
      wrote: [settings.seedingRules],
      output: [[`Wrote ${settings.seedingRules}.`], ...hint("Edit it, and type `reload`.")],
    };
  },
};

export const unknown: Command = {
  name: "unknown",
  group: "Seed",
  usage: "[all]",
  summary: "List the untyped items that are most often compared or summed",
  example: "unknown",
  words: [0, 1],
  run({ analysis, quoter }, args) {
    const all = wantsAll(args);
    const computations = analysis.estate.programs.map(analysis.typesOf).flatMap(computationsOf);
    const used = computations.flatMap(({ unknown }) => unknown.flatMap(({ item }) => item ?? []));
    if (used.length === 0) return { output: [["Every comparison and sum is on known types."]] };
    const rows = [...groupedBy(used, declarationKey).values()]
      .sort((one, other) => other.length - one.length)
      .map((uses) => {
        const { name, entry } = uses.at(-1)!;
        return [
          `${uses.length}`,
          name,
          dim(entry.picture?.text ?? ""),
          dim(quoter.place(entry.at)),
        ];
      });
    const lines = table([["uses", "item", "picture", "declared"].map(dim), ...rows], [0]);
    return {
      output: spaced(
        atMost(lines, all ? Infinity : MOST_SUGGESTIONS, "unknown all"),
        hint("`seed ITEM TYPE` settles one; give it N's if it holds no year."),
      ),
    };
  },
};
