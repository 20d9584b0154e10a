/** What may be typed next, with a word about each. */
import { EXPLANATIONS } from "../engine/findings/catalogue.js";
import { FILLER } from "../engine/layout/item.js";
import { programInUse } from "../engine/session.js";
import { COMMON_TYPES, takeName } from "./commands/arguments.js";
import type { ArgumentKind } from "./commands/command.js";
import { folderPart } from "./host/paths.js";
import type { Shell } from "./shell.js";

export interface Completion {
  readonly text: string;
  readonly description: string;
}

function paths({ home }: Shell, typed: string): Completion[] {
  const folder = folderPart(typed);
  try {
    const entries = home.kindOf(folder || ".") === "folder" ? home.list(folder || ".") : [];
    return entries
      .filter(({ name }) => !name.startsWith(".") || typed.startsWith(".", folder.length))
      .map(({ name, kind }) => ({
        text: `${folder}${name}${kind === "folder" ? "/" : ""}`,
        description: "",
      }));
  } catch {
    // A folder that cannot be read has nothing to offer. Loading it says why.
    return [];
  }
}

function items({ session }: Shell): Completion[] {
  const programs = [programInUse(session) ?? [], session.estate.programs].flat();
  const found = new Map<string, string>();
  for (const program of programs) {
    for (const { name, entry } of program.items) {
      if (name !== FILLER && !found.has(name))
        found.set(
          name,
          `${entry.picture ? `PIC ${entry.picture.text}` : "group"}, ${program.name}`,
        );
    }
  }
  return [...found].map(([text, description]) => ({ text, description }));
}

function candidates(shell: Shell, kind: ArgumentKind | undefined, typed: string): Completion[] {
  switch (kind) {
    case "command":
      return shell.commands.map(({ name, summary }) => ({ text: name, description: summary }));
    case "path":
      return paths(shell, typed);
    case "program":
      return shell.session.estate.programs.map(({ name, file }) => ({
        text: name,
        description: file.source.path,
      }));
    case "item":
      return items(shell);
    case "type":
      return COMMON_TYPES.map((text) => ({ text, description: `size ${text.length}` }));
    case "code":
      return EXPLANATIONS.map(({ code, summary }) => ({ text: code, description: summary }));
    case undefined:
      return [];
  }
}

/** The ways to finish the last word of a line. */
export function completionsFor(shell: Shell, line: string): Completion[] {
  const [name = "", ...args] = line.trimStart().split(/\s+/);
  const typed = args.at(-1) ?? name;
  const takes = shell.commandNamed(name)?.takes ?? [];
  // A qualified name is one argument, however many words it has.
  const place = takes[0] === "item" ? Math.min(takeName(args)[1].length, 1) : args.length - 1;
  const kind = args.length === 0 ? "command" : takes[Math.min(place, takes.length - 1)];
  return candidates(shell, kind, typed).filter(({ text }) =>
    text.toUpperCase().startsWith(typed.toUpperCase()),
  );
}
