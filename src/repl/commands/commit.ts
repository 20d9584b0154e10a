import type { Change } from "../../engine/annotate/overlay.js";
import { obstacleTo } from "../../engine/annotate/rewrite.js";
import {
  commitPlanOf,
  commitWorkspace,
  type CommitPlan,
} from "../../workspace/operations/commit.js";
import { diffsView } from "../../reports/text/diff.js";
import { counted, hint, prose, spaced, type Doc } from "../../reports/text/doc.js";
import { changeTo } from "../session/session.js";
import type { Command, Context } from "../shell/command.js";
import { reloadedView } from "./load.js";

function heldView({ quoter }: Context, { held }: CommitPlan): Doc {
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
    const plan = commitPlanOf(context, context.session);
    const { rejected } = context.session;
    const diffs = diffsView(plan.rewrites);
    const rejections =
      rejected.length > 0
        ? [[`${counted(rejected.length, "rejection")} for ${context.settings.seedingRules}.`]]
        : [];
    const closing =
      diffs.length + rejections.length > 0
        ? hint("`commit` writes this.")
        : [["There is nothing to commit."]];
    return { output: spaced(diffs, rejections, heldView(context, plan), closing) };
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
    const { session, settings, quoter } = context;
    const plan = commitPlanOf(context, session);
    const rejected = session.rejected.length;
    if (plan.rewrites.length + rejected === 0 && plan.held.length > 0)
      return { output: heldView(context, plan) };
    const committed = await commitWorkspace(context, session, plan);

    const lines = plan.rewrites.map(({ path }) => {
      if (session.drafts.some((draft) => draft.path === path))
        return [`Wrote ${quoter.file(path)}.`];
      const count = (kind: Change["kind"]): number =>
        plan.written.filter((each) => each.at.file === path && each.kind === kind).length;
      const removed = count("remove") > 0 ? `, and took out ${count("remove")}` : "";
      return [`Wrote ${counted(count("add"), "annotation")} to ${quoter.file(path)}${removed}.`];
    });
    const rejections =
      rejected > 0
        ? [[`Wrote ${counted(rejected, "rejection")} to ${settings.seedingRules}.`]]
        : [];
    return {
      wrote: committed.wrote,
      change: changeTo(session, committed.workspace),
      output: [...lines, ...rejections, ...heldView(context, plan), ...reloadedView(committed)],
    };
  },
};
