/** What is known of the positions of shared data. */
import { spell } from "../types/spell.js";
import { isAtom, type Type } from "../types/type.js";
import type { Span } from "../model/place.js";
import { addTo, covers, placed, within } from "./spans.js";
import type { Field } from "./summary.js";

/** A known position or run of positions. */
interface Fact extends Span {
  /** What its positions count: one piece of data's bytes, a table's element, or a packed item's digits. */
  readonly row: string;
  readonly type: string;
}

function* factsIn(type: Type, row: string, start: number): Generator<Fact> {
  for (const { segment, from, to } of placed(type, start)) {
    if (segment.kind === "table")
      yield* factsIn(segment.element, `${row} ${from}-${to}/${segment.stride}`, 0);
    if (segment.kind === "encoded") yield* factsIn(segment.digits, `${row} ${from}-${to}`, 0);
    if (segment.kind === "nonyear") yield { row, from, to, type: "N" };
    if (isAtom(segment)) yield { row, from, to, type: `${spell([segment])} at ${from}` };
  }
}

const factsOf = ({ key, type, picture, from }: Field): Fact[] => [
  ...factsIn(type, `${key}\0${picture}`, from),
];

export class SharedFacts {
  private readonly byType = new Map<string, Span[]>();
  /** Only the undisputed facts. */
  private readonly byRow = new Map<string, Span[]>();
  /** The undisputed picture of each piece of data, by its key. */
  private readonly pictures = new Map<string, string>();

  /** Whether a field says nothing new. */
  has(field: Field): boolean {
    return factsOf(field).every((fact) => covers(this.sameAs(fact), fact));
  }

  /** Whether another type is known for any of its positions, or the data has another picture. */
  contradicts(field: Field): boolean {
    const differs = (fact: Fact): boolean =>
      within(this.byRow.get(fact.row) ?? [], fact).some((part) => !covers(this.sameAs(fact), part));
    const picture = this.pictures.get(field.key) ?? field.picture;
    return picture !== field.picture || factsOf(field).some(differs);
  }

  add(field: Field, isDisputed: boolean): void {
    const note = (map: Map<string, Span[]>, key: string, fact: Fact): void =>
      addTo(map.get(key) ?? map.set(key, []).get(key)!, fact);
    for (const fact of factsOf(field)) {
      note(this.byType, `${fact.row}\0${fact.type}`, fact);
      if (!isDisputed) note(this.byRow, fact.row, fact);
    }
    if (!isDisputed) this.pictures.set(field.key, field.picture);
  }

  copy(): SharedFacts {
    const copy = new SharedFacts();
    for (const [key, bytes] of this.byType) copy.byType.set(key, [...bytes]);
    for (const [key, bytes] of this.byRow) copy.byRow.set(key, [...bytes]);
    for (const [key, picture] of this.pictures) copy.pictures.set(key, picture);
    return copy;
  }

  private sameAs({ row, type }: Fact): readonly Span[] {
    return this.byType.get(`${row}\0${type}`) ?? [];
  }
}
