/** The words of `verify` that show its stages, and step through them. */
import type { Session } from "../session/session.js";
import { stagesOf } from "../../engine/verify/stages.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { apart, dim, figure, hint } from "../../reports/text/doc.js";
import { FRAMES, STAGE_NAMES, type Frames, type StageName } from "../views/proof-stages.js";
import { Lines } from "../../reports/text/lines.js";
import { countIn, currentProgram } from "../shell/arguments.js";
import type { Context, Result } from "../shell/command.js";

export const stageNamed = (word: string | undefined): StageName | undefined =>
  STAGE_NAMES.find((name) => name === word?.toLowerCase());

export function framesOf(context: Context, name: StageName): Frames {
  const program = currentProgram(context);
  const stages = stagesOf(program);
  if (!("obstacle" in stages))
    return FRAMES[name](stages, new Lines(context.quoter, program.file.source.path));
  const { site, message } = stages.obstacle;
  throw new Refusal(
    `${program.name} cannot be verified: at ${context.quoter.place(site.at)}, ${message}`,
  );
}

const NO_PATHS = "The program has no assertion and no subscript in doubt, and so has no path.";

function showing(context: Context, stage: StageName, number: number): Result {
  const { noun, count, frame } = framesOf(context, stage);
  if (count === 0) throw new Refusal("the program has no assertion and no subscript in doubt");
  if (number > count)
    throw new Refusal(`there is no ${noun} ${number}; they run from 1 to ${count}`);
  const following = STAGE_NAMES[STAGE_NAMES.indexOf(stage) + 1];
  const next = number < count || following ? "`verify step` goes on." : "`verify` proves them.";
  const proof: Session["proof"] = { program: context.session.program, stage, number };
  return {
    change: (draft) => void (draft.proof = proof),
    output: [
      ...frame(number - 1),
      [dim(`${noun} ${figure(number)} of ${figure(count)}. `), ...hint(next)[0]!],
    ],
  };
}

export function showStage(context: Context, stage: StageName, word: string | undefined): Result {
  if (word !== undefined) return showing(context, stage, countIn(word, "a number"));
  const { count, frame } = framesOf(context, stage);
  const frames = Array.from({ length: count }, (_, at) => frame(at));
  if (count === 0) return { output: [[NO_PATHS]] };
  return { output: stage === "program" ? frames.flat() : apart(frames) };
}

/** From the end of one stage, a step leads into the next. */
export function stepStages(context: Context, by: number): Result {
  const { proof, program } = context.session;
  const counts = STAGE_NAMES.map((name) => framesOf(context, name).count);
  const before = (stage: StageName): number =>
    counts.slice(0, STAGE_NAMES.indexOf(stage)).reduce((sum, each) => sum + each, 0);
  const total = counts.reduce((sum, each) => sum + each);
  const now = proof?.program === program ? before(proof.stage) + proof.number : 0;
  const wanted = Math.max(Math.min(now + by, total), 1);
  const stage = STAGE_NAMES.findLast((each) => before(each) < wanted)!;
  return showing(context, stage, wanted - before(stage));
}
