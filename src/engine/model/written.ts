/**
 * The way back from the model to the text, for a pass that edits it. A program's model shares one
 * place among all the plain uses of an item, so it cannot tell where each is written. Such a pass
 * has one statement lowered again, by the same rules, into values that remember their expressions.
 */
import type * as Tree from "../../grammar/index.js";
import { FILLER, lineage, type Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { rvaluesIn } from "./effects.js";
import { lower } from "./lower.js";
import type { Operation } from "./operation.js";
import { partsOf, type Name, type Place, type Rvalue } from "./place.js";
import type { Predicate } from "./predicate.js";
import { referenceTo, Resolver } from "./resolve.js";
import { siteOf } from "./site.js";

type Remembering = Rvalue & { written?: Tree.Expression };

export class RememberingResolver extends Resolver {
  override value(written: Tree.Expression): Rvalue {
    const value = super.value(written);
    return value === written ? value : Object.assign(value, { written });
  }

  override place(item: Item, written?: Tree.Reference): Place {
    return Object.assign({ written }, super.place(item, written));
  }

  override key(written: Tree.Reference, owns: (item: Item) => boolean): Place | Name {
    return Object.assign(super.key(written, owns), { written });
  }
}

/** An expression for a value that lowering made up, such as a field under CORRESPONDING. */
function spelledOut(value: Rvalue): Tree.Expression {
  if (value.kind === "binary") {
    const [left, right] = [writtenAs(value.left), writtenAs(value.right)];
    return { ...value, left, right, at: left.at, end: left.end };
  }
  if (value.kind === "record-area") return value.file.written;
  if (value.kind !== "place") throw new Error(`this ${value.kind} is not written`);
  if (!value.group) return referenceTo(value.item.name, value.item.entry);
  const group = writtenAs(value.group) as Tree.Reference;
  const around = lineage(value.item);
  const between = around.slice(1, around.indexOf(value.group.item)).map(({ name }) => name);
  const qualifiers = [...between.filter((name) => name !== FILLER), group.name];
  return { ...group, name: value.item.name, qualifiers: [...qualifiers, ...group.qualifiers] };
}

/**
 * The expression that a value of a `WrittenStatement` stands for, which is the same object each
 * time. The item of a level 88 is written as the level 88's name.
 */
export function writtenAs(value: Rvalue): Tree.Expression {
  if (value.kind === "temporary") return writtenAs(value.value);
  if (value.kind === "literal" || value.kind === "special") return value as Tree.Expression;
  return ((value as Remembering).written ??= spelledOut(value));
}

/** The values that an operation has from its statement, and not from some declaration. */
function ownValuesOf(operation: Operation): readonly Rvalue[] {
  if (operation.kind === "copy" && operation.how === "condition") return operation.to;
  if (operation.kind === "compute") return [operation.to, ...rvaluesIn(operation)];
  if (operation.kind === "input-output" && "options" in operation.channel)
    return operation.channel.options.flatMap(({ args }) => args);
  return rvaluesIn(operation);
}

/**
 * The names, literals and functions in some values, each once. With `isDeep`, those in subscripts
 * and arguments too.
 */
export function operandsAmong(values: readonly Rvalue[], isDeep = false): Tree.Expression[] {
  const found = new Set<Tree.Expression>();
  const add = (value: Rvalue): void => {
    if (value.kind === "place" && value.group) return add(value.group);
    switch (value.kind) {
      case "place":
      case "name":
      case "function":
        found.add(writtenAs(value));
        if (isDeep) (value.kind === "function" ? value.args : value.subscripts).forEach(add);
        return;
      case "literal":
        return void found.add(value);
      case "record-area":
        return;
      default:
        partsOf(value).forEach(add);
    }
  };
  values.forEach(add);
  return [...found];
}

const byPosition = ({ at: one }: Tree.Node, { at: other }: Tree.Node): number =>
  one.line - other.line || one.column - other.column;

/** One statement's operations, with those of its WHENs. */
export class WrittenStatement {
  readonly operations: readonly Operation[];
  private readonly resolve: Resolver;
  private readonly outermost = new Map<Tree.Annotated, Rvalue[]>();

  constructor(
    program: Program,
    readonly statement: Tree.Statement,
  ) {
    const own = siteOf(statement, statement);
    this.resolve = new RememberingResolver(program);
    this.operations = lower(this.resolve, statement).map((each, id) =>
      Object.assign(each, { id, statement, site: each.site ?? own }),
    );
  }

  /** Its WHENs, in order. */
  get whens(): Tree.Annotated[] {
    return this.operations.flatMap(({ site: { node } }) => (node === this.statement ? [] : node!));
  }

  /** Each receiver that it copies a value to, with that value. */
  get copies(): Pick<Tree.Assignment, "item" | "value">[] {
    return this.operations
      .filter((each) => each.kind === "copy")
      .flatMap(({ from, to }) =>
        to.map((each) => ({ item: writtenAs(each) as Tree.Reference, value: writtenAs(from) })),
      );
  }

  /** Each sum that it stores: also those of CORRESPONDING, and the steps of VARYING. */
  get sums(): Tree.Assignment[] {
    const { statement } = this;
    const isRounded = (index: number): boolean =>
      statement.kind === "arithmetic"
        ? statement.assignments[index]!.rounded
        : statement.kind === "arithmetic-corresponding" && statement.to.rounded;
    return this.operations
      .filter((each) => each.kind === "compute")
      .map(({ to, value }, index) => {
        const item = writtenAs(to) as Tree.Reference;
        return { item, value: writtenAs(value), rounded: isRounded(index) };
      });
  }

  /** What the statement itself tests, in order, or what one of its WHENs does. */
  predicatesOf(node: Tree.Annotated = this.statement): Predicate[] {
    return this.at(node).flatMap((each) => (each.kind === "test" ? each.predicate : []));
  }

  /**
   * The names, literals and functions in the statement's head, or in one of its WHENs. They are in
   * the order of the source, except that a sum has each receiver before its operands.
   */
  operandsOf(node: Tree.Annotated = this.statement, isDeep = false): Tree.Expression[] {
    const found = operandsAmong(this.outermostAt(node), isDeep);
    return this.statement.kind === "arithmetic" ? found : found.sort(byPosition);
  }

  /** The values at a node that are no part of another. */
  private outermostAt(node: Tree.Annotated): Rvalue[] {
    const known = this.outermost.get(node);
    if (known) return known;
    const values: Rvalue[] = [];
    for (const operation of this.at(node)) values.push(...ownValuesOf(operation));
    for (const { reads, writes } of node === this.statement ? (this.statement.phrases ?? []) : [])
      values.push(...this.resolve.values([...reads, ...writes]));
    const inner = new Set<Rvalue>();
    for (const value of values) for (const part of partsOf(value)) inner.add(part);
    const found = values.filter((value) => !inner.has(value));
    this.outermost.set(node, found);
    return found;
  }

  private at(node: Tree.Annotated): Operation[] {
    return this.operations.filter(({ site }) => site.node === node);
  }
}
