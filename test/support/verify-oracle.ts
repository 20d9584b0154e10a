/**
 * Holds the verifier to what GnuCOBOL prints. A trial is a piece of a program:
 *
 *   selects, records, entries   its SELECTs, its FILE SECTION and its WORKING-STORAGE
 *   given                       pairs of an item and the literal that it starts with
 *   body                        its statements and paragraphs
 *   numbers, texts              the items to look at afterwards
 *
 * Each of its names has a `#`, for its number, so that many trials can be compiled as one program.
 */
import { verify } from "../../src/engine/verify/verify.js";
import { proverWithin } from "../../src/workspace/prover/prover.js";
import { rolled } from "./dice.js";
import { analysed } from "./cobol.js";
import { compiled } from "./convert.js";
import { scratch } from "./host.js";

const SECONDS = 20;
const TRIALS_IN_A_BATCH = 100;

/** The arithmetic of cobc's default dialect. Under `-std=ibm` it is that of OS/VS, with TRUNC(BIN). */
export const FLAGS = ["-free", "-fbinary-truncate", "-fno-arithmetic-osvs"];

/** VERIFY_CASES and VERIFY_SEED set how many are made, and which. */
export function sampling(usualCount) {
  const { VERIFY_CASES = usualCount, VERIFY_SEED = 1976 } = process.env;
  return { seed: Number(VERIFY_SEED), numRuns: Number(VERIFY_CASES) };
}

export const generated = (usualCount, make) => rolled(sampling(usualCount), make);

function sourceOf({ selects = [], records = [], entries }, statements) {
  return [
    ...["IDENTIFICATION DIVISION.", "PROGRAM-ID. TRIAL."],
    ...["ENVIRONMENT DIVISION.", "INPUT-OUTPUT SECTION.", "FILE-CONTROL.", ...selects],
    ...["DATA DIVISION.", "FILE SECTION.", ...records, "WORKING-STORAGE SECTION.", ...entries],
    ...["PROCEDURE DIVISION.", ...statements, "GOBACK.", ""],
  ].join("\n");
}

const moves = ({ given }) => given.map(([name, value]) => `MOVE ${value} TO ${name}`);

const required = ({ given }) =>
  given.map(([name, value], at) => `*>@ ${at === 0 ? "REQUIRE" : "AND"} ${name} = ${value}`);

/** Constants are folded before Z3 is asked. Values that a REQUIRE pins are left to Z3. */
const ROUTES = { folded: moves, symbolic: required };

const numbered = (lines, number) => lines.map((line) => line.replaceAll("#", number));

const literalOf = (line) =>
  line.startsWith("'") ? line : line.replace(/^\+?(-?)0*(\d+(?:\.\d*[1-9])?).*/, "$1$2");

/** For each trial, what its items hold at its end, as comparisons. */
function outcomesOf(folder, trials) {
  const all = (linesOf) => trials.flatMap((trial, at) => numbered(linesOf(trial) ?? [], at));
  const data = {
    selects: all(({ selects }) => selects),
    records: all(({ records }) => records),
    entries: ["01 SHOWN PIC +9(20).9(18).", ...all(({ entries }) => entries)],
  };
  const statements = all((trial) => [
    ...["START#.", ...moves(trial), ...trial.body],
    ...trial.numbers.map((name) => `COMPUTE SHOWN = ${name} DISPLAY SHOWN`),
    ...(trial.texts ?? []).map((name) => `DISPLAY "'" ${name} "'"`),
    "CONTINUE.",
  ]);
  const lines = compiled(folder, { "main.cbl": sourceOf(data, statements) }, undefined, FLAGS)();
  return trials.map(({ numbers, texts = [] }) =>
    [...numbers, ...texts].map((name) => `${name} = ${literalOf(lines.shift())}`),
  );
}

export const verified = (source) =>
  verify(analysed({ "trial.cbl": source }).estate.programs.at(-1), proverWithin(SECONDS));

/** The outcome must be proved and its denial refuted. What is not followed must still allow for it. */
async function judged(trial, outcome, route) {
  const claim = outcome.join("\n*>@ AND ");
  const statements = [
    ...["START#.", ...route(trial), ...trial.body],
    ...[`*>@ ASSERT ${claim}`, "CONTINUE", `*>@ ASSERT NOT (${claim})`],
  ];
  const source = sourceOf(trial, statements).replaceAll("#", "0");
  const { conditions, isComplete } = await verified(source);
  const isDenial = ({ goal }) => goal.kind === "assert" && goal.text.includes("NOT (");
  const denials = conditions.filter(isDenial).map(({ status }) => status);
  const truths = conditions.filter((each) => !isDenial(each));
  const isWrong =
    !isComplete ||
    denials.every((status) => status === "proved") ||
    truths.some(({ status }) => status === "refuted");
  const isDecided =
    denials.includes("refuted") && truths.every(({ status }) => status === "proved");
  const verdicts = conditions.map(
    ({ goal, status, gap }) => `line ${goal.site.at.line}: ${status} ${gap?.reason ?? ""}`,
  );
  return { isWrong, isDecided, report: [source, ...verdicts].join("\n") };
}

/** `mostUndecided` is the share of the trials that may be left unsupported or unknown. */
export async function expectAgreement(t, trials, mostUndecided) {
  const results = [];
  for (let first = 0; first < trials.length; first += TRIALS_IN_A_BATCH) {
    const batch = trials.slice(first, first + TRIALS_IN_A_BATCH);
    for (const [at, outcome] of outcomesOf(scratch(t), batch).entries())
      for (const route of Object.values(ROUTES))
        results.push(await judged(batch[at], outcome, route));
  }
  const reports = (test) => results.filter(test).map(({ report }) => report);
  const [wrong, undecided] = [reports((each) => each.isWrong), reports((each) => !each.isDecided)];
  t.equal(wrong.join("\n\n"), "", "nothing false is proved, and nothing true is refuted");
  t.ok(undecided.length <= mostUndecided * results.length, "few are undecided", { undecided });
}
