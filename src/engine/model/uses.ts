/** What each statement reads and writes, in the order in which it does so. */
import type {
  ExecCommand,
  ExecSql,
  Expression,
  Reference,
  Statement,
} from "../../grammar/index.js";
import type { Program } from "../layout/program.js";

/**
 * `write` is sure to replace all of what it names. `change` may read it, and may write any part.
 * `mention` needs only its description, and `address` lets it be reached by a pointer.
 */
export type Access = "read" | "write" | "change" | "mention" | "address";

export interface Use {
  readonly access: Access;
  readonly reference: Reference;
  /** Where it touches only some fields: those that INITIALIZE fills, or that another group has too. */
  readonly only?: "initialized" | { readonly like: Reference };
}

/** The properties of a statement that hold other statements, or places in the source. */
const PASSED_OVER = new Set(["at", "end", "handlers", "body", "bodies", "then", "else"]);

/**
 * Every node of one kind in a part of the tree, without those of nested statements. The walk ends
 * since what is not passed over is a tree.
 */
export function nodesIn<Kind extends Expression["kind"]>(
  part: unknown,
  kind: Kind,
): (Expression & { kind: Kind })[] {
  if (typeof part !== "object" || part === null) return [];
  const inner = Object.entries(part).flatMap(([key, value]) =>
    PASSED_OVER.has(key) ? [] : nodesIn(value, kind),
  );
  const isOne = "kind" in part && part.kind === kind;
  return isOne ? [part as Expression & { kind: Kind }, ...inner] : inner;
}

function reads(part: unknown): Use[] {
  const operands = (kind: "length-of" | "address-of"): Set<Expression> =>
    new Set(nodesIn(part, kind).map(({ of }) => of));
  const [measured, addressed] = [operands("length-of"), operands("address-of")];
  return nodesIn(part, "reference").map((reference) => ({
    access: addressed.has(reference) ? "address" : measured.has(reference) ? "mention" : "read",
    reference,
  }));
}

function receives(access: Access, target: Expression | undefined, only?: Use["only"]): Use[] {
  if (target?.kind !== "reference") return reads(target);
  return [...reads([target.subscripts, target.modifier]), { access, reference: target, only }];
}

const changes = (...targets: readonly (Expression | undefined)[]): Use[] =>
  targets.flatMap((target) => receives("change", target));

/** A name that the statement uses without showing it in the tree. */
function implied({ at, end }: Statement, name: string): Reference {
  return { kind: "reference", name, qualifiers: [], subscripts: [], at, end };
}

/** A division by zero, or a power with no value, leaves the receiver as it was. */
const mayFail = (value: Expression): boolean =>
  nodesIn(value, "binary").some(
    ({ operator, right }) =>
      operator === "**" || (operator === "/" && !(right.kind === "literal" && +right.value !== 0)),
  );

const CICS_TRANSFERS =
  /^(?:READ(?:NEXT|PREV|Q)?|WRITEQ?|REWRITE|DELETEQ?|(?:START|END|RESET)BR|SEND|RECEIVE|LINK|XCTL|RETURN)$/;
const CICS_INPUTS = /^(?:FROM|MAP|MAPSET|FILE|DATASET|QUEUE|QNAME|PROGRAM|TRANSID|KEYLENGTH)$/;

function usesOfCommand(command: ExecCommand): Use[] {
  const { options } = command;
  const verb = options[0]?.name ?? "";
  const has = (pattern: RegExp): boolean => options.some(({ name }) => pattern.test(name));
  const isResponse = (name: string): boolean => /^RESP2?$/.test(name);
  const [map] = options.find(({ name }) => name === "MAP")?.args ?? [];
  // With no area named, the translator takes the symbolic map: its name with O or I after it.
  const mapArea =
    map?.kind === "literal" && !has(/^(?:FROM|INTO|SET|MAPONLY)$/)
      ? implied(command, map.value.trim().toUpperCase() + (verb === "SEND" ? "O" : "I"))
      : undefined;
  return [
    ...options.flatMap(({ name, args }) => {
      if (isResponse(name)) return [];
      return CICS_TRANSFERS.test(verb) && CICS_INPUTS.test(name) ? reads(args) : changes(...args);
    }),
    ...receives(verb === "SEND" ? "read" : "change", mapArea),
    ...options.flatMap(({ name, args }) => (isResponse(name) ? receives("write", args[0]) : [])),
  ];
}

