/** What the commands that restructure share: reading a draft back, and making it the session's. */
import { castDraft } from "immer";
import { decodeSource, holdsProgram } from "../../grammar/index.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import { stacked, withDrafts } from "../../workspace/drafts/rewrite.js";
import { surveyOf } from "../../workspace/load/survey.js";
import type { Restructured } from "../../workspace/restructure/draft.js";
import { DraftReader } from "../../workspace/restructure/reread.js";
import type { Doc } from "../../reports/text/doc.js";
import type { Stepping } from "../session/stepping.js";
import type { Context, Result } from "../shell/command.js";
import { reading } from "./load.js";

export const NEXT = "`diff` shows it, `commit` writes it, and `undo` takes it back.";

export const readerFor = ({ session, files, settings }: Context): DraftReader =>
  new DraftReader(withDrafts(files, session.drafts), session.paths, settings);

/** Makes the drafts the session's text. A new program is loaded with the rest. */
export async function adopting(
  { session, files, settings }: Context,
  { drafts, changes }: Omit<Restructured, "results">,
  output: Doc,
  stepping: Stepping | undefined = session.stepping,
): Promise<Result> {
  const stale = session.drafts.find(({ path, before }) => !sameBytes(files.read(path), before));
  if (stale) throw new Refusal(`${stale.path} has changed since it was loaded; type reload`);
  const all = stacked(session.drafts, drafts);
  const listed = new Set(surveyOf(withDrafts(files, all), session.paths, []).files.values());
  const unlisted = drafts.filter(({ path, before, after }) => {
    const decoded = !before && !listed.has(path) && decodeSource(path, after, settings);
    return decoded && "source" in decoded && holdsProgram(decoded.source);
  });
  const paths = [...session.paths, ...unlisted.map(({ path }) => path)];
  const drafted = { ...session, drafts: all };
  const { change } = await reading({ session: drafted, files, settings }, paths, []);
  return {
    change(draft) {
      change(draft);
      // They are at their new places already.
      draft.changes = castDraft(changes);
      draft.stepping = castDraft(stepping && Object.freeze(stepping));
    },
    output,
  };
}
