/** Where the drafts of `convert` and `restructure` go. */
import type { Estate } from "../engine/layout/estate.js";
import { outputsTo } from "../workspace/drafts/out-folder.js";
import type { DraftFile } from "../workspace/drafts/rewrite.js";
import { tidy } from "../workspace/files/paths.js";
import { diffView } from "../reports/text/diff.js";
import { BLANK } from "../reports/text/doc.js";
import { print } from "./output.js";
import type { Call } from "./subcommand.js";

export interface Destination {
  readonly out?: string;
  readonly inPlace?: boolean;
}

/** Gives a sentence that says what was written. Diffs are for a text report with no `--out`. */
export function deliver(
  { files, options: { out, inPlace } }: Call<Destination>,
  estate: Estate,
  drafts: readonly DraftFile[],
  isJson: boolean,
): string {
  if (out !== undefined) {
    files.replace(outputsTo(files, tidy(out), estate, drafts));
    return `Written to ${out}.`;
  }
  if (!isJson) {
    for (const { path, linesBefore, linesAfter } of drafts)
      print([...diffView(path, linesBefore, linesAfter), BLANK]);
  }
  if (!inPlace) return "Nothing was written: give --out DIR or --in-place.";
  files.replace(drafts);
  return "The sources were replaced.";
}
