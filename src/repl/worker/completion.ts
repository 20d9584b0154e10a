/** What may be typed next, with a word about each. */
import { posix } from "node:path";
import { EXPLANATIONS } from "../../engine/findings/catalogue.js";
import { SEVERITIES } from "../../engine/findings/finding.js";
import { FILLER, isNamedBy, lineage, type Item } from "../../engine/layout/item.js";
import { uniqueName } from "../../engine/layout/naming.js";
import type { Program } from "../../engine/layout/program.js";
import { procedureNamesOf } from "../../grammar/index.js";
import { folderPart } from "../../workspace/files/paths.js";
import { TOPICS } from "../commands/help.js";
import { RESTRUCTURE_WORDS } from "../commands/restructure.js";
import { programInUse } from "../session/session.js";
import { COMMON_TYPES, namingOf, takeName } from "../shell/arguments.js";
import type { ArgumentKind, Command } from "../shell/command.js";
import type { Shell } from "../shell/shell.js";
import { asWord, wordsOf } from "../shell/words.js";

export interface Completion {
  readonly text: string;
  readonly description: string;
}

export interface Offer {
  /** The end of the line that a completion stands in for. */
  readonly typed: string;
  /** What all of them start with. */
  readonly shared: string;
  readonly first: readonly Completion[];
  readonly total: number;
}

/** A completion that is worded only if it is shown, since a large estate has many thousands. */
interface Candidate {
  readonly text: string;
  readonly finish: () => Completion;
}

const MOST_OFFERED = 100;

const candidate = (text: string, description = ""): Candidate => ({
  text,
  finish: () => ({ text, description }),
});
const startsWith = (text: string, typed: string): boolean =>
  text.slice(0, typed.length).toUpperCase() === typed.toUpperCase();
const pictureOf = ({ entry, size }: Item): string =>
  entry.picture ? `PIC ${entry.picture.text}` : `group of ${size} bytes`;

function paths({ home }: Shell, typed: string): Candidate[] {
  const folder = folderPart(typed);
  try {
    const entries = home.kindOf(folder || ".") === "folder" ? home.list(folder || ".") : [];
    return entries
      .filter(({ name }) => !name.startsWith(".") || typed.startsWith(`${folder}.`))
      .map(({ name, kind }) => candidate(`${folder}${name}${kind === "folder" ? "/" : ""}`, kind));
  } catch {
    // A folder that cannot be read has nothing to offer. Loading it says why.
    return [];
  }
}

/** The programs that a word may name an item of, the one in use first, and its `PROGRAM:`. */
function scopeOf({ session }: Shell, word: string): [readonly Program[], string] {
  const { programs } = session.estate;
  const prefix = word.slice(0, word.lastIndexOf(":") + 1).toUpperCase();
  if (prefix !== "") return [programs.filter(({ name }) => `${name}:` === prefix), prefix];
  return [[...new Set([programInUse(session) ?? [], programs].flat())], ""];
}

/** A name that is not unique in its program comes with its qualifiers. */
function items(shell: Shell, typed: string): Candidate[] {
  const [programs, prefix] = scopeOf(shell, typed);
  const start = typed.slice(prefix.length).toUpperCase();
  const owners = new Map<string, Program>();
  const found: Candidate[] = [];
  for (const program of programs) {
    for (const item of program.items) {
      const { name } = item;
      if (!name.startsWith(start) || name === FILLER) continue;
      if ((owners.get(name) ?? program) !== program) continue;
      owners.set(name, program);
      found.push({
        text: `${prefix}${name}`,
        finish: () => ({
          text: `${prefix}${uniqueName(program, item)}`,
          description: `${pictureOf(item)}, ${program.name}`,
        }),
      });
    }
  }
  return found;
}

function itemsMeant(shell: Shell, [first = "", ...rest]: readonly string[]): Item[] {
  const [programs, prefix] = scopeOf(shell, first);
  const naming = namingOf(first.slice(prefix.length), rest);
  for (const program of programs) {
    const found = program.items.filter((item) => isNamedBy(item, naming));
    if (found.length > 0) return found;
  }
  return [];
}

function qualifiers(shell: Shell, name: readonly string[]): Candidate[] {
  const last = name.length > 1 ? name.at(-1)!.toUpperCase() : undefined;
  const groups = itemsMeant(shell, name).flatMap((item) => {
    const around = lineage(item).slice(1);
    return around.slice(around.findIndex((group) => group.name === last) + 1);
  });
  return [...new Map(groups.map((group) => [group.name, group])).values()]
    .filter((group) => group.name !== FILLER)
    .map((group) => candidate(group.name, pictureOf(group)));
}

