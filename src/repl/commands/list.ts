import { posix } from "node:path";
import type { Program } from "../../engine/layout/program.js";
import { type Location, procedureNamesOf } from "../../grammar/index.js";
import { Pager } from "../live/pager.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { bold, hint, type Doc } from "../../reports/text/doc.js";
import { isMarked, Listing } from "../views/listing.js";
import { asWord } from "../shell/words.js";
import { currentProgram, itemsNamed, programsNamed } from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";

const PAGE = 30;
/** The lines that are shown above the one asked for. */
const LEAD = 5;

interface Stretch {
  readonly program: Program;
  readonly file: string;
  readonly first: number;
  readonly last: number;
}

const around = (program: Program, { file, line }: Pick<Location, "file" | "line">): Stretch => {
  const first = Math.max(line - LEAD, 1);
  return { program, file, first, last: first + PAGE - 1 };
};

function fileNamed(context: Context, name: string): Pick<Stretch, "program" | "file"> | undefined {
  const [named] = programsNamed(context, name);
  if (named) return { program: named, file: named.file.source.path };
  for (const program of [currentProgram(context), ...context.analysis.estate.programs]) {
    const copybook = program.file.copybooks.find(({ path }) =>
      [path, context.quoter.file(path), posix.parse(path).name].some(
        (each) => each.toUpperCase() === name.toUpperCase(),
      ),
    );
    if (copybook) return { program, file: copybook.path };
  }
  return undefined;
}

function stretchOf(context: Context, args: readonly string[]): Stretch {
  const program = currentProgram(context);
  const own = { program, file: program.file.source.path };
  const [word] = args;
  if (word === undefined) return { ...own, first: 1, last: PAGE };
  const [, name, first, last] = /^(?:(.+):)?(\d+)(?:-(\d+))?$/.exec(word) ?? [];
  if (first !== undefined) {
    const place = name === undefined ? own : fileNamed(context, name);
    if (!place)
      throw notFound(
        "file",
        name!,
        [...context.analysis.estate.sources.keys()].map((path) => context.quoter.file(path)),
      );
    return last
      ? { ...place, first: Math.max(Number(first), 1), last: Number(last) }
      : around(place.program, { ...place, line: Number(first) });
  }
  const file = fileNamed(context, word);
  if (file) return { ...file, first: 1, last: PAGE };
  for (const each of [program, ...context.analysis.estate.programs]) {
    const procedure = procedureNamesOf(each.unit).find(({ text }) => text === word.toUpperCase());
    if (procedure) return around(each, procedure.at);
    if (each.items.some(({ name }) => name === word.toUpperCase())) break;
  }
  const [found] = itemsNamed(context, args);
  return around(found!.program, found!.item.entry.at);
}

function linesOf({ analysis, quoter }: Context, { program, file, first, last }: Stretch): Doc[] {
  const { length } = analysis.estate.sources.get(file)!.lines;
  if (first > Math.min(last, length))
    throw new Refusal(`${quoter.file(file)} has lines 1 to ${length}`);
  const listing = new Listing(analysis, analysis.typesOf(program));
  return listing.stretch(file, first, Math.min(last, length));
}

function listing(context: Context, stretch: Stretch): Doc {
  const { file, last } = stretch;
  const name = context.quoter.file(file);
  const more =
    last < context.analysis.estate.sources.get(file)!.lines.length
      ? hint(`\`list ${asWord(`${name}:${last + 1}-${last + PAGE}`)}\` goes on.`)
      : [];
  return [[bold(name)], ...linesOf(context, stretch).flat(), ...more];
}

export const list: Command = {
  name: "list",
  group: "Look",
  usage: "[[FILE:]LINE[-LINE] | FILE | PARAGRAPH | ITEM]",
  summary: "Show source, with year types in the margin and findings marked",
  example: "list 20-45",
  words: [0, Infinity],
  takes: ["place"],
  run: (context, args) => ({ output: listing(context, stretchOf(context, args)) }),
  live(context, args) {
    if (/(^|:)\d+-\d+$/.test(args[0] ?? "")) return undefined;
    const stretch = stretchOf(context, args);
    const lines = linesOf(context, { ...stretch, first: 1, last: Infinity });
    const top = lines.slice(0, stretch.first - 1).flat().length;
    const rows = lines.flat();
    // A run of marked rows is one stop.
    const marks = [...rows.keys()].filter(
      (at) => isMarked(rows[at]!) && !isMarked(rows[at - 1] ?? []),
    );
    return new Pager(rows, top, context.quoter.file(stretch.file), marks);
  },
};
