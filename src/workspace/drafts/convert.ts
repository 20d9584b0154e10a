/** Makes the text of a conversion, and reads it back to be sure of it. Nothing is written. */
import { posix } from "node:path";
import { analyse, type Analysis } from "../../engine/analysis/analysis.js";
import { obstacleTo } from "../../engine/annotate/rewrite.js";
import {
  blocksConversion,
  convert,
  type Conversion,
  type Migration,
} from "../../engine/convert/convert.js";
import { NeedsWindow, type Request } from "../../engine/convert/request.js";
import { Refusal } from "../base/refusal.js";
import type { Files } from "../files/files.js";
import { load } from "../load/load.js";
import { onlyCobol } from "../load/only-cobol.js";
import type { Settings } from "../settings/settings.js";
import { carryOver } from "./carry-over.js";
import { rewriteOf, withDrafts, type DraftFile } from "./rewrite.js";

export interface Job {
  readonly files: Files;
  readonly paths: readonly string[];
  readonly settings: Settings;
  readonly analysis: Analysis;
}

export interface Drafted {
  readonly conversion: Conversion;
  /** None, if the conversion is blocked. */
  readonly drafts: readonly DraftFile[];
  readonly isBlocked: boolean;
}

function migrationDrafts(files: Files, migrations: readonly Migration[]): DraftFile[] {
  const taken = new Set<string>();
  return migrations.map(({ file, beside, lines }) => {
    const pathOf = (count: number): string =>
      posix.join(
        posix.dirname(beside),
        `migrate-${file.toLowerCase()}${count > 1 ? `-${count}` : ""}.cbl`,
      );
    let count = 1;
    // Each count gives a different path, and only finitely many are taken.
    while (files.kindOf(pathOf(count)) || taken.has(pathOf(count))) count += 1;
    taken.add(pathOf(count));
    const after = new TextEncoder().encode(`${lines.join("\n")}\n`);
    return { path: pathOf(count), before: undefined, linesBefore: [], after, linesAfter: lines };
  });
}

function checkClean(
  { files, paths, settings }: Job,
  { analysis }: Conversion,
  drafts: readonly DraftFile[],
): void {
  const { estate } = load(withDrafts(files, drafts), paths, settings);
  const { kept } = carryOver(analysis.changes.filter(obstacleTo), analysis.estate, estate);
  const error = analyse(estate, kept, analysis.options).findings.find(blocksConversion);
  if (!error) return;
  const { file, line } = error.site.at;
  const text = estate.sources.get(file)?.lines[line - 1]?.trim();
  throw new Refusal(
    `nothing is converted, since ${file} would then have an error at "${text}": ${error.message}`,
  );
}

/** `howToChoose` says how the user gives a window. */
export function draftConversion(job: Job, request: Request, howToChoose: string): Drafted {
  const { files, settings, analysis } = job;
  onlyCobol(analysis.estate.programs, "a conversion of all that is loaded");
  if (analysis.options.strict)
    throw new Refusal("conversion needs the halves of a year, which --strict does not have");
  const errors = analysis.findings.filter(blocksConversion);
  const none = {
    analysis,
    errors,
    refusals: [],
    unexpanded: [],
    resizings: [],
    remarks: [],
    edits: new Map(),
    migrations: [],
    programs: [],
  };
  let conversion: Conversion;
  try {
    conversion = errors.length > 0 ? none : convert(analysis, request);
  } catch (error) {
    throw error instanceof NeedsWindow
      ? new Refusal(`some years have no window; choose one, ${howToChoose}`)
      : error;
  }
  if (conversion.errors.length + conversion.refusals.length > 0)
    return { conversion, drafts: [], isBlocked: true };
  const drafts = [
    ...[...conversion.edits].map(([path, edits]) =>
      rewriteOf(analysis.estate.sources.get(path)!, edits, settings),
    ),
    ...migrationDrafts(files, conversion.migrations),
  ];
  if (drafts.length > 0) checkClean(job, conversion, drafts);
  return { conversion, drafts, isBlocked: false };
}
