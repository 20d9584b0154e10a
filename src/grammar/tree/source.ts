export type SourceFormat = "fixed" | "free" | "variable";

/** A file as it was read, with all that is needed to write it back in the same form. */
export interface SourceFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly encoding: string;
  /** The format in force at the first line. A directive may change it further down. */
  readonly format: SourceFormat;
  /** The decoded lines, without their ends and with their tabs. */
  readonly lines: readonly string[];
  /** The length of each line in bytes, for an EBCDIC file that has no line ends. */
  readonly recordLength?: number;
}

/** Puts `insert` in the place of `remove` whole lines, from `line` on. */
export interface LineEdit {
  readonly line: number;
  readonly remove: number;
  readonly insert: readonly string[];
}

/** Puts `insert` in the place of `length` bytes, from `offset` on. */
export interface Splice {
  readonly offset: number;
  readonly length: number;
  readonly insert: Uint8Array;
}
