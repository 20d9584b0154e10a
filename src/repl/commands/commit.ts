import type { Change } from "../../engine/annotate/overlay.js";
import { lineEditsFor, obstacleTo } from "../../engine/annotate/rewrite.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { rewriteOf, stacked, type DraftFile } from "../../workspace/drafts/rewrite.js";
import { Sandbox } from "../../workspace/files/sandbox.js";
import { rulesUpdate } from "../../workspace/settings/rules-file.js";
import { diffView } from "../../reports/text/diff.js";
import { apart, counted, hint, prose, type Doc } from "../../reports/text/doc.js";
import type { Command, Context } from "../shell/command.js";
import { reading } from "./load.js";

interface Plan {
  readonly rewrites: readonly DraftFile[];
  readonly written: readonly Change[];
  readonly held: readonly Change[];
}

function planOf({ session: { changes, drafts, estate }, settings }: Context): Plan {
  const written = changes.filter((change) => !obstacleTo(change));
  const paths = [...new Set(written.map(({ at }) => at.file))].sort();
  const rewrites = paths.map((path) => {
    const source = estate.sources.get(path)!;
    return rewriteOf(
      source,
      lineEditsFor(
        source,
        written.filter(({ at }) => at.file === path),
      ),
      settings,
    );
  });
  return { rewrites: stacked(drafts, rewrites), written, held: changes.filter(obstacleTo) };
}

function heldView({ quoter }: Context, { held }: Plan): Doc {
  return held.flatMap((change) =>
    prose(
      `${change.text} on ${change.subject} cannot be written at ${quoter.place(change.at)}: ${obstacleTo(change)}. It holds for this session.`,
    ),
  );
}

export const diff: Command = {
  name: "diff",
  group: "Change",
  usage: "",
  summary: "Show what commit would write",
  example: "diff",
  words: [0, 0],
  run(context) {
    const plan = planOf(context);
    const { rejected } = context.session;
    const diffs = plan.rewrites.map(({ path, linesBefore, linesAfter }) =>
      diffView(path, linesBefore, linesAfter),
    );
    const rejections =
      rejected.length > 0
        ? [[`${counted(rejected.length, "rejection")} for ${context.settings.seedingRules}.`]]
        : [];
    const closing =
      diffs.length + rejections.length > 0
        ? hint("`commit` writes this.")
        : [["There is nothing to commit."]];
    return { output: apart([...diffs, rejections, heldView(context, plan), closing]) };
  },
};

export const commit: Command = {
  name: "commit",
  group: "Change",
  usage: "",
  summary: "Write the annotations, and any conversion, to the source files",
  example: "commit",
  words: [0, 0],
  async run(context) {
    const { session, files, settings, quoter } = context;
    const plan = planOf(context);
    const rules =
      session.rejected.length > 0
        ? [await rulesUpdate(files, settings.seedingRules, session.rejected)]
        : [];
    const replacements = [...plan.rewrites, ...rules];
    if (replacements.length === 0) {
      if (plan.held.length > 0) return { output: heldView(context, plan) };
      throw new Refusal("there is nothing to commit");
    }
    // The new files are read before they are written, so that a failure leaves all as it was.
    const trial = new Sandbox(files);
    trial.replace(replacements);
    const { change, remarks } = await reading(
      { session: { ...session, drafts: [] }, settings, files: trial },
      session.paths,
      plan.held,
    );
    files.replace(replacements);

    const lines = plan.rewrites.map(({ path }) => {
      if (session.drafts.some((draft) => draft.path === path))
        return [`Wrote ${quoter.file(path)}.`];
      const count = (kind: Change["kind"]): number =>
        plan.written.filter((each) => each.at.file === path && each.kind === kind).length;
      const removed = count("remove") > 0 ? `, and took out ${count("remove")}` : "";
      return [`Wrote ${counted(count("add"), "annotation")} to ${quoter.file(path)}${removed}.`];
    });
    const rejections = rules.map(({ path }) => [
      `Wrote ${counted(session.rejected.length, "rejection")} to ${path}.`,
    ]);
    return {
      wrote: replacements.map(({ path }) => path),
      change(draft) {
        change(draft);
        draft.rejected = [];
      },
      output: [...lines, ...rejections, ...heldView(context, plan), ...remarks],
    };
  },
};
