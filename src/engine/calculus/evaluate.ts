/** The dynamic semantics of COBOL2000: rules 41 to 79 of the AnnoDomini paper. It pays no heed to types. */
import { printPhrase, sizeOfPieces, type Calculus, type Node } from "../../grammar/index.js";
import { checkpoint } from "../base/progress.js";
import { lookUp, placesOf, type Place } from "../model/calculus/places.js";
import { coercionOf, isResize, resultOf, type Stretch } from "../model/calculus/signatures.js";

/** The first three are the paper's failures. */
export type Ending = "Y2K" | "Arith" | "Wrong" | "endless";

export class Failure extends Error {
  constructor(
    readonly ending: Ending,
    readonly node: Node,
    reason: string,
  ) {
    super(reason);
  }
}

export interface Evaluated {
  readonly places: readonly Place[];
  /** One digit for each position, as it was at the end or at the failure. */
  readonly store: string;
  readonly failure?: Failure;
}

/** Of all the loops of a run together. A run that needs more fails as endless. */
const MOST_TURNS = 100_000;

/** WW stands for the years 1900 to 1999. */
export const CENTURY = "19";

class Machine {
  store: string;
  private turns = 0;

  constructor(
    private readonly places: readonly Place[],
    private readonly mostTurns: number,
  ) {
    this.store = "0".repeat(places.reduce((total, { size }) => total + size, 0));
  }

  run(statements: readonly Calculus.Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === "move") this.move(statement);
      else if (statement.kind === "if")
        this.run(this.test(statement.condition) ? statement.then : statement.else);
      else this.repeat(statement);
    }
  }

  /** The body runs first, and again until the condition holds. Rules 62 and 63 have that the wrong way round. */
  private repeat({ body, until }: Calculus.Perform): void {
    do {
      checkpoint();
      if ((this.turns += 1) > this.mostTurns)
        throw new Failure(
          "endless",
          until,
          `the loops have not ended after ${this.mostTurns} turns`,
        );
      this.run(body);
    } while (!this.test(until));
  }

  private move(move: Calculus.Move): void {
    const value = isResize(move.from) ? this.resized(move.from) : this.value(move.from);
    const { offset, size } = this.place(move.to);
    if (value.length !== size)
      throw new Failure(
        "Wrong",
        move,
        `${value} does not fit ${printPhrase(move.to)}, which has size ${size}`,
      );
    this.store = this.store.slice(0, offset) + value + this.store.slice(offset + size);
  }

  private place(receiver: Calculus.Receiver): Place {
    if (receiver.kind === "assume") return this.place(receiver.of);
    const place = lookUp(this.places, receiver.path);
    if (place) return place;
    throw new Failure("Wrong", receiver, `${printPhrase(receiver)} is not declared`);
  }

  private resized(resize: Calculus.Resize): string {
    const { kind, left, right } = resize;
    const value = this.value(resize.of);
    if (kind === "padl") return "0".repeat(left) + value;
    if (kind === "padr") return value + "0".repeat(right);
    if (value.length === left + right)
      return kind === "takel" ? value.slice(0, left) : value.slice(left);
    throw new Failure("Wrong", resize, `${value} cannot be cut into ${left} and ${right} digits`);
  }

  private value(expression: Calculus.Expression): string {
    switch (expression.kind) {
      case "literal":
        return expression.digits;
      case "name": {
        const { offset, size } = this.place(expression);
        return this.store.slice(offset, offset + size);
      }
      case "assume":
        return this.value(expression.of);
      case "coerce":
        return coerced(expression, this.value(expression.of));
      case "sum":
        return summed(expression, this.value(expression.left), this.value(expression.right));
    }
  }

  private test(condition: Calculus.Condition): boolean {
    const { operator } = condition;
    const [left, right] = [BigInt(this.value(condition.left)), BigInt(this.value(condition.right))];
    const greater = left > right ? left : right;
    if (operator === "<WW" && greater > 99n)
      throw new Failure("Y2K", condition, `${greater} is no two-digit year`);
    if (operator === "<YY" && greater > 9999n)
      throw new Failure("Wrong", condition, `${greater} is no four-digit year`);
    return left < right;
  }
}

function summed(sum: Calculus.Sum, left: string, right: string): string {
  const { kind, size } = resultOf(sum, left.length, right.length);
  const total = `${BigInt(left) + BigInt(right)}`;
  if (total.length <= size) return total.padStart(size, "0");
  const reason = `${left} + ${right} is ${total}, which is too much for a year of ${size} digits`;
  throw new Failure(kind === "WW" ? "Y2K" : "Arith", sum, reason);
}

function coerced(coerce: Calculus.Coerce, value: string): string {
  const stretches = coercionOf(coerce.by);
  if (!stretches || sizeOfPieces(stretches.map(({ from }) => from)) !== value.length)
    throw new Failure("Wrong", coerce, `${coerce.by} cannot be applied to ${value}`);
  let end = 0;
  const part = ({ from, to }: Stretch): string => {
    const digits = value.slice(end, (end += from.size));
    if (to.size >= from.size) return to.size > from.size ? CENTURY + digits : digits;
    if (digits.startsWith(CENTURY)) return digits.slice(CENTURY.length);
    throw new Failure("Y2K", coerce, `${digits} is not one of the years 1900 to 1999`);
  };
  return stretches.map(part).join("");
}

export function evaluate(
  { declarations, statements }: Calculus.Program,
  mostTurns = MOST_TURNS,
): Evaluated {
  const places = placesOf(declarations);
  const machine = new Machine(places, mostTurns);
  try {
    machine.run(statements);
    return { places, store: machine.store };
  } catch (failure) {
    if (failure instanceof Failure) return { places, store: machine.store, failure };
    throw failure;
  }
}
