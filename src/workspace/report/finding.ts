/** A finding as a report holds it, with its source quoted. */
import type { Analysis } from "../../engine/analysis/analysis.js";
import { flowOf, reasonsForFinding, type ChainLine } from "../../engine/explain/reasons.js";
import type { Causes, Code, Finding, Severity } from "../../engine/findings/finding.js";
import type { Estate } from "../../engine/layout/estate.js";
import type { Site } from "../../engine/model/site.js";
import type { Span } from "../../engine/types/window.js";
import { offsetOfColumn } from "../../grammar/index.js";
import { type Place, type Quotation, quotationOf, textAt } from "./quote.js";
import { statementAt } from "./statement.js";

export interface QuotedLine extends Place {
  /** The whole statement, on one line. */
  readonly text: string;
  readonly note?: string;
  /** How many steps of a long chain are left out just before it. */
  readonly omitted?: number;
}

export interface ReportedFinding extends Place, Quotation {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  /** With tabs expanded, as a compiler counts. */
  readonly column: number;
  /** The same place with a tab counted as one, as an editor does. */
  readonly character: number;
  readonly endLine: number;
  /** The program that it was found in, and that program's file. Absent for a fault of reading. */
  readonly program?: string;
  readonly programFile?: string;
  /** The statement, on one line. */
  readonly source: string;
  /** The same without its layout and comments, for fingerprints. */
  readonly statement: string;
  /** The lines from the nearest seeds, ending with its own. Empty if no seed leads to it. */
  readonly flow: readonly QuotedLine[];
  readonly reasons?: readonly { readonly claim: string; readonly chain: readonly QuotedLine[] }[];
  readonly window?: Span;
  /** What `collect` groups findings by, beside their code, place, message and `programFile`. */
  readonly causes: Causes;
  /** Others with the same cause. Each is whole, since it may come to stand alone. */
  readonly related: readonly ReportedFinding[];
  /** For a new finding: the places of all statements like it, if a baseline knows some of them. */
  readonly twins?: readonly Place[];
}

export function quotedLine(estate: Estate, site: Site): QuotedLine {
  return { file: site.at.file, line: site.at.line, text: textAt(estate, site) };
}

const characterOf = (text: string, column: number): number =>
  text.includes("\t") ? offsetOfColumn(text, column) + 1 : column;

export function reportedFinding(
  analysis: Analysis,
  finding: Finding,
  withReasons: boolean,
): ReportedFinding {
  const { code, severity, message, site, program, window, causes } = finding;
  const { estate } = analysis;
  const { file, line, column } = site.at;
  const source = estate.sources.get(file);
  const quoted = ({ site, note, omitted }: ChainLine): QuotedLine => ({
    ...quotedLine(estate, site),
    note,
    omitted,
  });
  const reasons = (): ReportedFinding["reasons"] =>
    reasonsForFinding(analysis, finding, { seeds: 1 }).map(({ claim, chains: [chain = []] }) => ({
      claim,
      chain: chain.map(quoted),
    }));
  return {
    code,
    severity,
    message,
    file,
    line,
    column,
    character: characterOf(source?.lines[line - 1] ?? "", column),
    endLine: Math.max(site.endLine, line),
    program: program?.name,
    programFile: program?.file,
    source: textAt(estate, site),
    statement: source ? statementAt(source, site) : "",
    ...quotationOf(estate, finding),
    flow: flowOf(analysis, finding).map(quoted),
    reasons: withReasons ? reasons() : undefined,
    window,
    causes,
    related: finding.related.map((each) => reportedFinding(analysis, each, withReasons)),
  };
}
