/**
 * What is loaded, annotated and drafted: one immutable value. The REPL, the subcommands and the API
 * each hold one, and hand it to the functions of operations/.
 */

import type { Change } from "../engine/annotate/overlay.js";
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

export const yearOf = (today: string): number => Number(today.slice(0, 4));

const combined = new WeakMap<SeedingRules, Pick<Workspace, "rules" | "rejected">>();

/** The same object while nothing changes, so that suggestions are worked out once. */
export function rulesOf({ rules, rejected }: Workspace): SeedingRules {
  const known = combined.get(rules);
  if (known?.rejected === rejected) return known.rules;
  const all = { ...rules, rejected: [...rules.rejected, ...rejected] };
  combined.set(rules, { rules: all, rejected });
  return all;
}
