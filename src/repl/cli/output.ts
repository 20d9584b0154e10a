import { colouredLine, plainText, type Doc } from "../views/doc.js";

/** 0: no errors. 1: errors were found, or a replay differed. 2: the job could not be done. */
export type Status = 0 | 1 | 2;

export const usesColour = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export function print(doc: Doc, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(
    usesColour(stream) ? doc.map((line) => `${colouredLine(line)}\n`).join("") : plainText(doc),
  );
}
