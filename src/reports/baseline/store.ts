/** Reads and writes a baseline file. One that cannot be understood is left untouched. */
import { z } from "zod";
import { SEVERITIES } from "../../engine/findings/finding.js";
import { Refusal } from "../../workspace/base/refusal.js";
import { sameBytes } from "../../workspace/base/replacement.js";
import type { Files } from "../../workspace/files/files.js";
import type { Report } from "../../workspace/report/report.js";
import { checked, parseJson } from "../../workspace/settings/schemas.js";
import { match } from "./compare.js";
import { BASELINE_VERSION, storedText, tidied, type Baseline } from "./entries.js";

const heading = z.object({ yearglass: z.literal("baseline"), version: z.int().min(1) });

const body = z.object({
  findings: z.array(
    z.object({
      file: z.string(),
      program: z.string().optional(),
      code: z.string(),
      severity: z.enum(SEVERITIES),
      statement: z.string(),
      count: z.int().min(1),
      fingerprint: z.string().regex(/^[0-9a-f]{16}$/, "a fingerprint has 16 hexadecimal digits"),
    }),
  ),
});

export interface StoredBaseline extends Baseline {
  /** Absent if there is no such file yet. */
  readonly bytes?: Uint8Array;
}

const REMEDY = "restore it, or delete it and write it again with --update-baseline";

function entriesIn(path: string, bytes: Uint8Array): Baseline["entries"] {
  const lines = new TextDecoder().decode(bytes).split("\n");
  const conflict = lines.findIndex((line) => line.startsWith("<<<<<<<"));
  if (conflict >= 0)
    throw new Refusal(
      `${path}:${conflict + 1}: the baseline has a merge conflict; resolve it first`,
    );
  const damaged = <Value>(read: () => Value): Value => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`the baseline is damaged: ${error.message}; ${REMEDY}`);
    }
  };
  const foreign = new Refusal(`${path} is not a yearglass baseline`);
  // The advice to delete it is given only for a file that was a baseline.
  if (!lines.some((line) => /"yearglass"\s*:\s*"baseline"/.test(line))) throw foreign;
  const value = damaged(() => parseJson(z.unknown(), path, bytes));
  const { version } = damaged(() => checked(heading, value, () => path));
  if (version > BASELINE_VERSION) {
    throw new Refusal(
      `${path} is a baseline of version ${version}, and this yearglass reads up to ${BASELINE_VERSION}; upgrade yearglass`,
    );
  }
  return damaged(() => checked(body, value, () => path)).findings;
}

export function readBaseline(files: Files, path: string, mayBeMissing: boolean): StoredBaseline {
  const bytes = files.read(path);
  if (bytes) return { path, bytes, entries: entriesIn(path, bytes) };
  if (mayBeMissing) return { path, entries: [] };
  throw new Refusal(`there is no baseline ${path}; --update-baseline writes it`);
}

export interface Update {
  readonly baseline: Baseline;
  readonly added: number;
  readonly dropped: number;
}

/** Puts in all that the report has. What it says of files that were not read stays. */
export function updateBaseline(files: Files, stored: StoredBaseline, report: Report): Update {
  const { path, bytes: before } = stored;
  const { entries: found, known, gone, unchecked } = match(report, stored, files);
  const entries = tidied([...found.values(), ...unchecked]);
  const after = new TextEncoder().encode(storedText(entries));
  if (!sameBytes(before, after)) {
    if (!sameBytes(before, files.read(path)))
      throw new Refusal(`${path} changed during the check, so nothing was written`);
    files.replace([{ path, before, after }]);
  }
  return { baseline: { path, entries }, added: found.size - known.size, dropped: gone };
}
