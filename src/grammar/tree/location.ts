/** A place in a real file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How the text came into the program, innermost first. Absent for the program's own text. */
  readonly origin?: Origin;
}

export interface Origin {
  /** `replace` covers both the REPLACE statement and COPY's REPLACING phrase. */
  readonly kind: "copy" | "replace";
  /** Where that statement stands. Its own `origin` continues the chain. */
  readonly at: Location;
}

/** The place of one token. `endColumn` is one past its last character. */
export interface Extent extends Location {
  readonly endLine: number;
  readonly endColumn: number;
}

/** Every node knows its first and last token. */
export interface Node {
  readonly at: Extent;
  readonly end: Extent;
}

/** A name, in upper case. */
export interface Name {
  readonly text: string;
  readonly at: Extent;
}

/** One `*TS2K` comment line. `text` is what follows the marker, trimmed. */
export interface AnnotationLine {
  readonly text: string;
  readonly at: Location;
  /** It is a `*@` line, which travels with the next word in the same way. No node takes it. */
  readonly isAssertion?: boolean;
}

/** A node that takes the annotation lines directly above it, and those among its own lines. */
export interface Annotated extends Node {
  readonly annotations: readonly AnnotationLine[];
  /** Whether it is the first to start on its line, so that a line put above would attach to it. */
  readonly startsLine: boolean;
}

/** Something that kept the input from being read in full. */
export interface ReadError {
  readonly code: "syntax" | "missing-copybook" | "bad-annotation" | "limit";
  readonly at: Location;
  readonly message: string;
}
