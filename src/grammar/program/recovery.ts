/** Where a header is damaged or left out, what follows shows which part of the program it is. */
import { kindAt, type Token, tokenAt } from "../token/token.js";
import { COMMON_VERBS } from "../token/words.js";
import { startsDivision, startsSection, UNIT_WORDS } from "./headers.js";

export function startsRecord(tokens: readonly Token[], index: number): boolean {
  const isLevel = /^(?:0?1|77|FD|SD)$/.test(tokenAt(tokens, index).text);
  return isLevel && kindAt(tokens, index - 1) === "." && !startsSection(tokens, index);
}

/** For each program's tokens, the PROCEDURE DIVISION header that was last found ahead. */
const headers = new WeakMap<readonly Token[], number>();

function hasProcedureHeader(tokens: readonly Token[], from: number): boolean {
  if ((headers.get(tokens) ?? -1) >= from) return true;
  for (let index = from; index < tokens.length; index++) {
    const kind = kindAt(tokens, index);
    if (UNIT_WORDS.has(kind)) break;
    if (kind === "PROCEDURE" && kindAt(tokens, index + 1) === "DIVISION") {
      headers.set(tokens, index);
      return true;
    }
  }
  return false;
}

/** Whether a sentence or a procedure starts here, in a unit that has no PROCEDURE DIVISION header. */
export function startsBareProcedures(tokens: readonly Token[], index: number): boolean {
  if (index > 0 && kindAt(tokens, index - 1) !== ".") return false;
  if (startsDivision(tokens, index)) return false;
  let verb = index;
  if (kindAt(tokens, verb) === "name" && kindAt(tokens, verb + 1) === "SECTION") verb += 3;
  if (kindAt(tokens, verb) === "name" && kindAt(tokens, verb + 1) === ".") verb += 2;
  return COMMON_VERBS.has(kindAt(tokens, verb)) && !hasProcedureHeader(tokens, index);
}
