/** The count of jumps after each pass: a bar for each, or columns where there are many. */
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { PassResult } from "../../workspace/restructure/work.js";
import { bold, counted, dim, figure, indent, spaced, table, year, type Doc } from "./doc.js";

const MOST_BARS = 24;
const LONGEST_BAR = 40;
const MOST_COLUMNS = 66;
const ROWS = 6;
const EIGHTHS = " ▁▂▃▄▅▆▇█";

const signed = (change: number): string => (change > 0 ? `+${change}` : String(change));

function bars(start: number, passes: readonly PassResult[]): Doc {
  const all = [{ pass: "at the start", jumps: start }, ...passes];
  const scale = Math.min(LONGEST_BAR / Math.max(...all.map(({ jumps }) => jumps)), 1);
  const rows = all.map(({ pass, jumps }, step) => [
    dim(step > 0 ? String(step) : ""),
    pass,
    figure(jumps),
    year("█".repeat(Math.ceil(jumps * scale))),
  ]);
  return table(rows, [0, 2]);
}

/** A column that stands for several passes shows the last, so that the chart ends as the run does. */
function columns(start: number, passes: readonly PassResult[]): Doc {
  const each = Math.ceil(passes.length / MOST_COLUMNS);
  const shown = passes.filter((_, at) => (at + 1) % each === 0 || at === passes.length - 1);
  const counts = [start, ...shown.map(({ jumps }) => jumps)];
  const most = Math.max(...counts, 1);
  const width = figure(most).length;
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const cells = counts.map((count) => {
      const height = Math.ceil((count / most) * ROWS * 8) - (ROWS - 1 - row) * 8;
      return EIGHTHS[Math.min(Math.max(height, 0), 8)];
    });
    const label = row === 0 ? `${figure(most)} ┤` : "│".padStart(width + 2);
    return [dim(label), year(cells.join(""))];
  });
  const axis = `${"0".padStart(width)} └${"─".repeat(counts.length)} ${passes.length}`;
  return [...rows, [dim(axis)]];
}

function byPass(start: number, passes: readonly PassResult[]): Doc {
  const changes = passes.map(({ pass, jumps }, at) => ({
    pass,
    by: jumps - (passes[at - 1]?.jumps ?? start),
  }));
  const rows = [...groupedBy(changes, ({ pass }) => pass)].map(([pass, own]) => [
    pass,
    figure(own.length),
    signed(own.reduce((sum, { by }) => sum + by, 0)),
  ]);
  return table([["pass", "times", "jumps"].map(dim), ...rows], [1, 2]);
}

export function cardiogramView(start: number, passes: readonly PassResult[]): Doc {
  const last = passes.at(-1);
  if (!last) return [];
  const title = `Jumps after each pass: ${figure(start)} → ${figure(last.jumps)} in ${counted(passes.length, "step")}`;
  const chart =
    passes.length <= MOST_BARS
      ? bars(start, passes)
      : spaced(columns(start, passes), byPass(start, passes));
  return [[bold(title)], ...indent(chart)];
}
