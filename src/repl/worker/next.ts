/** What to type next, for a result that does not say. Only the screen shows it. */
import { uncommittedIn } from "../../workspace/workspace.js";
import { hint, type Doc } from "../../reports/text/doc.js";
import { programInUse } from "../session/session.js";
import type { Response, Shell } from "../shell/shell.js";

/** The lines at the end of an output where its own hint would stand. */
const LAST_LINES = 3;

const AFTER: Readonly<Record<string, (words: string) => string>> = {
  use: () => "`list` shows its source, `items` its dates, and `step` how they are found.",
  type: (item) => `\`why ${item}\` shows where that comes from.`,
  layout: () => "`seed ITEM TYPE` says what a field holds, and `why ITEM` explains one.",
  why: (item) => `\`impact ${item}\` lists what its year reaches.`,
  impact: () => "`why N` explains a finding, and `expand ITEM` widens the year.",
  list: () => "`why N` explains a marked finding, and `layout ITEM` draws a record.",
  step: () => "`step` goes on, and `subst` shows what is bound.",
  back: () => "`step` goes on, and `subst` shows what is bound.",
  subst: () => "`step` goes on, and `constraints` lists the steps.",
  constraints: () => "`step to N` goes to one.",
  unify: () => "`step` shows the same at work in a program.",
  verify: () =>
    "`verify step` goes through the stages, and `help assertions` says how to write one.",
  undo: () => "`redo` does it again.",
  commit: () => "`findings` lists what is left, and `save FILE` keeps the session.",
  export: () => "`save FILE` keeps the session too, as a notebook.",
  note: () => "`save FILE` writes the notebook.",
};

function inGeneral({ session }: Shell): string {
  if (!programInUse(session)) return "`load PATH` reads programs.";
  return uncommittedIn(session) > 0
    ? "`findings` lists what is found, and `diff` what `commit` would write."
    : "`findings` lists what is found, and `suggest` proposes seeds.";
}

export function nextAfter(shell: Shell, line: string, { output, failed }: Response): Doc {
  const [word = "", ...words] = line.trim().split(/\s+/);
  const name = shell.commandNamed(word)?.name;
  const hasHint = output
    .slice(-LAST_LINES)
    .flat()
    .some((span) => typeof span !== "string" && span.style === "command");
  if (hasHint || shell.hasEnded) return [];
  if (name === undefined) return hint("`help` lists the commands.");
  if (failed) return hint(`\`help ${name}\` gives an example.`);
  return hint(AFTER[name]?.(words.join(" ").replace(/ all$/i, "")) ?? inGeneral(shell));
}
