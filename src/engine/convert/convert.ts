/** Converts an estate: edits of its files, programs that migrate its data, and what is left over. */
import { lineEditsOf, type LineEdit, type TextEdit } from "../../grammar/index.js";
import type { Analysis } from "../analysis/analysis.js";
import { applyEdits } from "../annotate/edits.js";
import { placeKey } from "../annotate/overlay.js";
import { lineEditsFor, obstacleTo } from "../annotate/rewrite.js";
import type { Finding } from "../findings/finding.js";
import { operandOfItem } from "../infer/shown.js";
import { pathOf } from "../layout/program.js";
import { mapWithProgress } from "../base/progress.js";
import { grownIn } from "./declarations.js";
import type { Growth } from "./growth.js";
import { findingsLeft } from "./leftovers.js";
import { migrationOf } from "./migration.js";
import { grownFiles, outlookOf, type Resizing } from "./outlook.js";
import { prepared } from "./prepare.js";
import { convertProgram, type Converted } from "./program.js";
import type { Remark, Request } from "./request.js";
import { Utilities } from "./utilities.js";

export interface Migration {
  /** The file that it is for, and the program that it should lie beside. */
  readonly file: string;
  readonly beside: string;
  readonly lines: readonly string[];
}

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
  readonly programs: readonly Converted[];
}

/** An expired window is an error that conversion mends. */
export const blocksConversion = ({ severity, code }: Finding): boolean =>
  severity === "error" && code !== "window-expiry";

/** The places that the programs which copy them would edit in different ways. */
function disputedPlaces(all: readonly Converted[]): string[] {
  const versions = new Map<string, string>();
  return all
    .flatMap(({ changes }) => changes)
    .flatMap(({ place, edits }) => {
      const version = JSON.stringify(edits);
      if (!versions.has(place)) versions.set(place, version);
      return versions.get(place) === version ? [] : [place];
    });
}

/** The windows that have one constant for their pivot, and would give it different values. */
function disputedWindows(all: readonly Converted[]): string[] {
  const uses = all.flatMap(({ setting, changes }) =>
    setting.solution.windows.windows.flatMap(({ site, pivots }) => {
      const place = `window ${placeKey(site.at)}`;
      const { edits = [] } = changes.find((change) => change.place === place) ?? {};
      return pivots.map(({ at }) => ({
        place,
        pivot: placeKey(at),
        text: edits.find((edit) => placeKey(edit) === placeKey(at))?.text,
      }));
    }),
  );
  return uses
    .filter((use) => uses.some(({ pivot, text }) => pivot === use.pivot && text !== use.text))
    .map(({ place }) => place);
}

/**
 * Goes round until nothing that failed has a growing year in it, and all programs agree. The rounds
 * end since each but the last pins a family that was growing, or bars a place, and neither is ever
 * undone.
 */
function convertAll(analysis: Analysis, growth: Growth, request: Request): Converted[] {
  const barred = new Map<string, string>();
  const utilities = new Utilities(analysis);
  for (;;) {
    const all = mapWithProgress(
      "converting",
      analysis.estate.programs,
      (program) => convertProgram({ analysis, growth, request, utilities, barred }, program),
      pathOf,
    );
    const pinning = all.flatMap(({ failures }) => failures).filter(({ keys }) => keys.length > 0);
    for (const { at, text, keys } of pinning) for (const key of keys) growth.pin(key, { at, text });
    if (pinning.length > 0) continue;
    const before = barred.size;
    for (const place of disputedPlaces(all))
      barred.set(
        place,
        "it stands in a copybook, and the programs that copy it need different changes",
      );
    for (const place of disputedWindows(all))
      barred.set(place, "another window has the same pivot, and needs a different value in it");
    if (barred.size === before) return all;
  }
}

function lineEditsIn(analysis: Analysis, all: readonly Converted[]): Map<string, LineEdit[]> {
  const byPlace = new Map(
    all.flatMap(({ changes }) => changes).map(({ place, edits }) => [place, edits]),
  );
  // Two windows may have one constant for their pivot.
  const isPivot = (place: string): boolean => place.startsWith("window");
  const pivots = new Map(
    [...byPlace]
      .flatMap(([place, edits]) => (isPivot(place) ? edits : []))
      .map((edit) => [placeKey(edit), edit]),
  );
  const texts: TextEdit[] = [
    ...[...byPlace].flatMap(([place, edits]) => (isPivot(place) ? [] : edits)),
    ...pivots.values(),
  ];
  const changes = applyEdits(
    analysis.changes,
    all.flatMap(({ annotations }) => annotations),
  ).filter((each) => !obstacleTo(each));
  const paths = [
    ...new Set([...texts.map(({ file }) => file), ...changes.map(({ at }) => at.file)]),
  ].sort();
  return new Map(
    paths.map((path) => {
      const source = analysis.estate.sources.get(path)!;
      const edits = [
        ...lineEditsFor(
          source,
          changes.filter(({ at }) => at.file === path),
        ),
        ...lineEditsOf(
          source,
          texts.filter(({ file }) => file === path),
        ),
      ];
      return [path, edits.sort((one, other) => one.line - other.line || one.remove - other.remove)];
    }),
  );
}

function inOrder(remarks: readonly Remark[]): Remark[] {
  const distinct = new Map(
    remarks.map((remark) => [`${placeKey(remark.at)} ${remark.text}`, remark]),
  );
  return [...distinct.values()].sort(({ at: one }, { at: other }) =>
    one.file === other.file ? one.line - other.line : one.file < other.file ? -1 : 1,
  );
}

/** Throws NeedsWindow. */
export function convert(start: Analysis, request: Request): Conversion {
  const { analysis, growth } = prepared(start, request);
  const all = convertAll(analysis, growth, request);
  const settings = all.map(({ setting }) => setting);
  const unexpanded = (isAsked: boolean): Remark[] =>
    growth.families.flatMap(({ members, obstacle, ...family }) => {
      if (!obstacle || family.isAsked !== isAsked) return [];
      const name =
        members.map(({ item }) => item.name).find((each) => each !== "FILLER") ?? "a FILLER";
      return [
        {
          at: obstacle.at,
          text: `${name}: ${obstacle.text}`,
        },
      ];
    });
  const migrations = grownFiles(settings).map(({ setting, file, record }): Migration => {
    const slots = grownIn(setting, operandOfItem(setting.solution, record));
    const name = `MIG${file.name.text.replace(/[^A-Z0-9]/g, "").slice(0, 5)}`;
    return {
      file: file.name.text,
      beside: setting.solution.system.program.file.source.path,
      lines: migrationOf(setting, file, record, slots, name),
    };
  });
  return {
    analysis,
    errors: analysis.findings.filter(blocksConversion),
    refusals: inOrder(unexpanded(true)),
    unexpanded: inOrder(unexpanded(false)),
    resizings: outlookOf(settings),
    remarks: inOrder([
      ...all.flatMap(({ failures, remarks }) => [...failures, ...remarks]),
      ...findingsLeft(analysis, growth, all),
    ]),
    edits: lineEditsIn(analysis, all),
    migrations,
    programs: all,
  };
}
