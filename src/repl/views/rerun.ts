import { apart, counted, hint, spaced, type Doc, type Line } from "../../reports/text/doc.js";
import { cellsIn, type CellEntry, type Entry } from "../notebook/entry.js";
import { changeView } from "./cells.js";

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
