/** Detects whether a file is in fixed, free or variable format. */
import type { SourceFormat } from "../tree/source.js";
import {
  AREA_A,
  classifyLine,
  endOfText,
  expandTabs,
  formatSetBy,
  INDICATOR,
  MARGIN,
  OPTION_CARD,
  skipSpaces,
} from "./lines.js";

/** What program text starts with, and a change tag in the sequence area does not. */
const STARTS_AS_CODE = new RegExp(
  "^(?:\\d\\d? +[A-Z:]|(?:ID|IF|GO|FD|SD|END|DATA|FILE|MOVE|ADD|SET|CALL|COPY|ELSE|WHEN|EXEC|" +
    "OPEN|CLOSE|READ|WRITE|STOP|EXIT|SELECT|ACCEPT|STRING)[ .])",
  "i",
);
const SEQUENCE_NUMBER = /^\d{6}/;
const CARD_END = 80;

/** Whether the first seven columns of a line speak for sequence and indicator areas, or against. */
function leftEvidence(line: string, start: number): "fixed" | "free" | undefined {
  if (start >= AREA_A) return undefined;
  if (SEQUENCE_NUMBER.test(line)) return "fixed";
  const text = line.slice(start);
  if (/^(?:\*>|>>|\$|-INC )/.test(text) || OPTION_CARD.test(line)) return undefined;
  if (start === 0 && text[0] === "*") return undefined;
  if (start < INDICATOR && STARTS_AS_CODE.test(text)) return "free";
  const indicator = line[INDICATOR] ?? " ";
  if (indicator === " ") return /\.\s*$/.test(line.slice(0, INDICATOR)) ? "free" : "fixed";
  if ("*/".includes(indicator)) return "fixed";
  return "-DdABC".includes(indicator) && line[AREA_A] === " " ? "fixed" : "free";
}

/** Whether what follows column 72 is a tag, or program text that a cut there would damage. */
function rightEvidence(line: string, next: () => string): "tag" | "text" | undefined {
  if (line[INDICATOR] !== " " || skipSpaces(line, MARGIN) >= line.length) return undefined;
  const head = line.slice(AREA_A, MARGIN);
  const tail = line.slice(MARGIN).trim();
  const { quote, commentAt } = endOfText(head);
  if (commentAt < head.length || tail.startsWith("*") || head.endsWith("*")) return undefined;
  if (quote !== "") return next()[INDICATOR] === "-" ? "tag" : "text";
  if (head.trimEnd().endsWith(".")) return "tag";
  if (tail.length === CARD_END - MARGIN && /^[\w.]+\d$/.test(tail)) return "tag";
  if (tail.endsWith(".") || !head.endsWith("  ")) return "text";
  return line.trimEnd().length <= CARD_END ? "tag" : undefined;
}

/** Whether what follows column 72 would be taken for program text, and so speak for another format. */
export const seemsToRunOn = (line: string): boolean => rightEvidence(line, () => "") === "text";

/** A lead that the rest of a file is not expected to overturn. */
const DECISIVE_LEAD = 50;

/**
 * The format of the lines before the first directive that sets one. Annotations are no evidence,
 * so writing them never changes the answer.
 */
export function detectFormat(lines: readonly string[]): SourceFormat {
  const votes = { fixed: 0, free: 0, tag: 0, text: 0 };
  const codeAfter = (index: number): string => {
    for (let next = index + 1; next < lines.length; next++) {
      const { kind } = classifyLine(lines[next] ?? "", "fixed");
      if (kind !== "blank" && kind !== "comment" && kind !== "annotation") {
        return expandTabs(lines[next] ?? "");
      }
    }
    return "";
  };
  for (let index = 0; index < lines.length; index++) {
    const line = expandTabs(lines[index] ?? "");
    const start = skipSpaces(line, 0);
    const classified = classifyLine(line, "variable");
    if (start === line.length || classified.kind === "annotation") continue;
    if (formatSetBy(classified)) break;
    const left = leftEvidence(line, start);
    if (left) votes[left]++;
    const right = classified.kind === "code" && rightEvidence(line, () => codeAfter(index));
    if (right) votes[right]++;
    if (Math.min(votes.fixed - votes.free, votes.tag - votes.text) > DECISIVE_LEAD) break;
  }
  if (votes.free > votes.fixed + Math.max(0, votes.tag - votes.text)) return "free";
  if (votes.text <= votes.tag) return "fixed";
  return votes.fixed > 0 ? "variable" : "free";
}
