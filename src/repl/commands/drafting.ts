/** What `convert`, `restructure` and `extract` share: making their drafts the session's. */
import type { Drafted } from "../../workspace/drafts/rewrite.js";
import { adoptDrafts } from "../../workspace/operations/reload.js";
import { hint, type Doc } from "../../reports/text/doc.js";
import { changeTo, type Session } from "../session/session.js";
import type { Context, Result } from "../shell/command.js";

export const NEXT = "`diff` shows it, `commit` writes it, and `undo` takes it back.";

export const NOTHING_GROWS = hint(
  "Nothing is to grow. `expand ITEM` marks an item, and `expand all` looks at every year.",
);

export const untilConverted = (all: boolean): Doc =>
  hint(`No source is changed until \`convert${all ? " all" : ""}\`.`);

/** `more` is what else the command changes. */
export async function adopting(
  context: Context,
  drafted: Drafted,
  output: Doc,
  more?: Partial<Session>,
): Promise<Result> {
  const { session } = context;
  return { change: changeTo(session, await adoptDrafts(context, session, drafted), more), output };
}
