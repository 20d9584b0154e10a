import type { Conversion } from "../../engine/convert/convert.js";
import type { Verification } from "../../engine/verify/verify.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { convertWorkspace } from "../../workspace/operations/convert.js";
import { verifyAssertions, verifyConversion } from "../../workspace/operations/verify.js";
import { DEFAULT_SECONDS } from "../../workspace/prover/prover.js";
import { secondsIn } from "../../workspace/settings/settings.js";
import { dateProofsView } from "../../reports/text/date-proofs.js";
import { hint, spaced, type Doc } from "../../reports/text/doc.js";
import { Lines } from "../../reports/text/lines.js";
import { Quoter } from "../../reports/text/source.js";
import { conditionView, verificationView } from "../../reports/text/verdicts.js";
import { Slides } from "../live/slides.js";
import type { Session } from "../session/session.js";
import { countIn, currentProgram, loadedSession } from "../shell/arguments.js";
import type { Command, Context } from "../shell/command.js";
import { STAGE_NAMES } from "../views/proof-stages.js";
import { HOW_TO_GIVE_WINDOW } from "./convert.js";
import { framesOf, showStage, stageNamed, stepStages } from "./verify-stages.js";

const WORDS = ["all", "dates", ...STAGE_NAMES, "step", "back", "within"];

function nextFor({ conditions }: Verification, seconds: number): Doc {
  const open = conditions.findIndex(({ status }) => status !== "proved");
  if (conditions.length === 0) return hint("`help assertions` says how to write one.");
  if (conditions.some(({ status }) => status === "unknown"))
    return hint(`\`verify within ${seconds * 6}\` allows each condition more seconds.`);
  return open < 0
    ? hint("`verify step` shows how: the reduced program, its paths and their conditions.")
    : hint(
        `\`verify ${open + 1}\` shows one in full, and \`verify conditions ${open + 1}\` its formula.`,
      );
}

async function explained(context: Context, word: string, seconds: number): Promise<Doc> {
  const number = countIn(word, "the number of a condition");
  const { program, conditions } = await verifyAssertions(currentProgram(context), seconds);
  const condition = conditions[number - 1];
  if (!condition)
    throw new Refusal(`there is no condition ${word}; ${program.name} has ${conditions.length}`);
  return conditionView(
    condition,
    number,
    new Lines(context.quoter, program.file.source.path),
    true,
  );
}

/** The last conversion, for as long as each file that it changed has the text that it gave. */
function lastConversion({ converted, estate }: Session): Conversion | undefined {
  const stands = converted?.drafts.every(
    ({ path, before, linesAfter }) =>
      !before || estate.sources.get(path)?.lines.join("\n") === linesAfter.join("\n"),
  );
  return stands ? converted!.conversion : undefined;
}

/** Proves the conversion that was last made, or else the one that would be. */
async function provedDates(context: Context, expandAll: boolean, seconds: number): Promise<Doc> {
  const session = loadedSession(context);
  const made = expandAll ? undefined : lastConversion(session);
  const converted = made
    ? { conversion: made, after: session.estate, isBlocked: false }
    : convertWorkspace(context, session, { expandAll, howToGiveWindow: HOW_TO_GIVE_WINDOW });
  const proofs = await verifyConversion(converted, seconds);
  const tried = `This conversion was only tried. \`convert${expandAll ? " all" : ""}\` makes it.`;
  return spaced(
    dateProofsView(proofs, new Quoter(converted.conversion.analysis.estate)),
    !made && proofs.length > 0 ? hint(tried) : [],
  );
}

/** Takes `within SECONDS` off the end. */
function withLimit(args: readonly string[]): [readonly string[], number] {
  if (args.at(-1)?.toLowerCase() === "within")
    throw new Refusal("give the seconds, as in verify within 60");
  return args.at(-2)?.toLowerCase() === "within"
    ? [args.slice(0, -2), secondsIn(args.at(-1)!)]
    : [args, DEFAULT_SECONDS];
}

export const verify: Command = {
  name: "verify",
  group: "Change",
  inCalculus: "refused",
  usage: "[all | N | dates [all] | program|paths|conditions|step|back [N]] [within SECONDS]",
  summary: "Prove the assertions, show the stages of the proof, or prove what convert rewrote",
  example: "verify",
  words: [0, 4],
  keywords: WORDS,
  async run(context, args) {
    const [[first, second, ...extra], seconds] = withLimit(args);
    const [word, stage] = [first?.toLowerCase(), stageNamed(first)];
    const isStep = word === "step" || word === "back";
    const expandAll = word === "dates" && second?.toLowerCase() === "all";
    const [stray] = stage || isStep || expandAll ? extra : [second];
    if (word && !/^-?\d/.test(word) && !WORDS.includes(word)) throw notFound("word", first!, WORDS);
    if (stray !== undefined)
      throw new Refusal(`${stray} is not understood; write verify ${this.usage}`);
    if (word === "dates") return { output: await provedDates(context, expandAll, seconds) };
    if (stage) return showStage(context, stage, second);
    if (isStep)
      return stepStages(context, countIn(second, "a count of steps") * (word === "step" ? 1 : -1));
    if (word && word !== "all") return { output: await explained(context, word, seconds) };
    const verification = await verifyAssertions(currentProgram(context), seconds);
    const report = verificationView(verification, context.quoter, word ? "all" : "brief");
    return { output: spaced(report, nextFor(verification, seconds)) };
  },
  live(context, [word, number]) {
    const stage = number === undefined ? stageNamed(word) : undefined;
    const frames = stage && framesOf(context, stage);
    return frames?.count ? new Slides(frames, (at) => `verify ${stage} ${at}`) : undefined;
  },
};
