/** Reads the words of a command. What is mistyped gets one line, with the nearest match. */
import type { Reference } from "../../grammar/index.js";
import { nearest } from "../../engine/base/nearest.js";
import type { Finding } from "../../engine/findings/finding.js";
import { isNamedBy, type Item } from "../../engine/layout/item.js";
import { uniqueName } from "../../engine/layout/naming.js";
import type { Program } from "../../engine/layout/program.js";
import { declarationKey } from "../../engine/seed/suggest.js";
import {
  BadType,
  readType,
  typeOfDatePicture,
  type VariableSource,
} from "../../engine/types/read.js";
import { spell } from "../../engine/types/spell.js";
import type { Type } from "../../engine/types/type.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { numbered } from "../../reports/text/findings.js";
import { programInUse, type Session } from "../session/session.js";
import type { Context } from "./command.js";

export interface Found {
  readonly program: Program;
  readonly item: Item;
}

export const COMMON_TYPES = [
  "WW",
  "YYYY",
  "WWNN",
  "NNWW",
  "WWNNN",
  "WWNNNN",
  "NNNNWW",
  "YYYYNN",
  "YYYYNNN",
  "YYYYNNNN",
  "NNNNYYYY",
  "NNNNNNWW",
  "YYYYNNNNNN",
];

export function countIn(word: string | undefined, what: string): number {
  if (word === undefined) return 1;
  if (!/^[1-9]\d*$/.test(word))
    throw new Refusal(`${word} is not ${what}: give a number from 1 up`);
  return Number(word);
}

/** Takes a last word `all` off the arguments. */
export function withAll(args: readonly string[]): [readonly string[], boolean] {
  return args.at(-1)?.toLowerCase() === "all" ? [args.slice(0, -1), true] : [args, false];
}

/** For a command whose only argument may be `all`. */
export function wantsAll(args: readonly string[]): boolean {
  const [[word], all] = withAll(args);
  if (word !== undefined) throw notFound("word", word, ["all"]);
  return all;
}

/** Refuses if nothing is loaded. */
export function loadedSession({ session }: Pick<Context, "session">): Session {
  if (session.estate.programs.length > 0) return session;
  throw new Refusal("no program is loaded; type load and a file or folder");
}

export function currentProgram({ session, analysis }: Context): Program {
  return programInUse(session) ?? analysis.estate.programs[0]!;
}

export function itemNames({ analysis }: Context): string[] {
  return analysis.estate.programs.flatMap(({ items }) => items.map(({ name }) => name));
}

/** The item in every program that copies its declaration. */
export function copiesOf({ analysis }: Context, { item: own }: Found): Found[] {
  const key = declarationKey(own);
  return analysis.estate.programs.flatMap((program) =>
    program.items.filter((item) => declarationKey(item) === key).map((item) => ({ program, item })),
  );
}

/** The programs that have this name, or whose file has. */
export function programsNamed({ analysis, quoter }: Context, name: string): Program[] {
  const namesOf = ({ name, file: { source } }: Program): string[] => [
    name,
    quoter.file(source.path),
    source.path,
  ];
  return analysis.estate.programs.filter((program) =>
    namesOf(program).some((each) => each.toUpperCase() === name.toUpperCase()),
  );
}

export function programNamed(context: Context, name: string): Program {
  const [program, ...others] = programsNamed(context, name);
  const names = context.session.estate.programs.map((each) => each.name);
  if (!program) throw notFound("program", name, names);
  if (others.every(({ file }) => file === program.file)) return program;
  throw new Refusal(
    `several programs are named ${name}; give the file, such as ${program.file.source.path}`,
  );
}

/** Splits `A OF B IN C rest…` into the name and the rest. */
export function takeName(args: readonly string[]): [readonly string[], readonly string[]] {
  let end = 1;
  while (/^(OF|IN)$/i.test(args[end] ?? "") && end + 1 < args.length) end += 2;
  return [args.slice(0, end), args.slice(end)];
}

