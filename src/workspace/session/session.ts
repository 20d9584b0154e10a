/** The state of a session: one immutable value, changed by one `produce` for each command. */
import { diffArrays } from "diff";
import { analyse, type Analysis } from "../../engine/analysis/analysis.js";
import type { Change } from "../../engine/annotate/overlay.js";
import type { Conversion } from "../../engine/convert/convert.js";
import { estateOf, type Estate } from "../../engine/layout/estate.js";
import type { Obstacle } from "../../engine/model/control/read.js";
import type { Program } from "../../engine/layout/program.js";
import type { Planned } from "../../engine/restructure/restructure.js";
import type { Sample } from "../../engine/sample/tally.js";
import { DEFAULT_RULES, type Rejection, type SeedingRules } from "../../engine/seed/rules.js";
import type { Suggestion } from "../../engine/seed/suggest.js";
import type { Breaks } from "../../engine/trace/stops.js";

/** A file's new text, which the estate holds already and the disk does not yet. */
export interface DraftFile {
  readonly path: string;
  /** What is on disk. Nothing, for a new file. */
  readonly before: Uint8Array | undefined;
  readonly linesBefore: readonly string[];
  readonly after: Uint8Array;
  readonly linesAfter: readonly string[];
}

/** A restructuring that is being stepped through. It is frozen, so that immer does not walk it. */
export interface Stepping {
  /** The program that the plan was made for, with its HANDLE commands gone. */
  readonly base: Program;
  readonly planned: Planned;
  /** What removing them did. It is the first step, if it changed the text. */
  readonly handles: {
    readonly isStep: boolean;
    readonly kept: readonly Obstacle[];
    readonly flags: number;
  };
  /** The counts before any step. */
  readonly before: { readonly goTos: number; readonly lines: number };
  readonly jumps: number;
  readonly taken: number;
  /** What the last step made. The plan holds only while the file has this text. */
  readonly text: Uint8Array;
}

export interface Session {
  /** The files and folders that are loaded. */
  readonly paths: readonly string[];
  readonly estate: Estate;
  /** Annotations that are not committed yet. */
  readonly changes: readonly Change[];
  readonly drafts: readonly DraftFile[];
  readonly stepping?: Stepping;
  /** The last conversion, for `verify dates`. It is frozen, so that immer does not walk it. */
  readonly converted?: { readonly conversion: Conversion; readonly drafts: readonly DraftFile[] };
  readonly rules: SeedingRules;
  /** Rejections that are not in the file of rules yet. */
  readonly rejected: readonly Rejection[];
  /** The suggestions as they were last listed, so that their numbers stay put. */
  readonly listed: readonly Suggestion[];
  /** The program in use, by its place in the estate. */
  readonly program: number;
  /** How many steps of that program's trace have been taken. */
  readonly cursor: number;
  /** The part of a program's verification that was last shown. */
  readonly proof?: {
    readonly program: number;
    readonly stage: "program" | "paths" | "conditions";
    readonly number: number;
  };
  /** Where `continue` stops, if that is not at clashes alone. */
  readonly breaks?: Breaks;
  /** The findings that the user has taken off the list. */
  readonly dismissed?: readonly string[];
  /** As 2030-01-01. */
  readonly today: string;
  /** The window for years that state none: its first year, or negative for one that slides. */
  readonly window?: number;
  /** What `sample` has found in data files. */
  readonly samples?: readonly Sample[];
  readonly strict: boolean;
  readonly unknown: boolean;
  readonly conformance?: boolean;
}

export function newSession(
  options: Pick<Session, "today" | "window" | "strict" | "unknown" | "conformance">,
): Session {
  const { today, window, strict, unknown, conformance } = options;
  const empty = { paths: [], changes: [], drafts: [], rejected: [], listed: [] };
  return {
    ...empty,
    estate: estateOf([]),
    rules: DEFAULT_RULES,
    program: 0,
    cursor: 0,
    today,
    window,
    strict,
    unknown,
    conformance,
  };
}

export const uncommittedIn = ({ changes, drafts, rejected }: Session): number =>
  changes.length + drafts.length + rejected.length;

export const yearOf = (today: string): number => Number(today.slice(0, 4));

const analyses = new WeakMap<readonly Change[], Analysis>();

/** Types and findings are derived, and so are no part of the state. */
export function analysisOf(session: Session): Analysis {
  const { estate, changes, strict, unknown, conformance, today } = session;
  const known = analyses.get(changes);
  const thisYear = yearOf(today);
  const { options } = known ?? {};
  if (
    known?.estate === estate &&
    options?.thisYear === thisYear &&
    options.strict === strict &&
    options.unknown === unknown &&
    options.conformance === conformance
  )
    return known;
  const analysis = analyse(estate, changes, { strict, unknown, conformance, thisYear });
  analyses.set(changes, analysis);
  return analysis;
}

export const programInUse = ({ estate, program }: Session): Program | undefined =>
  estate.programs[program];

const combined = new WeakMap<SeedingRules, Pick<Session, "rules" | "rejected">>();

/** The same object while nothing changes, so that suggestions are worked out once. */
export function rulesOf({ rules, rejected }: Session): SeedingRules {
  const known = combined.get(rules);
  if (known?.rejected === rejected) return known.rules;
  const all = { ...rules, rejected: [...rules.rejected, ...rejected] };
  combined.set(rules, { rules: all, rejected });
  return all;
}

/** For each line of an old text that is still there, its number in the new one. */
function lineMap(before: readonly string[], after: readonly string[]): Map<number, number> {
  const lines = new Map<number, number>();
  let [from, to] = [1, 1];
  for (const { added, removed, count } of diffArrays([...before], [...after])) {
    for (let done = 0; done < count && !added && !removed; done += 1)
      lines.set(from + done, to + done);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return lines;
}

/** Moves uncommitted changes to where their lines stand now. Those whose lines are gone are lost. */
export function carryOver(
  changes: readonly Change[],
  before: Estate,
  after: Estate,
): { kept: Change[]; lost: Change[] } {
  const maps = new Map<string, Map<number, number>>();
  const result = { kept: [] as Change[], lost: [] as Change[] };
  for (const change of changes) {
    const { file } = change.at;
    if (!maps.has(file))
      maps.set(
        file,
        lineMap(before.sources.get(file)?.lines ?? [], after.sources.get(file)?.lines ?? []),
      );
    const lines = (change.kind === "add" ? [change.at.line] : change.lines).flatMap(
      (line) => maps.get(file)!.get(line) ?? [],
    );
    const at = { ...change.at, line: lines[0] ?? 0 };
    if (lines.length < (change.kind === "add" ? 1 : change.lines.length)) result.lost.push(change);
    else result.kept.push(change.kind === "add" ? { ...change, at } : { ...change, at, lines });
  }
  return result;
}
