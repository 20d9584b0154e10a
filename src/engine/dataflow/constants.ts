/** Which values an item can have, where only literals and other such items are ever put in it. */
import type { Expression, Literal, Reference, Statement } from "../../grammar/index.js";
import { extentOf, recordOf, storageOf, type Item } from "../layout/item.js";
import { isGlobal, type Program } from "../layout/program.js";
import { LatestMoves, type Effect } from "./latest.js";

interface Write {
  readonly item: Item;
  readonly statement: Statement;
  /** What is moved to the whole item. Absent if it is changed in some other way. */
  readonly from?: Expression;
}

export interface Values {
  readonly literals: readonly Literal[];
  /** Whether it can have no value but these. */
  readonly only: boolean;
}

/** The options through which CICS and DL/I take data, as against handing it back. */
const READ_ONLY_OPTIONS =
  /^(PROGRAM|FROM|FILE|DATASET|QUEUE|QNAME|CONTAINER|CHANNEL|TRANSID|MAP|MAPSET)$/;
/** The Language Environment date services change only their third and later arguments. */
const DATE_SERVICES = /^CEE(DAYS|CBLDY|SECS|DATE|DATM)$/i;

function written(statement: Statement): readonly (Expression | undefined)[] {
  switch (statement.kind) {
    case "move":
      return statement.to;
    case "arithmetic":
      return [...statement.assignments.map(({ item }) => item), statement.remainder];
    case "arithmetic-corresponding":
      return [statement.to.item];
    case "perform":
      return statement.loop.kind === "varying" ? statement.loop.levels.map(({ item }) => item) : [];
    case "search":
      return [statement.varying];
    case "accept":
    case "read":
    case "markup":
      return [statement.into];
    case "initialize":
      return statement.items;
    case "set":
      return [
        ...statement.targets,
        statement.value?.kind === "address-of" ? statement.value.of : undefined,
      ];
    case "string":
      return [statement.into, statement.pointer];
    case "unstring":
      return [
        ...statement.into.flatMap(({ item, delimiter, count }) => [item, delimiter, count]),
        statement.pointer,
        statement.tallying,
      ];
    case "inspect":
      return [
        ...statement.counters,
        statement.replacements.length > 0 ? statement.subject : undefined,
      ];
    case "call": {
      const { target, args, returning } = statement;
      const first = target.kind === "literal" && DATE_SERVICES.test(target.value) ? 2 : 0;
      return [
        ...args.slice(first).map(({ by, value }) => (by === "reference" ? value : undefined)),
        returning,
      ];
    }
    case "exec":
      return statement.options.flatMap(({ name, args }) =>
        READ_ONLY_OPTIONS.test(name) ? [] : args,
      );
    case "sql":
      return statement.command === "INSERT" ? [] : statement.row;
    case "plain":
      return statement.writes;
    default:
      return [];
  }
}

export class Constants {
  private writes?: Map<Item, Write[]>;
  private latest?: LatestMoves;
  private readonly found = new Map<Item, Values>();

  constructor(
    private readonly program: Program,
    private readonly statements: readonly Statement[],
  ) {}

  /** The one value that an item has from its VALUE clause and keeps. */
  valueOf(item: Item): Literal | undefined {
    if (item.entry.values.length === 0) return undefined;
    const { literals, only } = this.valuesOf(item);
    return only && literals.every(({ value }) => value === literals[0]!.value)
      ? literals[0]
      : undefined;
  }

  valuesOf(start: Item): Values {
    let values = this.found.get(start);
    if (!values) this.found.set(start, (values = this.gather(start)));
    return values;
  }

  /** The names that an operand may hold, such as those of the programs that a CALL may reach. */
  namesIn(expression: Expression | undefined): { names: string[]; only: boolean } {
    const source = expression && this.sourceOf(expression);
    if (!source) return { names: [], only: false };
    const { literals, only } =
      "kind" in source ? { literals: [source], only: true } : this.valuesOf(source);
    const names = literals
      .filter(({ category }) => category === "text")
      .map(({ value }) => value.trim());
    return { names: [...new Set(names)].filter((name) => name !== ""), only };
  }

