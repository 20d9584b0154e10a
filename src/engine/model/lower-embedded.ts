/** Lowers EXEC CICS, EXEC DLI and EXEC SQL. */
import type * as Tree from "../../grammar/index.js";
import { accessesTo, type Access, type Lowered, type Option } from "./operation.js";
import type { Rvalue } from "./place.js";
import type { Resolver } from "./resolve.js";

/** The commands that fill the options in INPUTS, which all others only read. */
const ENQUIRIES = /^(?:ASSIGN|INQUIRE|EXTRACT|RETRIEVE|GETNEXT|FETCH)$/;
const INPUTS =
  /^(?:FROM|MAP|MAPSET|FILE|DATASET|QUEUE|QNAME|PROGRAM|TRANSID|KEYLENGTH|CONTAINER|CHANNEL)$/;
const RESPONSES = /^RESP2?$/;
const SQL_INPUTS = /^(?:INSERT|UPDATE|DELETE|MERGE|OPEN|DECLARE)$/;

/** With no area named, the translator takes the symbolic map: its name with O or I after it. */
function symbolicMap(resolve: Resolver, command: Tree.ExecCommand): Access[] {
  const { options } = command;
  const [map] = options.find(({ name }) => name === "MAP")?.args ?? [];
  const hasArea = options.some(({ name }) => /^(?:FROM|INTO|SET|MAPONLY)$/.test(name));
  if (map?.kind !== "literal" || hasArea) return [];
  const isSent = options[0]?.name === "SEND";
  const name = map.value.trim().toUpperCase() + (isSent ? "O" : "I");
  return accessesTo(isSent ? "read" : "may-write", resolve.declared([name], command));
}

export function lowerCommand(resolve: Resolver, command: Tree.ExecCommand): Lowered {
  const options = command.options.map(({ name, args }) => ({ name, args: resolve.values(args) }));
  const argsOf = (isMeant: (option: Option) => boolean): Rvalue[] =>
    options.filter(isMeant).flatMap(({ args }) => args);
  const [verb, resource] = options;
  const isEnquiry = options
    .slice(0, 2)
    .some(({ name, args }) => args.length === 0 && ENQUIRIES.test(name));
  // INQUIRE is given the resource that it asks about, unless it browses through them all.
  const isBrowse = options.some(({ name }) => name === "NEXT");
  const asked = verb?.name === "INQUIRE" && !isBrowse ? resource : undefined;
  const isInput = (option: Option): boolean =>
    (!isEnquiry || option === asked) && INPUTS.test(option.name);
  const isResponse = ({ name }: Option): boolean => RESPONSES.test(name);
  return {
    kind: "input-output",
    channel: { kind: command.language, options },
    reads: argsOf(isInput),
    writes: argsOf((option) => !isInput(option) && !isResponse(option)),
    sideEffects: [
      ...symbolicMap(resolve, command),
      ...accessesTo("must-write", argsOf(isResponse)),
      ...accessesTo("may-write", resolve.declared(["DFHEIBLK", "DLZDIB"], command)),
    ],
  };
}

export function lowerSql(resolve: Resolver, sql: Tree.ExecSql): Lowered {
  const row = sql.row.map((host) => host && resolve.name(host));
  const hosts = sql.hosts.map(({ item }) => resolve.name(item));
  const onlyReads = SQL_INPUTS.test(sql.command) && !sql.hasReturning;
  const [reads, writes]: [Rvalue[], Rvalue[]] = [[], []];
  for (const [index, { paired, isInto }] of sql.hosts.entries()) {
    const isInput =
      onlyReads || (sql.command === "SELECT" ? !isInto : paired && sql.command !== "SET");
    (isInput ? reads : writes).push(hosts[index]!);
  }
  for (const host of row) if (host) (onlyReads ? reads : writes).push(host);
  const status = resolve.declared(["SQLCA", "SQLCODE", "SQLSTATE"], sql);
  return {
    kind: "input-output",
    channel: { kind: "SQL", sql, row, hosts },
    reads,
    writes,
    sideEffects: accessesTo("may-write", status),
  };
}
