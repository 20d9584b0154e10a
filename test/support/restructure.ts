import { planFor, faultIn, rewriteAfter } from "../../src/engine/restructure/restructure.js";
import { PASSES } from "../../src/engine/restructure/coordinate.js";
import { load } from "../../src/repl/host/load.js";
import { rewriteOf } from "../../src/repl/host/rewrite.js";
import { defaultSettings } from "../../src/repl/host/settings.js";
import { TODAY } from "./cobol.js";
import { memoryFiles } from "./memory.js";

const SETTINGS = { ...defaultSettings(TODAY), sourceFormat: "free" };

export const programOf = (text, copybooks = {}) =>
  load(memoryFiles({ ...copybooks, "main.cbl": text }), ["main.cbl"], SETTINGS).estate.programs[0];

/** Restructures free-format text, by all the passes or by the one named. Throws if it reads back wrong. */
export function restructured(text, { pass, copybooks } = {}) {
  const program = programOf(text, copybooks);
  const plan = planFor(program, pass && PASSES.find(({ name }) => name === pass));
  if (plan.kind === "refused") return { text, refusal: plan.obstacle };
  const { edits, kept, flags } = rewriteAfter(plan, plan.beats.length);
  const after = Buffer.from(rewriteOf(program.file.source, edits, SETTINGS).after).toString();
  const fault = faultIn(plan, plan.beats.length, programOf(after, copybooks));
  if (fault) throw new Error(`${fault}\n${after}`);
  return { text: after, kept, flags, passes: plan.beats.map(({ pass }) => pass.name) };
}

/** The code of the procedure division on one line. */
export const codeOf = (text) =>
  text
    .replace(/[^]*PROCEDURE DIVISION[^.]*\./, "")
    .replace(/\*>.*/g, "")
    .replace(/\s+/g, " ")
    .trim();

export const jumpsLeftIn = (text) => codeOf(text).match(/(?<![\w-])(?:GO|ALTER)(?![\w-])/g)?.length ?? 0;
