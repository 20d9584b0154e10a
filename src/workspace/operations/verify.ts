/** Proves a program's assertions, or the statements that a conversion rewrote. */
import type { Program } from "../../engine/layout/program.js";
import { verifyDates, type DateProof } from "../../engine/verify/dates/dates.js";
import { verify as verifyProgram, type Verification } from "../../engine/verify/verify.js";
import { Refusal } from "../base/refusal.js";
import { DEFAULT_SECONDS, proverWithin } from "../prover/prover.js";
import type { Converted } from "./convert.js";

const verified = new WeakMap<Program, { seconds: number; verification: Verification }>();

/** `seconds` is the time limit for one condition. A program is proved once for each limit. */
export async function verifyAssertions(
  program: Program,
  seconds = DEFAULT_SECONDS,
): Promise<Verification> {
  const known = verified.get(program);
  if (known?.seconds === seconds) return known.verification;
  const verification = await verifyProgram(program, proverWithin(seconds));
  verified.set(program, { seconds, verification });
  return verification;
}

export async function verifyConversion(
  { conversion, after, isBlocked }: Pick<Converted, "conversion" | "after" | "isBlocked">,
  seconds = DEFAULT_SECONDS,
): Promise<readonly DateProof[]> {
  if (isBlocked)
    throw new Refusal("the conversion is blocked, so there is nothing to prove; convert says why");
  return verifyDates(conversion, after, proverWithin(seconds));
}
