/** The three equalities of records: in their structure, in that and their values, and as a MOVE leaves them. */
import type { Item } from "../../layout/item.js";
import { between, equal, number, stored } from "../logic/numbers.js";
import { bound, type Term } from "../logic/term.js";
import { sameText, sized } from "../logic/text.js";
import { allOf, FALSE, implies, quantified, truth, TRUE } from "../logic/truth.js";
import { held, numberOf, textOf, type Datum } from "./datum.js";
import { regionOf, type Region } from "./regions.js";
import type { Reader } from "./reader.js";
import { compared } from "./conditions.js";
import { Unfollowed } from "./unfollowed.js";

export const EQUALITIES = ["STRUCTURALLY-EQUAL", "STRONGLY-EQUAL", "WEAKLY-EQUAL"] as const;
type Equality = (typeof EQUALITIES)[number];

const membersOf = ({ item, kind }: Region): Item[] =>
  kind === "group" ? item.children.filter(({ redefines, renames }) => !redefines && !renames) : [];

/** A picture means the same however its repeats are written. */
function descriptionOf({ kind, format, size, item }: Region): string {
  if (format) return `${format.digits} ${format.scale} ${format.signed}`;
  return `${kind} ${size} ${kind === "edited" ? JSON.stringify(item.form.picture?.runs) : ""}`;
}

function asIfMoved({ storage }: Reader, from: Datum, to: Region): Term {
  if (to.format)
    return equal(numberOf(storage, held(to)), stored(numberOf(storage, from), to.format));
  if (to.kind !== "text")
    throw new Unfollowed(`${to.item.name} is neither a number nor plain text`);
  const sent = sized(textOf(storage, from, to.size, false), to.size, to.item.entry.justified);
  return sameText(textOf(storage, held(to), to.size, false), sent);
}

function fieldsEqual(reader: Reader, equality: Equality, one: Region, other: Region): Term {
  if (equality === "WEAKLY-EQUAL") return asIfMoved(reader, held(one), other);
  const isAlike = descriptionOf(one) === descriptionOf(other);
  if (!isAlike || equality === "STRUCTURALLY-EQUAL") return truth(isAlike);
  return compared(reader, held(one), "=", held(other));
}

export function recordsEqual(reader: Reader, equality: Equality, one: Region, other: Region): Term {
  const [left, right] = [membersOf(one), membersOf(other)];
  if (left.length !== right.length) return FALSE;
  if (left.length === 0) return fieldsEqual(reader, equality, one, other);
  return allOf(
    left.map((member, at) => {
      const partner = right[at]!;
      if (member.count !== partner.count) return FALSE;
      const each = member.count > 1 ? bound("N") : number(1);
      const range = member.count > 1 ? between(number(1), each, number(member.count)) : TRUE;
      const [a, b] = [regionOf(member, [each], one), regionOf(partner, [each], other)];
      const inner = recordsEqual(reader, equality, a, b);
      return inner.op === "truth" ? inner : quantified("forall", [each], implies(range, inner));
    }),
  );
}
