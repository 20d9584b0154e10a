/** A notebook as its file holds it: settings, inputs, prose and cells. */
import type { DataInput } from "../../workspace/files/data.js";
import type { Settings } from "../../workspace/settings/settings.js";

export const FORMAT_VERSION = 1;

/** One paragraph, or one fenced block that is no cell. */
export interface Prose {
  readonly kind: "prose";
  readonly text: string;
}

export interface Cell {
  readonly kind: "cell";
  readonly command: string;
  /** Each of its lines has a line end. */
  readonly output: string;
  /** The line of the command, in the file that it was read from. */
  readonly line?: number;
}

export type Block = Prose | Cell;

export const linesOf = (output: string): string[] => output.split("\n").slice(0, -1);

/** Bytes that changed, in base64, at an offset of the version before. */
export interface Patch {
  readonly at: number;
  readonly old: string;
  readonly new: string;
}

/** A later version of an input. Its patches lead both ways, so any version gives all the others. */
export interface Revision {
  /** The cell that wrote it, or that first read it after someone else had. */
  readonly cell: number;
  readonly by: "notebook" | "outside";
  readonly sha256: string | null;
  readonly patches: readonly Patch[];
}

export interface Input {
  readonly path: string;
  /** Null for a file that was looked for and was not there. */
  readonly sha256: string | null;
  readonly revisions?: readonly Revision[];
}

export interface Notebook {
  /** The folder that its paths start from, relative to its own. */
  readonly root: string;
  readonly settings: Settings;
  readonly inputs: readonly Input[];
  /** Data files, which may be of any size, and so are only ever hashed. */
  readonly data?: readonly DataInput[];
  readonly blocks: readonly Block[];
}
