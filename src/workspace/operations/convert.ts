/**
 * Makes the text of a conversion, and writes nothing. It gives out no draft that has not passed
 * `readBack`, and ESLint keeps the later layers from calling the engine's converter themselves.
 */
import { posix } from "node:path";
import { parseCalculus, type SourceFile } from "../../grammar/index.js";
import { obstacleTo } from "../../engine/annotate/rewrite.js";
import { blocksConversion, convert, type Conversion } from "../../engine/convert/convert.js";
import type { Migration } from "../../engine/convert/migration.js";
import { NeedsWindow } from "../../engine/convert/request.js";
import type { Finding } from "../../engine/findings/finding.js";
import type { Estate } from "../../engine/layout/estate.js";
import { Refusal } from "../base/refusal.js";
import { carryOver, changesBeyondSource } from "../drafts/carry-over.js";
import { rewriteOf, withDrafts, type Drafted, type DraftFile } from "../drafts/rewrite.js";
import type { Files } from "../files/files.js";
import { load, onlyCobol } from "../load/load.js";
import type { Host, Workspace } from "../workspace.js";
import { analysisOf } from "./analyse.js";

export interface ConvertRequest {
  /** Expand every two-digit year that can be, and not only those annotated with `->`. */
  readonly expandAll: boolean;
  /** How this user gives a window, for the refusal that asks for one: "pivot 50 or window 1950". */
  readonly howToGiveWindow: string;
}

/** There are no drafts if the conversion is blocked. */
export interface Converted extends Drafted {
  readonly conversion: Conversion;
  readonly isBlocked: boolean;
  /** The programs as they were read back, new ones among them. */
  readonly after: Estate;
}

/** Sizes do not depend on the window, so any will do for a look ahead. */
const ANY_WINDOW = 1950;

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

/**
 * The safety check. It loads the drafts as if they were written, analyses them with the annotations
 * that are not in them, and refuses if any finding `blocks`.
 */
function readBack(
  { files, settings }: Host,
  workspace: Workspace,
  { drafts, changes }: Drafted,
  blocks: (finding: Finding) => boolean,
): Pick<Converted, "after" | "changes"> {
  // A new program lies outside the workspace's paths where those name files and not their folder.
  const made = drafts.filter(({ before }) => !before).map(({ path }) => path);
  const drafted = withDrafts(files, [...workspace.drafts, ...drafts]);
  const { estate } = load(drafted, [...workspace.paths, ...made], settings);
  const { kept } = carryOver(changes, workspace.estate, estate);
  const error = analysisOf({ ...workspace, estate, changes: kept }).findings.find(blocks);
  if (!error) return { after: estate, changes: changesBeyondSource(kept, estate) };
  const { file, line } = error.site.at;
  const text = estate.sources.get(file)?.lines[line - 1]?.trim();
  throw new Refusal(
    `nothing is converted, since ${file} would then have an error at "${text}": ${error.message}`,
  );
}

function conversionOf(
  workspace: Workspace,
  { expandAll, howToGiveWindow }: ConvertRequest,
): Conversion {
  const analysis = analysisOf(workspace);
  const errors = analysis.findings.filter(blocksConversion);
  if (errors.length > 0) {
    const nothing = { edits: new Map(), migrations: [], programs: [], resizings: [] };
    return { ...nothing, analysis, errors, refusals: [], unexpanded: [], remarks: [] };
  }
  try {
    return convert(analysis, { window: workspace.window, expandAll });
  } catch (error) {
    if (!(error instanceof NeedsWindow)) throw error;
    throw new Refusal(`some years have no window; choose one, as with ${howToGiveWindow}`);
  }
}

export function convertWorkspace(
  host: Host,
  workspace: Workspace,
  request: ConvertRequest,
): Converted {
  const { estate, changes, strict } = workspace;
  onlyCobol(estate.programs, "a conversion of all that is loaded");
  if (strict)
    throw new Refusal("conversion needs the halves of a year, which --strict does not have");
  const conversion = conversionOf(workspace, request);
  const isBlocked = conversion.errors.length + conversion.refusals.length > 0;
  const unchanged = { conversion, isBlocked, drafts: [], changes, after: estate };
  if (isBlocked) return unchanged;
  const drafts = [
    ...[...conversion.edits].map(([path, edits]) =>
      rewriteOf(estate.sources.get(path)!, edits, host.settings),
    ),
    ...migrationDrafts(withDrafts(host.files, workspace.drafts), conversion.migrations),
  ];
  if (drafts.length === 0) return unchanged;
  const held = conversion.analysis.changes.filter(obstacleTo);
  return {
    ...unchanged,
    drafts,
    ...readBack(host, workspace, { drafts, changes: held }, blocksConversion),
  };
}

/** What a conversion would make grow. It has no text. */
export function previewExpansion(
  workspace: Workspace,
  expandAll: boolean,
): Pick<Conversion, "resizings" | "refusals" | "unexpanded"> {
  const { estate, window = ANY_WINDOW } = workspace;
  onlyCobol(estate.programs, "an expansion of all that is loaded");
  const { resizings, refusals, unexpanded } = convert(analysisOf(workspace), { window, expandAll });
  return { resizings, refusals, unexpanded };
}

/** Drafts the expanded lines of a COBOL2000 program. Only errors in its own file count against it. */
export function convertCalculusFile(
  host: Host,
  workspace: Workspace,
  source: SourceFile,
  lines: readonly string[],
): Drafted {
  const [fault] = parseCalculus({ ...source, lines }).errors;
  if (fault)
    throw new Refusal(`nothing is converted, since the result could not be read: ${fault.message}`);
  const drafted = {
    drafts: [
      rewriteOf(source, [{ line: 1, remove: source.lines.length, insert: lines }], host.settings),
    ],
    // The seeds of this file are in the new declarations.
    changes: workspace.changes.filter(({ at }) => at.file !== source.path),
  };
  readBack(
    host,
    workspace,
    drafted,
    (each) => each.site.at.file === source.path && blocksConversion(each),
  );
  return drafted;
}
