/** What a program did when it ran, and how two runs differ. */
import { isUtf8 } from "node:buffer";
import { structuredPatch } from "diff";
import { cut } from "../../grammar/index.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import type { RunResult } from "../../workspace/run/cobc.js";
import { MOST_OUTPUT_BYTES } from "../../workspace/run/process.js";
import type { WrittenFile } from "../../workspace/run/scratch-folder.js";
import { ended } from "./diff.js";
import { bold, counted, dim, hint, indent, type Doc, type Line, type Style } from "./doc.js";

const LONGEST_LINE = 200;
/** Past this many changed lines, the search for the shortest diff is given up. */
const MOST_EDITS = 2000;
const STYLES: Readonly<Record<string, Style>> = { "+": "added", "-": "removed", "@": "dim" };

function linesOf(bytes: Uint8Array): string[] {
  const text = isUtf8(bytes)
    ? new TextDecoder().decode(bytes)
    : Buffer.from(bytes).toString("latin1");
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

const isText = (bytes: Uint8Array): boolean =>
  bytes.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d)) &&
  (bytes.length <= LONGEST_LINE || bytes.includes(0x0a));

const clipped = (line: string): string => cut(line, LONGEST_LINE);

function upTo<Each>(all: readonly Each[], most: number, view: (each: Each) => Line): Doc {
  const more = all.length > most ? [[dim(`… and ${counted(all.length - most, "more line")}`)]] : [];
  return [...all.slice(0, most).map(view), ...more];
}

const quoted = (bytes: Uint8Array, most: number): Doc =>
  upTo(linesOf(bytes), most, (line) => [clipped(line)]);

export function endingOf({ status, stopped, seconds }: RunResult): string {
  if (stopped === "time") return `killed after ${counted(seconds, "second")}, the time limit`;
  if (stopped) return `killed after ${MOST_OUTPUT_BYTES >> 20} MB of output, the limit`;
  return typeof status === "number" ? `exit status ${status}` : `ended by ${status}`;
}

/** The run-time library's reason for ending a program, if it did. */
export const crashOf = ({ stderr, status }: RunResult): string | undefined =>
  status === 0
    ? undefined
    : linesOf(stderr).find((line) => /^libcob: .*error|signal SIG/.test(line));

function changedLines(before: readonly string[], after: readonly string[]): string[] {
  const options = { context: 1, maxEditLength: MOST_EDITS };
  const patch = structuredPatch("", "", ended(before), ended(after), "", "", options);
  if (patch) return patch.hunks.flatMap(({ oldStart, lines }) => [`@@ line ${oldStart}`, ...lines]);
  return (before.length > after.length ? before : after).flatMap((_, index) => {
    const [old, fresh] = [before[index], after[index]];
    if (old === fresh) return [];
    const pair = [old === undefined ? [] : `-${old}`, fresh === undefined ? [] : `+${fresh}`];
    return [`@@ line ${index + 1}`, ...pair.flat()];
  });
}

function bytesDiff(before: Uint8Array, after: Uint8Array, most: number): Doc {
  const lines =
    isText(before) && isText(after) ? changedLines(linesOf(before), linesOf(after)) : [];
  const styled = (line: string): Line => {
    const style = STYLES[line.charAt(0)];
    return [style ? { text: clipped(line), style } : clipped(line)];
  };
  if (lines.length > 0) return upTo(lines, most, styled);
  if (sameBytes(before, after))
    return [[`the first ${counted(before.length, "byte")} are the same`]];
  const differing = before.findIndex((byte, index) => byte !== after[index]);
  const at = differing < 0 ? before.length : differing;
  const hex = (bytes: Uint8Array): string =>
    `X'${Buffer.from(bytes.subarray(at, at + 16))
      .toString("hex")
      .toUpperCase()}'`;
  return [`@@ byte ${at + 1}`, `-${hex(before)}`, `+${hex(after)}`].map(styled);
}

type Folder = ReadonlyMap<string, WrittenFile>;

const namesChanged = (one: Folder, other: Folder): string[] =>
  [...new Set([...one.keys(), ...other.keys()])]
    .sort()
    .filter((name) => one.get(name)?.sha256 !== other.get(name)?.sha256);

function writtenView({ before, after }: RunResult, most: number): Doc {
  return namesChanged(before, after).flatMap((name): Doc => {
    const [old, fresh] = [before.get(name), after.get(name)];
    if (!fresh) return [[`Deleted ${name}.`]];
    const detail = old
      ? bytesDiff(old.head, fresh.head, most)
      : isText(fresh.head)
        ? quoted(fresh.head, most)
        : [];
    return [
      [`${old ? "Changed" : "Wrote"} ${name}, ${counted(fresh.size, "byte")}.`],
      ...indent(detail),
    ];
  });
}

/** How much a program gets done before it is killed is chance, so only its first lines are shown. */
export function runView(title: string, ran: RunResult, most: number): Doc {
  const head: Line = [bold(title), `: ${endingOf(ran)}`];
  if (ran.stopped) return [head, ...indent(quoted(ran.stdout, most).slice(0, most))];
  const isMissingFile = /status = 35/.test(crashOf(ran) ?? "");
  return [
    head,
    ...indent(ran.stdout.length > 0 ? quoted(ran.stdout, most) : [[dim("no output")]]),
    ...(ran.stderr.length > 0 ? [["Standard error:"], ...indent(quoted(ran.stderr, most))] : []),
    ...writtenView(ran, most),
    ...(isMissingFile ? hint("Give it the file: add `with FILE`, or `with FILE as NAME`.") : []),
  ];
}

/** How two runs differ. Empty if they did the same. */
export function runDifferences(old: RunResult, fresh: RunResult, most: number): Doc {
  const [was, is] = [endingOf(old), endingOf(fresh)];
  const ending = was === is ? [] : [[`old: ${was}; new: ${is}`]];
  if (old.stopped || fresh.stopped) return ending;
  const stream = (title: string, before: Uint8Array, after: Uint8Array): Doc =>
    sameBytes(before, after) ? [] : [[`${title}:`], ...indent(bytesDiff(before, after, most))];
  const files = namesChanged(old.after, fresh.after).flatMap((name): Doc => {
    const [before, after] = [old.after.get(name), fresh.after.get(name)];
    if (!before || !after) return [[`file ${name}: only the ${before ? "old" : "new"} leaves it`]];
    const sizes = before.size === after.size ? "" : ` (${before.size} bytes, then ${after.size})`;
    return [[`file ${name}${sizes}:`], ...indent(bytesDiff(before.head, after.head, most))];
  });
  return [
    ...ending,
    ...stream("output", old.stdout, fresh.stdout),
    ...stream("standard error", old.stderr, fresh.stderr),
    ...files,
  ];
}
