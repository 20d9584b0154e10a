/** Data files: they may be of any size, so they are only ever streamed. */
import { createHash } from "node:crypto";
import { Refusal } from "../base/refusal.js";
import { checkExists, type Files } from "./files.js";

export interface DataInput {
  readonly path: string;
  readonly sha256: string;
}

export function checkIsFile(files: Files, path: string): void {
  checkExists(files, path);
  if (files.kindOf(path) !== "file") throw new Refusal(`${path} is a folder; name a file in it`);
}

/** Hands a file's pieces to `consume`, and hashes them on the way. */
export function streamed<Result>(
  files: Files,
  path: string,
  consume: (chunks: Iterable<Uint8Array>) => Result,
): { result: Result; input: DataInput } {
  const hash = createHash("sha256");
  function* hashed(): Generator<Uint8Array> {
    for (const chunk of files.chunks(path)) {
      hash.update(chunk);
      yield chunk;
    }
  }
  const result = consume(hashed());
  return { result, input: { path, sha256: hash.digest("hex") } };
}

function hashOfFile(files: Files, path: string): string | undefined {
  if (files.kindOf(path) !== "file") return undefined;
  const hash = createHash("sha256");
  for (const chunk of files.chunks(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** A sentence for each data file that is not as a notebook recorded it. */
export function changedData(
  recorded: readonly DataInput[],
  justRead: ReadonlyMap<string, string>,
  files: Files,
): string[] {
  return recorded.flatMap(({ path, sha256 }) => {
    const now = justRead.get(path) ?? hashOfFile(files, path);
    if (now === sha256) return [];
    return [`${path} ${now ? "has changed" : "is gone"} since the notebook was saved`];
  });
}
