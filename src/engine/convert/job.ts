/** The conversion of one statement, WHEN or entry: what its operands become, and what must run first. */
import {
  printCondition,
  printExpression,
  type Annotated,
  type Condition,
  type Expression,
  type FunctionCall,
  type Literal,
  type NewLine,
  type Reference,
} from "../../grammar/index.js";
import type { Annotation, Overlay } from "../annotate/overlay.js";
import type { Rvalue } from "../model/place.js";
import type { Context } from "../infer/generator.js";
import { siteOf } from "../model/site.js";
import type { Operand } from "../infer/operand.js";
import { Overrides } from "../infer/overrides.js";
import { receiverOf, valueOf } from "../infer/rules/expressions.js";
import type { Solution } from "../infer/solution.js";
import type { Value } from "../infer/value.js";
import { FILLER, lineage, recordOf, type Item } from "../layout/item.js";
import { spanOf, yearIn } from "../types/window.js";
import { adapted, type Bench, type Term } from "./adapt.js";
import { emptiesDate } from "./bounds.js";
import type { Growth } from "./growth.js";
import { withOwnCentury } from "./halves.js";
import { isZero, widenedLiteral } from "./literals.js";
import { isLength, lengthsIn } from "./operands.js";
import { Unsafe } from "./request.js";
import { windowOf } from "./routines.js";
import { offsetAfter, slotsOf, type Slot } from "./slots.js";
import { annotationLines } from "./workshop.js";

/** What all the jobs of one program share. */
export interface Setting extends Bench {
  readonly solution: Solution;
  readonly growth: Growth;
  readonly overlay: Overlay;
  readonly thisYear: number;
  /** Says that the findings on a statement are dealt with. */
  readonly mend: (node: Annotated) => void;
  /** Whether the statement that is being converted asks if the item is NUMERIC. */
  readonly isTestedNumeric: (item: Item) => boolean;
  readonly remark: (node: Annotated, text: string) => void;
}

/** A term, with the operand that the rest of its statement sees. Its slots' offsets are in that. */
export interface Side extends Term {
  readonly expression: Expression;
  readonly operand: Operand;
  /** A COERCE gives it its century, or takes that off. */
  readonly coercion?: "widen" | "narrow";
}

const isExtreme = (expression: Expression): boolean =>
  expression.kind === "function" && /^(ORD-)?(MAX|MIN)$/.test(expression.name);

export class Job {
  readonly annotations: readonly Annotation[];
  readonly context: Context;
  /** Whether an operand may be prepared although the program would not have looked at it. */
  isEager = false;
  private readonly plain: Context;
  private readonly replaced = new Map<Expression | Condition, string>();

  /** `steps` are the statements to run first. The WHENs of one statement share them. */
  constructor(
    readonly setting: Setting,
    readonly node: Annotated,
    readonly steps = new Set<string>(),
  ) {
    this.annotations = setting.overlay.on(node);
    const { system } = setting.solution;
    const under = (annotations: readonly Annotation[]): Context => ({
      system,
      site: siteOf(node, node),
      overrides: new Overrides(annotations, system.strict, []),
    });
    this.context = under(this.annotations);
    this.plain = under([]);
  }

  // SHIM
  get generator(): Context {
    return this.context;
  }

  /** Another job on the same text, for one of several statements that take its place. */
  fork(): Job {
    return new Job(this.setting, this.node);
  }

  valueOf(expression: Expression, receives = false): Value {
    return (receives ? receiverOf : valueOf)(this.context, this.resolve(expression));
  }

  constantOf(expression: Expression): number | undefined {
    return this.context.system.constants.numberOf(this.resolve(expression));
  }

  private resolve(expression: Expression): Rvalue {
    return this.context.system.model.resolve.value(expression);
  }

  slotsOf(operand: Operand): Slot[] {
    return slotsOf(this.setting.solution, this.setting.growth, operand);
  }

  /** The years that grow in what an expression names, whatever the annotations say of it. */
  grownIn(expression: Expression): Slot[] {
    const value =
      expression.kind === "reference" ? valueOf(this.plain, this.resolve(expression)) : undefined;
    return value?.kind === "data" ? this.slotsOf(value.operand).filter(({ isWide }) => isWide) : [];
  }

  /** The literal that an expression is, itself or by the name of a constant. */
  literalOf(expression: Expression): Literal | undefined {
    const value =
      expression.kind === "function" ? undefined : valueOf(this.plain, this.resolve(expression));
    return value?.kind === "literal" ? value.literal : undefined;
  }

