/**
 * What an estate knows of the data that its programs share by name. Programs offer the types of
 * fields, in rounds. An offer is kept only if it says something of a position that no earlier one
 * has said. If it has a year, it wakes the programs that use those bytes and did not offer the same.
 * So a program takes each field once, however many others know it, and there are as many rounds as
 * a type needs to get from field to field. The rounds end: each keeps at least one more type of one
 * more position, nothing is ever dropped, and the program text allows only so many of either.
 */
import { spell } from "../types/spell.js";
import { holdsYear, isAtom, type Type } from "../types/type.js";
import { addTo, covers, overlaps, within, type Interval } from "./intervals.js";
import type { Field } from "./offers.js";

/** A known position or run of positions. */
interface Fact extends Interval {
  /** What its positions count: the data's bytes, a table's element, or a packed item's digits. */
  readonly row: string;
  readonly type: string;
}

function* factsIn(type: Type, row: string, start: number): Generator<Fact> {
  let from = start;
  for (const segment of type) {
    const to = from + segment.size;
    if (segment.kind === "table")
      yield* factsIn(segment.element, `${row} ${from}-${to}/${segment.stride}`, 0);
    if (segment.kind === "encoded") yield* factsIn(segment.digits, `${row} ${from}-${to}`, 0);
    if (segment.kind === "nonyear") yield { row, from, to, type: "N" };
    if (isAtom(segment)) yield { row, from, to, type: `${spell([segment])} at ${from}` };
    from = to;
  }
}

const factsOf = ({ type, picture, from }: Field): Fact[] => [...factsIn(type, picture, from)];

/** The facts about one piece of shared data. */
class Facts {
  private readonly byType = new Map<string, Interval[]>();
  private readonly byRow = new Map<string, Interval[]>();
  private readonly pictures = new Set<string>();

  has(fact: Fact): boolean {
    return covers(this.byType.get(`${fact.row}\0${fact.type}`) ?? [], fact);
  }

  /** Whether another type is known for any of its positions, or the data has another picture. */
  contradicts({ picture }: Field, facts: readonly Fact[]): boolean {
    const differs = (fact: Fact): boolean => {
      const same = this.byType.get(`${fact.row}\0${fact.type}`) ?? [];
      return within(this.byRow.get(fact.row) ?? [], fact).some((part) => !covers(same, part));
    };
    return [...this.pictures].some((each) => each !== picture) || facts.some(differs);
  }

  add({ picture }: Field, facts: readonly Fact[], isDisputed: boolean): void {
    const note = (map: Map<string, Interval[]>, key: string, fact: Fact): void =>
      addTo(map.get(key) ?? map.set(key, []).get(key)!, fact);
    for (const fact of facts) {
      note(this.byType, `${fact.row}\0${fact.type}`, fact);
      if (!isDisputed) note(this.byRow, fact.row, fact);
    }
    if (!isDisputed) this.pictures.add(picture);
  }

  /** For one that has none yet. */
  addAll(other: Facts): void {
    for (const [key, bytes] of other.byType) this.byType.set(key, [...bytes]);
    for (const [key, bytes] of other.byRow) this.byRow.set(key, [...bytes]);
    for (const picture of other.pictures) this.pictures.add(picture);
  }
}

export interface Kept<User, Offer> {
  /** Its place among all that are kept. */
  readonly number: number;
  readonly offer: Offer;
  /**
   * It contradicts an earlier offer. Whoever made it has the error, on taking the earlier one, and
   * the other programs take it only if it fits.
   */
  readonly isDisputed: boolean;
  /** Those who made it, and so need not take it. */
  readonly makers: Set<User>;
}

/**
 * Whether an offer can bring a program a year that it lacks. One that disputes what is known of the
 * same positions cannot, since the program would take the earlier one first.
 */
export function wakes({ offer: { field }, isDisputed }: Kept<unknown, { field: Field }>): boolean {
  return holdsYear(field.type) && !(isDisputed && field.picture === "");
}

