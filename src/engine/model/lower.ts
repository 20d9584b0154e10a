/** Lowering: the one switch that turns a statement into operations. */
import { isIndexOrPointer } from "../layout/item.js";
import type * as Tree from "../../grammar/index.js";
import { correspondingFields } from "./corresponding.js";
import { categoryOf, fieldsInitialized } from "./initialize.js";
import { lowerCommand, lowerSql } from "./lower-embedded.js";
import {
  lowerAccept,
  lowerPlain,
  lowerRead,
  lowerSort,
  lowerStart,
  lowerWrite,
} from "./lower-input-output.js";
import { accessesTo, type Lowered } from "./operation.js";
import { fieldOf, meaningOf, withParts, type Rvalue } from "./place.js";
import { predicateOf, predicateOfWhen, subjectOf, type Predicate } from "./predicate.js";
import type { Resolver } from "./resolve.js";
import { siteOf } from "./site.js";

/** These services of Language Environment change only their third and later arguments. */
const DATE_SERVICES = /^CEE(DAYS|CBLDY|SECS|DATE|DATM)$/i;

const test = (predicate: Predicate): Lowered => ({ kind: "test", predicate });

const sum = (operator: "+" | "-", left: Rvalue, right: Rvalue): Rvalue => ({
  kind: "binary",
  operator,
  left,
  right,
});

/** A division by zero, or a power with no value, leaves the receiver as it was. */
const mayHaveNoValue = (value: Rvalue): boolean =>
  withParts(value).some(
    (part) =>
      part.kind === "binary" &&
      (part.operator === "**" ||
        (part.operator === "/" && !(part.right.kind === "literal" && +part.right.value !== 0))),
  );

/** One operation for each pair of fields. The groups are named even where no fields pair. */
function lowerCorresponding(
  from: Rvalue,
  to: Rvalue,
  lowerPair: (from: Rvalue, to: Rvalue) => Lowered[],
): Lowered[] {
  const pairs = correspondingFields(from, to).flatMap(([one, other]) => lowerPair(one, other));
  return pairs.length > 0 ? pairs : [{ kind: "unknown", reads: [from], writes: [to] }];
}

function lowerMove(resolve: Resolver, move: Tree.Move): Lowered[] {
  const [from, to] = [resolve.value(move.from), resolve.values(move.to)];
  if (!move.corresponding) return [{ kind: "copy", how: "move", from, to }];
  return to.flatMap((group) =>
    lowerCorresponding(from, group, (one, other) => [
      { kind: "copy", how: "move", from: one, to: [other] },
    ]),
  );
}

function lowerArithmetic(resolve: Resolver, statement: Tree.Arithmetic): Lowered[] {
  const remainder = statement.remainder && resolve.name(statement.remainder);
  return statement.assignments.map((assignment) => {
    const [value, to] = [resolve.value(assignment.value), resolve.name(assignment.item)];
    const mayFail = statement.handlers.length > 0 || mayHaveNoValue(value);
    return { kind: "compute", value, to, remainder, mayFail };
  });
}

function lowerArithmeticCorresponding(
  resolve: Resolver,
  { operator, from, to, handlers }: Tree.ArithmeticCorresponding,
): Lowered[] {
  const isNumber = (value: Rvalue): boolean =>
    value.kind === "place" &&
    /number|machine/.test(value.item.form.category) &&
    !isIndexOrPointer(value.item);
  const mayFail = handlers.length > 0;
  return lowerCorresponding(resolve.name(from), resolve.name(to.item), (one, other) =>
    isNumber(one) && isNumber(other)
      ? [{ kind: "compute", value: sum(operator, other, one), to: other, mayFail }]
      : [],
  );
}

function lowerInitialize(resolve: Resolver, statement: Tree.Initialize): Lowered {
  const items = resolve.values(statement.items);
  const replacing = statement.replacing.map(({ category, by }) => {
    const wanted = /^(?:DBCS|EGCS)$/.test(category) ? "NATIONAL" : category;
    const fields = items
      .filter((group) => group.kind === "place")
      .flatMap((group) => fieldsInitialized(group.item).map((field) => fieldOf(group, field)))
      .filter((field) => categoryOf(field) === wanted);
    return { by: resolve.value(by), fields };
  });
  return { kind: "initialize", items, replacing };
}

