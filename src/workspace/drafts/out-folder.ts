/** Where `--out` puts each file. */
import { posix } from "node:path";
import { groupedBy } from "../../engine/base/grouped-by.js";
import type { Estate } from "../../engine/layout/estate.js";
import { Refusal } from "../base/refusal.js";
import type { Replacement } from "../base/replacement.js";
import type { Files } from "../files/files.js";
import type { DraftFile } from "./rewrite.js";

/** A path made relative, with no leading `..`. A drive or a host becomes a folder of that name. */
const inside = (path: string): string =>
  path
    .replace(/^\\\\[^/]*/, (share) => share.replace(/[\\?:]+/g, "/"))
    .replace(/^([A-Za-z]):\/?/, "$1/")
    .replace(/^(?:\.\.?\/|\/)+/, "");

/** Each file goes under its own name. Where two have one name in any case, both keep their folders. */
export function namesFor(paths: readonly string[]): string[] {
  const nameOf = (path: string): string => posix.basename(path).toLowerCase();
  const byName = groupedBy(paths, nameOf);
  return paths.map((path) =>
    byName.get(nameOf(path))!.length === 1 ? posix.basename(path) : inside(path),
  );
}

/** What `--out` writes: every program, changed or not, and each other file that is changed or new. */
export function outputsTo(
  files: Files,
  folder: string,
  estate: Estate,
  drafts: readonly DraftFile[],
): Replacement[] {
  if (files.kindOf(folder) === "file")
    throw new Refusal(`${folder} is a file; give --out a folder`);
  const texts = new Map([
    ...estate.files.map(({ source }) => [source.path, source.bytes] as const),
    ...drafts.map(({ path, after }) => [path, after] as const),
  ]);
  const sources = new Set([...estate.sources.keys()].map((path) => files.identityOf(path)));
  const names = namesFor([...texts.keys()]);
  return [...texts.values()].map((after, index) => {
    const path = posix.join(folder, names[index]!);
    if (sources.has(files.identityOf(path))) {
      throw new Refusal(
        `--out would write over the source ${path}; give another folder, or use --in-place`,
      );
    }
    // The write refuses a special file, and says that nothing was written.
    return { path, before: files.kindOf(path) === "file" ? files.read(path) : undefined, after };
  });
}
