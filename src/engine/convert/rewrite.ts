/** The rewrite of one statement, WHEN or entry: what its operands become, and what must run first. */
import { printCondition, printExpression } from "../../grammar/index.js";
import type * as Tree from "../../grammar/index.js";
import type { Annotation } from "../annotate/overlay.js";
import { constantsOf } from "../dataflow/constants.js";
import { FILLER, recordOf, type Item } from "../layout/item.js";
import { modelOf, type ProgramModel } from "../model/model.js";
import { meaningOf, tablesAround, type Rvalue } from "../model/place.js";
import { atomsOf, type Predicate } from "../model/predicate.js";
import type { WrittenStatement } from "../model/written.js";
import { ExpressionTypes, type TypedSum } from "../query/expressions.js";
import { seedOf, type Operand, type Value } from "../query/operand.js";
import { hasVaryingLength, viewOf } from "../query/storage.js";
import { adapted, type Use } from "./adapt.js";
import type { Context } from "./context.js";
import { annotationLines } from "./generated-code.js";
import { widenedLiteral } from "./literals.js";
import { withOwnCentury } from "./own-century.js";
import { Unsafe } from "./request.js";
import { grownIn, offsetAfter, yearsIn, type YearField } from "./year-fields.js";

const isExtreme = (expression: Tree.Expression): boolean =>
  expression.kind === "function" && /^(ORD-)?(MAX|MIN)$/.test(expression.name);

const isLength = (expression: Tree.Expression): boolean =>
  expression.kind === "function" && /^(BYTE-LENGTH|LENGTH|LENGTH-AN)$/.test(expression.name);

/** The items whose lengths a formula takes. */
function lengthsIn(expression: Tree.Expression): readonly Tree.Expression[] {
  if (expression.kind === "binary") return [expression.left, expression.right].flatMap(lengthsIn);
  if (expression.kind === "length-of") return [expression.of];
  return expression.kind === "function" && isLength(expression) ? expression.args : [];
}

export class Rewrite {
  readonly annotations: readonly Annotation[];
  /** The types of its expressions under those annotations. */
  readonly types: ExpressionTypes;
  /** The statements to run first. The WHENs of one statement share them with it. */
  readonly steps: Set<string>;
  /** Whether an operand may be prepared although the program would not have looked at it. */
  isEager: boolean;
  private readonly model: ProgramModel;
  private readonly unannotated: ExpressionTypes;
  private readonly replaced = new Map<Tree.Expression | Tree.Condition, string>();

  /** An entry has no `written` statement. A WHEN has the rewrite of its statement as `parent`. */
  constructor(
    readonly context: Context,
    readonly node: Tree.Annotated,
    readonly written?: WrittenStatement,
    readonly parent?: Rewrite,
  ) {
    this.model = modelOf(context.types.program);
    this.annotations = context.overlay.on(node);
    this.types = new ExpressionTypes(context.types, node, this.annotations);
    this.unannotated = new ExpressionTypes(context.types, node);
    this.steps = parent?.steps ?? new Set();
    this.isEager = !!parent;
  }

  /** Another rewrite of the same text, for one of several statements that take its place. */
  fork(): Rewrite {
    return new Rewrite(this.context, this.node, this.written);
  }

  /** One for each of its WHENs. What they all need is prepared before the statement. */
  forWhens(): Rewrite[] {
    return this.written!.whens.map((when) => new Rewrite(this.context, when, this.written, this));
  }

  /** What its statement or WHEN tests. */
  get predicates(): Predicate[] {
    return this.written!.predicatesOf(this.node);
  }

  /** The names, literals and functions that it has: with `isDeep`, in subscripts and arguments too. */
  operands(isDeep = false): Tree.Expression[] {
    return this.written!.operandsOf(this.node, isDeep);
  }

  remark(text: string): void {
    this.context.remarks.push({ at: this.node.at, text });
  }

  resolve(expression: Tree.Expression): Rvalue {
    return this.model.resolve.value(expression);
  }

  itemOf(expression: Tree.Expression): Item | undefined {
    const value = this.resolve(expression);
    return value.kind === "place" ? value.item : undefined;
  }

  valueOf(expression: Tree.Expression, receives = false): Value {
    return this.types.valueOf(this.resolve(expression), receives);
  }

  typeSum(expression: Tree.Expression): TypedSum {
    return this.types.typeSum(this.resolve(expression));
  }

  constantOf(expression: Tree.Expression): number | undefined {
    return constantsOf(this.model).numberOf(this.resolve(expression));
  }

  /** The years that grow in what an expression names, whatever the annotations say of it. */
  grownIn(expression: Tree.Expression): YearField[] {
    const value = expression.kind === "reference" ? this.declared(expression) : undefined;
    return value?.kind === "data" ? grownIn(this.context, value.operand) : [];
  }

