/** The sizes of COBOL2000's types and declarations. */
import type { Declaration, Piece } from "../tree/calculus.js";

/** For one type, and for a whole store. */
export const MOST_DIGITS = 100_000;

export const sizeOfPieces = (pieces: readonly Piece[]): number =>
  pieces.reduce((total, { size }) => total + size, 0);

export const sizeOfDeclaration = (declaration: Declaration): number =>
  declaration.kind === "elem"
    ? sizeOfPieces(declaration.type.pieces)
    : declaration.inner.reduce((total, each) => total + sizeOfDeclaration(each), 0);

export function withRunsJoined(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  const isRun = ({ kind, name }: Piece): boolean => kind === "N" || (kind === "variable" && !name);
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last?.kind === piece.kind && isRun(last) && isRun(piece))
      joined[joined.length - 1] = { kind: piece.kind, size: last.size + piece.size };
    else joined.push(piece);
  }
  return joined;
}
