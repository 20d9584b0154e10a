/**
 * The way back from the model to the text, for a pass that edits it. A program's model shares one
 * place among all the plain uses of an item, so it cannot tell where each is written. Such a pass
 * has one statement lowered again, by the same rules, into values that remember their expressions.
 */
import type { Annotated, Expression, Reference, Statement } from "../../grammar/index.js";
import type { Item } from "../layout/item.js";
import type { Program } from "../layout/program.js";
import { rvaluesIn } from "./effects.js";
import { lower } from "./lower.js";
import type { Operation } from "./operation.js";
import { partsOf, type Name, type Place, type Rvalue } from "./place.js";
import type { Predicate } from "./predicate.js";
import { Resolver } from "./resolve.js";
import { siteOf } from "./site.js";

class RememberingResolver extends Resolver {
  override value(expression: Expression): Rvalue {
    const value = super.value(expression);
    return writtenAs(value) ? value : Object.assign(value, { written: expression });
  }

  override place(item: Item, written?: Reference): Place {
    return Object.assign({ written }, super.place(item, written));
  }

  override key(written: Reference, owns: (item: Item) => boolean): Place | Name {
    return Object.assign(super.key(written, owns), { written });
  }
}

/**
 * The expression that a value stands for. The item of a level 88 is written as the level 88's name.
 * Nothing, if lowering made the value up, as it does the sum that steps a loop.
 */
export function writtenAs(value: Rvalue): Expression | undefined {
  if (value.kind === "temporary") return writtenAs(value.value);
  return ("written" in value ? value.written : "at" in value ? value : undefined) as Expression;
}

/** The values that an operation has from its statement, and not from some declaration. */
function ownValuesOf(operation: Operation): readonly Rvalue[] {
  if (operation.kind === "copy" && operation.how === "condition") return operation.to;
  if (operation.kind === "compute") return [operation.to, ...rvaluesIn(operation)];
  if (operation.kind === "input-output" && "options" in operation.channel)
    return operation.channel.options.flatMap(({ args }) => args);
  return rvaluesIn(operation);
}

/** The names, literals and functions of a value that lie in no other name or function. */
function operandsIn(value: Rvalue): Expression[] {
  switch (value.kind) {
    case "place":
    case "name":
    case "literal":
    case "function":
      return "group" in value && value.group ? operandsIn(value.group) : [writtenAs(value)!];
    case "record-area":
      return [];
    default:
      return partsOf(value).flatMap(operandsIn);
  }
}

const byPosition = ({ at: one }: Expression, { at: other }: Expression): number =>
  one.line - other.line || one.column - other.column;

/** One statement's operations, with the WHENs that belong to it. */
export class WrittenStatement {
  readonly operations: readonly Operation[];
  private readonly resolve: Resolver;

  constructor(
    program: Program,
    readonly statement: Statement,
  ) {
    const own = siteOf(statement, statement);
    this.resolve = new RememberingResolver(program);
    this.operations = lower(this.resolve, statement).map((each, id) => {
      return { ...each, id, statement, site: each.site ?? own };
    });
  }

  /** Its WHENs, in order. */
  get whens(): Annotated[] {
    return this.operations.flatMap(({ site: { node } }) => (node === this.statement ? [] : node!));
  }

  /** What the statement itself tests, in order, or what one of its WHENs does. */
  predicatesOf(node: Annotated = this.statement): Predicate[] {
    return this.at(node).flatMap((each) => (each.kind === "test" ? each.predicate : []));
  }

  /**
   * The outermost names, literals and functions in the statement's head, or in one of its WHENs.
   * They are in the order of the source, except that a sum has each receiver before its operands.
   */
  operandsOf(node: Annotated = this.statement): Expression[] {
    const phrases = node === this.statement ? (this.statement.phrases ?? []) : [];
    const optional = phrases.flatMap(({ reads, writes }) => [...reads, ...writes]);
    const values = [...this.at(node).flatMap(ownValuesOf), ...this.resolve.values(optional)];
    const inner = new Set(values.flatMap(partsOf));
    const found = [...new Set(values.filter((value) => !inner.has(value)).flatMap(operandsIn))];
    return this.statement.kind === "arithmetic" ? found : found.sort(byPosition);
  }

  private at(node: Annotated): Operation[] {
    return this.operations.filter(({ site }) => site.node === node);
  }
}
