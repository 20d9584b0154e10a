import { posix } from "node:path";
import { spellItem } from "../../engine/infer/shown.js";
import type { Program } from "../../engine/layout/program.js";
import type { Location } from "../../grammar/index.js";
import { notFound, Refusal } from "../refusal.js";
import { bold, dim, hint, year, type Doc, type Line } from "../views/doc.js";
import { label, numbered } from "../views/findings.js";
import { expandTabs } from "../views/source.js";
import { currentProgram, itemsNamed, programsNamed } from "./arguments.js";
import type { Command, Context } from "./command.js";

const PAGE = 30;
/** The lines that are shown above the one asked for. */
const LEAD = 5;
const MARGIN = 12;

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
    const procedures = each.unit.sections.flatMap((section) => [section, ...section.paragraphs]);
    const procedure = procedures.find(({ name }) => name?.text === word.toUpperCase())?.name;
    if (procedure) return around(each, procedure.at);
    if (each.items.some(({ name }) => name === word.toUpperCase())) break;
  }
  const [found] = itemsNamed(context, args);
  return around(found!.program, found!.item.entry.at);
}

function listing({ analysis, quoter }: Context, { program, file, first, last }: Stretch): Doc {
  const source = analysis.estate.sources.get(file)!;
  const end = Math.min(last, source.lines.length);
  if (first > end) throw new Refusal(`${quoter.file(file)} has lines 1 to ${source.lines.length}`);
  const solution = analysis.solutionOf(program);
  const isHere = ({ file: path, line }: Location): boolean =>
    path === file && line >= first && line <= end;
  const types = new Map(
    program.items
      .filter(({ entry }) => isHere(entry.at))
      .map((item) => [item.entry.at.line, spellItem(solution, item)]),
  );
  const findings = numbered(analysis.findings)
    .map((finding, index) => ({ finding, number: index + 1 }))
    .filter(({ finding }) => isHere(finding.site.at));

  const lines = source.lines.slice(first - 1, end).flatMap((raw, index): Line[] => {
    const line = first + index;
    const whole = expandTabs(raw);
    const text = (
      source.format === "free" ? whole : whole.slice(6, source.format === "fixed" ? 72 : undefined)
    ).trimEnd();
    const type = types.get(line) ?? "";
    const shown = !/[WYCKA]/.test(type)
      ? ""
      : type.length > MARGIN
        ? `${type.slice(0, MARGIN - 1)}…`
        : type;
    const isComment = source.format === "free" ? /^\s*\*>/.test(text) : /^([*/]|\s*\*>)/.test(text);
    return [
      [
        year(shown.padEnd(MARGIN)),
        dim(`${String(line).padStart(5)} │`),
        isComment && !/TS2K/i.test(text) ? dim(text) : text,
      ],
      ...findings
        .filter(({ finding }) => finding.site.at.line === line)
        .map(({ finding, number }): Line => [
          dim(`${" ".repeat(MARGIN + 6)}└─ `),
          bold(`${number} `),
          label(finding),
        ]),
    ];
  });
  const more =
    end < source.lines.length
      ? hint(`\`list ${quoter.file(file)}:${end + 1}-${end + PAGE}\` goes on.`)
      : [];
  return [[bold(quoter.file(file))], ...lines, ...more];
}

export const list: Command = {
  name: "list",
  group: "Look",
  usage: "[[FILE:]LINE[-LINE] | FILE | PARAGRAPH | ITEM]",
  summary: "Show source, with year types in the margin and findings marked",
  example: "list 20-45",
  words: [0, Infinity],
  takes: ["item"],
  run: (context, args) => ({ output: listing(context, stretchOf(context, args)) }),
};