  sideOf(expression: Expression, seen?: Operand): Side | undefined {
    const value = this.valueOf(expression);
    if (value.kind !== "data") return undefined;
    const { seed } = value.operand.ranges[0]?.area ?? {};
    const own = valueOf(this.plain, this.resolve(expression));
    const actual = own.kind === "data" ? own.operand : value.operand;
    const operand = seen ?? value.operand;
    const isCoerced = seed?.kind === "coerce";
    if (seed?.kind === "assume" && this.grownIn(expression).length > 0) {
      throw new Unsafe(`an ASSUME gives ${actual.name} another type`);
    }
    const coercion = isCoerced ? (operand.size > actual.size ? "widen" : "narrow") : undefined;
    const slots = this.slotsIn(expression, coercion === "widen" ? actual : operand, coercion);
    const isNumber = operand.align === "number";
    if (isNumber && operand.scale !== 0 && slots.length > 0)
      throw new Unsafe(`${operand.name} has decimal places`);
    const { item } = actual;
    const isBytes =
      !isNumber ||
      (item?.form.category === "number" &&
        !item.form.encoding &&
        item.size === actual.size &&
        !item.form.signed);
    const size = (isCoerced ? actual : operand).size;
    return {
      expression,
      operand,
      coercion,
      slots,
      isNumber,
      text: printExpression(expression, (node) => this.textFor(node, node === expression)),
      name: "name" in expression ? expression.name : "LITERAL",
      size:
        coercion === "narrow"
          ? size
          : offsetAfter(slots, size + (coercion ? 2 : 0)) - (coercion ? 2 : 0),
      canCut:
        expression.kind === "reference" &&
        !expression.modifier &&
        !!item &&
        isBytes &&
        !actual.open,
      assumption: seed?.kind === "assume" ? seed.text : undefined,
      whole: () => (isCoerced ? undefined : withOwnCentury(this, expression, operand, slots)),
      guard:
        this.isEager && item && expression.kind === "reference"
          ? this.guardOf(expression, item)
          : undefined,
    };
  }

  private slotsIn(expression: Expression, operand: Operand, coercion: Side["coercion"]): Slot[] {
    const slots = this.slotsOf(operand);
    if (coercion === "widen") return slots.map((slot) => ({ ...slot, offset: slot.offset + 2 }));
    if (coercion === "narrow") return slots.map((slot) => ({ ...slot, isWide: true }));
    const isAll =
      expression.kind === "reference" &&
      expression.subscripts.some(({ kind }) => kind === "special");
    if (expression.kind !== "function")
      return isAll ? slots.map((slot) => ({ ...slot, inTable: true })) : slots;
    // MAX and MIN are given wide arguments. Other functions are given them as they were.
    const isWide = isExtreme(expression);
    return slots.map((slot, index) => ({
      ...slot,
      isWide,
      key: undefined,
      start: slot.offset + (isWide ? 2 * index : 0),
    }));
  }

  private guardOf(reference: Reference, item: Item): string | undefined {
    const { subscripts } = reference;
    const tables = lineage(item)
      .filter(({ entry }) => entry.occurs)
      .reverse();
    const tests = subscripts.flatMap((subscript, index) => {
      const text = this.asBefore(subscript);
      return subscript.kind === "literal"
        ? []
        : [`${text} >= 1 AND ${text} <= ${tables[index]?.count}`];
    });
    const record = recordOf(item);
    if (record.entry.section === "linkage" && record.name !== FILLER)
      tests.unshift(`ADDRESS OF ${record.name} NOT = NULL`);
    // Reading a packed field that holds no number stops the program.
    if (item.form.encoding === "P" && this.setting.isTestedNumeric(item))
      tests.push(`${this.textFor(reference, true)} IS NUMERIC`);
    return tests.length > 0 ? tests.join(" AND ") : undefined;
  }

  /** The text that stands for a term in the form wanted. What that takes is added to the steps. */
  adapt(term: Term, wantsWide: (slot: Slot) => boolean): string {
    const { text, paragraph } = adapted(this.setting, term, wantsWide);
    if (paragraph) this.steps.add(`PERFORM ${paragraph}`);
    return text;
  }

  widened(literal: Literal, operand: Operand, slots: readonly Slot[]): string | undefined {
    const { window, thisYear, solution } = this.setting;
    const isZeroYear = slots.length > 0 && operand.size === 2 && isZero(literal);
    if (isZeroYear && emptiesDate(solution.system, operand, literal)) return undefined;
    return widenedLiteral(literal, operand, slots, (slot, digits) =>
      yearIn(spanOf(windowOf(slot, window), thisYear).first, digits),
    );
  }