/** SET ... TO TRUE or FALSE moves a value of the level 88 to its item. A switch has no item. */
function lowerSetCondition(resolve: Resolver, target: Tree.Expression, isTrue: boolean): Lowered {
  const name = resolve.value(target);
  const meaning = meaningOf(name);
  if (meaning?.kind === "condition" && target.kind === "reference") {
    const from = isTrue ? meaning.entry.values[0]?.from : meaning.entry.whenFalse;
    const to = [resolve.place(meaning.item, target)];
    if (from) return { kind: "copy", how: "condition", from: resolve.value(from), to };
  }
  return { kind: "unknown", reads: [], writes: [name] };
}

function lowerSet(resolve: Resolver, { targets, action, value }: Tree.SetStatement): Lowered[] {
  if (!value) return targets.map((each) => lowerSetCondition(resolve, each, action === "true"));
  const [from, to] = [resolve.value(value), resolve.values(targets)];
  if (action === "to") return [{ kind: "copy", how: "set", from, to }];
  const operator = action === "up" ? "+" : "-";
  return to.map((each) => ({ kind: "compute", value: sum(operator, each, from), to: each }));
}

function lowerLoop(resolve: Resolver, { loop, at, end }: Tree.Perform): Lowered[] {
  const until = (condition: Tree.Condition): Lowered => ({
    ...test(predicateOf(resolve, condition)),
    repeats: true,
  });
  if (loop.kind === "times") return [test({ kind: "opaque", operand: resolve.value(loop.count) })];
  if (loop.kind === "until") return [until(loop.until)];
  if (loop.kind !== "varying") return [];
  const one: Tree.Literal = { kind: "literal", category: "number", value: "1", at, end };
  return loop.levels.flatMap((level, depth): Lowered[] => {
    const counter = resolve.name(level.item);
    const next = sum("+", counter, resolve.value(level.by ?? one));
    return [
      // An inner counter starts again at each turn of the one around it.
      {
        kind: "copy",
        how: "move",
        from: resolve.value(level.from),
        to: [counter],
        repeats: depth > 0,
      },
      { kind: "compute", value: next, to: counter, repeats: true },
      until(level.until),
    ];
  });
}

function lowerEvaluate(resolve: Resolver, statement: Tree.Evaluate): Lowered[] {
  const subjects = statement.subjects.map((subject) => subjectOf(resolve, subject));
  const first = subjects.flatMap((subject): Lowered | [] => {
    if (subject.kind === "temporary")
      return { kind: "copy", how: "move", from: subject.value, to: [subject] };
    return subject.kind === "constant" ? [] : test(subject);
  });
  const whens = statement.branches
    .flatMap((branch) => branch.whens)
    .map((when) => ({
      ...test(predicateOfWhen(resolve, subjects, when)),
      site: siteOf(when, when),
    }));
  return [...first, ...whens];
}

/** SEARCH counts up to its table's length, in one of the table's indexes and in the VARYING item. */
function lowerSearch(resolve: Resolver, statement: Tree.Search): Lowered[] {
  const table = resolve.name(statement.table);
  const indexes = table.kind === "place" ? (table.item.entry.occurs?.indexes ?? []) : [];
  const index = indexes.find(({ text }) => text === statement.varying?.name) ?? indexes[0];
  const counting: Lowered = {
    kind: "unknown",
    reads: [{ kind: "length-of", of: table }],
    writes: resolve.values([statement.varying]),
    sideEffects: accessesTo("may-write", resolve.declared(index ? [index.text] : [], statement)),
  };
  const whens = statement.branches.map((when) => ({
    ...test(predicateOf(resolve, when.condition)),
    site: siteOf(when, when),
  }));
  return [counting, ...whens];
}

function lowerString(resolve: Resolver, { parts, into, pointer }: Tree.StringStatement): Lowered {
  return {
    kind: "concatenate",
    parts: parts.map(({ value, delimiter }) => ({
      value: resolve.value(value),
      delimiter: delimiter && resolve.value(delimiter),
    })),
    into: resolve.name(into),
    pointer: pointer && resolve.name(pointer),
  };
}

function lowerUnstring(resolve: Resolver, statement: Tree.Unstring): Lowered {
  const { from, delimiters, into, pointer, tallying } = statement;
  return {
    kind: "split",
    from: resolve.value(from),
    delimiters: resolve.values(delimiters.map(({ value }) => value)),
    into: resolve.values(into.map(({ item }) => item)),
    pointer: pointer && resolve.name(pointer),
    counts: resolve.values([
      tallying,
      ...into.flatMap(({ delimiter, count }) => [delimiter, count]),
    ]),
  };
}

