/** Reads a workspace's files afresh, and keeps the uncommitted work that still applies. */
import type { Change } from "../../engine/annotate/overlay.js";
import { acceptAll } from "../../engine/seed/accept.js";
import { isAmong } from "../../engine/seed/rules.js";
import { Refusal } from "../base/refusal.js";
import { sameBytes } from "../base/replacement.js";
import { carryOver, changesBeyondSource } from "../drafts/carry-over.js";
import { stacked, withDrafts, type Drafted, type DraftFile } from "../drafts/rewrite.js";
import type { Files } from "../files/files.js";
import { load } from "../load/load.js";
import { readRules } from "../settings/rules-file.js";
import { rulesOf, type Host, type Workspace } from "../workspace.js";
import { analysisOf } from "./analyse.js";
import type { Opened } from "./open.js";

export interface Reloaded extends Opened {
  /** The annotations whose lines are gone. */
  readonly lost: readonly Change[];
  /** A drafted file that has changed on disk, for which all drafts are dropped. */
  readonly stale?: string;
}

const staleAmong = (drafts: readonly DraftFile[], files: Files): string | undefined =>
  drafts.find(({ path, before }) => !sameBytes(files.read(path), before))?.path;

/** Another branch, or someone else, may have committed the same, and it must not be written twice. */
function withoutCommitted(workspace: Workspace): Workspace {
  const { changes, estate, rejected, rules } = workspace;
  return {
    ...workspace,
    changes: changesBeyondSource(changes, estate),
    rejected: rejected.filter((each) => !isAmong(rules.rejected, each)),
  };
}

/** The place of the first program from a file that is newly loaded and is no draft, or -1. */
export const firstAdded = (before: Workspace, { estate, drafts }: Workspace): number =>
  estate.programs.findIndex(
    ({ file: { source } }) =>
      !before.estate.sources.has(source.path) && !drafts.some(({ path }) => path === source.path),
  );

export async function reloadWorkspace(
  { files, settings }: Host,
  workspace: Workspace,
  paths = workspace.paths,
): Promise<Reloaded> {
  const stale = staleAmong(workspace.drafts, files);
  const drafts = stale !== undefined || paths.length === 0 ? [] : workspace.drafts;
  const { estate, passedOver } = load(withDrafts(files, drafts), paths, settings);
  const rules = await readRules(files, settings.seedingRules, estate.sources.keys());
  const { kept, lost } = carryOver(workspace.changes, workspace.estate, estate);
  const next = withoutCommitted({ ...workspace, paths, estate, rules, changes: kept, drafts });
  const accepts = settings.acceptSuggestions && firstAdded(workspace, next) >= 0;
  const changes = accepts ? acceptAll(analysisOf(next), rulesOf(next)) : next.changes;
  return { workspace: { ...next, changes }, passedOver, lost, stale };
}

/** Makes the new text the workspace's own. It is written by a commit. */
export async function adoptDrafts(
  host: Host,
  workspace: Workspace,
  { drafts, changes, added = [] }: Drafted,
): Promise<Workspace> {
  const all = stacked(workspace.drafts, drafts);
  // Reloading would drop every draft, and with them the annotations that they have taken in.
  const stale = staleAmong(all, host.files);
  if (stale !== undefined)
    throw new Refusal(`${stale} has changed since it was loaded; type reload`);
  const paths = [...workspace.paths, ...added];
  const reloaded = await reloadWorkspace(host, { ...workspace, drafts: all, changes: [] }, paths);
  return { ...reloaded.workspace, changes };
}
