/** Where the drafts of a command go: to a folder, over the sources, or only to the screen. */
import type { Estate } from "../engine/layout/estate.js";
import { outputsTo } from "../workspace/drafts/out-folder.js";
import type { DraftFile } from "../workspace/drafts/rewrite.js";
import type { Files } from "../workspace/files/files.js";
import { tidy } from "../workspace/files/paths.js";
import { diffView } from "../reports/text/diff.js";
import { print } from "./output.js";

export interface Destination {
  readonly out?: string;
  readonly inPlace?: boolean;
}

export function printDiffs(drafts: readonly DraftFile[]): void {
  for (const { path, linesBefore, linesAfter } of drafts)
    print([...diffView(path, linesBefore, linesAfter), []]);
}

/** Gives a sentence that says what was written. */
export function deliver(
  files: Files,
  estate: Estate,
  drafts: readonly DraftFile[],
  { out, inPlace }: Destination,
): string {
  if (out !== undefined) {
    files.replace(outputsTo(files, tidy(out), estate, drafts));
    return `Written to ${out}.`;
  }
  if (!inPlace) return "Nothing was written: give --out DIR or --in-place.";
  files.replace(drafts);
  return "The sources were replaced.";
}
