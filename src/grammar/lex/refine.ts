import { checkpoint } from "../base/checkpoint.js";
import type { Name } from "../tree/location.js";
import {
  END,
  isWord,
  joined,
  kindAt,
  nameOf,
  type Token,
  tokenAt,
  withKind,
} from "../token/token.js";

/** A copybook that was not found, and the index of the token that its text would stand before. */
export interface Gap {
  readonly name: Name;
  readonly index: number;
}

/** What no subscript can follow. */
const CLOSED_OPERANDS = new Set(["integer", "number", "signed", "text", ")"]);

/** Whether an EXEC block starts at `index`. */
export function startsExec(tokens: readonly Token[], index: number): boolean {
  const kind = kindAt(tokens, index);
  if (kind !== "EXEC" && kind !== "EXECUTE") return false;
  return /^(?:SQL|SQLIMS|CICS|DLI|ORACLE|ADO|HTML)$/.test(tokenAt(tokens, index + 1).text);
}

const CLAUSE_START = /^(?:VALUE|COMP|USAGE|OCCURS)/;

/** The index after the picture string that starts at `from`. */
function endOfPicture(tokens: readonly Token[], from: number): number {
  for (let end = from + 1; ; end++) {
    const { kind, spaced } = tokenAt(tokens, end);
    if (spaced || kind === "." || kind === ";") return end;
    if (kind === "," && tokenAt(tokens, end + 1).spaced) return end;
    // Compilers take `PIC X(5)VALUE` as two words.
    if (kindAt(tokens, end - 1) === ")" && CLAUSE_START.test(kind)) return end;
    if (kind === "," && CLAUSE_START.test(kindAt(tokens, end + 1))) return end;
  }
}

/** Whether the brackets that open at `open` hold a reference modifier. */
function opensModifier(tokens: readonly Token[], open: number): boolean {
  const reach = Math.min(tokens.length, open + 200);
  for (let index = open + 1, depth = 1; index < reach && depth > 0; index++) {
    const kind = kindAt(tokens, index);
    if (kind === "(") depth++;
    else if (kind === ")") depth--;
    else if (kind === ":" && depth === 1) return true;
  }
  return false;
}

/** Whether CLASS-ID or the like is a header here. Before COBOL 2002 it was free to name data. */
function opensUnit(words: readonly Token[], index: number, previous: Token): boolean {
  if (/^(?:\.|end|DIVISION)$/.test(previous.kind)) return true;
  const name = tokenAt(words, index + 2);
  const hasName = kindAt(words, index + 1) === "." && name.kind === "name" && !name.first;
  return tokenAt(words, index).first && hasName;
}

/** The number that has `comma` as its decimal point, taking its whole part back from `tokens`. */
function decimalNumber(tokens: Token[], comma: Token, fraction: Token): Token | undefined {
  if (comma.kind !== "," || fraction.spaced || !/^\d+$/.test(fraction.text)) return undefined;
  const before = tokenAt(tokens, tokens.length - 1);
  const whole = !comma.spaced && /^[+-]?\d*$/.test(before.text) ? tokens.pop() : undefined;
  if (!whole && !comma.spaced && isWord(before)) return undefined;
  const text = `${whole?.text ?? ""}.${fraction.text}`;
  const kind = /^[+-]/.test(text) ? "signed" : "number";
  return joined(whole ?? comma, fraction, kind, text, text.replace(".", ","));
}

/**
 * Makes the grammar's tokens out of text words: joins picture strings and numbers that have a
 * decimal comma, and drops separators. A comma is kept, or supplied, only where it parts two
 * arguments that would otherwise read as one. EXEC SQL keeps its words as they are.
 */
export function refine(words: readonly Token[]): { tokens: Token[]; gaps: Gap[] } {
  const tokens: Token[] = [];
  const gaps: Gap[] = [];
  let [depth, programs, decimalComma] = [0, 0, false];
  let previous = END;
  for (let index = 0; index < words.length; index++) {
    checkpoint();
    let token = words[index] as Token;
    switch (token.kind) {
      case "name":
      case "integer":
        break;
      case "dot":
      case ".":
        if (token.kind === "dot") token = withKind(token, ".");
        depth = 0;
        break;
      case "(":
        if (depth++ > 0 && CLOSED_OPERANDS.has(previous.kind) && !opensModifier(words, index)) {
          tokens.push(withKind(token, ","));
        }
        break;
      case ")":
        depth = Math.max(0, depth - 1);
        break;
      case ",":
      case ";": {
        const next = tokenAt(words, index + 1);
        const number = decimalComma && decimalNumber(tokens, token, next);
        const endsOperand = CLOSED_OPERANDS.has(previous.kind) || isWord(previous);
        if (number) index++;
        else if (depth === 0 || !endsOperand || !["(", "+", "-"].includes(next.kind)) continue;
        token = number || withKind(token, ",");
        break;
      }
      case "PIC":
      case "PICTURE": {
        const from = index + (kindAt(words, index + 1) === "IS" ? 2 : 1);
        const first = tokenAt(words, from);
        if (["SYMBOL", ".", "end", "missing"].includes(first.kind)) break;
        const end = endOfPicture(words, from);
        let text = "";
        for (let part = from; part < end; part++) text += tokenAt(words, part).text;
        tokens.push(token);
        token = joined(first, tokenAt(words, end - 1), "picture", text);
        index = end - 1;
        break;
      }
      case "missing":
        gaps.push({ name: nameOf(token), index: tokens.length });
        continue;
      case "EXEC":
      case "EXECUTE":
        if (!startsExec(words, index)) break;
        token = withKind(token, "exec");
        if (!tokenAt(words, index + 1).text.startsWith("SQL")) break;
        for (const last = lastOfSql(words, index); index < last;) {
          tokens.push(token);
          token = tokenAt(words, ++index);
        }
        break;
      case "DECIMAL-POINT":
        decimalComma = true;
        break;
      case "CLASS-ID":
      case "FUNCTION-ID":
      case "INTERFACE-ID":
      case "METHOD-ID":
        if (!opensUnit(words, index, previous)) token = withKind(token, "name");
        break;
      case "PROGRAM-ID":
        programs++;
        break;
      case "PROGRAM":
        if (previous.kind === "END" && --programs <= 0) decimalComma = false;
        break;
      default:
        // The name of a CICS value may be a reserved word.
        if (previous.kind === "(" && kindAt(words, index - 2).startsWith("DFH")) {
          token = withKind(token, "name");
        }
    }
    tokens.push(token);
    previous = token;
  }
  return { tokens, gaps };
}

/** The index of the word before END-EXEC. Without one, the words that follow are COBOL's. */
function lastOfSql(words: readonly Token[], exec: number): number {
  for (let index = exec + 1; index < words.length && !startsExec(words, index); index++) {
    if (kindAt(words, index) === "END-EXEC") return index - 1;
  }
  return exec;
}
