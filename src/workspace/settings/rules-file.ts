/** The file of seeding rules. The paths in it start from its own folder. */
import { dirname, posix } from "node:path";
import { DEFAULT_RULES, type Rejection, type SeedingRules } from "../../engine/seed/rules.js";
import type { Replacement } from "../base/replacement.js";
import type { Files } from "../files/files.js";
import { pathFrom, relativeTo } from "../files/paths.js";

type Stored = Partial<SeedingRules> & { readonly version: 1 };

async function readStored(path: string, bytes: Uint8Array | undefined): Promise<Stored> {
  if (!bytes) return { version: 1 };
  const { parseJson, rulesSchema } = await import("./schemas.js");
  return parseJson(rulesSchema, path, bytes);
}

/** `loaded` are the paths of the sources, which rejections are matched to however they are spelt. */
export async function readRules(
  files: Files,
  path: string,
  loaded: Iterable<string>,
): Promise<SeedingRules> {
  const stored = await readStored(path, files.read(path));
  if (!stored.rejected) return { ...DEFAULT_RULES, ...stored };
  const spellings = new Map([...loaded].map((each) => [files.identityOf(each), each]));
  const rejected = stored.rejected.map(({ file, item }) => {
    const from = pathFrom(posix.dirname(path), file);
    return { file: spellings.get(files.identityOf(from)) ?? from, item };
  });
  return { ...DEFAULT_RULES, ...stored, rejected };
}

/** The file with more rejections in it, and with the default rules written out if they are wanted. */
export async function rulesUpdate(
  files: Files,
  path: string,
  rejected: readonly Rejection[],
  spellOut = false,
): Promise<Replacement> {
  const before = files.read(path);
  const stored = await readStored(path, before);
  const folder = dirname(files.identityOf(path));
  const added = rejected.map(({ file, item }) => ({
    file: relativeTo(folder, files.identityOf(file)),
    item,
  }));
  const updated = {
    version: 1,
    ...(spellOut ? DEFAULT_RULES : {}),
    ...(stored as Partial<SeedingRules>),
    rejected: [...(stored.rejected ?? []), ...added],
  };
  return {
    path,
    before,
    after: new TextEncoder().encode(`${JSON.stringify(updated, undefined, 2)}\n`),
  };
}
