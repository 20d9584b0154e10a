import { PROMPT } from "../notebook/blocks.js";
import { cellsIn, labelsOf, type CellEntry, type Entry } from "../notebook/entry.js";
import { linesOf, type Cell } from "../notebook/notebook.js";
import { describeFailure } from "../../workspace/base/refusal.js";
import { diffView } from "../../reports/text/diff.js";
import {
  bold,
  command,
  counted,
  dim,
  hint,
  table,
  type Doc,
  type Line,
  type Span,
} from "../../reports/text/doc.js";

const WIDEST = 56;
const MOST_NAMED = 2;

export const textView = (text: string): Doc => linesOf(text).map((line) => [line]);

export const failureView = (error: unknown): Doc => [
  [{ text: "error", style: "error" }, `: ${describeFailure(error)}`],
];

export const cellView = (line: string, output: Doc): Doc => [
  [command(PROMPT), bold(line)],
  ...output,
];

/** Nothing, if the cell's output is as it was. */
export const changeView = (number: number, was: Cell, now: string): Doc =>
  diffView(`cell ${number}: ${was.command}`, linesOf(was.output), linesOf(now));

export const pathList = (paths: readonly string[]): string =>
  paths.length > MOST_NAMED ? counted(paths.length, "file") : paths.join(", ");

export function unwrittenView(paths: readonly string[]): Doc {
  if (paths.length === 0) return [];
  return [
    [`What the notebook writes to ${pathList(paths)} is not on disk.`],
    ...hint("`drop` the cell that writes, and type it again, to write it now."),
  ];
}

export function shortened(text: string): string {
  const letters = [...text.replace(/\s+/g, " ")];
  return letters.length > WIDEST ? `${letters.slice(0, WIDEST - 1).join("")}…` : letters.join("");
}

function remarkOn({ status, wrote }: CellEntry): Span {
  if (status === "failed") return { text: "fails", style: "error" };
  return dim(status === "held" ? "not run" : wrote.length > 0 ? "writes files" : "");
}

/** One row to an entry. The branch is shown once there has been more than one. */
export function cellsView(entries: readonly Entry[]): Doc {
  const labels = labelsOf(entries);
  const hasBranches = cellsIn(entries).some(({ after }) => after.all.size > 1);
  const rows = entries.map((entry, index): (Span | Line)[] => {
    const branch = hasBranches ? [dim(entry.kind === "cell" ? entry.after.current : "")] : [];
    return entry.kind === "cell"
      ? [bold(labels[index]!), ...branch, [shortened(entry.command), "  ", remarkOn(entry)]]
      : [dim(labels[index]!), ...branch, dim(shortened(entry.text))];
  });
  return table(rows, [0]);
}
