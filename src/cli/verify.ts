import type { Estate } from "../engine/layout/estate.js";
import { pathOf } from "../engine/layout/program.js";
import { verifyDates } from "../engine/verify/dates/dates.js";
import type { Prover } from "../engine/verify/prove/ask.js";
import { verify as verifyProgram, type Verification } from "../engine/verify/verify.js";
import { analyseEstate } from "../workspace/load/analyse.js";
import type { Job } from "../workspace/drafts/convert.js";
import type { Files } from "../workspace/files/files.js";
import { load } from "../workspace/load/load.js";
import { onlyCobol } from "../workspace/load/only-cobol.js";
import { tidy } from "../workspace/files/paths.js";
import { DEFAULT_SECONDS, proverWithin } from "../workspace/prover/prover.js";
import { Cancelled, stopIfCancelled } from "../workspace/base/cancel.js";
import { triedConversion } from "../workspace/drafts/try-conversion.js";
import { Refusal } from "../workspace/base/refusal.js";
import { dateProofsJson, verificationJson } from "../reports/verification.js";
import { dateProofsView } from "../reports/text/date-proofs.js";
import { BLANK, harmlessJson, type Doc } from "../reports/text/doc.js";
import { Quoter } from "../reports/text/source.js";
import { verificationView } from "../reports/text/verdicts.js";
import { settingsFrom, type Options } from "./options.js";
import { print, printPassedOver, type Status } from "./output.js";
import type { Announce } from "./protocol.js";

type Own = Options & { readonly dates?: boolean; readonly expand?: boolean };

interface Outcome {
  readonly json: object;
  readonly isProved: boolean;
  /** It was interrupted, and has the programs that were finished. */
  readonly isPartial?: boolean;
}

interface Means {
  readonly prover: Prover;
  /** Takes the next part of the text report. */
  readonly show: (doc: Doc) => void;
}

/** Prints the parts of a report as they come, with a blank line between them. */
function partPrinter(): Means["show"] {
  let isFirst = true;
  return (doc) => {
    if (doc.length === 0) return;
    print(isFirst ? doc : [BLANK, ...doc]);
    isFirst = false;
  };
}

async function assertions(estate: Estate, means: Means, announce: Announce): Promise<Outcome> {
  const programs = onlyCobol(estate.programs, "verify");
  const quoter = new Quoter(estate, false);
  const all: Verification[] = [];
  try {
    for (const program of programs) {
      stopIfCancelled();
      announce(`${pathOf(program)}, program ${all.length + 1} of ${programs.length}`);
      const verification = await verifyProgram(program, means.prover);
      means.show(verificationView(verification, quoter, "open"));
      all.push(verification);
    }
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
  return {
    json: verificationJson(all),
    isProved: all.every(({ conditions }) => conditions.every(({ status }) => status === "proved")),
    isPartial: all.length < programs.length,
  };
}

async function dates(job: Job, given: Own, { prover, show }: Means): Promise<Outcome> {
  const request = { window: job.settings.window, expandAll: given.expand === true };
  const { conversion, after } = triedConversion(
    job,
    request,
    "as with --window 1950 or --pivot 50",
  );
  const proofs = await verifyDates(conversion, after, prover);
  show(dateProofsView(proofs, new Quoter(conversion.analysis.estate, false)));
  return {
    json: dateProofsJson(proofs),
    isProved: proofs.every(({ status }) => status === "proved"),
  };
}

/** The status is 1 if a condition is not proved, or a file could not be read. */
export async function verify(
  files: Files,
  typed: readonly string[],
  given: Own,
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
  const means = {
    prover: proverWithin(given.timeLimit ?? DEFAULT_SECONDS),
    show: format === "json" ? (): void => {} : partPrinter(),
  };
  const { json, isProved, isPartial } = analysis
    ? await dates({ files, paths, settings, analysis }, given, means)
    : await assertions(estate, means, announce);
  if (format === "json")
    process.stdout.write(`${harmlessJson({ ...json, partial: isPartial || undefined })}\n`);
  if (isPartial) throw new Cancelled();
  return isProved && estate.unreadable.length === 0 ? 0 : 1;
}