function usesOfSql({ scope }: Program, sql: ExecSql): Use[] {
  const onlyReads = /^(?:INSERT|UPDATE|DELETE|MERGE|OPEN|DECLARE)$/.test(sql.command);
  const status = ["SQLCA", "SQLCODE", "SQLSTATE"]
    .map((name) => implied(sql, name))
    .filter((name) => scope.item(name));
  return [
    ...sql.hosts.flatMap(({ item, paired }) =>
      onlyReads || (paired && sql.command !== "SET") ? reads(item) : changes(item),
    ),
    ...(onlyReads ? reads(sql.row) : changes(...sql.row)),
    ...changes(...status),
  ];
}

/** Of the statement alone, without those nested in it. What a file does to its record is left out. */
export function usesOf(program: Program, statement: Statement): Use[] {
  switch (statement.kind) {
    case "move": {
      const { from, to, corresponding } = statement;
      const only = corresponding && from.kind === "reference" ? { like: from } : undefined;
      return [...reads(from), ...to.flatMap((target) => receives("write", target, only))];
    }
    case "arithmetic": {
      const { assignments, remainder, handlers } = statement;
      const values = assignments.map(({ value }) => value);
      const access = handlers.length > 0 || values.some(mayFail) ? "change" : "write";
      const targets = [...assignments.map(({ item }) => item), remainder];
      return [...reads(values), ...targets.flatMap((target) => receives(access, target))];
    }
    case "arithmetic-corresponding":
      return [...reads(statement.from), ...changes(statement.to.item)];
    case "initialize": {
      const { items, replacing } = statement;
      const access = replacing.length > 0 ? "change" : "write";
      return [
        ...reads(replacing),
        ...items.flatMap((item) => receives(access, item, "initialized")),
      ];
    }
    case "set": {
      const { action, targets, value } = statement;
      const access = action === "up" || action === "down" ? "change" : "write";
      return [...reads(value), ...targets.flatMap((target) => receives(access, target))];
    }
    case "perform": {
      const { loop } = statement;
      if (loop.kind !== "varying") return reads(loop);
      const starts = loop.levels.flatMap(({ from, item }) => [
        ...reads(from),
        ...receives("write", item),
      ]);
      return [...starts, ...reads(loop.levels.map(({ by, until }) => [by, until]))];
    }
    case "search": {
      const { table, varying, all, branches } = statement;
      const indexes = program.scope.item(table)?.entry.occurs?.indexes ?? [];
      const own = indexes.find(({ text }) => text === varying?.name) ?? indexes[0];
      const index = own && implied(statement, own.text);
      return [
        ...receives("mention", table),
        ...changes(index, all ? undefined : varying),
        ...reads(branches),
      ];
    }
    case "accept": {
      const isClock = /^(?:DATE|DAY|TIME)\b/.test(statement.from ?? "");
      return [
        ...reads(statement.phrases),
        ...receives(isClock ? "write" : "change", statement.into),
      ];
    }
    case "string":
      return [...reads(statement.parts), ...changes(statement.into, statement.pointer)];
    case "unstring": {
      const { from, delimiters, into, pointer, tallying } = statement;
      const fields = into.flatMap(({ item, delimiter, count }) => [item, delimiter, count]);
      return [...reads([from, delimiters]), ...changes(...fields, pointer, tallying)];
    }
    case "inspect": {
      const { subject, counters, replacements, patterns, verb } = statement;
      const tally = verb === "EXAMINE" ? implied(statement, "TALLY") : undefined;
      return [
        ...reads([replacements, patterns]),
        ...receives(replacements.length > 0 ? "change" : "read", subject),
        ...changes(...counters, tally),
      ];
    }
    case "call": {
      const { object, target, args, returning } = statement;
      return [
        ...reads([object, target]),
        ...args.flatMap(({ by, value }) => (by === "reference" ? changes(value) : reads(value))),
        ...changes(returning ?? implied(statement, "RETURN-CODE")),
      ];
    }
    case "exec":
      return usesOfCommand(statement);
    case "sql":
      return usesOfSql(program, statement);
    case "plain":
      return [...reads([statement.phrases, statement.reads]), ...changes(...statement.writes)];
    case "read":
    case "write":
    case "sort":
    case "markup":
    case "entry":
      return changes(...nodesIn(statement, "reference"));
    case "if":
    case "evaluate":
    case "go-to":
    case "alter":
    case "control":
    case "start":
    case "unread":
      return reads(statement);
  }
}
