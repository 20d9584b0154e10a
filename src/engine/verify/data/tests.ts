/** COBOL's conditions: comparisons, class and sign tests, level 88s, and the cases of EVALUATE. */
import type {
  ClassTest,
  Condition,
  Expression,
  NamedCondition,
  Relation,
  Selector,
  ValueRange,
} from "../../../grammar/index.js";
import { conditionIn } from "../../infer/rules/conditions.js";
import { equal, less, number } from "../logic/numbers.js";
import { subterms, type Term } from "../logic/term.js";
import { isDigits, isEncoded, PLAIN, sameText, sized, textBefore } from "../logic/text.js";
import { allOf, and, anyOf, choice, not, TRUE, truth } from "../logic/truth.js";
import { isGroup, isNumeric, numberOf, numeric, textOf, type Datum } from "./datum.js";
import { bytesAt } from "./places.js";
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
  const place = datum.kind === "place" ? datum.place : undefined;
  if (!place?.format || place.format.coding === PLAIN) return;
  if (other.kind === "fill" || !isEncoded(bytesAt(storage, place), place.format))
    throw new Unfollowed(`how ${place.item.name} compares with text depends on the machine`);
}

export function compared(reader: Reader, left: Datum, relation: Relation, right: Datum): Term {
  const { storage, setting, site } = reader;
  if (isNumeric(left) && isNumeric(right))
    return related(relation, numberOf(storage, left), numberOf(storage, right), equal, less);
  const isRaw = isGroup(left) || isGroup(right);
  if (!isRaw) checkDigits(reader, left, right);
  if (!isRaw) checkDigits(reader, right, left);
  const size = Math.max(...[left, right].map((each) => textOf(storage, each, 1, isRaw).shape.size));
  const [one, other] = [left, right].map((each) => sized(textOf(storage, each, size, isRaw), size));
  if (subterms([one!, other!]).some((each) => each.op === "encoded" && each.format.signed))
    setting.caveat(
      site,
      "equal numbers have equal bytes: there is no minus zero, and one plus sign",
    );
  const before: Comparer = (first, second) => {
    const test = textBefore(first, second);
    if (isDigits(first) === TRUE && isDigits(second) === TRUE) return test;
    if (storage.program.unit.hasCollatingSequence)
      throw new Unfollowed("the program has its own order of text");
    setting.caveat(site, "text is ordered as in ASCII; EBCDIC puts digits after letters");
    return test;
  };
  return related(relation, one!, other!, sameText, before);
}

function inRange(reader: Reader, subject: Datum, { from, through }: ValueRange): Term {
  const first = reader.datum(from);
  if (!through) return compared(reader, subject, "=", first);
  return and(
    compared(reader, subject, ">=", first),
    compared(reader, subject, "<=", reader.datum(through)),
  );
}

function classTest(reader: Reader, { operand, test }: ClassTest): Term {
  if (test === "ZERO")
    return compared(reader, reader.datum(operand), "=", { kind: "fill", text: "0", isZero: true });
  if (test === "POSITIVE") return less(number(0), reader.number(operand));
  if (test === "NEGATIVE") return less(reader.number(operand), number(0));
  if (test !== "NUMERIC") throw new Unfollowed(`the test for ${test} is not followed`);
  const datum = reader.datum(operand);
  if (datum.kind === "number") return TRUE;
  const bytes = textOf(reader.storage, datum, 1, true);
  const format = datum.kind === "place" ? datum.place.format : undefined;
  if (format && isEncoded(bytes, format))
    reader.setting.caveat(reader.site, "a numeric item that comes from outside holds a number");
  if (!format || format.coding === PLAIN) return isDigits(bytes);
  if (isEncoded(bytes, format)) return TRUE;
  throw new Unfollowed(
    "whether a signed, packed or binary item holds a number depends on the machine",
  );
}

function namedTest(reader: Reader, { name, otherwise }: NamedCondition): Term {
  const meanings = reader.storage.program.scope.lookUp(name);
  const [meaning] = meanings;
  if (meaning?.kind !== "condition" && otherwise) return testOf(reader, otherwise);
  if (meaning?.kind !== "condition" || meanings.length > 1) {
    const fault = !meaning ? "not declared" : meanings.length > 1 ? "ambiguous" : "not a level 88";
    throw new Unfollowed(`${name.name} is ${fault}`);
  }
  const subject = { kind: "place", place: reader.place(name, meaning.item) } as const;
  return anyOf(meaning.entry.values.map((range) => inRange(reader, subject, range)));
}

/** Compilers stop at the first part that settles an AND or an OR. */
export function junctionOf<Part>(
  reader: Reader,
  kind: "and" | "or",
  parts: readonly Part[],
  read: (part: Part) => Term,
): Term {
  const join = kind === "and" ? allOf : anyOf;
  const terms: Term[] = [];
  for (const part of parts)
    terms.push(reader.under(kind === "and" ? join(terms) : not(join(terms)), () => read(part)));
  return join(terms);
}

const isTestForAddress = ({ left, relation, right }: Condition & { kind: "compare" }): boolean =>
  left.kind === "address-of" && relation === "<>" && right.kind === "literal";

/** A quotient that is compared has no receiver to set its decimal places. */
const sideOf = (reader: Reader, side: Expression): Datum =>
  side.kind === "binary" ? numeric(reader.operand(side)) : reader.datum(side);

export function testOf(reader: Reader, condition: Condition): Term {
  switch (condition.kind) {
    case "compare":
      if (reader.setting.isAddressed && isTestForAddress(condition)) return TRUE;
      return compared(
        reader,
        sideOf(reader, condition.left),
        condition.relation,
        sideOf(reader, condition.right),
      );
    case "class":
      return condition.negated ? not(classTest(reader, condition)) : classTest(reader, condition);
    case "named":
      return namedTest(reader, condition);
    case "not":
      return not(testOf(reader, condition.operand));
    case "and":
    case "or":
      return junctionOf(reader, condition.kind, condition.operands, (each) => testOf(reader, each));
  }
}

function truthOf(reader: Reader, selector: Selector): Term | undefined {
  if (selector.kind === "truth") return truth(selector.value);
  const condition = conditionIn(reader.storage.program, selector);
  const test = condition && testOf(reader, condition);
  return test && selector.kind === "value" && selector.negated ? not(test) : test;
}

function objectTest(reader: Reader, subject: Selector | undefined, object: Selector): Term {
  if (object.kind === "any") return TRUE;
  const [wanted, own] = [subject && truthOf(reader, subject), truthOf(reader, object)];
  if (own) return wanted ? choice(wanted, own, not(own)) : own;
  if (subject?.kind !== "value" || wanted)
    throw new Unfollowed("a WHEN does not match its subject");
  const value = reader.datum(subject.from);
  if (object.kind === "partial")
    return compared(reader, value, object.relation, reader.datum(object.right));
  const { negated, ...range } = object as Selector & { kind: "value" };
  return negated ? not(inRange(reader, value, range)) : inRange(reader, value, range);
}

/** One WHEN of an EVALUATE. With no objects it is WHEN OTHER. */
export const whenTest = (
  reader: Reader,
  subjects: readonly Selector[],
  objects: readonly Selector[],
): Term =>
  junctionOf(reader, "and", [...objects.keys()], (at) =>
    objectTest(reader, subjects[at], objects[at]!),
  );
