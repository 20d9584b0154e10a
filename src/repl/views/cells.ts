/** Cells as the notebook commands show them, and what an edit has changed in them. */
import { describeFailure } from "../../workspace/base/refusal.js";
import { diffView } from "../../reports/text/diff.js";
import {
  apart,
  bold,
  command,
  counted,
  dim,
  hint,
  spaced,
  table,
  type Doc,
  type Line,
  type Span,
} from "../../reports/text/doc.js";
import { PROMPT } from "../notebook/blocks.js";
import { cellsIn, labelsOf, type CellEntry, type Entry } from "../notebook/entry.js";
import { linesOf, type Cell } from "../notebook/notebook.js";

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

/** The diff of a cell's output. Empty if it is unchanged. */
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

const MOST_LINES = 40;

/** What an edit or a drop has done to the cells after it, which were `later`. */
export function rerunView(
  later: readonly CellEntry[],
  entries: readonly Entry[],
  orphans: readonly CellEntry[],
): Doc {
  const earlier = new Map(later.map((cell) => [cell.id, cell]));
  const rerun = cellsIn(entries).flatMap((now, index) => {
    const was = earlier.get(now.id);
    return was && was !== now ? [{ number: index + 1, was, now }] : [];
  });
  const changed = rerun.filter(({ was, now }) => was.output !== now.output);
  const diffs = apart(changed.map(({ number, was, now }) => changeView(number, was, now.output)));
  const cut = diffs.length > MOST_LINES ? hint("… and more: `cells N` shows a cell in full.") : [];
  const failures = rerun
    .filter(({ now }) => now.status === "failed")
    .map(({ number, now }): Line => [
      { text: `Cell ${number} fails`, style: "error" },
      `, and stays until you edit or drop it: ${now.command}`,
    ]);
  const news =
    changed.length === 0
      ? "no output has changed"
      : `the output has changed in ${changed.map(({ number }) => number).join(", ")}`;
  const summary =
    rerun.length > 0
      ? `Reran ${counted(rerun.length, "later cell")}: ${news}.`
      : "No later cell rests on it.";
  return spaced(
    [...diffs.slice(0, MOST_LINES), ...cut],
    [
      ...(later.length > 0 ? [[summary]] : []),
      ...orphans.map(({ command }) => [
        `A later ${command} is dropped too, since it has nothing left to act on.`,
      ]),
      ...failures,
    ],
  );
}
