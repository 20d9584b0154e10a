import { planFor, faultIn, rewriteAfter } from "../../src/engine/restructure/restructure.js";
import { PASSES } from "../../src/engine/restructure/coordinate.js";
import { load } from "../../src/workspace/load/load.js";
import { rewriteOf } from "../../src/workspace/drafts/rewrite.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { TODAY } from "./cobol.js";
import { memoryFiles } from "./memory.js";

const settingsFor = (sourceFormat) => ({ ...defaultSettings(TODAY), sourceFormat });

export const programOf = (text, copybooks = {}, sourceFormat = "free") =>
  load(memoryFiles({ ...copybooks, "main.cbl": text }), ["main.cbl"], settingsFor(sourceFormat))
    .estate.programs[0];

/** By all the passes, or by the one named. Throws if the result reads back wrong. */
export function restructured(text, { pass, copybooks, sourceFormat = "free" } = {}) {
  const program = programOf(text, copybooks, sourceFormat);
  const plan = planFor(program, pass && PASSES.find(({ name }) => name === pass));
  if (plan.kind === "refused") return { text, refusal: plan.obstacle };
  const { edits, kept, flags } = rewriteAfter(plan, plan.snapshots.length);
  const after = Buffer.from(
    rewriteOf(program.file.source, edits, settingsFor(sourceFormat)).after,
  ).toString();
  const fault = faultIn(plan, plan.snapshots.length, programOf(after, copybooks, sourceFormat));
  if (fault) throw new Error(`${fault}\n${after}`);
  return { text: after, kept, flags, passes: plan.snapshots.map(({ pass }) => pass.name) };
}

/** The code of the procedure division on one line. */
export const codeOf = (text) =>
  text
    .replace(/[^]*PROCEDURE DIVISION[^.]*\./, "")
    .replace(/(?:\*>|^ {6}\*).*/gm, "")
    .replace(/\s+/g, " ")
    .trim();

export const jumpsLeftIn = (text) =>
  codeOf(text).match(/(?<![\w-])(?:GO|ALTER)(?![\w-])/g)?.length ?? 0;
