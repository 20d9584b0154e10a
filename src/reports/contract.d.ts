// The shapes of the JSON reports, which the API gives too. Add to them, and change none.

export type Severity = "error" | "warning" | "note";

/** Lines and columns count from 1. */
export interface Remark {
  file: string;
  line: number;
  message: string;
}

export interface Item {
  name: string;
  level: number;
  file: string;
  line: number;
  /** From 0, in its record. */
  offset: number;
  size: number;
  /** Such as "WWNNNN". */
  type: string;
}

export interface Program {
  file: string;
  name: string;
  /** False if anything was skipped or missing. */
  complete: boolean;
  /** Comparisons and sums, and how many of them are on unknown types. */
  operations: { total: number; unknown: number };
  items?: Item[];
}

export interface Diagnostic extends Remark {
  /** Such as "year-order". Later versions may add codes. */
  code: string;
  severity: Severity;
  column: number;
  /** Absent for a fault of reading. */
  program?: string;
  /** The statement, on one line. */
  source: string;
  /**
   * The lines from the seeds to the finding. A chain of more than 30 steps has only its two ends,
   * and `omitted` counts the steps that are left out just before a line.
   */
  flow: { file: string; line: number; text: string; omitted?: number }[];
  window?: { first: number; last: number };
  /** Other places with the same cause. */
  related?: (Remark & { column: number })[];
}

/** What `yearglass check --format json` writes, and `passedOver`. */
export interface Report {
  version: 1;
  programs: Program[];
  diagnostics: Diagnostic[];
  /** Files that look like programs, or were named outright, and were not read. */
  passedOver: string[];
}

export interface Explanation {
  code: string;
  severity: Severity;
  summary: string;
  meaning: string;
  /** Lines of COBOL that give the finding. */
  example: string[];
  remedy: string;
}

export interface ConvertedFile {
  file: string;
  /** Counts of lines. */
  added: number;
  removed: number;
  /** Its whole new content, in its own encoding and with its own line ends. */
  bytes: Uint8Array;
}

export interface Resizing {
  kind: "field" | "record" | "file" | "key" | "call";
  name: string;
  file: string;
  line: number;
  /** In bytes. */
  before: number;
  after: number;
}

/** What `yearglass convert --format json` writes, with `passedOver` and each file's `bytes`. */
export interface Conversion {
  version: 1;
  /** If it is false, `blockedBy` says why, and there are no files. */
  converted: boolean;
  blockedBy: Remark[];
  /** The files that change, and any new programs that migrate data. */
  files: ConvertedFile[];
  resized: Resizing[];
  unexpanded: Remark[];
  remarks: Remark[];
  passedOver: string[];
}
