import type { ErrorLog } from "../parse/errors.js";
import { type Token, tokenAt } from "../token/token.js";
import type { LibraryStatement } from "../tree/program.js";
import { type Charge, replaceIn } from "./replacing.js";
import { LibraryStatementReader, type Replacement, startsReplace } from "./statements.js";

/**
 * REPLACE acts after all copying, on the text up to the next REPLACE. Each turn goes past one
 * REPLACE, and what it puts in is not read again. Each statement is added to `found`.
 */
export function applyReplace(
  words: readonly Token[],
  charge: Charge,
  log: ErrorLog,
  found: LibraryStatement[],
): Token[] {
  const result: Token[] = [];
  let inForce: (readonly Replacement[])[] = [];
  for (let from = 0; from < words.length;) {
    let to = from;
    while (to < words.length && !startsReplace(words, to)) to++;
    const replacements = inForce.flat();
    charge(replacements.length, tokenAt(words, from));
    for (const word of replaceIn(words.slice(from, to), replacements, charge)) result.push(word);
    if (to === words.length) break;

    const reader = new LibraryStatementReader(words, to);
    const statement = log.attempt(undefined, () => reader.replace());
    if (!statement) reader.recover();
    else if (statement.action === "last-off") inForce = inForce.slice(1);
    else inForce = [statement.replacements, ...(statement.action === "also" ? inForce : [])];
    from = reader.index;
    found.push({ verb: "REPLACE", at: tokenAt(words, to), end: tokenAt(words, from - 1) });
  }
  return result;
}
