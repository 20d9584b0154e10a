/** The state of the REPL: one immutable value, changed by one `produce` for each command. */
import type { Draft } from "immer";
import type { Conversion } from "../../engine/convert/convert.js";
import type { Program } from "../../engine/layout/program.js";
import type { Sample } from "../../engine/sample/tally.js";
import type { Suggestion } from "../../engine/seed/suggest.js";
import type { DraftFile } from "../../workspace/drafts/rewrite.js";
import { firstAdded } from "../../workspace/operations/reload.js";
import type { Settings } from "../../workspace/settings/settings.js";
import { emptyWorkspace, type Workspace } from "../../workspace/workspace.js";
import type { Stepping } from "./stepping.js";
import type { Breaks } from "./stops.js";

/** A workspace, and where the user stands in it. */
export interface Session extends Workspace {
  /** The program in use, by its place in the estate. */
  readonly program: number;
  /** How many steps of that program's trace have been taken. */
  readonly cursor: number;
  /** Where `continue` stops, if that is not at clashes alone. */
  readonly breaks?: Breaks;
  /** The suggestions as they were last listed, so that their numbers stay put. */
  readonly listed: readonly Suggestion[];
  /** The findings that the user has taken off the list. */
  readonly dismissed?: readonly string[];
  /** What `sample` has found in data files. */
  readonly samples?: readonly Sample[];
  readonly stepping?: Stepping;
  /** The last conversion, for `verify dates`. It is frozen, so that immer does not walk it. */
  readonly converted?: { readonly conversion: Conversion; readonly drafts: readonly DraftFile[] };
  /** The part of a program's verification that was last shown. */
  readonly proof?: {
    readonly program: number;
    readonly stage: "program" | "paths" | "conditions";
    readonly number: number;
  };
}

export const newSession = (settings: Settings): Session => ({
  ...emptyWorkspace(settings),
  program: 0,
  cursor: 0,
  listed: [],
});

export const programInUse = ({ estate, program }: Session): Program | undefined =>
  estate.programs[program];

/**
 * The change that moves a session to a workspace that has been read afresh. The program in use is
 * the first that is newly loaded, or else the same one.
 */
export function changeTo(
  session: Session,
  workspace: Workspace,
  more: Partial<Session> = {},
): (draft: Draft<Session>) => void {
  const before = programInUse(session);
  const same = workspace.estate.programs.findIndex(
    ({ name, file }) => name === before?.name && file.source.path === before.file.source.path,
  );
  const added = firstAdded(session, workspace);
  const program = added >= 0 ? added : Math.max(same, 0);
  return (draft) => void Object.assign(draft, workspace, { program, cursor: 0, listed: [] }, more);
}
