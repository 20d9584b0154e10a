/** The work that `check` hands to its threads, and what comes back. All is plain data. */
import type { FileSummary, Input, Recorded } from "../../engine/link/summary.js";
import type { Settings } from "../settings/settings.js";
import type { Classified, Survey } from "../load/survey.js";
import type { Failed } from "../threads/failure.js";
import type { Report, ReportOptions } from "../report/report.js";

/** What every job of one check has in common. */
export interface CheckPlan {
  readonly root: string;
  readonly survey: Survey;
  readonly settings: Settings;
  readonly options: ReportOptions;
}

/** One for each program of a file, or none before the file has been read. */
export type Inputs = readonly Input<Recorded>[];

export type Job =
  | { readonly kind: "file"; readonly path: string; readonly inputs: Inputs }
  /** The whole estate in one piece, but for the files that have failed. */
  | { readonly kind: "whole"; readonly without: readonly string[] };

export interface FileResult extends Classified {
  readonly mayHoldProgram: boolean;
  /** For a file that is or may be a program. */
  readonly report?: Report;
  readonly summary?: FileSummary;
}

export interface Checked {
  readonly report: Report;
  readonly passedOver: readonly string[];
}

/** A job that could not be done, for a reason of the user's. */
export interface Refused {
  readonly refusal: string;
}

export interface Workers {
  readonly file: (path: string, inputs: Inputs) => Promise<FileResult | Failed>;
  readonly whole: (without: readonly string[]) => Promise<Checked | Refused | Failed>;
}
