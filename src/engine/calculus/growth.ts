/** Which years of a COBOL2000 store get four digits: those asked for, and those that they flow into. */
import type { Calculus, Node } from "../../grammar/index.js";
import { groupedBy } from "../base/grouped-by.js";
import { phrasesOf, statementsIn, type Phrase, type Source, type Years } from "./years.js";

/** Why a year must keep its two digits. */
export interface Pin {
  readonly node: Node;
  readonly reason: string;
}

/** If the year at one position of the store grows, so must the other. */
type Tie = readonly [number, number];

const REASONS = {
  assumed: "it is under an assume, whose types may not change (rule 88)",
  zeros: "it is filled by padding, and 0000 is not the year 1900",
};

/**
 * All that the ties lead to, each with what its start had. The search visits each position once.
 */
function spread<Value>(
  start: ReadonlyMap<number, Value>,
  ties: readonly Tie[],
): Map<number, Value> {
  const onward = groupedBy(ties, ([from]) => from);
  const reached = new Map(start);
  for (const [position, value] of reached)
    for (const [, next] of onward.get(position) ?? [])
      if (!reached.has(next)) reached.set(next, value);
  return reached;
}

export class Growth {
  /** By position in the store. */
  readonly pins: ReadonlyMap<number, Pin>;
  readonly grown: ReadonlySet<number>;
  private readonly ties: Tie[] = [];
  private readonly pinned = new Map<number, Pin>();

  constructor(
    private readonly years: Years,
    asked: readonly number[],
  ) {
    for (const statement of statementsIn(years.program.statements)) {
      for (const phrase of phrasesOf(statement)) if (phrase.kind === "assume") this.assumed(phrase);
      if (statement.kind === "move") this.moved(statement);
    }
    this.pins = spread(
      this.pinned,
      this.ties.map(([from, to]) => [to, from]),
    );
    const free = asked.filter((position) => !this.pins.has(position));
    this.grown = new Set(
      spread(new Map(free.map((position) => [position, true])), this.ties).keys(),
    );
  }

  /** The offsets of the years in a phrase that come from years which grow. */
  in(phrase: Phrase): number[] {
    return this.years.in(phrase).filter((offset) => {
      const source = this.years.sourceOf(phrase, offset);
      return typeof source === "number" && this.grown.has(source);
    });
  }

  private pin(source: Source, node: Node, why: keyof typeof REASONS): void {
    if (typeof source === "number" && !this.pinned.has(source))
      this.pinned.set(source, { node, reason: REASONS[why] });
  }

  private assumed(phrase: Calculus.Assume<Phrase>): void {
    for (const offset of this.years.in(phrase.of))
      this.pin(this.years.sourceOf(phrase.of, offset), phrase, "assumed");
  }

  /** No coercion may be put in that shortens a year, nor under padr or takel, since its result is no group. */
  private moved(move: Calculus.Move): void {
    const { from, to } = move;
    const isRigid = from.kind === "padr" || from.kind === "takel";
    for (const offset of this.years.in(to)) {
      const [sent, received] = [this.years.sourceOf(from, offset), this.years.sourceOf(to, offset)];
      if (sent === "zeros") this.pin(received, move, "zeros");
      if (typeof received !== "number") this.pin(sent, move, "assumed");
      else if (typeof sent === "number")
        this.ties.push([sent, received], ...(isRigid ? [[received, sent] as const] : []));
      else if (isRigid) this.pin(received, move, "assumed");
    }
  }
}
