/** The live part of the screen, as rows that fit it: a view, the prompt, a menu, the status line. */
import { posix } from "node:path";
import type { Status } from "../worker/protocol.js";
import type { Viewport } from "../shell/live-view.js";
import { bold, command, counted, dim, table, type Doc, type Line } from "../../reports/text/doc.js";
import { clipped, folded, textIn } from "../views/fit.js";
import { progressText } from "../../reports/text/progress.js";
import type { Editor } from "./editor.js";
import type { Screen, PendingRequest } from "./screen.js";

/** A view's command, its keys, the prompt, the status line, and the row that Ink leaves below. */
const AROUND_A_VIEW = 5;
const MOST_OFFERED = 8;
/** Progress is shown only for a request that takes longer than this. */
export const PROGRESS_AFTER_MS = 150;
const BAR = 16;

/** Stands before the character under the cursor, and takes no column. */
export const CURSOR = "\u200b";

export interface Live {
  readonly view: Doc;
  /** The line being typed, and what stands under it. */
  readonly prompt: Doc;
}

export const roomForView = ({ columns, rows }: Viewport): Viewport => ({
  columns,
  rows: Math.max(rows - AROUND_A_VIEW, 2),
});

function promptRows({ before, after, search }: Editor, { columns, rows }: Viewport): Doc {
  const prompt = search
    ? `${search.hasFailed ? "no match for" : "search"} '${search.text}' › `
    : "› ";
  // A space under the cursor must not be taken for the blank end of a line.
  const marked = after.replace(/^(?=\n|$)| /, (space, at: number) => (at === 0 ? "\u00a0" : space));
  const lines = `${before.replaceAll(CURSOR, "")}${CURSOR}${marked}`.split("\n");
  const all = lines.flatMap((text, index) =>
    folded([command(index === 0 ? prompt : "› "), text], columns),
  );
  const most = Math.max(Math.floor(rows / 2), 1);
  const last = all.findIndex((row) => textIn(row).includes(CURSOR)) + 1;
  const shown = all.slice(Math.max(last - most, 0)).slice(0, most);
  const count = lines.filter((line) => line.replace(CURSOR, "").trim() !== "").length;
  return lines.length > 1
    ? [...shown, [dim(`Enter runs ${counted(count, "line")}, and Ctrl-C drops them.`)]]
    : shown;
}

function menuRows({ menu }: Editor, { rows }: Viewport): Doc {
  if (!menu) return [];
  const { offer, chosen } = menu;
  const most = Math.max(Math.min(MOST_OFFERED, rows - AROUND_A_VIEW), 1);
  const from = Math.max(chosen - most + 1, 0);
  const shown = offer.first.slice(from, from + most);
  const rest = offer.total - from - shown.length;
  return [
    ...table(
      shown.map(({ text, description }, index) => [
        [from + index === chosen ? bold("▸ ") : "  ", command(text)],
        dim(description),
      ]),
    ),
    ...(rest > 0 ? [[dim(`  … and ${rest} more; Tab moves through them`)]] : []),
  ];
}

/** In a narrow terminal the words shrink, so that no part is lost. */
function statusRow(status: Status | undefined, columns: number): Line {
  if (!status) return [dim("starting")];
  const { program, branch, cursor, steps, findings = "not checked", uncommitted } = status;
  if (program === undefined) return [dim(`nothing loaded · ${branch}`)];
  const whole = [
    program,
    branch,
    `step ${cursor}/${steps ?? "?"}`,
    findings,
    ...(uncommitted > 0 ? [counted(uncommitted, "uncommitted change")] : []),
  ].join(" · ");
  const shorter = whole.replace(/ changes?$/, "");
  const shortest = shorter.replace(/ (err|warn)(or|ing)s?/g, " $1").replaceAll(", ", " ");
  return [dim([whole, shorter].find(({ length }) => length <= columns) ?? shortest)];
}

/** On a narrow screen the bar goes first, so that a slow program's name stays in sight. */
function progressRow(pending: PendingRequest, queued: number, columns: number): Line {
  const { request, since, stopwatch, progress, isCancelled } = pending;
  if (isCancelled) return [dim("cancelling… Ctrl-D leaves without waiting")];
  if (isCancelled === false) return [dim("too late to cancel: files are being written")];
  const doing = request.kind === "greet" ? "starting" : "working";
  const words = [
    progress ? progressText(progress, stopwatch.seconds) : doing,
    `${Math.floor((performance.now() - since) / 1000)} s`,
    ...(queued > 0 ? [`${queued} waiting`] : []),
    "Ctrl-C cancels",
  ].join(" · ");
  if (!progress?.total || words.length + BAR >= columns) return [dim(words)];
  const filled = Math.round((BAR * progress.done) / progress.total);
  return [dim(`${"█".repeat(filled)}${"░".repeat(BAR - filled)} ${words}`)];
}

function changedRows(paths: readonly string[]): Doc {
  if (paths[0] === undefined) return [];
  const others = paths.length > 1 ? ` and ${counted(paths.length - 1, "other")}` : "";
  return [
    [
      { text: `${posix.basename(paths[0])}${others} changed on disk`, style: "warning" },
      ": ",
      command("`reload`"),
      " keeps your seeds",
    ],
  ];
}

/** Always fewer rows than the terminal has, or they could not be drawn again in place. */
export function liveRows(screen: Screen, size: Viewport): Live {
  const { editor, frame, pending, waiting, status, changed } = screen;
  const isSlow = pending && performance.now() - pending.since >= PROGRESS_AFTER_MS;
  const queued = waiting.filter(({ kind }) => kind === "execute").length;
  const below = [
    ...promptRows(editor, size),
    ...menuRows(editor, size),
    ...changedRows(changed),
    isSlow ? progressRow(pending, queued, size.columns) : statusRow(status, size.columns),
  ];
  const room = Math.max(size.rows - 2 - below.length, 0);
  const view = frame && room > 0 ? [...frame.lines.slice(0, room), [dim(frame.keys)]] : [];
  const fit = (doc: Doc): Doc =>
    doc.slice(0, Math.max(size.rows - 1, 1)).map((line) => clipped(line, size.columns));
  return { view: fit(view), prompt: fit(below) };
}
