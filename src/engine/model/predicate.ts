/**
 * Conditions in one form. A level 88, an abbreviated comparison and a WHEN of an EVALUATE all become
 * comparisons joined by AND, OR and NOT: `EVALUATE YY WHEN 0 THRU 49` is `YY >= 0 AND YY <= 49`.
 */
import type * as Tree from "../../grammar/index.js";
import { meaningOf, type Place, type Rvalue, type Temporary } from "./place.js";
import type { Resolver } from "./resolve.js";

export interface Comparison {
  readonly kind: "compare";
  readonly left: Rvalue;
  readonly relation: Tree.Relation;
  readonly right: Rvalue;
  /** What it is lowered from, unless it is written as a comparison. */
  readonly from?: "level-88" | "value" | "range";
}

/** A level 88: `test` compares its item with its values. */
export interface ConditionName {
  readonly kind: "level-88";
  readonly entry: Tree.DataEntry;
  readonly subject: Place;
  readonly test: Predicate;
}

export type Predicate =
  | Comparison
  | ConditionName
  /** A class or sign test: NUMERIC, POSITIVE, ZERO, a user's class. */
  | { readonly kind: "class"; readonly operand: Rvalue; readonly test: string }
  | { readonly kind: "not"; readonly operand: Predicate }
  /** Compilers stop at the first operand that settles an AND or an OR that `isWritten` as one. */
  | {
      readonly kind: "and" | "or";
      readonly operands: readonly Predicate[];
      readonly isWritten?: boolean;
    }
  | { readonly kind: "constant"; readonly value: boolean }
  /** A subject of EVALUATE. An earlier operation has tested it, and this is that answer. */
  | { readonly kind: "tested"; readonly subject: Predicate }
  /** Its answer is not known from its operand alone: a switch, a count of turns, DEPENDING ON. */
  | { readonly kind: "opaque"; readonly operand: Rvalue };

/** A subject of EVALUATE: a value, or a condition or a truth. */
export type Subject = Temporary | Predicate;

const TRUE: Predicate = { kind: "constant", value: true };

const not = (operand: Predicate, negates = true): Predicate =>
  negates ? { kind: "not", operand } : operand;

const joined = (kind: "and" | "or", operands: readonly Predicate[]): Predicate =>
  operands.length === 1 ? operands[0]! : { kind, operands };

function inRange(
  resolve: Resolver,
  left: Rvalue,
  { from, through }: Tree.ValueRange,
  origin: Comparison["from"] = through ? "range" : "value",
): Predicate {
  const compare = (relation: Tree.Relation, end: Tree.Expression): Comparison => ({
    kind: "compare",
    left,
    relation,
    right: resolve.value(end),
    from: origin,
  });
  return through
    ? joined("and", [compare(">=", from), compare("<=", through)])
    : compare("=", from);
}

function conditionName(resolve: Resolver, name: Tree.Expression): ConditionName | undefined {
  if (name.kind !== "reference") return undefined;
  const meaning = meaningOf(resolve.name(name));
  if (meaning?.kind !== "condition") return undefined;
  const { entry, item } = meaning;
  const subject = resolve.place(item, name);
  const tests = entry.values.map((range) => inRange(resolve, subject, range, "level-88"));
  return { kind: "level-88", entry, subject, test: joined("or", tests) };
}

export function predicateOf(resolve: Resolver, condition: Tree.Condition): Predicate {
  switch (condition.kind) {
    case "compare": {
      const { left, relation, right } = condition;
      return { kind: "compare", left: resolve.value(left), relation, right: resolve.value(right) };
    }
    case "named": {
      const named = conditionName(resolve, condition.name);
      if (named) return named;
      // In `A = B OR C`, a C that is data is a second object of the comparison.
      const operand = resolve.name(condition.name);
      const isData = operand.kind === "place" || operand.meanings.length === 1;
      return isData && condition.otherwise
        ? predicateOf(resolve, condition.otherwise)
        : { kind: "opaque", operand };
    }
    case "class": {
      const { operand, test, negated } = condition;
      return not({ kind: "class", operand: resolve.value(operand), test }, negated);
    }
    case "not":
      return not(predicateOf(resolve, condition.operand));
    case "and":
    case "or": {
      const operands = condition.operands.map((each) => predicateOf(resolve, each));
      return { kind: condition.kind, operands, isWritten: true };
    }
  }
}

