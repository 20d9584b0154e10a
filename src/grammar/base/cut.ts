/** Bounds on the text that is shown to a reader. An ellipsis marks each place where it is cut. */

/** Text of at most this length, with a mark if it goes on. A character is never cut in two. */
export const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;

/** No word of COBOL comes near this, and neither does the type of a wide record. */
const LONGEST_RUN = 2_000;
const KEPT_OF_A_RUN = 60;
/** Of a message, or of a statement that is quoted. */
const LONGEST_TEXT = 8_000;

/** Cuts each very long word or run of spaces, so that what follows it can still be seen. */
export function withRunsCut(text: string): string {
  if (text.length <= LONGEST_RUN) return text;
  return text.replace(/\S+|\s+/g, (run) =>
    run.length > LONGEST_RUN ? cut(run, KEPT_OF_A_RUN) : run,
  );
}

/** A message or a quotation, of a bounded length whatever the source holds. */
export const abridged = (text: string): string => cut(withRunsCut(text), LONGEST_TEXT);
