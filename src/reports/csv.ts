/** One row for each place of a finding, as RFC 4180 has it. Columns are only ever added last. */
import type { ReportedFinding } from "../workspace/report/finding.js";
import { fingerprintOf } from "../workspace/report/fingerprint.js";
import { membersOf } from "../engine/findings/finding.js";
import { displayed } from "./text/doc.js";
import { gapText } from "./text/gaps.js";
import type { Renderer } from "./text/renderer.js";
import { fullPlace } from "./text/source.js";

type Cell = string | number | undefined;

const COLUMNS: Readonly<Record<string, (finding: ReportedFinding, number: number) => Cell>> = {
  finding: (_, number) => number,
  severity: ({ severity }) => severity,
  code: ({ code }) => code,
  file: ({ file }) => file,
  line: ({ line }) => line,
  column: ({ column }) => column,
  program: ({ program }) => program,
  message: ({ message }) => message,
  source: ({ source }) => source,
  window_first: ({ window }) => window?.first,
  window_last: ({ window }) => window?.last,
  flow: ({ flow }) =>
    flow
      .flatMap((line) => [...(line.omitted ? [gapText(line.omitted)] : []), fullPlace(line)])
      .join(" > "),
  fingerprint: fingerprintOf,
};

/**
 * Where a spreadsheet would start a formula. In some countries it splits rows at semicolons,
 * whatever the quotes say, so a cell may start after one.
 */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

function cellText(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = displayed(cell).replace(FORMULA, "$1'");
  return /[",;]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const rowOf = (cells: readonly Cell[]): string => `${cells.map(cellText).join(",")}\r\n`;

export const renderer: Renderer = {
  needs: {},
  *render({ findings }) {
    yield rowOf(Object.keys(COLUMNS));
    for (const [index, finding] of findings.entries()) {
      for (const member of membersOf(finding))
        yield rowOf(Object.values(COLUMNS).map((cellOf) => cellOf(member, index + 1)));
    }
  },
  recognises: (head) => head.startsWith(Object.keys(COLUMNS).join(",")),
};
