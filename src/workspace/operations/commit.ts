/** Writes a workspace's annotations, drafts and rejections to its files. */
import type { Change } from "../../engine/annotate/overlay.js";
import { lineEditsFor, obstacleTo } from "../../engine/annotate/rewrite.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { Refusal } from "../base/refusal.js";
import { rewriteOf, stacked, type DraftFile } from "../drafts/rewrite.js";
import { Sandbox } from "../files/sandbox.js";
import { rulesUpdate } from "../settings/rules-file.js";
import type { Host, Workspace } from "../workspace.js";
import { reloadWorkspace, type Reloaded } from "./reload.js";

export interface CommitPlan {
  /** The drafts, with the annotations in them. */
  readonly rewrites: readonly DraftFile[];
  readonly written: readonly Change[];
  /** The annotations that no line of source can hold. They stay uncommitted. */
  readonly held: readonly Change[];
}

export function commitPlanOf(
  { settings }: Host,
  { changes, drafts, estate }: Workspace,
): CommitPlan {
  const written = changes.filter((change) => !obstacleTo(change));
  const rewrites = [...groupedBy(written, ({ at }) => at.file)].map(([path, own]) => {
    const source = estate.sources.get(path)!;
    return rewriteOf(source, lineEditsFor(source, own), settings);
  });
  return { rewrites: stacked(drafts, rewrites), written, held: changes.filter(obstacleTo) };
}

/** Writes a plan, and any rejections to the file of rules. `wrote` has the paths. */
export async function commitWorkspace(
  { files, settings }: Host,
  workspace: Workspace,
  { rewrites, held }: CommitPlan,
): Promise<Reloaded & { readonly wrote: readonly string[] }> {
  const { rejected } = workspace;
  const rules =
    rejected.length > 0 ? [await rulesUpdate(files, settings.seedingRules, rejected)] : [];
  const replacements = [...rewrites, ...rules];
  if (replacements.length === 0) throw new Refusal("there is nothing to commit");
  // The new files are read before they are written, so that a failure leaves all as it was.
  const trial = new Sandbox(files);
  trial.replace(replacements);
  const rest = { ...workspace, drafts: [], changes: held, rejected: [] };
  const reloaded = await reloadWorkspace({ files: trial, settings }, rest);
  files.replace(replacements);
  return { ...reloaded, wrote: replacements.map(({ path }) => path) };
}
