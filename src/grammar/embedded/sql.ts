/** Finds what an SQL statement does with host variables. The rest of its text is the database's. */
import type { Head } from "../build/statement.js";
import type { SqlTable } from "../tree/data.js";
import type { HostVariable, SqlValue, Whenever } from "../tree/embedded.js";
import type { Reference } from "../tree/expression.js";
import { clauseOf, listOf, type Term } from "./sql-terms.js";

const CLAUSE =
  /^(?:FROM|INTO|WHERE|GROUP|ORDER|HAVING|UNION|EXCEPT|FOR|FETCH|WITH|USING|OPTIMIZE|LIMIT)$/;
const RELATION = /^(?:=|<>|<|<=|>|>=|LIKE)$/;
const ORDERING = /^[<>]=?$/;
const BEFORE_ROW = /^(?:SET|WHERE|AND|OR|NOT|ON|HAVING)$/;
const OPERATOR = /^[-+*/|]$/;
const CHOOSING = /^(?:MAX|MIN|COALESCE|IFNULL|NVL|VALUE)$/;
const KNOWN_COMMAND = /^(?:SELECT|INSERT|UPDATE|DELETE|MERGE|VALUES|DECLARE|WHENEVER)$/;
const OTHER: SqlValue = { kind: "other" };

export function sqlTable(terms: readonly Term[]): SqlTable | undefined {
  const [declare, name, table, list] = terms;
  if (declare?.text !== "DECLARE" || table?.text !== "TABLE" || !name) return undefined;
  const columns = listOf(list?.inner ?? []).flatMap(([column, type]) =>
    column && type ? [{ name: { text: column.text, at: column.at }, type: type.text }] : [],
  );
  return { name: name.text, columns };
}

function valueOf(written: readonly Term[]): SqlValue {
  const end = written.findIndex(({ text }) => text === "AS");
  const terms = written.slice(written[0]?.text === "DISTINCT" ? 1 : 0, end < 0 ? undefined : end);
  const text = terms.map((term) => term.text).join(" ");
  const type = /^CURRENT[ _](DATE|TIMESTAMP)$/.exec(text)?.[1];
  if (type === "DATE" || type === "TIMESTAMP") return { kind: "current", type };
  if (text === "*") return { kind: "all-columns" };
  const [first, second] = terms;
  // Each of these gives one of the values of its first argument.
  if (second?.inner && terms.length === 2 && CHOOSING.test(first?.text ?? "")) {
    return valueOf(listOf(second.inner)[0] ?? []);
  }
  const isAliased = terms.length === 2 && second?.isName && first?.text !== "CURRENT";
  return first?.isName && (terms.length === 1 || isAliased)
    ? { kind: "column", name: first.text }
    : OTHER;
}

/** A host variable that stands alone, but for its indicator. */
function hostOf([first, ...rest]: readonly Term[]): Reference | undefined {
  return rest.every(({ host, text }) => host || text === "INDICATOR") ? first?.host : undefined;
}

function tablesIn(terms: readonly Term[]): string[] {
  const listed = listOf(clauseOf(terms, "FROM", CLAUSE)).map(([first]) => first);
  const named = terms.filter((_, index) => {
    const [earlier, before] = [terms[index - 2]?.text ?? "", terms[index - 1]?.text];
    const isTarget =
      before === "UPDATE" ? index === 1 : before === "INTO" && /^(?:INSERT|MERGE)$/.test(earlier);
    return isTarget || before === "JOIN" || before === "FROM";
  });
  const own = [...named, ...listed].flatMap((term) => (term?.isName ? [term.text] : []));
  return [...new Set([...own, ...terms.flatMap(({ inner }) => (inner ? tablesIn(inner) : []))])];
}

function cursorIn(command: string, terms: readonly Term[]): string | undefined {
  if (command === "OPEN" || command === "CLOSE") return terms[1]?.text;
  if (command === "FETCH") return clauseOf(terms, "FETCH", /^(?:INTO|FOR|USING)$/).at(-1)?.text;
  return command === "DECLARE" && terms.some(({ text }) => text === "CURSOR")
    ? terms[1]?.text
    : undefined;
}

/** The names of a statement in order, with those in its brackets, whose depth is limited. */
function namesIn(terms: readonly Term[]): string[] {
  return terms.flatMap(({ text, isName, inner }) => (inner ? namesIn(inner) : isName ? text : []));
}

function cursorsUsedBy(command: string, names: string[], cursor: string | undefined): string[] {
  if (!KNOWN_COMMAND.test(command)) return names.slice(1);
  const current = names.filter((_, at) => names[at - 2] === "CURRENT" && names[at - 1] === "OF");
  return cursor ? [cursor, ...current] : current;
}

function wheneverOf(terms: readonly Term[]): Whenever {
  const isNotFound = terms[1]?.text === "NOT" && terms[2]?.text === "FOUND";
  const word = isNotFound ? "NOT FOUND" : terms[1]?.text;
  const condition =
    word === "SQLERROR" || word === "SQLWARNING" || word === "NOT FOUND" ? word : undefined;
  const [verb, target] = terms
    .slice(isNotFound ? 3 : 2)
    .filter(({ text }) => !/^(?:DO|TO|:)$/.test(text));
  if (verb?.text === "CONTINUE") return { condition, action: "continue" };
  if (!verb || !target || !/^(?:GO|GOTO|PERFORM)$/.test(verb.text)) {
    return { condition, action: "other" };
  }
  const label = { text: target.host?.name ?? target.text, at: target.host?.at ?? target.at };
  return { condition, action: verb.text === "PERFORM" ? "perform" : "go-to", label };
}

