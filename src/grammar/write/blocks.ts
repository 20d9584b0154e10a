/** A file's new text as plain data: old text, moved or not, and new text among it. */
import type { Extent, Location, Node } from "../tree/location.js";

export type Place = Pick<Location, "line" | "column">;

export const byPlace = (one: Place, other: Place): number =>
  one.line - other.line || one.column - other.column;

export const placeAfter = ({ endLine, endColumn }: Extent): Place => ({
  line: endLine,
  column: endColumn,
});

/** The text from one place up to another. A place in column 1 stands before its whole line. */
export interface Stretch {
  readonly from: Place;
  readonly to: Place;
}

/** The part of a statement that follows it starts a line. */
export const LINE_BREAK = "\n";

/**
 * A string is new text, which takes the file's letter case unless it is `exact`. A node stands for
 * its own words in the file, with their line breaks.
 */
export type Part = string | { readonly exact: string } | Node;

export const isExcerpt = (part: Part): part is Node => typeof part === "object" && "at" in part;

/** A statement's head or a phrase, on lines of its own. */
export interface CodeBlock {
  readonly kind: "code";
  readonly column: number;
  readonly parts: readonly Part[];
  /** The text that it takes the place of, whose sequence number, comment and tag it may have. */
  readonly replaces?: Place;
}

export type Block =
  /** Text in its own columns. Whole lines keep their bytes. */
  | ({ readonly kind: "kept" } & Stretch)
  | CodeBlock
  /** A line that has no code, or the `*>` comment of one that has. */
  | { readonly kind: "note"; readonly line: number }
  /** An annotation that becomes a plain comment. */
  | { readonly kind: "disarmed"; readonly line: number }
  /** Code that becomes a comment. */
  | ({ readonly kind: "retired" } & Node)
  | { readonly kind: "comment"; readonly column: number; readonly text: string }
  | { readonly kind: "blank" };
