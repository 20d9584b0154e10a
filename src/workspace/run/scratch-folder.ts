/** The folder that a program runs in: the data that goes in, and the files that come out. */
import { createHash } from "node:crypto";
import { dirname, join, posix } from "node:path";
import { streamed, type DataInput } from "../files/data.js";
import { Disk } from "../files/disk.js";
import type { Files } from "../files/files.js";
import { tidy } from "../files/paths.js";
import { indexedRecords, isIndexedFile } from "./indexed-file.js";
import fs from "node:fs";

export interface DataFile {
  readonly path: string;
  /** The name that the program opens it by. */
  readonly name: string;
}

/** A file in the folder after a run. An indexed file stands for its records, a line each. */
export interface WrittenFile {
  readonly size: number;
  readonly sha256: string;
  /** The file's first bytes; all of them unless it is large. */
  readonly head: Uint8Array;
}

const MOST_BYTES_KEPT = 4 << 20;
const LINE_END = Buffer.from("\n");

export const dataFileAt = (path: string, name = posix.basename(path)): DataFile => ({ path, name });

export function copyIn(files: Files, path: string, to: string): DataInput {
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.writeFileSync(to, "");
  return streamed(files, path, (chunks) => {
    for (const chunk of chunks) fs.appendFileSync(to, chunk);
  }).input;
}

function described(chunks: Iterable<Uint8Array>): WrittenFile {
  const hash = createHash("sha256");
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (const chunk of chunks) {
    hash.update(chunk);
    if (size < MOST_BYTES_KEPT) pieces.push(Buffer.from(chunk));
    size += chunk.length;
  }
  return { size, sha256: hash.digest("hex"), head: Buffer.concat(pieces) };
}

/** Every file under a folder, by name. NAME.1 and so on only repeat an indexed file's other keys. */
export function filesIn(folder: string): Map<string, WrittenFile> {
  const disk = new Disk(folder);
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map(tidy)
    .filter((name) => fs.lstatSync(join(folder, name)).isFile());
  const indexed = new Set(
    names.filter((name) => {
      const [head = []] = disk.chunks(name);
      return isIndexedFile(Buffer.from(head));
    }),
  );
  const isAlternate = (name: string): boolean =>
    indexed.has(name) && indexed.has(/^(.+)\.\d+$/.exec(name)?.[1] ?? "");
  const contentOf = (name: string): Iterable<Uint8Array> => {
    const records = indexed.has(name) && indexedRecords(fs.readFileSync(join(folder, name)));
    return records ? records.flatMap((record) => [record, LINE_END]) : disk.chunks(name);
  };
  const kept = names.filter((name) => !isAlternate(name)).sort();
  return new Map(kept.map((name) => [name, described(contentOf(name))]));
}