/** A subject or object of EVALUATE as a condition, if it is one. A name alone may be a level 88. */
function conditionIn(resolve: Resolver, selector: Tree.Selector): Predicate | undefined {
  if (selector.kind === "truth") return { kind: "constant", value: selector.value };
  if (selector.kind === "condition") return predicateOf(resolve, selector.condition);
  if (selector.kind !== "value") return undefined;
  const named = conditionName(resolve, selector.from);
  return named && not(named, selector.negated);
}

export function subjectOf(resolve: Resolver, selector: Tree.Selector): Subject {
  const condition = conditionIn(resolve, selector);
  if (condition || selector.kind !== "value") return condition ?? TRUE;
  return { kind: "temporary", value: resolve.value(selector.from) };
}

/** Whether an object has the same truth as its subject. */
function agrees(subject: Subject, object: Predicate): Predicate {
  if (subject.kind === "temporary") return object;
  if (subject.kind === "constant") return not(object, !subject.value);
  const tested: Predicate = { kind: "tested", subject };
  if (object.kind === "constant") return not(tested, !object.value);
  const same: Predicate = { kind: "tested", subject: object };
  return joined("or", [joined("and", [tested, object]), joined("and", [not(tested), not(same)])]);
}

const NO_VALUE: Rvalue = { kind: "special", text: "TRUE" };

/** A value under a subject that is a condition is an error, most often a name that is not declared. */
export const isMismatched = ({ left }: Comparison): boolean => left === NO_VALUE;

function matches(resolve: Resolver, subject: Subject, object: Tree.Selector): Predicate {
  const condition = conditionIn(resolve, object);
  if (condition) return agrees(subject, condition);
  const left = subject.kind === "temporary" ? subject : NO_VALUE;
  if (object.kind === "value") return not(inRange(resolve, left, object), object.negated);
  if (object.kind !== "partial") return TRUE;
  return { kind: "compare", left, relation: object.relation, right: resolve.value(object.right) };
}

/** Whether a WHEN matches. One with no objects is WHEN OTHER. */
export function predicateOfWhen(
  resolve: Resolver,
  subjects: readonly Subject[],
  { objects }: Tree.When,
): Predicate {
  const parts = objects.flatMap((object, index) =>
    object.kind === "any" ? [] : matches(resolve, subjects[index] ?? TRUE, object),
  );
  return parts.length === 0 ? TRUE : joined("and", parts);
}

export type Atom = Exclude<Predicate, { kind: "not" | "and" | "or" | "constant" | "tested" }>;

/** The simple conditions that a predicate itself tests, in the order of the source. */
export function atomsOf(predicate: Predicate): Atom[] {
  switch (predicate.kind) {
    case "not":
      return atomsOf(predicate.operand);
    case "and":
    case "or":
      return predicate.operands.flatMap(atomsOf);
    case "constant":
    case "tested":
      return [];
    default:
      return [predicate];
  }
}

/** Its comparisons, with those that its level 88s stand for. */
export const comparisonsOf = (predicate: Predicate): Comparison[] =>
  atomsOf(predicate).flatMap((atom) =>
    atom.kind === "level-88" ? comparisonsOf(atom.test) : atom.kind === "compare" ? atom : [],
  );

export function operandsOfAtom(atom: Atom): Rvalue[] {
  if (atom.kind === "compare") return [atom.left, atom.right];
  return [atom.kind === "level-88" ? atom.subject : atom.operand];
}

/**
 * The answer of a predicate, as far as it depends on the comparisons that `decide` can answer. The
 * rest are left out, as if they let these settle it. Nothing, if it depends on none of them.
 */
export function answerOf(
  predicate: Predicate,
  decide: (comparison: Comparison) => boolean | undefined,
): boolean | undefined {
  switch (predicate.kind) {
    case "compare":
      return decide(predicate);
    case "level-88":
      return answerOf(predicate.test, decide);
    case "tested":
      return answerOf(predicate.subject, decide);
    case "constant":
      return predicate.value;
    case "not": {
      const answer = answerOf(predicate.operand, decide);
      return answer === undefined ? undefined : !answer;
    }
    case "and":
    case "or": {
      const known = predicate.operands.flatMap((operand) => answerOf(operand, decide) ?? []);
      if (known.length === 0) return undefined;
      return predicate.kind === "and" ? !known.includes(false) : known.includes(true);
    }
    case "class":
    case "opaque":
      return undefined;
  }
}