  grows(expression: Tree.Expression): boolean {
    return this.grownIn(expression).length > 0;
  }

  /** The literal that an expression is, itself or by the name of a constant. */
  literalOf(expression: Tree.Expression): Tree.Literal | undefined {
    const value = expression.kind === "function" ? undefined : this.declared(expression);
    return value?.kind === "literal" ? value.literal : undefined;
  }

  /** Nothing, unless the expression is data. `seen` is that data as its partner sees it. */
  useOf(expression: Tree.Expression, seen?: Operand): Use | undefined {
    const [value, own] = [this.valueOf(expression), this.declared(expression)];
    if (value.kind !== "data") return undefined;
    const seed = seedOf(value.operand);
    const actual = own.kind === "data" ? own.operand : value.operand;
    const operand = seen ?? value.operand;
    const isCoerced = seed?.kind === "coerce";
    if (seed?.kind === "assume" && this.grows(expression))
      throw new Unsafe(`an ASSUME gives ${actual.name} another type`);
    const coercion = isCoerced ? (operand.size > actual.size ? "widen" : "narrow") : undefined;
    const years = this.yearsOf(expression, coercion === "widen" ? actual : operand, coercion);
    const isNumber = operand.align === "number";
    if (isNumber && operand.scale !== 0 && years.length > 0)
      throw new Unsafe(`${operand.name} has decimal places`);
    const item = expression.kind === "reference" ? actual.item : undefined;
    const { category, encoding, signed } = item?.form ?? {};
    const isDigits = category === "number" && !encoding && !signed && item?.size === actual.size;
    const isWhole = !!item && !(expression as Tree.Reference).modifier && !hasVaryingLength(actual);
    const size = isCoerced ? actual.size : offsetAfter(years, operand.size);
    return {
      expression,
      operand,
      coercion,
      years,
      isNumber,
      text: printExpression(expression, (node) => this.textFor(node, node === expression)),
      name: "name" in expression ? expression.name : "LITERAL",
      size: coercion === "widen" ? offsetAfter(years, size + 2) - 2 : size,
      canCut: isWhole && (!isNumber || isDigits),
      assumption: seed?.kind === "assume" ? seed.text : undefined,
      whole: () => (isCoerced ? undefined : withOwnCentury(this, expression, operand, years)),
      guard: this.isEager && item ? this.guardOf(expression as Tree.Reference, item) : undefined,
    };
  }

  private declared(expression: Tree.Expression): Value {
    return this.unannotated.valueOf(this.resolve(expression));
  }

  private yearsOf(used: Tree.Expression, operand: Operand, coercion: Use["coercion"]): YearField[] {
    const years = yearsIn(this.context, operand);
    if (coercion === "widen") return years.map((year) => ({ ...year, offset: year.offset + 2 }));
    if (coercion === "narrow") return years.map((year) => ({ ...year, isWide: true }));
    if (used.kind === "reference" && used.subscripts.some(({ kind }) => kind === "special"))
      return years.map((year) => ({ ...year, inTable: true }));
    if (used.kind !== "function") return years;
    // MAX and MIN are given wide arguments. Other functions are given them as they were.
    const isWide = isExtreme(used);
    return years.map((year, index) => {
      return { ...year, isWide, key: undefined, start: year.offset + (isWide ? 2 * index : 0) };
    });
  }

  private guardOf(reference: Tree.Reference, item: Item): string | undefined {
    const tables = tablesAround(item);
    const tests = reference.subscripts.flatMap((subscript, index) => {
      const [text, last] = [this.asBefore(subscript), tables[index]?.count];
      return subscript.kind === "literal" ? [] : `${text} >= 1 AND ${text} <= ${last}`;
    });
    const record = recordOf(item);
    if (record.entry.section === "linkage" && record.name !== FILLER)
      tests.unshift(`ADDRESS OF ${record.name} NOT = NULL`);
    // Reading a packed field that holds no number stops the program.
    if (item.form.encoding === "P" && this.isTestedNumeric(item))
      tests.push(`${this.textFor(reference, true)} IS NUMERIC`);
    return tests.length > 0 ? tests.join(" AND ") : undefined;
  }

  private isTestedNumeric(item: Item): boolean {
    return this.written!.operations.flatMap((each) =>
      each.kind === "test" ? atomsOf(each.predicate) : [],
    )
      .flatMap((atom) => (atom.kind === "class" && atom.test === "NUMERIC" ? atom.operand : []))
      .some((operand) => operand.kind === "place" && operand.item === item);
  }

