/** The types of COBOL2000's phrases and elementary declarations. */
import type { Calculus, Node } from "../../grammar/index.js";
import { piecesOf } from "../infer/calculus/operands.js";
import { SOLUTION } from "./internal.js";
import type { Operand } from "./operand.js";
import { ProgramTypes } from "./program.js";

export const operandOfPhrase = (types: ProgramTypes, phrase: Node): Operand =>
  types[SOLUTION].system.phrases.get(phrase)!;

/** As the language writes a type, with the substitution applied. */
export const typeOfPhrase = (types: ProgramTypes, phrase: Node): Calculus.Piece[] =>
  piecesOf(types.typeOf(operandOfPhrase(types, phrase)));