/** Replacing characters moves no position of the subject. What is sought, or put in, has none. */
function lowerInspect(resolve: Resolver, statement: Tree.Inspect): Lowered {
  const { replacements, patterns, verb } = statement;
  const subject = resolve.value(statement.subject);
  const counters = resolve.values(statement.counters);
  const among = resolve.values([
    ...patterns,
    ...replacements.flatMap(({ from, by }) => [from, by]),
  ]);
  const isChanged = replacements.length > 0;
  const tally = resolve.declared(verb === "EXAMINE" ? ["TALLY"] : [], statement);
  return {
    kind: "unknown",
    reads: isChanged ? among : [subject, ...among],
    writes: isChanged ? [subject, ...counters] : counters,
    flow: { among, into: subject, cause: "inspect" },
    sideEffects: accessesTo("may-write", tally),
  };
}

function lowerMarkup(resolve: Resolver, { from, into, phrases = [] }: Tree.Markup): Lowered {
  const [reads, writes] = [resolve.values([from]), resolve.values([into])];
  const flow = { among: [...reads, ...writes], into: writes[0], cause: "markup" } as const;
  // JSON PARSE sets the items that say whether a value was null.
  const indicators = phrases.flatMap((each) => (each.keyword === "INDICATING" ? each.reads : []));
  const sideEffects = accessesTo("may-write", resolve.values(indicators));
  return { kind: "unknown", reads, writes, flow, sideEffects };
}

function lowerCall(resolve: Resolver, call: Tree.Call): Lowered {
  const { object, target, returning } = call;
  const isService = target.kind === "literal" && DATE_SERVICES.test(target.value);
  return {
    kind: "call",
    object: object && resolve.value(object),
    target: resolve.value(target),
    args: call.args.map(({ by, isImplied, value }, index) => ({
      by,
      isImplied,
      value: resolve.value(value),
      isInput: isService && index < 2,
    })),
    returning: returning && resolve.value(returning),
    sideEffects: accessesTo("may-write", resolve.declared(returning ? [] : ["RETURN-CODE"], call)),
  };
}

/** The operations of a statement itself, without those of the statements nested in it. */
export function lower(resolve: Resolver, statement: Tree.Statement): Lowered[] {
  switch (statement.kind) {
    case "move":
      return lowerMove(resolve, statement);
    case "arithmetic":
      return lowerArithmetic(resolve, statement);
    case "arithmetic-corresponding":
      return lowerArithmeticCorresponding(resolve, statement);
    case "initialize":
      return [lowerInitialize(resolve, statement)];
    case "set":
      return lowerSet(resolve, statement);
    case "if":
      return [test(predicateOf(resolve, statement.condition))];
    case "evaluate":
      return lowerEvaluate(resolve, statement);
    case "search":
      return lowerSearch(resolve, statement);
    case "perform":
      return lowerLoop(resolve, statement);
    case "go-to":
      return resolve
        .values([statement.dependingOn])
        .map((operand) => test({ kind: "opaque", operand }));
    case "alter":
      return [];
    case "control":
      return resolve
        .values([statement.returning])
        .map((status) => ({ kind: "unknown", reads: [status], writes: [] }));
    case "string":
      return [lowerString(resolve, statement)];
    case "unstring":
      return [lowerUnstring(resolve, statement)];
    case "inspect":
      return [lowerInspect(resolve, statement)];
    case "markup":
      return [lowerMarkup(resolve, statement)];
    case "call":
      return [lowerCall(resolve, statement)];
    case "entry":
      return [{ kind: "entry", name: statement.name, parameters: statement.parameters }];
    case "accept":
      return [lowerAccept(resolve, statement)];
    case "read":
      return lowerRead(resolve, statement);
    case "write":
      return lowerWrite(resolve, statement);
    case "start":
      return [lowerStart(resolve, statement)];
    case "sort":
      return lowerSort(resolve, statement);
    case "plain":
      return [lowerPlain(resolve, statement)];
    case "exec":
      return [lowerCommand(resolve, statement)];
    case "sql":
      return [lowerSql(resolve, statement)];
    case "unread": {
      const sideEffects = accessesTo("may-write", resolve.values(statement.names));
      return [{ kind: "unknown", reads: [], writes: [], sideEffects }];
    }
  }
}
