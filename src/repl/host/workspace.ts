/** The folder that a program runs in: the data that goes in, and the files that come out. */
import { createHash } from "node:crypto";
import fs from "node:fs";
import { dirname, join, posix } from "node:path";
import { Refusal } from "../refusal.js";
import { checkIsFile, streamed, type DataInput } from "./data.js";
import { Disk } from "./disk.js";
import type { Files } from "./files.js";

export interface DataFile {
  readonly path: string;
  /** The name that the program opens it by. */
  readonly name: string;
}

export interface WrittenFile {
  readonly size: number;
  readonly sha256: string;
  /** Its first bytes; all of them unless it is large. */
  readonly head: Uint8Array;
}

const MOST_BYTES_KEPT = 4 << 20;
/** An indexed file of Berkeley DB has a mark, and a number that is new each time it is made. */
const BERKELEY = { markAt: 12, mark: 0x053162, idFrom: 52, idTo: 72 };

export const dataFileAt = (path: string, name = posix.basename(path)): DataFile => ({ path, name });

export function checkData(files: Files, data: readonly DataFile[]): void {
  for (const [index, { path, name }] of data.entries()) {
    checkIsFile(files, path);
    if (name === "" || posix.isAbsolute(name) || name.split(/[/\\]/).includes(".."))
      throw new Refusal(`${name} is not a name inside the folder that the program runs in`);
    if (data.findIndex((other) => other.name === name) < index)
      throw new Refusal(`two data files would both be named ${name}; give one another name`);
  }
}

export function copyIn(files: Files, path: string, to: string): DataInput {
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.writeFileSync(to, "");
  return streamed(files, path, (chunks) => {
    for (const chunk of chunks) fs.appendFileSync(to, chunk);
  }).input;
}

function described(disk: Disk, name: string): WrittenFile {
  const hash = createHash("sha256");
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (const chunk of disk.chunks(name)) {
    const piece = Buffer.from(chunk);
    const isIndexed =
      size === 0 &&
      piece.length >= BERKELEY.idTo &&
      piece.readUInt32LE(BERKELEY.markAt) === BERKELEY.mark;
    if (isIndexed) piece.fill(0, BERKELEY.idFrom, BERKELEY.idTo);
    hash.update(piece);
    if (size < MOST_BYTES_KEPT) pieces.push(piece);
    size += piece.length;
  }
  return { size, sha256: hash.digest("hex"), head: Buffer.concat(pieces) };
}

/** Every file under a folder, by name. */
export function filesIn(folder: string): Map<string, WrittenFile> {
  const disk = new Disk(folder);
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => fs.lstatSync(join(folder, name)).isFile());
  return new Map(names.sort().map((name) => [name, described(disk, name)]));
}