  /** The text that stands for a use in the form wanted. What that takes is added to the steps. */
  adapt(use: Use, wantsWide: (year: YearField) => boolean): string {
    const { text, paragraph } = adapted(this.context, use, wantsWide);
    if (paragraph) this.steps.add(`PERFORM ${paragraph}`);
    return text;
  }

  /** An operand with every year at four digits, or every year at two. */
  inForm(expression: Tree.Expression, isWide: boolean): string {
    const [use, literal] = [this.useOf(expression), this.literalOf(expression)];
    if (!use) return this.print(expression);
    if (!literal) return this.adapt(use, () => isWide);
    return widenedLiteral(this.context, literal, use.operand, isWide ? use.years : []) ?? use.text;
  }

  /** An expression with the value that it had before any year grew. */
  asBefore(expression: Tree.Expression): string {
    return printExpression(expression, (node) => {
      if (this.replaced.has(node)) return this.replaced.get(node);
      const isNamed = node.kind === "reference" || node.kind === "function";
      return isNamed ? this.inForm(node, false) : undefined;
    });
  }

  replace(node: Tree.Expression, text: string | undefined): void {
    if (text !== undefined) this.replaced.set(node, text);
  }

  isReplaced(node: Tree.Expression): boolean {
    return this.replaced.has(node);
  }

  print(expression: Tree.Expression): string {
    return printExpression(expression, (node) => this.textFor(node));
  }

  printCondition(condition: Tree.Condition): string {
    return printCondition(condition, (node) => this.textFor(node));
  }

  private textFor(node: Tree.Expression | Tree.Condition, isItself = false): string | undefined {
    if (this.replaced.has(node) && !isItself) return this.replaced.get(node);
    if (node.kind === "named") {
      const isData = meaningOf(this.resolve(node.name))?.kind !== "condition";
      return node.otherwise && isData ? this.printCondition(node.otherwise) : undefined;
    }
    if (node.kind !== "reference" && node.kind !== "function") return undefined;
    const parts = node.kind === "function" ? node.args : node.subscripts;
    const whole = printExpression({ ...node, modifier: undefined }, (part) => {
      const inner = parts.find((each) => each === part);
      if (!inner) return undefined;
      if (isLength(node)) return this.print(inner);
      return isExtreme(node) ? this.inForm(inner, true) : this.asBefore(inner);
    });
    return whole + this.modifierOf(node);
  }

  /** A constant reference modification is moved past the years that grow, and takes in those it covers. */
  private modifierOf(node: Tree.Reference | Tree.FunctionCall): string {
    if (!node.modifier) return "";
    const { start, length } = node.modifier;
    const item = this.itemOf(node);
    const grown = item ? grownIn(this.context, viewOf(this.context.types, item, "positions")) : [];
    const texts = [start, length].map((part) => {
      if (!part) return "";
      const isMeasured = grown.length === 0 && lengthsIn(part).some((each) => this.grows(each));
      if (!isMeasured) return this.asBefore(part);
      // What is put in an item that keeps its size is given its old length.
      const before = this.constantOf(part);
      if (before !== undefined) return String(before);
      this.remark(`${node.name} keeps its size, and is cut by the length of an item that grows`);
      return this.asBefore(part);
    });
    if (grown.length > 0) {
      const [first, size] = [this.constantOf(start), length && this.constantOf(length)];
      if (first === undefined || (length && size === undefined))
        throw new Unsafe(`the part of ${node.name} that is taken is not known before run time`);
      const from = offsetAfter(grown, first - 1);
      const longer = size && offsetAfter(grown, first - 1 + size) - from;
      if (from !== first - 1) texts[0] = String(from + 1);
      if (longer !== size) texts[1] = String(longer);
    }
    return ` (${texts.join(":")})`;
  }

  /** The annotation that gives an expression its type here, if the converted text still needs it. */
  annotationFor(expression: Tree.Expression): Annotation | undefined {
    const [value, text] = [this.valueOf(expression), this.replaced.get(expression)];
    const seed = value.kind === "data" ? seedOf(value.operand) : undefined;
    const isAsItWas = seed?.kind === "assume" && text === printExpression(expression);
    return text === undefined || isAsItWas ? seed?.annotation : undefined;
  }

  /** Its annotations that none of these operands needs any longer. */
  unneededBy(operands: readonly Tree.Expression[]): Annotation[] {
    const needed = new Set(operands.map((operand) => this.annotationFor(operand)?.text));
    return this.annotations.filter(({ text }) => !needed.has(text));
  }

  /** A new statement, after its steps and under the annotations that its operands need. */
  statement(text: string, ...operands: readonly Tree.Expression[]): Tree.NewLine[] {
    const needed = new Set(operands.flatMap((each) => this.annotationFor(each)?.text ?? []));
    return [...this.steps, ...[...needed].flatMap(annotationLines), text];
  }
}
