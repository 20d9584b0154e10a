/** The findings that a team has seen and lives with, and the text of the file that lists them. */
import { dirname, resolve } from "node:path";
import { abridged, getOrInsert, isBuiltIn } from "../../grammar/index.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Severity } from "../../engine/findings/finding.js";
import { byText } from "../../engine/findings/grouping.js";
import type { Files } from "../../workspace/files/files.js";
import { relativeTo } from "../../workspace/files/paths.js";
import type { ReportedFinding } from "../../workspace/report/finding.js";
import { fingerprintOf, ownerOf } from "../../workspace/report/fingerprint.js";
import { harmlessJson } from "../text/doc.js";

export const BASELINE_VERSION = 1;

export interface Entry {
  /** The path from the baseline's own folder. */
  readonly file: string;
  readonly program?: string;
  readonly code: string;
  readonly severity: Severity;
  readonly statement: string;
  /** How many statements like this one have the finding. */
  readonly count: number;
  readonly fingerprint: string;
}

export interface Baseline {
  /** The baseline's path, as the user gave it. */
  readonly path: string;
  readonly entries: readonly Entry[];
}

/** Paths as a baseline holds them, which is the same wherever the command is run from. */
export class StoredPaths {
  private readonly folder: string;
  private readonly known = new Map<string, string>();

  constructor(
    private readonly files: Files,
    baselinePath: string,
  ) {
    this.folder = files.identityOf(dirname(baselinePath));
  }

  of(path: string): string {
    if (isBuiltIn(path)) return path;
    return getOrInsert(this.known, path, () =>
      relativeTo(this.folder, this.files.identityOf(path)),
    );
  }

  exists(stored: string): boolean {
    return this.files.kindOf(resolve(this.folder, stored)) !== undefined;
  }
}

export function entryOf(finding: ReportedFinding, paths: StoredPaths): Entry {
  const { file, code, severity, statement } = finding;
  return {
    file: paths.of(file),
    program: ownerOf(finding),
    code,
    severity,
    statement: abridged(statement),
    count: 1,
    fingerprint: fingerprintOf(finding),
  };
}

const keyOf = ({ file, program = "", code, statement, severity, fingerprint }: Entry): string =>
  [file, program, code, statement, severity, fingerprint].join("\0");

/** Alike entries are added up, in an order that owes nothing to where the statements stand. */
export function tidied(entries: readonly Entry[]): Entry[] {
  return [...groupedBy(entries, keyOf)]
    .sort(([one], [other]) => byText(one, other))
    .map(([, alike]) => ({ ...alike.at(-1)!, count: totalOf(alike) }));
}

export const totalOf = (entries: readonly Entry[]): number =>
  entries.reduce((total, { count }) => total + count, 0);

export const storedText = (findings: readonly Entry[]): string =>
  `${harmlessJson({ yearglass: "baseline", version: BASELINE_VERSION, findings })}\n`;
