/** What one statement does, before it is joined to those around it. */
import type { Handler, Reference } from "../../../grammar/index.js";
import { nodesIn } from "../../model/uses.js";
import type { Datum } from "../data/datum.js";
import { bytesAt, Changes, type Place } from "../data/places.js";
import { Reader, type Need } from "../data/reader.js";
import { anyValue, TRUTH, variable, type Gap, type Term, type Variable } from "../logic/term.js";
import { isEncoded } from "../logic/text.js";

export type Action =
  | { readonly kind: "assign"; readonly values: ReadonlyMap<Variable, Term> }
  | { readonly kind: "check"; readonly need: Need }
  | { readonly kind: "assume"; readonly claim: Term }
  | { readonly kind: "branch"; readonly test: Term; readonly yes: Actions; readonly no: Actions }
  /** Any one of the USE procedures may run. */
  | { readonly kind: "declaratives" }
  /** The statement ends in this phrase, or with no such phrase, goes on to the next. */
  | ({ readonly kind: "handler" } & Pick<Handler, "event" | "negated">)
  | { readonly kind: "stop" };

export type Actions = readonly Action[];

export function branch(test: Term, yes: Actions, no: Actions = []): Actions {
  if (test.op === "truth") return test.value ? yes : no;
  return [{ kind: "branch", test, yes, no }];
}

export const assign = (...values: [Variable, Term][]): Actions => [
  { kind: "assign", values: new Map(values) },
];

export const handler = (event: Handler["event"], negated = false): Actions => [
  { kind: "handler", event, negated },
];

/** A test that may go either way. */
export const chance = (name: string, gap?: Gap): Term => anyValue(name, TRUTH, 0, gap);

export class Actor extends Reader {
  gap(reason: string): Gap {
    return { site: this.site, reason };
  }

  protected override named(reference: Reference): Datum {
    const datum = super.named(reference);
    const place = datum.kind === "place" ? datum.place : undefined;
    if (place?.format && !isEncoded(bytesAt(this.storage, place), place.format))
      this.setting.caveat(
        this.site,
        "bytes that are no number count as one that their item can hold",
      );
    return datum;
  }

  /** What has been found to be needed so far. */
  checks(): Actions {
    return this.needs.splice(0).map((need) => ({ kind: "check", need }));
  }

  changing(work: (changes: Changes) => void): Actions {
    const changes = new Changes(this.storage, this.site);
    work(changes);
    return [...this.checks(), ...(changes.values.size > 0 ? assign(...changes.values) : [])];
  }

  /** A value that the statement works out once, and uses after it has changed other things. */
  kept(name: string, term: Term, into: Action[]): Term {
    if (term.op === "number" || term.op === "characters") return term;
    const held = variable(name, term.shape);
    into.push(...this.checks(), ...assign([held, term]));
    return held;
  }

  /** `operand` is the part of the tree that is read once for all of `receivers`. */
  noteKept(operand: unknown, receivers: readonly Reference[]): void {
    const nameOf = (reference: Reference): unknown =>
      this.storage.program.scope.item(reference) ?? reference.name;
    const earlier = receivers.slice(0, -1).map(nameOf);
    if (nodesIn(operand, "reference").some((each) => earlier.includes(nameOf(each))))
      this.setting.caveat(
        this.site,
        "an operand is read once for all its receivers, as the standard says; GnuCOBOL 3.1 may read it again",
      );
  }

  /** The place as its subscripts are now. */
  keptPlace(place: Place, into: Action[]): Place {
    const strides = place.offset.strides.map((each) => ({
      ...each,
      index: this.kept("THE-SUBSCRIPT", each.index, into),
    }));
    return { ...place, offset: { ...place.offset, strides } };
  }

  keptDatum(datum: Datum, into: Action[]): Datum {
    if (datum.kind === "fill") return datum;
    if (datum.kind === "place") return { ...datum, place: this.keptPlace(datum.place, into) };
    return { ...datum, term: this.kept("THE-VALUE", datum.term, into) };
  }
}