function dateLike(type: string): string {
  const rest = ["MM", "DDD", "MMDD", "", "/MM/DD"][type.replace(/[^N]/g, "").length - 2] ?? "";
  const digits = type.replace(/N/g, "").replace("WW", "YY").replace("YYYY", "CCYY");
  if (rest === "") return `a ${digits.length === 2 ? "two" : "four"}-digit year`;
  return `such as ${type.startsWith("N") ? rest.replace(/^\/(.*)/, "$1/") + digits : digits + rest}`;
}

/** The common types of the item's size, or all of them if none has that size. */
function types(item: Item | undefined): Candidate[] {
  const fitting = COMMON_TYPES.filter(({ length }) => length === item?.form.positions);
  return (fitting.length > 0 ? fitting : COMMON_TYPES).map((type) =>
    candidate(type, dateLike(type)),
  );
}

function procedures({ session }: Shell): Candidate[] {
  const { unit } = programInUse(session) ?? {};
  return unit
    ? procedureNamesOf(unit).map(({ text, at }) => candidate(text, `line ${at.line}`))
    : [];
}

function places(shell: Shell): Candidate[] {
  const files = [...shell.session.estate.sources.keys()].map((path) =>
    candidate(posix.basename(path), path),
  );
  return [...procedures(shell), ...files];
}

function candidates(
  shell: Shell,
  kind: ArgumentKind | undefined,
  before: readonly string[],
  typed: string,
): Candidate[] {
  const of = (other: ArgumentKind): Candidate[] => candidates(shell, other, before, typed);
  switch (kind) {
    case "command":
      return shell.commands.map(({ name, summary }) => candidate(name, summary));
    case "topic":
      return [...of("command"), ...TOPICS.map(({ name, summary }) => candidate(name, summary))];
    case "path":
      return paths(shell, typed);
    case "program":
      return shell.session.estate.programs.map(({ name, file }) =>
        candidate(name, file.source.path),
      );
    case "item":
    case "place":
      if (before.length === 0)
        return [...items(shell, typed), ...(kind === "place" ? places(shell) : [])];
      return /^(OF|IN)$/i.test(before.at(-1)!) ? qualifiers(shell, before.slice(0, -1)) : [];
    case "paragraph":
      return before.length === 0 ? procedures(shell) : [];
    case "pass":
      return before.length === 0
        ? RESTRUCTURE_WORDS.map(({ name, summary }) => candidate(name, summary))
        : [];
    case "type":
      return types(itemsMeant(shell, takeName(before)[0])[0]);
    case "code":
      return EXPLANATIONS.map(({ code, summary }) => candidate(code, summary));
    case "filter":
      return [
        ...SEVERITIES.map((each) => candidate(each, "severity")),
        ...of("code"),
        ...of("program"),
      ];
    case undefined:
      return [];
  }
}

function kindAt(
  { takes = [], isPath }: Command,
  before: readonly string[],
  typed: string,
): ArgumentKind | undefined {
  if (isPath?.(before.length, [...before, typed])) return "path";
  // A qualified name is one argument, however many words it has.
  const place = takes[0] === "item" ? takeName([...before, typed])[1].length : before.length;
  return takes[Math.min(place, takes.length - 1)];
}

/** The ways to finish the last word of a line. */
export function offerFor(shell: Shell, line: string): Offer {
  const word = [...line.matchAll(/"[^"]*"?|'[^']*'?|\S+|(?<=^|\s)$/g)].at(-1)![0];
  const typed = word.replace(/^["']|["']$/g, "");
  const [name, ...before] = wordsOf(line.slice(0, line.length - word.length));
  const command = name === undefined ? undefined : shell.commandNamed(name);
  const kind = name === undefined ? "command" : command && kindAt(command, before, typed);
  const found = [
    ...candidates(shell, kind, before, typed),
    ...(command?.keywords ?? []).map((keyword) => candidate(keyword)),
  ].filter(({ text }) => startsWith(text, typed));

  let shared = found[0]?.text ?? "";
  for (const { text } of found) while (!startsWith(text, shared)) shared = shared.slice(0, -1);
  // A quote stays open while there is more of the path to come.
  const quoted = (text: string, isWhole: boolean): string =>
    kind !== "path" || text === "" || asWord(text) === text
      ? text
      : asWord(text).slice(0, isWhole ? undefined : -1);
  const first = found
    .slice(0, MOST_OFFERED)
    .map(({ finish }) => finish())
    .map(({ text, description }) => ({ text: quoted(text, !text.endsWith("/")), description }));
  return { typed: word, shared: quoted(shared, false), first, total: found.length };
}