/** `rest` are the words after the name, as `OF B IN C`. */
export const namingOf = (
  name: string,
  rest: readonly string[],
): Pick<Reference, "name" | "qualifiers"> => ({
  name: name.toUpperCase(),
  qualifiers: rest.filter((_, index) => index % 2 === 1).map((word) => word.toUpperCase()),
});

/**
 * The items that a name means: those of the program in use, or if it has none, those of the
 * others, once for each declaration. `PROGRAM:ITEM` looks in that program alone.
 */
export function itemsNamed(context: Context, words: readonly string[]): Found[] {
  const [[first = "", ...more], extra] = takeName(words);
  if (extra.length > 0)
    throw new Refusal(`${extra[0]} is not understood after an item; qualify a name with OF`);
  const [, programName, own = ""] = /^(?:(.+):)?([^:]*)$/.exec(first) ?? [];
  const naming = namingOf(own, more);
  const within = (program: Program): Found[] => {
    const seen = program.scope
      .lookUp(naming)
      .flatMap((meaning) => ("item" in meaning ? [meaning.item] : []));
    const items = seen.length > 0 ? seen : program.items.filter((item) => isNamedBy(item, naming));
    return items.map((item) => ({ program, item }));
  };
  const programs = programName
    ? [programNamed(context, programName)]
    : context.analysis.estate.programs;
  const near = programName ? [] : within(currentProgram(context));
  const found = near.length > 0 ? near : programs.flatMap(within);
  if (found.length === 0) {
    const namesakes = programs.flatMap((program) =>
      program.items
        .filter(({ name }) => name === naming.name)
        .map((item) => uniqueName(program, item)),
    );
    const names =
      namesakes.length > 0
        ? namesakes
        : new Set(programs.flatMap(({ items }) => items.map(({ name }) => name)));
    throw notFound("item", words.join(" ").toUpperCase(), names);
  }
  const firsts = new Map<string, Found>();
  for (const each of found) {
    const key = `${declarationKey(each.item)} ${uniqueName(each.program, each.item)}`;
    if (!firsts.has(key)) firsts.set(key, each);
  }
  return [...firsts.values()];
}

/** The one item that a name means. It refuses an ambiguous name, for commands that make changes. */
export function itemNamed(context: Context, words: readonly string[]): Found {
  const found = itemsNamed(context, words);
  const [first] = found;
  if (found.every(({ item }) => declarationKey(item) === declarationKey(first!.item)))
    return first!;
  const isOneProgram = found.every(({ program }) => program === first!.program);
  const choices = found.map(
    ({ program, item }) => `${isOneProgram ? "" : `${program.name}:`}${uniqueName(program, item)}`,
  );
  const more = choices.length > 3 ? `, or ${choices.length - 3} more` : "";
  throw new Refusal(
    `${words.join(" ").toUpperCase()} may mean ${choices.slice(0, 3).join(", or ")}${more}`,
  );
}

export function findingNumbered({ analysis }: Context, word: string): Finding {
  const all = numbered(analysis.findings);
  const finding = all[countIn(word, "the number of a finding") - 1];
  if (finding) return finding;
  throw new Refusal(
    all.length === 0
      ? "there are no findings"
      : `there is no finding ${word}; they run from 1 to ${all.length}`,
  );
}

/** What a mistyped type was most likely meant to be. Programmers write YYMMDD for WWNNNN. */
function nearestType(text: string): string | undefined {
  const isPicture = /^[CYMD/.-]+$/i.test(text) && /Y/i.test(text) && /[MD]/i.test(text);
  return isPicture ? spell(typeOfDatePicture(text)) : nearest(text, COMMON_TYPES);
}

function notAType(text: string, cause: string): Refusal {
  const isMisspelt = /is not understood|ends too soon/.test(cause);
  return new Refusal(
    isMisspelt
      ? `${text} is not a type; the nearest is ${nearestType(text)} (see help types)`
      : cause,
  );
}

export function typeIn(text: string, strict: boolean, variable?: VariableSource): Type {
  try {
    return readType(text, strict, variable);
  } catch (error) {
    throw error instanceof BadType ? notAType(text, error.message) : error;
  }
}
