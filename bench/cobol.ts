/** What the generators write programs with. */

export type Texts = Iterable<readonly [path: string, text: string]>;

export const times = (count: number, write: (index: number) => string | string[]): string[] =>
  Array.from({ length: count }, (_, index) => write(index)).flat();

/** Fixed format: a comment's mark goes in column 7. */
export const cards = (lines: readonly string[]): string =>
  lines.map((line) => `${" ".repeat(line.startsWith("*") ? 6 : 7)}${line}\n`).join("");

export function program(
  name: string,
  data: readonly string[],
  body: readonly string[],
  using = "",
): string {
  const head = ["IDENTIFICATION DIVISION.", `PROGRAM-ID. ${name}.`, "DATA DIVISION."];
  return cards([
    ...head,
    "WORKING-STORAGE SECTION.",
    ...data,
    `PROCEDURE DIVISION${using}.`,
    ...body,
  ]);
}
