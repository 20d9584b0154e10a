/**
 * What is loaded, annotated and drafted: one immutable value. The REPL, the subcommands and the API
 * each hold one, and hand it to the functions of operations/.
 */

import type { Change } from "../engine/annotate/overlay.js";
import { memoised } from "../engine/base/memo.js";
import { estateOf, type Estate } from "../engine/layout/estate.js";
import { DEFAULT_RULES, type Rejection, type SeedingRules } from "../engine/seed/rules.js";
import type { DraftFile } from "./drafts/rewrite.js";
import type { Files } from "./files/files.js";
import type { Settings } from "./settings/settings.js";

/** Where a workspace's files are, and how they are read. */
export interface Host {
  readonly files: Files;
  readonly settings: Settings;
}

/** The settings that can change while a workspace is open. */
type Options = Pick<Settings, "today" | "window" | "strict" | "unknown" | "conformance">;

export interface Workspace extends Options {
  /** The files and folders that are loaded. */
  readonly paths: readonly string[];
  /** The programs, read with the drafts in place of the files on disk. */
  readonly estate: Estate;
  /** Annotations that are not committed yet. */
  readonly changes: readonly Change[];
  readonly drafts: readonly DraftFile[];
  readonly rules: SeedingRules;
  /** Rejections that are not in the file of rules yet. */
  readonly rejected: readonly Rejection[];
}

export function emptyWorkspace({
  today,
  window,
  strict,
  unknown,
  conformance,
}: Options): Workspace {
  const empty = { paths: [], changes: [], drafts: [], rejected: [] };
  return {
    ...empty,
    estate: estateOf([]),
    rules: DEFAULT_RULES,
    today,
    window,
    strict,
    unknown,
    conformance,
  };
}

export const uncommittedIn = ({ changes, drafts, rejected }: Workspace): number =>
  changes.length + drafts.length + rejected.length;

/** The bytes that each loaded or drafted file is taken to have on disk. */
export const bytesOnDisk = ({ estate, drafts }: Workspace): Map<string, Uint8Array | undefined> =>
  new Map([
    ...[...estate.sources].map(([path, { bytes }]) => [path, bytes] as const),
    ...drafts.map(({ path, before }) => [path, before] as const),
  ]);

export const yearOf = (today: string): number => Number(today.slice(0, 4));

const withRejections = memoised(
  (rules: SeedingRules, more: readonly Rejection[]): SeedingRules => ({
    ...rules,
    rejected: [...rules.rejected, ...more],
  }),
);

/** The same object while nothing changes, so that suggestions are worked out once. */
export const rulesOf = ({ rules, rejected }: Workspace): SeedingRules =>
  withRejections(rules, rejected);