/** The values that a statement gives or takes, and the host variables that stand for them. */
function rowOf(
  command: string,
  terms: readonly Term[],
): { columns: SqlValue[]; row: (Reference | undefined)[] } {
  const groupAfter = (index: number): Term[] | undefined => terms[index + 1]?.inner;
  if (command === "INSERT") {
    const names = groupAfter(2);
    const values = groupAfter(terms.findIndex(({ text }) => text === "VALUES")) ?? [];
    const columns = names ? listOf(names).map(valueOf) : [{ kind: "all-columns" } as const];
    return { columns, row: listOf(values).map(hostOf) };
  }
  if (command === "SET") {
    const assignments = listOf(terms.slice(1));
    return {
      columns: assignments.map((each) => valueOf(clauseOf(each, "=", CLAUSE))),
      row: assignments.map(([target]) => target?.host),
    };
  }
  const selected = clauseOf(terms, command === "VALUES" ? "VALUES" : "SELECT", CLAUSE);
  const list = selected.length === 1 ? (selected[0]?.inner ?? selected) : selected;
  const row = command === "MERGE" ? [] : listOf(clauseOf(terms, "INTO", CLAUSE)).map(hostOf);
  return { columns: listOf(list).map(valueOf), row };
}

/** The SQL value that stands alone at one side of a relation, going out from it by `step`. */
function sideOf(terms: readonly Term[], index: number, step: 1 | -1): SqlValue {
  if (step < 0 && terms[index]?.text === "NOT") index--;
  const pair =
    step > 0 ? terms.slice(index, index + 2) : terms.slice(Math.max(0, index - 1), index + 1);
  if (valueOf(pair).kind === "current") return valueOf(pair);
  const beyond = terms[index + step]?.text ?? "";
  const term = terms[index];
  return term && !OPERATOR.test(beyond) && beyond !== "(" ? valueOf([term]) : OTHER;
}

function pairingOf(terms: readonly Term[], index: number): Omit<HostVariable, "item"> {
  const textAt = (offset: number): string => terms[index + offset]?.text ?? "";
  if (OPERATOR.test(textAt(-1)) || OPERATOR.test(textAt(1))) return {};
  const between =
    textAt(-1) === "BETWEEN" ? -1 : textAt(-3) === "BETWEEN" && textAt(-1) === "AND" ? -3 : 0;
  if (between) return { paired: sideOf(terms, index + between - 1, -1), ordered: true };
  for (const step of [-1, 1] as const) {
    const relation = textAt(step);
    if (!RELATION.test(relation)) continue;
    return { paired: sideOf(terms, index + 2 * step, step), ordered: ORDERING.test(relation) };
  }
  return {};
}

/** The right side of `(A, B) = (:X, :Y)`. */
function hostsInRow(row: readonly Term[], columns: SqlValue[], ordered: boolean): HostVariable[] {
  return listOf(row).flatMap((value, place) => {
    const item = hostOf(value);
    return item
      ? [{ item, paired: columns[place], ordered }, ...hostsIn(value.slice(1))]
      : hostsIn(value);
  });
}

function hostsIn(terms: readonly Term[], member?: SqlValue): HostVariable[] {
  return terms.flatMap(({ host, inner }, index): HostVariable[] => {
    if (host) return [{ item: host, paired: member, ...pairingOf(terms, index) }];
    const [columns, relation = ""] = [terms[index - 2]?.inner, terms[index - 1]?.text];
    const isCall = terms[index - 3]?.isName && !BEFORE_ROW.test(terms[index - 3]?.text ?? "");
    if (inner && columns && !isCall && RELATION.test(relation)) {
      return hostsInRow(inner, listOf(columns).map(valueOf), ORDERING.test(relation));
    }
    const isSet = terms[index - 1]?.text === "IN";
    return inner ? hostsIn(inner, isSet ? sideOf(terms, index - 2, -1) : undefined) : [];
  });
}

/** A sort key is a column, or the place or the alias of one in the select list. */
function orderOf(terms: readonly Term[]): string[] {
  const selected = listOf(clauseOf(terms, "SELECT", CLAUSE));
  return listOf(clauseOf(terms, "ORDER", CLAUSE).slice(1)).flatMap((written) => {
    const end = written.findIndex(({ text }) => /^(?:ASC|DESC|NULLS)$/.test(text));
    const key = end < 0 ? written : written.slice(0, end);
    const word = key.length === 1 ? key[0]?.text : undefined;
    const meant = selected.find(
      (column, place) => word === String(place + 1) || column.at(-1)?.text === word,
    );
    const value = valueOf(meant ?? key);
    return value.kind === "column" ? value.name : [];
  });
}

export function sqlStatement(terms: readonly Term[]): Head {
  const command = terms[0]?.text ?? "";
  const { columns, row } = rowOf(command, terms);
  const whenever = command === "WHENEVER" ? wheneverOf(terms) : undefined;
  // The label of a WHENEVER may have a colon, and is no host variable.
  const others = whenever ? [] : hostsIn(terms).filter(({ item }) => !row.includes(item));
  const into = clauseOf(terms, "INTO", CLAUSE).map(({ host }) => host);
  const hosts = others.map((each) => (into.includes(each.item) ? { ...each, isInto: true } : each));
  const [cursor, names] = [cursorIn(command, terms), namesIn(terms)];
  const tables = command === "FETCH" ? [] : tablesIn(terms);
  return {
    kind: "sql",
    command,
    cursor,
    cursorsUsed: cursorsUsedBy(command, names, cursor),
    whenever,
    isImmediate: names[1] === "IMMEDIATE",
    hasDescriptor: names.includes("DESCRIPTOR"),
    hasReturning: names.includes("RETURNING"),
    tables,
    columns,
    row,
    hosts,
    orderedBy: orderOf(terms),
  };
}
