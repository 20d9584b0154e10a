import { once } from "node:events";
import {
  colouredText,
  harmlessJson,
  plainText,
  usesColour,
  type Doc,
} from "../reports/text/doc.js";
import { letSignalsIn } from "./interrupt.js";

/** 0: no errors. 1: errors were found, or a replay differed. 2: the job could not be done. */
export type Status = 0 | 1 | 2;

export function print(doc: Doc, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(usesColour(stream) ? colouredText(doc) : plainText(doc));
}

/** Prints each text as a line of standard error, after the program's name. */
export function warn(...texts: readonly string[]): void {
  print(
    texts.map((text) => [`yearglass: ${text}`]),
    process.stderr,
  );
}

export function printJson(value: unknown): void {
  process.stdout.write(`${harmlessJson(value)}\n`);
}

const CHARACTERS_TO_A_WRITE = 1 << 16;

/** Waits for standard output to drain. False if its reader has gone away. */
const drains = (): Promise<boolean> =>
  once(process.stdout, "drain").then(
    () => true,
    () => false,
  );

/** Waits for a slow reader, so that the output does not pile up in memory. */
export async function printChunks(chunks: Iterable<string>): Promise<void> {
  let held = "";
  for (const chunk of chunks) {
    held += chunk;
    if (held.length < CHARACTERS_TO_A_WRITE) continue;
    if (!process.stdout.write(held) && !(await drains())) return;
    held = "";
    await letSignalsIn();
  }
  process.stdout.write(held);
}

export function printPassedOver(paths: readonly string[]): void {
  const why = "holds no program and is copied by none, so it is passed over";
  warn(...paths.map((path) => `${path} ${why}`));
}
