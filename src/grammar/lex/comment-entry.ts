/** AUTHOR, REMARKS and the like, whose text is a comment that no mark sets off. */
import { AREA_B, type Line } from "../source/lines.js";
import type { SourceFormat } from "../tree/source.js";

const PARAGRAPH = "(?:AUTHOR|INSTALLATION|DATE-(?:WRITTEN|COMPILED|MODIFIED)|SECURITY|REMARKS)";
const AT_START = new RegExp(`^${PARAGRAPH}(?![\\w-])`, "i");
const AFTER_HEADER = new RegExp(`(?<!-ID\\s?\\.)(?<=\\.)\\s+${PARAGRAPH}\\s*\\.`, "i");
const DIVISION = /^(ENVIRONMENT|DATA|PROCEDURE)\s+DIVISION\s*(?:\.|$|USING|RETURNING|CHAINING)/i;
const DIVISIONS = ["ENVIRONMENT", "DATA", "PROCEDURE"];

/** Where a comment entry starts in a line of the identification division, or -1. */
export function commentEntryIn(text: string): number {
  return AT_START.test(text) ? 0 : text.search(AFTER_HEADER);
}

/** Which division a line opens, in their order, or -1. */
function divisionOf({ text }: Line): number {
  return DIVISIONS.indexOf(DIVISION.exec(text)?.[1]?.toUpperCase() ?? "");
}

/**
 * The index of the first line after the comment entry that starts at `from`. It runs over the lines
 * that are indented further. A division header among them ends it, unless what follows the entry
 * shows that the header is only quoted.
 */
export function endOfCommentEntry(
  lineAt: (index: number) => Line,
  from: number,
  count: number,
  format: SourceFormat,
): number {
  const indent = Math.max(format === "free" ? 0 : AREA_B, lineAt(from).offset + 1);
  let header: number | undefined;
  for (let index = from + 1; index < count; index++) {
    const line = lineAt(index);
    if (/^(?:blank|comment|annotation|directive)$/.test(line.kind)) continue;
    const division = divisionOf(line);
    if (line.offset >= indent) {
      if (division >= 0) header ??= index;
      continue;
    }
    if (header === undefined || AT_START.test(line.text)) return index;
    return division >= 0 && division <= divisionOf(lineAt(header)) ? index : header;
  }
  return header ?? count;
}
