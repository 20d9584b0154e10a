import type { Strip, Strips } from "../../engine/explain/strips.js";
import type { Rule } from "../../engine/infer/constraint.js";
import { cut } from "../../reports/text/cut.js";
import { dim, table, year, type Doc, type Line, type Span } from "../../reports/text/doc.js";

const LONGEST_NAME = 30;
const MOVES: readonly Rule[] = ["move", "string", "unstring", "arithmetic", "argument", "sort"];

function cells({ letters, moreBefore, moreAfter }: Strip, hasMargin: boolean): Line {
  const spans = letters.map((letter): Span =>
    /[WYCKA]/.test(letter) ? year(`${letter} `) : letter === "?" ? dim("? ") : `${letter} `,
  );
  return [hasMargin ? (moreBefore ? "… " : "  ") : "", ...spans, moreAfter ? "…" : ""];
}

/** Two types, one letter to a position, with what is cut off or padded and a mark under a clash. */
export function stripsView({ left, right, first, marked }: Strips, rule: Rule, remark = ""): Doc {
  const hasMargin = left.moreBefore || right.moreBefore;
  const row = (strip: Strip, fate: string): (Span | Line)[] => [
    cut(strip.name, LONGEST_NAME),
    cells(strip, hasMargin),
    dim(
      strip.unpaired === 0
        ? ""
        : `${strip.unpaired} ${MOVES.includes(rule) ? fate : "with no partner"}`,
    ),
  ];
  const rows = table([row(left, "cut off"), row(right, "padded")]);
  const nameWidth = Math.min(Math.max(left.name.length, right.name.length), LONGEST_NAME) + 2;
  const under = (column: number): string =>
    " ".repeat(nameWidth + (hasMargin ? 2 : 0) + column * 2);
  return [
    ...(first > 0 && hasMargin
      ? [[under(0), dim(`from position ${first + 1} of ${left.name}`)]]
      : []),
    ...rows,
    ...(marked === undefined
      ? []
      : [[under(marked), { text: `▲ ${remark}`, style: "error" as const }]]),
  ];
}