  /** An operand with every year at four digits, or every year at two. */
  inForm(expression: Expression, isWide: boolean, seen?: Operand): string {
    const side = this.sideOf(expression, seen);
    const literal = this.literalOf(expression);
    if (!side) return this.print(expression);
    if (!literal) return this.adapt(side, () => isWide);
    return (isWide ? this.widened(literal, side.operand, side.slots) : undefined) ?? side.text;
  }

  /** An expression with the value that it had before any year grew. */
  asBefore(expression: Expression): string {
    return printExpression(expression, (node) => {
      if (this.replaced.has(node)) return this.replaced.get(node);
      return node.kind === "reference" || node.kind === "function"
        ? this.inForm(node, false)
        : undefined;
    });
  }

  replace(node: Expression | Condition, text: string | undefined): void {
    if (text !== undefined) this.replaced.set(node, text);
  }

  isReplaced(node: Expression | Condition): boolean {
    return this.replaced.has(node);
  }

  print(expression: Expression): string {
    return printExpression(expression, (node) => this.textFor(node));
  }

  printCondition(condition: Condition): string {
    return printCondition(condition, (node) => this.textFor(node));
  }

  private textFor(node: Expression | Condition, isItself = false): string | undefined {
    if (this.replaced.has(node) && !isItself) return this.replaced.get(node);
    if (node.kind === "named") {
      const isData =
        this.setting.solution.system.program.scope.lookUp(node.name)[0]?.kind !== "condition";
      return node.otherwise && isData ? this.printCondition(node.otherwise) : undefined;
    }
    if (node.kind !== "reference" && node.kind !== "function") return undefined;
    const isWide = isExtreme(node);
    const whole = printExpression({ ...node, modifier: undefined }, (part) => {
      const parts: readonly unknown[] = node.kind === "function" ? node.args : node.subscripts;
      if (!parts.includes(part)) return undefined;
      const inner = part as Expression;
      if (isLength(node)) return this.print(inner);
      return isWide ? this.inForm(inner, true) : this.asBefore(inner);
    });
    return whole + this.modifierOf(node);
  }

  /** A constant reference modification is moved past the years that grow, and takes in those it covers. */
  private modifierOf(node: Reference | FunctionCall): string {
    if (!node.modifier) return "";
    const { start, length } = node.modifier;
    const { program, storage } = this.setting.solution.system;
    const item = node.kind === "reference" ? program.scope.item(node) : undefined;
    const slots = item ? this.slotsOf(storage.positions(item)) : [];
    const grows = slots.some(({ isWide }) => isWide);
    const texts = [start, length].map((part) => {
      if (!part) return "";
      const isMeasured = !grows && lengthsIn(part).some((each) => this.grownIn(each).length > 0);
      if (!isMeasured) return this.asBefore(part);
      // What is put in an item that keeps its size is given its old length.
      const before = this.constantOf(part);
      if (before !== undefined) return String(before);
      this.setting.remark(
        this.node,
        `${node.name} keeps its size, and is cut by the length of an item that grows`,
      );
      return this.asBefore(part);
    });
    if (grows) {
      const [first, size] = [this.constantOf(start), length && this.constantOf(length)];
      if (first === undefined || (length && size === undefined)) {
        throw new Unsafe(`the part of ${node.name} that is taken is not known before run time`);
      }
      const from = offsetAfter(slots, first - 1);
      const grown = size && offsetAfter(slots, first - 1 + size) - from;
      if (from !== first - 1) texts[0] = String(from + 1);
      if (grown !== size) texts[1] = String(grown);
    }
    return ` (${texts.join(":")})`;
  }

  /** The annotation that gives an expression its type here, if the converted text still needs it. */
  annotationFor(expression: Expression): Annotation | undefined {
    const value = this.valueOf(expression);
    const { annotation, kind } =
      (value.kind === "data" && value.operand.ranges[0]?.area.seed) || {};
    const text = this.replaced.get(expression);
    const isAsItWas =
      text === undefined || (kind === "assume" && text === printExpression(expression));
    return isAsItWas ? annotation : undefined;
  }

  /** A new statement, after its steps and under the annotations that its operands need. */
  statement(text: string, ...operands: readonly Expression[]): NewLine[] {
    const needed = new Set(operands.flatMap((each) => this.annotationFor(each)?.text ?? []));
    return [...this.steps, ...[...needed].flatMap(annotationLines), text];
  }
}
