import type { Estate } from "../../engine/estate.js";
import { pathOf } from "../../engine/layout/program.js";
import { verifyDates } from "../../engine/verify/dates/dates.js";
import type { Prover } from "../../engine/verify/prove/ask.js";
import { verify as verifyProgram, type Verification } from "../../engine/verify/verify.js";
import { analyseEstate } from "../host/load/analyse.js";
import type { Job } from "../host/drafts/convert.js";
import type { Files } from "../host/files/files.js";
import { load } from "../host/load/load.js";
import { onlyCobol } from "../host/load/only-cobol.js";
import { tidy } from "../host/files/paths.js";
import { DEFAULT_SECONDS, proverWithin } from "../host/prover.js";
import { Cancelled, stopIfCancelled } from "../host/threads/cancel.js";
import { triedConversion } from "../host/drafts/try-conversion.js";
import { Refusal } from "../refusal.js";
import { dateProofsJson, verificationJson } from "../reports/verification.js";
import { dateProofsView } from "../views/verify/date-proofs.js";
import { apart, harmlessJson, type Doc } from "../views/doc.js";
import { Quoter } from "../views/source.js";
import { verificationView } from "../views/verify/verdicts.js";
import { settingsFrom, type Given } from "./options.js";
import { print, printPassedOver, type Status } from "./output.js";
import type { Announce } from "./thread/protocol.js";

type Options = Given & { readonly dates?: boolean; readonly expand?: boolean };

interface Outcome {
  readonly doc: Doc;
  readonly json: object;
  readonly isProved: boolean;
  /** It was interrupted, and has the programs that were finished. */
  readonly isPartial?: boolean;
}

async function assertions(estate: Estate, prover: Prover, announce: Announce): Promise<Outcome> {
  const programs = onlyCobol(estate.programs, "verify");
  const all: Verification[] = [];
  try {
    for (const program of programs) {
      stopIfCancelled();
      announce(`${pathOf(program)}, program ${all.length + 1} of ${programs.length}`);
      all.push(await verifyProgram(program, prover));
    }
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
  const quoter = new Quoter(estate, false);
  return {
    doc: apart(all.map((each) => verificationView(each, quoter, "open"))),
    json: verificationJson(all),
    isPartial: all.length < programs.length,
    isProved: all.every(({ conditions }) => conditions.every(({ status }) => status === "proved")),
  };
}

async function dates(job: Job, given: Options, prover: Prover): Promise<Outcome> {
  const request = { window: job.settings.window, expandAll: given.expand === true };
  const { conversion, after } = triedConversion(
    job,
    request,
    "as with --window 1950 or --pivot 50",
  );
  const proofs = await verifyDates(conversion, after, prover);
  return {
    doc: dateProofsView(proofs, new Quoter(conversion.analysis.estate, false)),
    json: dateProofsJson(proofs),
    isProved: proofs.every(({ status }) => status === "proved"),
  };
}

/** The status is 1 if a condition is not proved, or a file could not be read. */
export async function verify(
  files: Files,
  typed: readonly string[],
  given: Options,
  announce: Announce,
): Promise<Status> {
  const { settings, format } = await settingsFrom(files, given);
  if (given.expand && !given.dates) throw new Refusal("--expand goes with --dates");
  const paths = typed.map(tidy);
  const { estate, passedOver } = load(files, paths, settings);
  printPassedOver(passedOver);
  print(
    estate.unreadable.map(({ at, message }) => [`yearglass: ${at.file}: ${message}`]),
    process.stderr,
  );
  const analysis = given.dates && (await analyseEstate(files, estate, settings));
  const prover = proverWithin(given.timeLimit ?? DEFAULT_SECONDS);
  const { doc, json, isProved, isPartial } = analysis
    ? await dates({ files, paths, settings, analysis }, given, prover)
    : await assertions(estate, prover, announce);
  if (format === "json")
    process.stdout.write(`${harmlessJson({ ...json, partial: isPartial || undefined })}\n`);
  else print(isPartial ? apart([doc, [["Partial report of an interrupted run."]]]) : doc);
  if (isPartial) throw new Cancelled();
  return isProved && estate.unreadable.length === 0 ? 0 : 1;
}
