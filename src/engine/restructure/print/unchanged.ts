/** Lets a statement that no pass has touched keep its lines, among others that are written afresh. */
import { byPlace, flatten, type Block, type Listing } from "../../../grammar/index.js";
import type { Step } from "../../model/control/procedure.js";
import { phrasesOf, wordNode } from "../source/outline.js";
import { isIdle } from "../transform/step-filters.js";

/**
 * The step's text, with a period if it `endsSentence`. The step must be nested in no other, here
 * or in the source. Nothing, if it shares a line or would take in the statement after it.
 */
export function unchangedText(
  listing: Listing,
  step: Step,
  endsSentence: boolean,
): Block[] | undefined {
  const { statement, arms } = step;
  if (!statement || isIdle(step) || !listing.startsLine(statement.at)) return undefined;
  const { at, terminator } = statement;
  const ends = flatten([statement]).flatMap((each) => phrasesOf(each).map(({ end }) => end));
  const end = ends.reduce((last, each) => (byPlace(last, each) < 0 ? each : last));
  const next = listing.wordAfter(end);
  const period = next?.text === "." ? next : undefined;
  const last = endsSentence ? period : end;
  const isClosed = endsSentence || arms.length === 0 || !!terminator;
  if (last && isClosed && listing.restAfter(last).line > last.endLine)
    return [{ kind: "kept", from: at, to: listing.restAfter(last) }];

  // Only the statement's period comes or goes.
  const ending = endsSentence ? ["."] : [];
  if (!terminator)
    return arms.length === 0
      ? [{ kind: "code", column: at.column, parts: [statement, ...ending], replaces: at }]
      : undefined;
  if (!listing.startsLine(terminator)) return undefined;
  return [
    { kind: "kept", from: at, to: { line: terminator.line, column: 1 } },
    { kind: "code", column: terminator.column, parts: [wordNode(terminator), ...ending] },
  ];
}
