/** The two-digit years of a well-typed COBOL2000 program, and where each one in a phrase comes from. */
import { withRunsJoined, type Calculus } from "../../grammar/index.js";
import { lookUp, placesOf, type Place } from "../model/calculus/places.js";
import { coercionOf, OPERATORS, type Stretch } from "../model/calculus/signatures.js";
import type { ProgramTypes } from "../query/program.js";
import type { Type } from "../types/type.js";

export type Phrase = Calculus.Sender | Calculus.Receiver;

/** A position of the store; or zeros that pad; or an `assume` or a coercion, which no expansion changes. */
export type Source = number | "zeros" | "fixed";

/** Each element of a row, with its offset. */
export function withOffsets<Each>(
  row: readonly Each[],
  sizeOf: (each: Each) => number,
): [Each, number][] {
  let end = 0;
  return row.map((each) => [each, (end += sizeOf(each)) - sizeOf(each)]);
}

/** Each stretch of a coercion, with its offsets before and after. */
export function stretchesOf({
  by,
}: Calculus.Coerce): (Stretch & { before: number; after: number })[] {
  const stretches = coercionOf(by)!;
  const afters = withOffsets(stretches, ({ to }) => to.size);
  return withOffsets(stretches, ({ from }) => from.size).map(([each, before], place) => {
    return { ...each, before, after: afters[place]![1] };
  });
}

/** How much further right a position of a resized value lies in the value that it is made from. */
export const shiftOf = ({ kind, left }: Calculus.Resize): number =>
  kind === "padl" ? -left : kind === "taker" ? left : 0;

/** A type as the language writes it. A variable is named by its number in the solver. */
function piecesOf(type: Type): Calculus.Piece[] {
  const pieces = type.flatMap((segment): Calculus.Piece[] => {
    const { kind, size } = segment;
    if (kind === "unknown") return [{ kind: "variable", size, name: `A${segment.id}` }];
    if (kind === "table")
      return Array.from({ length: size / segment.stride }, () => piecesOf(segment.element)).flat();
    return [{ kind: kind === "year" ? "WW" : kind === "full" ? "YYYY" : "N", size }];
  });
  return withRunsJoined(pieces);
}

export class Years {
  readonly places: readonly Place[];

  constructor(
    private readonly types: ProgramTypes,
    readonly program: Calculus.Program,
  ) {
    this.places = placesOf(program.declarations);
  }

  /** A phrase's type, with the substitution applied. */
  typeOf(phrase: Phrase | Calculus.Declaration): Calculus.Piece[] {
    return piecesOf(this.types.typeOf(this.types.operandOfPhrase(phrase)));
  }

  /** The offsets of its two-digit years. */
  in(phrase: Phrase | Calculus.Declaration): number[] {
    const pieces = withOffsets(this.typeOf(phrase), ({ size }) => size);
    return pieces.flatMap(([{ kind }, offset]) => (kind === "WW" ? offset : []));
  }

  placeOf({ path }: Calculus.DataName): Place {
    return lookUp(this.places, path)!;
  }

  isGroup(phrase: Phrase): boolean {
    if (phrase.kind === "assume") return this.isGroup(phrase.of);
    return phrase.kind === "name" && this.placeOf(phrase).declaration.kind === "group";
  }

  sourceOf(phrase: Phrase, offset: number): Source {
    switch (phrase.kind) {
      case "name":
        return this.placeOf(phrase).offset + offset;
      case "literal":
      case "assume":
        return "fixed";
      case "sum":
        return this.sourceOf(
          OPERATORS[phrase.operator].left === "WW" ? phrase.left : phrase.right,
          0,
        );
      case "coerce": {
        const { from, before } = stretchesOf(phrase).findLast(({ after }) => after === offset)!;
        return from.kind === "WW" ? this.sourceOf(phrase.of, before) : "fixed";
      }
      default: {
        const inner = offset + shiftOf(phrase);
        return this.in(phrase.of).includes(inner) ? this.sourceOf(phrase.of, inner) : "zeros";
      }
    }
  }
}

export function statementsIn(statements: readonly Calculus.Statement[]): Calculus.Statement[] {
  return statements.flatMap((each) => {
    if (each.kind === "move") return each;
    return [each, ...statementsIn(each.kind === "if" ? [...each.then, ...each.else] : each.body)];
  });
}

export const conditionOf = (statement: Calculus.If | Calculus.Perform): Calculus.Condition =>
  statement.kind === "if" ? statement.condition : statement.until;

/** A phrase and all those inside it. */
function phrasesIn(phrase: Phrase | Calculus.Condition): Phrase[] {
  if (phrase.kind === "less") return [phrase.left, phrase.right].flatMap(phrasesIn);
  if (phrase.kind === "sum") return [phrase, ...[phrase.left, phrase.right].flatMap(phrasesIn)];
  return "of" in phrase ? [phrase, ...phrasesIn(phrase.of)] : [phrase];
}

/** A statement's own phrases, without those of the statements inside it. */
export const phrasesOf = (statement: Calculus.Statement): Phrase[] =>
  statement.kind === "move"
    ? [statement.from, statement.to].flatMap(phrasesIn)
    : phrasesIn(conditionOf(statement));
