/** What one statement does, before it is joined to those around it. */
import type { Handler } from "../../../grammar/index.js";
import { nameOf, withParts, type Name, type Place, type Rvalue } from "../../model/place.js";
import { held, numberOf, regionIn, type Datum } from "../data/datum.js";
import { bytesAt, Changes, type Region } from "../data/regions.js";
import { Reader, type Precondition } from "../data/reader.js";
import {
  anyValue,
  isConstant,
  TRUTH,
  variable,
  type Gap,
  type Term,
  type Variable,
} from "../logic/term.js";
import { isEncoded } from "../logic/text.js";

type Action =
  | { readonly kind: "assign"; readonly values: ReadonlyMap<Variable, Term> }
  | { readonly kind: "check"; readonly need: Precondition }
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

/** The reader of a statement, which turns what it needs and what it changes into actions. */
export class Reducer extends Reader {
  private readonly done: Action[] = [];

  gap(reason: string): Gap {
    return { site: this.site, reason };
  }

  protected override named(name: Place | Name): Datum {
    const datum = super.named(name);
    const region = regionIn(datum);
    if (region?.format && !isEncoded(bytesAt(this.storage, region), region.format))
      this.caveat("bytes that are no number count as one that their item can hold");
    return datum;
  }

  /** Takes the actions that reading has called for so far: its checks, and the values that it keeps. */
  pending(): Actions {
    const checks = this.needs.splice(0).map((need): Action => ({ kind: "check", need }));
    return [...this.done.splice(0), ...checks];
  }

  /** Starts again, after a reading that was not followed. */
  abandon(reason: string): Gap {
    this.pending();
    return this.gap(reason);
  }

  numberAt(region: Region): Term {
    return numberOf(this.storage, held(region));
  }

  changing(work: (changes: Changes) => void): Actions {
    const changes = new Changes(this.storage, this.site);
    work(changes);
    return [...this.pending(), ...(changes.values.size > 0 ? assign(...changes.values) : [])];
  }

  /** A value that the statement works out once, and uses after it has changed other things. */
  kept(name: string, term: Term): Term {
    if (isConstant(term)) return term;
    const copy = variable(name, term.shape);
    this.done.push(...this.pending(), ...assign([copy, term]));
    return copy;
  }

  /** Adds a caveat if the operands, which are read once, name a receiver other than the last. */
  noteKept(operands: readonly Rvalue[], receivers: readonly Rvalue[]): void {
    const meant = (value: Rvalue): unknown => (value.kind === "place" ? value.item : nameOf(value));
    const earlier = receivers.slice(0, -1).map(meant);
    if (operands.flatMap(withParts).some((each) => earlier.includes(meant(each))))
      this.caveat(
        "an operand is read once for all its receivers, as the standard says; GnuCOBOL 3.1 may read it again",
      );
  }

  /** A region at the subscripts that it has now. */
  keptRegion(region: Region): Region {
    const strides = region.offset.strides.map((each) => ({
      ...each,
      index: this.kept("THE-SUBSCRIPT", each.index),
    }));
    return { ...region, offset: { ...region.offset, strides } };
  }

  keptDatum(datum: Datum): Datum {
    if (datum.kind === "fill") return datum;
    if (datum.kind === "region") return { ...datum, region: this.keptRegion(datum.region) };
    return { ...datum, term: this.kept("THE-VALUE", datum.term) };
  }
}
