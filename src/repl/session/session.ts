/** The state of the REPL: one immutable value, changed by one `produce` for each command. */
import type { Conversion } from "../../engine/convert/convert.js";
import type { Program } from "../../engine/layout/program.js";
import type { Sample } from "../../engine/sample/tally.js";
import type { Suggestion } from "../../engine/seed/suggest.js";
import type { Breaks } from "./stops.js";
import { changesBeyondSource } from "../../workspace/drafts/carry-over.js";
import type { DraftFile } from "../../workspace/drafts/rewrite.js";
import type { Settings } from "../../workspace/settings/settings.js";
import { emptyWorkspace, type Workspace } from "../../workspace/workspace.js";
import type { Stepping } from "./stepping.js";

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

/** Another branch, or someone else, may have committed the same, and it must not be written twice. */
export function withoutCommitted(session: Session): Session {
  const rejected = session.rejected.filter(
    ({ file, item }) =>
      !session.rules.rejected.some((each) => each.file === file && each.item === item),
  );
  return { ...session, changes: changesBeyondSource(session.changes, session.estate), rejected };
}
