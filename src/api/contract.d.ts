// The types that the package ships. They are a promise: add to them, and change none.
import type { Conversion, Explanation, Report } from "../reports/contract.js";

export type * from "../reports/contract.js";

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

// A job that cannot be done rejects with an Error whose `code` is "ERR_YEARGLASS".

/** Finds the two-digit-year problems in programs. */
export function analyse(options: AnalyseOptions): Promise<Report>;

/** Says what a diagnostic's code means. */
export function explain(code: string): Promise<Explanation>;

/** Gives the mended sources. It writes nothing. */
export function convert(options: ConvertOptions): Promise<Conversion>;