/** The bytes that a user uses of each piece of shared data, by its key. */
export type Uses = ReadonlyMap<string, readonly Interval[]>;

interface Data<User, Offer> {
  readonly users: User[];
  readonly facts: Facts;
  readonly kept: Kept<User, Offer>[];
}

/** A user is a program, or a file of programs. */
export class SharedData<User, Offer extends { readonly field: Field }> {
  private readonly data = new Map<string, Data<User, Offer>>();
  /** Every offer that has been weighed, and what is kept of it. */
  private readonly weighed = new Map<string, Kept<User, Offer> | undefined>();

  private count = 0;

  constructor(private readonly uses: ReadonlyMap<User, Uses>) {
    for (const [user, own] of uses) {
      for (const key of own.keys()) {
        if (!this.data.has(key)) this.data.set(key, { users: [], facts: new Facts(), kept: [] });
        this.data.get(key)!.users.push(user);
      }
    }
  }

  /** Keeps an offer that was weighed elsewhere. */
  assume(offer: Offer, isDisputed: boolean): void {
    this.keep(offer, isDisputed);
  }

  /** For more rounds, which leave these as they are. What is known so far is not handed out again. */
  continued(uses: ReadonlyMap<User, Uses>): SharedData<User, Offer> {
    const next = new SharedData<User, Offer>(uses);
    for (const [key, { facts }] of this.data) next.data.get(key)!.facts.addAll(facts);
    for (const id of this.weighed.keys()) next.weighed.set(id, undefined);
    return next;
  }

  /**
   * Takes the offers of one round, and gives the users that they wake. Where two disagree the
   * earlier stands, but a year comes before data that is none.
   */
  take(offers: readonly (readonly [User, Offer])[]): Set<User> {
    const news = new Set<Kept<User, Offer>>();
    const rank = ([, { field }]: readonly [User, Offer]): number => Number(!holdsYear(field.type));
    for (const [user, offer] of offers.toSorted((one, other) => rank(one) - rank(other))) {
      const { id } = offer.field;
      const added = this.weighed.has(id) ? undefined : this.keep(offer);
      if (added) news.add(added);
      const kept = this.weighed.get(id);
      if (kept && news.has(kept)) kept.makers.add(user);
    }
    return new Set([...news].flatMap((kept) => this.wokenBy(kept)));
  }

  /** The makers of a disputed offer may not have taken the earlier one, and must meet it. */
  private wokenBy(kept: Kept<User, Offer>): User[] {
    const { offer, makers, isDisputed } = kept;
    const mayLearn = wakes(kept);
    return this.data
      .get(offer.field.key)!
      .users.filter((user) =>
        makers.has(user) ? isDisputed : mayLearn && this.isUsed(user, offer.field),
      );
  }

  /** What the others know of a user's data, in the order in which it became known. */
  knownTo(user: User): Kept<User, Offer>[] {
    return [...this.uses.get(user)!.keys()]
      .flatMap((key) => this.data.get(key)!.kept.filter(({ makers }) => !makers.has(user)))
      .sort((one, other) => one.number - other.number);
  }

  isUsed(user: User, field: Field): boolean {
    const used = this.uses.get(user)!.get(field.key)!;
    return overlaps(used, field);
  }

  /** The offers that users have made and that are kept. */
  made(): Offer[] {
    const all = [...this.weighed.values()];
    return all.flatMap((kept) => (kept && kept.makers.size > 0 ? [kept.offer] : []));
  }

  private keep(offer: Offer, isKnownDisputed?: boolean): Kept<User, Offer> | undefined {
    const { field } = offer;
    const { facts: known, kept: list } = this.data.get(field.key)!;
    const facts = factsOf(field);
    this.weighed.set(field.id, undefined);
    if (facts.every((fact) => known.has(fact))) return undefined;
    const isDisputed = isKnownDisputed ?? known.contradicts(field, facts);
    const kept = { number: this.count++, offer, isDisputed, makers: new Set<User>() };
    known.add(field, facts, isDisputed);
    list.push(kept);
    this.weighed.set(field.id, kept);
    return kept;
  }
}
