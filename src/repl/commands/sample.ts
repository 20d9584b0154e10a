import { castDraft } from "immer";
import type { Analysis } from "../../engine/analysis/analysis.js";
import type { Item } from "../../engine/layout/item.js";
import { yearFieldsOf } from "../../engine/sample/fields.js";
import { framesOf, framingOf, type Framing } from "../../engine/sample/framing.js";
import { obstacleIn } from "../../engine/sample/occurrences.js";
import { storedFields } from "../../engine/sample/stored.js";
import { tallyOf, type Sample } from "../../engine/sample/tally.js";
import { timelineOf } from "../../engine/forecast/timeline.js";
import { checkIsFile, streamed } from "../../workspace/files/data.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { sampleView } from "../views/sample.js";
import { countIn, itemNamed, takeName } from "../shell/arguments.js";
import type { Command } from "../shell/command.js";

/** One record is held at a time. No file system's records come near this. */
const LONGEST_RECORD = 1 << 24;
const COMMON_WINDOWS = [1930, 1950, 1970];
const MOST_WINDOWS = 8;

function overridesIn(words: readonly string[], record: Item): Partial<Framing> {
  let given: Partial<Framing> = {};
  for (const [index, typed] of words.entries()) {
    const word = typed.toLowerCase();
    if (word === "ascii" || word === "ebcdic") given = { ...given, charset: word };
    else if (word === "lines") given = { ...given, length: word };
    else if (word === "fixed") given = { ...given, length: record.size };
    else if (words[index - 1]?.toLowerCase() === "fixed")
      given = { ...given, length: countIn(word, "a record length") };
    else
      throw new Refusal(`${typed} is not understood; write ascii, ebcdic, lines or fixed LENGTH`);
  }
  const length = typeof given.length === "number" ? given.length : record.size;
  if (length < record.size)
    throw new Refusal(`${record.name} has ${record.size} bytes, which do not fit in ${length}`);
  if (length > LONGEST_RECORD)
    throw new Refusal(`a record of ${length} bytes is too long to sample`);
  return given;
}

/** The chosen window and the programs' own come first, and common ones fill up. */
function windowsToJudge(analysis: Analysis, chosen: number | undefined): number[] {
  const own = timelineOf(analysis).entries.flatMap(({ kind, span, slides }) =>
    kind === "hand-coded" && span && !slides ? [span.first] : [],
  );
  return [...new Set([...(chosen === undefined ? [] : [chosen]), ...own, ...COMMON_WINDOWS])]
    .slice(0, MOST_WINDOWS)
    .sort((one, other) => one - other);
}

export const sample: Command = {
  name: "sample",
  group: "Windows",
  usage: "FILE RECORD [ascii | ebcdic] [lines | fixed [LENGTH]]",
  summary: "Read a data file through a layout, and see which pivots fit its years",
  example: "sample examples/data/portfolio.dat POLICY-RECORD",
  words: [2, Infinity],
  takes: ["path", "item"],
  isPath: (index) => index === 0,
  run(context, [path = "", ...args]) {
    const { analysis, files, session } = context;
    const [name, rest] = takeName(args);
    checkIsFile(files, path);
    const { item: record } = itemNamed(context, name);
    const given = overridesIn(rest, record);
    const obstacle = obstacleIn(record);
    if (obstacle) throw new Refusal(obstacle);
    const fields = yearFieldsOf(analysis, record);
    if (fields.length === 0)
      throw new Refusal(
        `no field of ${record.name} is known to hold a year; seed one, or type suggest`,
      );

    const [head] = files.chunks(path);
    if (!head?.length) throw new Refusal(`${path} is empty`);
    const framing = framingOf(head, record, given);
    const { result, input } = streamed(files, path, (chunks) =>
      tallyOf(framesOf(chunks, record.size, framing), record, fields, framing.charset),
    );
    const declaredIn = record.entry.at.file;
    const taken: Sample = { ...result, path, record: record.name, declaredIn, framing };
    const others = (session.samples ?? []).filter(
      (each) => each.path !== path || each.record !== record.name,
    );
    return {
      read: [input],
      change: (draft) => void (draft.samples = castDraft([...others, taken])),
      output: sampleView(
        taken,
        storedFields(analysis, taken),
        windowsToJudge(analysis, session.window),
        analysis.options.thisYear,
      ),
    };
  },
};
