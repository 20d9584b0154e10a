/** Host variables take the types of their columns, and of the others that use those columns. */
import type { ExecSql, SqlValue } from "../../../grammar/index.js";
import type { Channel } from "../../model/operation.js";
import type { Rvalue } from "../../model/place.js";
import type { Item } from "../../layout/item.js";
import type { Generator } from "../generator.js";
import { data, NONE } from "../value.js";
import { certainDate, valueOf } from "./expressions.js";

/** The ISO forms. A timestamp may be cut short, so only its date is given. */
const DATE_TYPES: Readonly<Record<string, string>> = {
  DATE: "YYYY-MM-DD",
  TIMESTAMP: "YYYY-MM-DD",
};

const columnKey = (name: string, table: string): string => `column ${name} of ${table}`;

const isVarying = ({ children }: Item): boolean => children[0]?.entry.level === 49;

/** A host structure stands for its fields, and a VARCHAR for its text. */
function fieldsOf(item: Item): Item[] {
  if (isVarying(item)) return item.children.slice(1, 2);
  if (item.form.category !== "group") return [item];
  return item.children.filter(({ redefines }) => !redefines).flatMap(fieldsOf);
}

function hostsOf(generator: Generator, host: Rvalue): Item[] {
  const value = valueOf(generator, host);
  return value.kind === "data" && value.operand.item ? fieldsOf(value.operand.item) : [];
}

function bind(
  generator: Generator,
  host: Item,
  value: SqlValue | undefined,
  tables: readonly string[],
): void {
  const { storage, program } = generator.system;
  const operand = storage.data(host);
  const seed = (source: string, type: string): boolean => {
    const picture = DATE_TYPES[type];
    if (picture) generator.equate("move", certainDate(generator, source, picture), operand);
    return picture !== undefined;
  };
  if (value?.kind === "current") return void seed(`CURRENT ${value.type}`, value.type);
  if (value?.kind !== "column") return generator.untracked([operand], "store");
  const declared = program.unit.sqlTables.filter(({ name }) => tables.includes(name));
  const table = declared.find(({ columns }) =>
    columns.some(({ name }) => name.text === value.name),
  );
  const type = table?.columns.find(({ name }) => name.text === value.name)?.type;
  if (type && seed(`the ${type} column ${value.name}`, type)) return;
  const tableName = table?.name ?? (tables.length === 1 ? tables[0] : undefined);
  if (tableName) generator.share(columnKey(value.name, tableName), operand);
  else generator.untracked([operand], "store");
}

function cursorFor(generator: Generator, { cursor }: ExecSql): ExecSql | undefined {
  const { program, model } = generator.system;
  return [...program.unit.sqlCursors, ...model.statements].find(
    (each): each is ExecSql =>
      each.kind === "sql" && each.command === "DECLARE" && each.cursor === cursor,
  );
}

/** A column's type is that of its host variables, so this comes after every statement's rule. */
export function checkOrderBy(generator: Generator, { orderedBy, tables }: ExecSql): void {
  for (const name of orderedBy) {
    for (const table of tables) {
      const host = generator.system.shares.get(columnKey(name, table))?.operand;
      if (host) generator.compare(data({ ...host, name: `the column ${name}` }), "<", NONE);
    }
  }
}

export function checkSql(generator: Generator, channel: Channel & { kind: "SQL" }): void {
  const { sql } = channel;
  const { sqlTables } = generator.system.program.unit;
  const query = (sql.command === "FETCH" && cursorFor(generator, sql)) || sql;
  const columns = query.columns.flatMap((column): SqlValue[] => {
    if (column.kind !== "all-columns") return [column];
    const declared = query.tables.flatMap(
      (table) => sqlTables.find(({ name }) => name === table)?.columns ?? [],
    );
    return declared.map(({ name }) => ({ kind: "column", name: name.text }));
  });
  const row = channel.row.flatMap((host): (Item | undefined)[] =>
    host ? hostsOf(generator, host) : [undefined],
  );
  const linesUp = row.length === columns.length;
  row.forEach(
    (host, index) =>
      host && bind(generator, host, linesUp ? columns[index] : undefined, query.tables),
  );

  for (const [index, { paired, ordered }] of sql.hosts.entries()) {
    for (const host of hostsOf(generator, channel.hosts[index]!)) {
      bind(generator, host, paired, sql.tables);
      if (ordered) generator.compare(data(generator.system.storage.data(host)), "<", NONE);
    }
  }
}
