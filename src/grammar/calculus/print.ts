/** COBOL2000's types and expressions as text. */
import type { Condition, Piece, Receiver, Sender } from "../tree/calculus.js";

const LONGEST_RUN = 8;

function printPiece({ kind, size, name }: Piece): string {
  if (name) return ` ${name.toLowerCase()}(${size}) `;
  if (kind === "WW" || kind === "YYYY") return kind;
  const letter = kind === "N" ? "N" : "?";
  return size > LONGEST_RUN ? `${letter}(${size})` : letter.repeat(size);
}

export const printPieces = (pieces: readonly Piece[]): string =>
  pieces.map(printPiece).join("").replaceAll("  ", " ").trim() || "N(0)";

export function printPhrase(phrase: Sender | Receiver | Condition): string {
  switch (phrase.kind) {
    case "literal":
      return phrase.digits;
    case "name":
      return phrase.path.join(" IN ");
    case "assume":
      return `assume ${printPhrase(phrase.of)} is ${printPieces(phrase.type.pieces)}`;
    case "coerce":
      return `coerce ${printPhrase(phrase.of)} by ${phrase.by}`;
    case "sum":
    case "less": {
      const right = printPhrase(phrase.right);
      const needsBrackets = phrase.kind === "sum" && phrase.right.kind === "sum";
      return `${printPhrase(phrase.left)} ${phrase.operator} ${needsBrackets ? `(${right})` : right}`;
    }
    default:
      return `${phrase.kind}(${phrase.left},${phrase.right})(${printPhrase(phrase.of)})`;
  }
}
