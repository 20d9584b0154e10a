/** Converts an estate: edits of its files, programs that migrate its data, and what is left over. */
import { lineEditsOf, type LineEdit, type TextEdit } from "../../grammar/index.js";
import type { Analysis } from "../analysis/analysis.js";
import { applyEdits } from "../annotate/edits.js";
import { placeKey } from "../annotate/overlay.js";
import { lineEditsFor, obstacleTo } from "../annotate/rewrite.js";
import { groupedBy } from "../base/grouped-by.js";
import { mapWithProgress } from "../base/progress.js";
import type { Finding } from "../findings/finding.js";
import { FILLER } from "../layout/item.js";
import { pathOf } from "../layout/program.js";
import { pivotedWindowsOf } from "../query/pivots.js";
import type { Growth } from "./growth.js";
import { migrationOf, type Migration } from "./migration.js";
import { prepared } from "./prepare.js";
import { keyOf, ProgramConversion } from "./program.js";
import type { Remark, Request } from "./request.js";
import { grownFiles, resizingsOf, type Resizing } from "./resizings.js";
import { unmendedFindings } from "./unmended.js";
import { Utilities } from "./utilities.js";

export interface Conversion {
  /** With the annotations that conversion had to add. */
  readonly analysis: Analysis;
  /** The errors that block it. With any of these, or any refusal, nothing may be written. */
  readonly errors: readonly Finding[];
  /** The expansions that an annotation asks for and that cannot be made. */
  readonly refusals: readonly Remark[];
  /** The other years that were to grow, and keep their two digits. */
  readonly unexpanded: readonly Remark[];
  readonly resizings: readonly Resizing[];
  readonly remarks: readonly Remark[];
  /** By file, in the order of their lines. The annotations that were not committed are among them. */
  readonly edits: ReadonlyMap<string, readonly LineEdit[]>;
  readonly migrations: readonly Migration[];
  /** What was done in each program. */
  readonly programs: readonly ProgramConversion[];
}

/** An expired window is an error that conversion mends. */
export const blocksConversion = ({ severity, code }: Finding): boolean =>
  severity === "error" && code !== "window-expiry";

/** The units that the programs which copy them would edit in different ways. */
function disputedUnits(all: readonly ProgramConversion[]): string[] {
  const versions = new Map<string, string>();
  return all
    .flatMap(({ changes }) => changes)
    .flatMap(({ key, edits }) => {
      const version = JSON.stringify(edits);
      if (!versions.has(key)) versions.set(key, version);
      return versions.get(key) === version ? [] : [key];
    });
}

/** The windows that have one constant for their pivot, and would give it different values. */
function disputedWindows(all: readonly ProgramConversion[]): string[] {
  const uses = all.flatMap(({ context, changes }) =>
    pivotedWindowsOf(context.types).flatMap(({ site, pivots }) => {
      const key = keyOf("window", site.at);
      const { edits = [] } = changes.find((change) => change.key === key) ?? {};
      return pivots.map(({ at }) => {
        const pivot = placeKey(at);
        return { key, pivot, text: edits.find((edit) => placeKey(edit) === pivot)?.text };
      });
    }),
  );
  return uses
    .filter((use) => uses.some(({ pivot, text }) => pivot === use.pivot && text !== use.text))
    .map(({ key }) => key);
}

/**
 * Goes round until nothing that failed has a growing year in it, and all programs agree. The rounds
 * end since each but the last pins a family that was growing, or bars a unit, and neither is ever
 * undone.
 */
function convertAll(analysis: Analysis, growth: Growth, request: Request): ProgramConversion[] {
  const barred = new Map<string, string>();
  const round = { analysis, growth, request, barred, utilities: new Utilities(analysis) };
  for (;;) {
    const all = mapWithProgress(
      "converting",
      analysis.estate.programs,
      (program) => new ProgramConversion(round, program),
      pathOf,
    );
    const pinning = all.flatMap(({ failures }) => failures).filter(({ keys }) => keys.length > 0);
    for (const { at, text, keys } of pinning) for (const key of keys) growth.pin(key, { at, text });
    if (pinning.length > 0) continue;
    const before = barred.size;
    for (const key of disputedUnits(all))
      barred.set(
        key,
        "it stands in a copybook, and the programs that copy it need different changes",
      );
    for (const key of disputedWindows(all))
      barred.set(key, "another window has the same pivot, and needs a different value in it");
    if (barred.size === before) return all;
  }
}

function lineEditsIn(analysis: Analysis, all: readonly ProgramConversion[]): Conversion["edits"] {
  const byKey = new Map(all.flatMap(({ changes }) => changes).map((each) => [each.key, each]));
  const editsOf = (areWindows: boolean): TextEdit[] =>
    [...byKey].flatMap(([key, { edits }]) =>
      key.startsWith("window") === areWindows ? edits : [],
    );
  // Two windows may have one constant for their pivot.
  const pivots = new Map(editsOf(true).map((edit) => [placeKey(edit), edit]));
  const texts = groupedBy([...editsOf(false), ...pivots.values()], ({ file }) => file);
  const annotations = all.flatMap((each) => each.annotations);
  const writable = applyEdits(analysis.changes, annotations).filter((each) => !obstacleTo(each));
  const changes = groupedBy(writable, ({ at }) => at.file);
  return new Map(
    [...new Set([...texts.keys(), ...changes.keys()])].sort().map((path) => {
      const source = analysis.estate.sources.get(path)!;
      const edits = [
        ...lineEditsFor(source, changes.get(path) ?? []),
        ...lineEditsOf(source, texts.get(path) ?? []),
      ];
      return [path, edits.sort((one, other) => one.line - other.line || one.remove - other.remove)];
    }),
  );
}

function inOrder(remarks: readonly Remark[]): Remark[] {
  const distinct = new Map(remarks.map((each) => [`${placeKey(each.at)} ${each.text}`, each]));
  return [...distinct.values()].sort(({ at: one }, { at: other }) =>
    one.file === other.file ? one.line - other.line : one.file < other.file ? -1 : 1,
  );
}

/** Throws NeedsWindow. */
export function convert(start: Analysis, request: Request): Conversion {
  const { analysis, growth } = prepared(start, request);
  const programs = convertAll(analysis, growth, request);
  const contexts = programs.map(({ context }) => context);
  const files = grownFiles(contexts);
  const unexpanded = (wasAsked: boolean): Remark[] =>
    growth.families.flatMap(({ members, obstacle, isAsked }) => {
      if (!obstacle || isAsked !== wasAsked) return [];
      const name = members.find(({ item }) => item.name !== FILLER)?.item.name ?? "a FILLER";
      return { at: obstacle.at, text: `${name}: ${obstacle.text}` };
    });
  return {
    analysis,
    errors: analysis.findings.filter(blocksConversion),
    refusals: inOrder(unexpanded(true)),
    unexpanded: inOrder(unexpanded(false)),
    resizings: resizingsOf(contexts, files),
    remarks: inOrder([
      ...programs.flatMap(({ failures, context }) => [...failures, ...context.remarks]),
      ...unmendedFindings(analysis, growth, programs),
    ]),
    edits: lineEditsIn(analysis, programs),
    migrations: files.map(migrationOf),
    programs,
  };
}
