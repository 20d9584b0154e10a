/** The body of a notebook: prose and cells, told apart by their fences as Markdown tells them. */
import { Refusal } from "../../workspace/base/refusal.js";
import { harmless } from "../../reports/text/doc.js";
import type { Block, Cell } from "./notebook.js";

export const PROMPT = "› ";

const FENCE = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})\s*(.*?)\s*$/s;
const CELL_MARK = "yearglass";
const MERGE_MARK = /^(?:<{7}|>{7})(?: |$)/;
/** Lines after which Markdown shows nothing as it should until it finds a matching end. */
const SWALLOWS = /^( {0,3})(?=```|~~~|<[!?]|<(?:pre|script|style|textarea)\b|<{7}|>{7})/gim;

interface Fence {
  readonly marks: string;
  readonly info: string;
}

function fenceOn(line: string): Fence | undefined {
  const [, marks, info = ""] = FENCE.exec(line) ?? [];
  return marks === undefined ? undefined : { marks, info };
}

const opensCell = ({ info }: Fence): boolean => info.split(/\s/)[0] === CELL_MARK;

/** The line that closes a fence. Undefined if the file ends or a cell starts first. */
function endOf(lines: readonly string[], start: number, { marks }: Fence): number | undefined {
  for (let index = start + 1; index < lines.length; index += 1) {
    const fence = fenceOn(lines[index]!);
    if (!fence?.marks.startsWith(marks)) continue;
    if (fence.info === "") return index;
    if (opensCell(fence)) break;
  }
  return undefined;
}

function cellOf(path: string, line: number, [first = "", ...output]: readonly string[]): Cell {
  const command = first.slice(PROMPT.length).trim();
  if (!first.startsWith(PROMPT) || command === "" || command.startsWith("#"))
    throw new Refusal(`${path}:${line}: a cell starts with ${PROMPT}and its command`);
  return { kind: "cell", command, output: output.map((each) => `${each}\n`).join(""), line };
}

export function readBlocks(path: string, lines: readonly string[], start: number): Block[] {
  const blocks: Block[] = [];
  let proseFrom = start;
  const endProse = (end: number): void => {
    const text = lines.slice(proseFrom, end).join("\n").replace(/^\n+/, "").trimEnd();
    if (text !== "") blocks.push({ kind: "prose", text });
    proseFrom = end;
  };
  for (let index = start; index < lines.length; index += 1) {
    const line = lines[index]!;
    const damage = (what: string): Refusal => new Refusal(`${path}:${index + 1}: ${what}`);
    if (MERGE_MARK.test(line)) throw damage("a merge has left a conflict here");
    if (lines[index - 1] === "" && /^\S/.test(line)) endProse(index);
    const fence = fenceOn(line);
    if (!fence) continue;
    const end = endOf(lines, index, fence);
    if (end === undefined)
      throw damage(`this ${opensCell(fence) ? "cell" : "fence"} is never closed`);
    if (opensCell(fence)) {
      if (fence.info !== CELL_MARK) throw damage(`nothing may follow ${CELL_MARK} on a fence`);
      endProse(index);
      blocks.push(cellOf(path, index + 2, lines.slice(index + 1, end)));
      proseFrom = end + 1;
    } else if (fence.info !== "text" && lines[index + 1]!.startsWith(PROMPT)) {
      throw damage(`mark this fence ${CELL_MARK} if it is a cell, or text if it only quotes one`);
    }
    index = end;
  }
  endProse(lines.length);
  return blocks;
}

/** Typed text as prose that can neither start a cell nor hide those after it. */
export function asProse(typed: string): string {
  const lines = typed.trim().split(/\r\n?|\n/);
  return lines.map(harmless).join("\n").replace(SWALLOWS, "$1\\");
}

export function blockText(block: Block): string {
  if (block.kind === "prose") return block.text;
  const body = `${PROMPT}${block.command}\n${block.output}`;
  // The fence is longer than any run of backquotes inside, so no source text can close it.
  const longest = (body.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${CELL_MARK}\n${body}${fence}`;
}
