/** The middle of a long chain, which is left out where the chain is shown. */
import { counted, dim, type Doc } from "./doc.js";

export const gapText = (omitted: number): string => `${counted(omitted, "step")} left out`;

/** The rows of a chain, one for each of its lines, with a row for each gap. */
export function withGaps(
  rows: Doc,
  lines: readonly { readonly omitted?: number }[],
  remedy: string,
): Doc {
  return lines.flatMap(({ omitted }, index) => [
    ...(omitted ? [[dim(`… ${gapText(omitted)}: ${remedy}`)]] : []),
    ...rows.slice(index, index + 1),
  ]);
}