  /** The same for a moment just before one statement, where the MOVEs that lead to it settle that. */
  namesAt(
    statement: Statement,
    expression: Expression | undefined,
  ): { names: string[]; only: boolean } {
    const anywhere = this.namesIn(expression);
    const item = expression && this.sourceOf(expression);
    if (anywhere.only || !item || "kind" in item || !this.isPrivate(item)) return anywhere;
    if (expression.kind !== "reference" || expression.subscripts.length > 0) return anywhere;
    this.latest ??= new LatestMoves(this.program, this.statements);
    const writes = this.writesTo(item);
    const effectOf = (each: Statement): Effect => {
      const own = writes.filter((write) => write.statement === each);
      const last = own.at(-1);
      if (!last) return "keeps";
      return each.kind === "move" && last.item === item && last.from
        ? { from: last.from }
        : "spoils";
    };
    const sources = this.latest.before(statement, effectOf)?.map((from) => this.namesIn(from));
    if (!sources?.length || !sources.every(({ only }) => only)) return anywhere;
    return { names: [...new Set(sources.flatMap(({ names }) => names))], only: true };
  }

  private sourceOf(expression: Expression): Literal | Item | undefined {
    if (expression.kind === "literal") return expression;
    if (expression.kind !== "reference" || expression.modifier) return undefined;
    const [meaning] = this.program.scope.lookUp(expression);
    const value = meaning?.kind === "constant" ? meaning.entry.values[0]?.from : undefined;
    if (value?.kind === "literal") return value;
    return meaning?.kind === "item" ? meaning.item : undefined;
  }

  /** It ends, since each item is looked at once. */
  private gather(start: Item): Values {
    const literals: Literal[] = [];
    const items = new Set([start]);
    let only = true;
    for (const item of items) {
      const writes = this.writesTo(item);
      const sources = writes.map((write) => (write.item === item ? write.from : undefined));
      const initial = item.entry.values.map(({ from }) => from);
      only &&= this.isPrivate(item) && initial.length + writes.length > 0;
      for (const expression of [...initial, ...sources]) {
        const source = expression && this.sourceOf(expression);
        if (!source) only = false;
        else if ("kind" in source) literals.push(source);
        else items.add(source);
      }
    }
    return { literals, only };
  }

  /** Whether no other program and no file can change it. */
  private isPrivate(item: Item): boolean {
    const { entry } = storageOf(item);
    const isOwn = entry.section === "working-storage" || entry.section === "local-storage";
    return isOwn && !entry.external && !isGlobal(this.program, recordOf(item));
  }

  private writesTo(item: Item): Write[] {
    this.writes ??= this.index();
    const end = item.offset + extentOf(item);
    return (this.writes.get(storageOf(item)) ?? []).filter(
      (write) => write.item.offset < end && item.offset < write.item.offset + extentOf(write.item),
    );
  }

  private index(): Map<Item, Write[]> {
    const writes = new Map<Item, Write[]>();
    const add = (statement: Statement, target: Reference, from?: Expression): void => {
      const [meaning] = this.program.scope.lookUp(target);
      if (!meaning || !("item" in meaning)) return;
      const value = meaning.kind === "condition" ? meaning.entry.values[0]?.from : from;
      const record = storageOf(meaning.item);
      if (!writes.has(record)) writes.set(record, []);
      writes
        .get(record)!
        .push({ item: meaning.item, statement, from: target.modifier ? undefined : value });
    };
    for (const statement of this.statements) {
      const from =
        statement.kind === "move" && !statement.corresponding ? statement.from : undefined;
      for (const target of written(statement))
        if (target?.kind === "reference") add(statement, target, from);
    }
    return writes;
  }
}
