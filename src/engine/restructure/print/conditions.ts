/** Writes tests, in the words of the source wherever it has them. */
import {
  LINE_BREAK,
  printCondition,
  printExpression,
  statementsOf,
  Unwritable,
  type Condition,
  type Expression,
  type Listing,
  type Loop,
  type Node,
  type Part,
  type Statement,
} from "../../../grammar/index.js";
import type { NewLoop, Test } from "../../model/control/procedure.js";
import type { Outline } from "../source/outline.js";
import { namesOf } from "../source/words.js";
import type { Naming } from "./naming.js";

const kindOf = (test: Test): string => (test.kind === "written" ? test.condition : test).kind;

export class ConditionWriter {
  private readonly listing: Listing;
  /** The conditions and operands whose extents hold all their words, and no others. */
  private readonly written = new Set<Condition | Expression>();

  constructor(
    { listing, program }: Outline,
    private readonly naming: Naming,
  ) {
    this.listing = listing;
    for (const statement of statementsOf(program.unit)) {
      if (statement.kind === "if") this.note(statement.condition);
      if (statement.kind === "go-to" && statement.dependingOn)
        this.written.add(statement.dependingOn);
      if (statement.kind === "perform" && statement.loop.kind === "until")
        this.note(statement.loop.until);
    }
  }

  test(test: Test): Part[] {
    switch (test.kind) {
      case "written": {
        const { statement, condition } = test;
        if (statement?.condition !== condition) return this.condition(condition);
        return [{ at: this.listing.wordAfter(statement.at)!, end: statement.end }];
      }
      case "flag":
        return [this.naming.ofFlag(test.flag, true)];
      case "not":
        return [
          "NOT ",
          ...this.bracketed(test.operand, !/^(?:flag|named)$/.test(kindOf(test.operand))),
        ];
      case "and":
      case "or":
        return test.operands.flatMap((operand, at) => {
          const parts = this.bracketed(operand, /^(?:and|or)$/.test(kindOf(operand)));
          const gap = operand.kind === "written" ? LINE_BREAK : " ";
          return at === 0 ? parts : [gap, `${test.kind.toUpperCase()} `, ...parts];
        });
    }
  }

  /** What follows PERFORM and its range, with a space before it. */
  loop(loop: Loop | NewLoop, statement: Statement | undefined): Part[] {
    if (loop.kind === "once") return [];
    if (loop.kind === "new")
      return [loop.testAfter ? " WITH TEST AFTER" : "", " UNTIL ", ...this.test(loop.until)];
    if (statement?.kind !== "perform" || statement.loop !== loop)
      throw new Unwritable("a loop has no words in the source");
    const { range, at, end } = statement;
    const first = this.listing.wordAfter(range ? namesOf(range).end : at)!;
    const start = /^[,;]$/.test(first.text) ? this.listing.wordAfter(first)! : first;
    return [" ", { at: start, end }];
  }

  operand(expression: Expression): Part {
    return this.written.has(expression)
      ? this.listing.balanced(expression)
      : printExpression(expression);
  }

  private note(condition: Condition): void {
    this.written.add(condition);
    if (condition.kind === "not") this.note(condition.operand);
    if (condition.kind === "class") this.written.add(condition.operand);
    if (condition.kind === "compare") this.written.add(condition.left).add(condition.right);
  }

  private condition(condition: Condition): Part[] {
    if (this.written.has(condition)) return [this.listing.balanced(condition)];
    if (condition.kind === "class")
      return [this.operand(condition.operand), condition.negated ? " NOT " : " ", condition.test];
    if (condition.kind !== "compare") return [printCondition(condition)];
    const { left, relation, right } = condition;
    return [this.operand(left), ` ${relation === "<>" ? "NOT =" : relation} `, this.operand(right)];
  }

  private bracketed(test: Test, isNeeded: boolean): Part[] {
    const parts = this.test(test);
    const [only] = parts as [Part];
    const isWhole = parts.length === 1 && test.kind === "written" && typeof only !== "string";
    return !isNeeded || (isWhole && this.listing.isBracketed(only as Node))
      ? parts
      : ["(", ...parts, ")"];
  }
}
