/** Turns the model's predicates into terms, by COBOL's rules for comparing numbers and texts. */
import type { Relation } from "../../../grammar/index.js";
import { nameOf, type Rvalue } from "../../model/place.js";
import { isMismatched, type Comparison, type Predicate } from "../../model/predicate.js";
import { equal, less, number } from "../logic/numbers.js";
import { subterms, type Term } from "../logic/term.js";
import { isDigits, isEncoded, PLAIN, sameText, sized, textBefore } from "../logic/text.js";
import { allOf, anyOf, not, TRUE, truth } from "../logic/truth.js";
import {
  held,
  isGroup,
  isNumeric,
  numberOf,
  numeric,
  regionIn,
  textOf,
  ZERO,
  type Datum,
} from "./datum.js";
import { bytesAt } from "./regions.js";
import type { Reader } from "./reader.js";
import { Unfollowed } from "./unfollowed.js";

type Comparer = (left: Term, right: Term) => Term;

function related(
  relation: Relation,
  left: Term,
  right: Term,
  same: Comparer,
  before: Comparer,
): Term {
  switch (relation) {
    case "=":
      return same(left, right);
    case "<>":
      return not(same(left, right));
    case "<":
      return before(left, right);
    case ">":
      return before(right, left);
    case "<=":
      return not(before(right, left));
    case ">=":
      return not(before(left, right));
  }
}

/** Beside text, a signed, packed or binary item counts as its digits only if it surely has some. */
function checkDigits({ storage }: Reader, datum: Datum, other: Datum): void {
  const region = regionIn(datum);
  if (!region?.format || region.format.coding === PLAIN) return;
  if (other.kind === "fill" || !isEncoded(bytesAt(storage, region), region.format))
    throw new Unfollowed(`how ${region.item.name} compares with text depends on the machine`);
}

export function compared(reader: Reader, left: Datum, relation: Relation, right: Datum): Term {
  const { storage } = reader;
  if (isNumeric(left) && isNumeric(right))
    return related(relation, numberOf(storage, left), numberOf(storage, right), equal, less);
  const isRaw = isGroup(left) || isGroup(right);
  if (!isRaw) checkDigits(reader, left, right);
  if (!isRaw) checkDigits(reader, right, left);
  const size = Math.max(...[left, right].map((each) => textOf(storage, each, 1, isRaw).shape.size));
  const [one, other] = [left, right].map((each) => sized(textOf(storage, each, size, isRaw), size));
  if (subterms([one!, other!]).some((each) => each.op === "encoded" && each.format.signed))
    reader.caveat("equal numbers have equal bytes: there is no minus zero, and one plus sign");
  const before: Comparer = (first, second) => {
    const test = textBefore(first, second);
    if (isDigits(first) === TRUE && isDigits(second) === TRUE) return test;
    if (storage.program.unit.hasCollatingSequence)
      throw new Unfollowed("the program has its own order of text");
    reader.caveat("text is ordered as in ASCII; EBCDIC puts digits after letters");
    return test;
  };
  return related(relation, one!, other!, sameText, before);
}

function classTest(reader: Reader, { operand, test }: Predicate & { kind: "class" }): Term {
  if (test === "ZERO") return compared(reader, reader.datum(operand), "=", ZERO);
  if (test === "POSITIVE") return less(number(0), reader.number(operand));
  if (test === "NEGATIVE") return less(reader.number(operand), number(0));
  if (test !== "NUMERIC") throw new Unfollowed(`the test for ${test} is not followed`);
  const datum = reader.datum(operand);
  if (datum.kind === "number") return TRUE;
  const bytes = textOf(reader.storage, datum, 1, true);
  const format = regionIn(datum)?.format;
  if (format && isEncoded(bytes, format))
    reader.caveat("a numeric item that comes from outside holds a number");
  if (!format || format.coding === PLAIN) return isDigits(bytes);
  if (isEncoded(bytes, format)) return TRUE;
  throw new Unfollowed(
    "whether a signed, packed or binary item holds a number depends on the machine",
  );
}

function sideOf(reader: Reader, side: Rvalue): Datum {
  if (side.kind === "temporary") return sideOf(reader, side.value);
  return side.kind === "binary" ? numeric(reader.operand(side)) : reader.datum(side);
}

function comparisonTest(reader: Reader, comparison: Comparison): Term {
  const { left, relation, right } = comparison;
  if (isMismatched(comparison)) throw new Unfollowed("a WHEN does not match its subject");
  const isForAddress = left.kind === "address-of" && relation === "<>" && right.kind === "literal";
  if (isForAddress && reader.context.isAddressed) return TRUE;
  return compared(reader, sideOf(reader, left), relation, sideOf(reader, right));
}

/** The values of a level 88, or the ends of a range. Their one subject is read once. */
function valuesTest(reader: Reader, subject: Datum, values: Predicate): Term {
  if (values.kind === "compare")
    return compared(reader, subject, values.relation, sideOf(reader, values.right));
  const { kind, operands } = values as Predicate & { kind: "and" | "or" };
  const terms = operands.map((each) => valuesTest(reader, subject, each));
  return kind === "and" ? allOf(terms) : anyOf(terms);
}

function notACondition(operand: Rvalue): Unfollowed {
  const count = operand.kind === "name" ? operand.meanings.length : 1;
  const fault = count === 0 ? "not declared" : count > 1 ? "ambiguous" : "not a level 88";
  return new Unfollowed(`${nameOf(operand)} is ${fault}`);
}

/**
 * `compare`, if it is given, stands in for COBOL's rules in every comparison, and then only a written
 * AND or OR stops early. The subject of an EVALUATE is read again for each WHEN, since nothing runs
 * between their tests.
 */
export function testOf(
  reader: Reader,
  predicate: Predicate,
  compare?: (comparison: Comparison) => Term,
): Term {
  const test = (part: Predicate): Term => testOf(reader, part, compare);
  switch (predicate.kind) {
    case "compare":
      return compare ? compare(predicate) : comparisonTest(reader, predicate);
    case "level-88":
      return compare
        ? test(predicate.test)
        : valuesTest(reader, held(reader.region(predicate.subject)), predicate.test);
    case "class":
      return classTest(reader, predicate);
    case "constant":
      return truth(predicate.value);
    case "tested":
      return test(predicate.subject);
    case "not":
      return not(test(predicate.operand));
    case "opaque":
      throw notACondition(predicate.operand);
    case "and":
    case "or": {
      const { kind, operands, isWritten } = predicate;
      const [[first], join] = [operands, kind === "and" ? allOf : anyOf];
      if (compare && !isWritten) return join(operands.map(test));
      if (first?.kind === "compare" && first.from === "range")
        return valuesTest(reader, sideOf(reader, first.left), predicate);
      // Compilers stop at the first operand that settles an AND or an OR.
      const terms: Term[] = [];
      for (const each of operands)
        terms.push(reader.under(kind === "and" ? join(terms) : not(join(terms)), () => test(each)));
      return join(terms);
    }
  }
}
