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
