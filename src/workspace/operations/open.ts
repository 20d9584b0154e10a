/** Starts a workspace for one job, as a subcommand or a call of the API does. */
import type { Problem } from "../../engine/base/problem.js";
import { load, type Loaded } from "../load/load.js";
import { emptyWorkspace, type Host, type Workspace } from "../workspace.js";

export interface Opened extends Pick<Loaded, "passedOver"> {
  readonly workspace: Workspace;
}

/** The files of `leftOut` are not read, and count as unreadable for the reasons that it gives. */
export function openWorkspace(
  { files, settings }: Host,
  paths: readonly string[],
  leftOut: readonly Problem[] = [],
): Opened {
  const { estate, passedOver } = load(files, paths, settings, leftOut);
  return { workspace: { ...emptyWorkspace(settings), paths, estate }, passedOver };
}
