/** The fingerprint by which a finding is known again after the source around it has changed. */
import { createHash } from "node:crypto";
import { posix } from "node:path";
import type { ReportedFinding } from "./finding.js";

const DIGITS = 16;

/** A copybook's line is found in whichever program comes first, so it belongs to none. */
export function ownerOf({ file, program, programFile }: ReportedFinding): string | undefined {
  return file === programFile ? program : undefined;
}

/**
 * A fingerprint leaves out the folder and the line, which move; the message, which may be reworded;
 * and the severity, which changes with the date. So statements that are alike have one fingerprint.
 * Baselines store it: a change here needs a new version of their format.
 */
export function fingerprintOf(finding: ReportedFinding): string {
  const { code, file, statement } = finding;
  const parts = [code, posix.basename(file), ownerOf(finding) ?? "", statement];
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, DIGITS);
}
