// The types that the package ships. They are a promise: add to them, and change none.

/** What to read, and how. `yearglass.json` is not consulted. */
export interface Options {
  /** Programs, or folders of them. With `sources`, the default is all of them. */
  readonly paths?: readonly string[] | undefined;
  /** The folder that relative paths start from. The default is the process's. */
  readonly cwd?: string | undefined;
  /** Programs and copybooks by path, in place of the disk, which is then not read at all. */
  readonly sources?: Readonly<Record<string, string | Uint8Array>> | undefined;
  /** Folders of copybooks. */
  readonly include?: readonly string[] | undefined;
  /** The date to judge windows by, as "2030-01-31". The default is the clock's. */
  readonly today?: string | undefined;
  /** The published type system, and nothing more. It cannot convert. */
  readonly strict?: boolean | undefined;
  /** Report each comparison and sum on unknown types. */
  readonly unknown?: boolean | undefined;
  /** Report what breaks certain rules of COBOL 2002, as `nonconforming` warnings. */
  readonly conformance?: boolean | undefined;
  /** Take the seeds that names and pictures suggest. */
  readonly acceptSuggestions?: boolean | undefined;
  /** The file of rules behind them. The default is `yearglass-seeding.json`, if there is one. */
  readonly seedingRules?: string | undefined;
  /** The default is to detect it. */
  readonly sourceFormat?: "fixed" | "free" | "variable" | undefined;
  /** The default is to detect it. A source that is a string needs none. */
  readonly encoding?: string | undefined;
}

export interface AnalyseOptions extends Options {
  /** Add every item's layout and type. */
  readonly items?: boolean | undefined;
}

export interface ConvertOptions extends Options {
  /** The window for years that state none: its first year, as 1950, or -1 to -99 for one that slides. */
  readonly window?: number | undefined;
  /** Expand every two-digit year, and not only those annotated with `->`. */
  readonly expand?: boolean | undefined;
}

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

// A job that cannot be done rejects with an Error whose `code` is "ERR_YEARGLASS".

/** Finds the two-digit-year problems in programs. */
export function analyse(options: AnalyseOptions): Promise<Report>;

/** Says what a diagnostic's code means. */
export function explain(code: string): Promise<Explanation>;

/** Gives the mended sources. It writes nothing. */
export function convert(options: ConvertOptions): Promise<Conversion>;
