/** Writes steps in a canonical form, so that procedures can be compared apart from spelling. */
import {
  byPlace,
  printCondition,
  printExpression,
  wordsOfText,
  type Condition,
  type Selector,
  type Statement,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import type {
  Arm,
  Flag,
  Label,
  Opening,
  Perform,
  Step,
  Test,
} from "../../model/control/procedure.js";
import { rangesOf } from "../../model/control/steps.js";
import { isSignificant, namesOf, proceduresOf, wordsAt } from "../source/words.js";
import { armsInOrder, isOpenEnded } from "./nesting.js";
import { labelsOf } from "./targets.js";

/** One of the two procedures that are compared. */
export interface Side {
  readonly program: Program;
  /** How many paragraphs come before the top of this one, and before its end. */
  readonly top: (label: Label) => number;
  readonly bottom: (label: Label) => number;
  /** A flag as a mark that is the same on both sides. */
  readonly markOf: (flag: Flag, value: boolean) => string;
  /** The same for a condition name, if it is a flag's. */
  readonly markOfName: (name: string) => string | undefined;
}

/** A step or a phrase, in a form that does not depend on how it is spelled. */
export interface CanonicalLine {
  readonly text: string;
  readonly statement?: Statement;
}

const IDLE = /^(?:CONTINUE|EXIT)$/;

function junction(kind: "and" | "or", operands: readonly string[]): string {
  const inner = (text: string): string =>
    text.startsWith(`${kind}[`) ? text.slice(kind.length + 1, -1) : text;
  return `${kind}[${operands.map(inner).join(", ")}]`;
}

class CanonicalWriter {
  readonly lines: CanonicalLine[] = [];

  constructor(private readonly side: Side) {}

  steps(steps: readonly Step[], depth: string): void {
    for (const step of steps) {
      const [only, ...others] = step.arms[0]?.steps ?? [];
      const isOnce = step.kind === "perform" && step.loop.kind === "once";
      const isWrapper = isOnce && only && others.length === 0 && isOpenEnded(only);
      if (step.kind === "verbatim" || isWrapper) this.steps(step.arms[0]!.steps, depth);
      else if (step.kind !== "period") this.step(step, depth);
      else if (this.lines.length > 0 && this.lines.at(-1)!.text !== ".")
        this.lines.push({ text: "." });
    }
  }

  private step(step: Step, depth: string): void {
    const { statement } = step;
    const head = this.head(step);
    if (IDLE.test(head)) return;
    const { top, bottom } = this.side;
    const ranges = rangesOf(step).map(({ from, to }) => ` #${top(from) + 1} THRU #${bottom(to)}`);
    const labels = labelsOf(step).map((label) => ` #${top(label) + 1}`);
    this.lines.push({ text: [depth, head, ...ranges, ...labels].join(""), statement });
    for (const arm of armsInOrder(step)) {
      const opening = this.opening(arm.opening, head);
      if (opening !== "else" || !this.isEmpty(arm))
        this.lines.push({ text: `${depth} ${opening}`, statement });
      this.steps(arm.steps, `${depth}  `);
    }
  }

  private isEmpty({ steps }: Arm): boolean {
    return steps.every((step) => IDLE.test(this.head(step)));
  }

  private head(step: Step): string {
    switch (step.kind) {
      case "action":
        return this.action(step.statement);
      case "text":
        return wordsOfText(step.text).filter(isSignificant).join(" ");
      case "flag":
        return `SET ${this.side.markOf(step.flag, step.value)}`;
      case "if":
        return `IF ${this.test(step.test)}`;
      case "select":
        return `EVALUATE ${step.subject ? printExpression(step.subject) : "TRUE"}`;
      case "perform":
        return `PERFORM ${this.loop(step.loop)}`.trimEnd();
      case "jump":
      case "altered-jump":
        return "GO TO";
      case "computed-jump":
        return `GO TO DEPENDING ON ${printExpression(step.subject)}`;
      case "leave":
        return `leave the ${step.scope}`;
      case "alter":
      case "period":
      case "verbatim":
        return step.kind.toUpperCase();
    }
  }

  private action(statement: Statement): string {
    if (statement.kind === "evaluate")
      return `EVALUATE ${statement.subjects.map((each) => this.selector(each, false)).join(" ALSO ")}`;
    const [target] =
      statement.kind === "set" && statement.action === "true" ? statement.targets : [];
    const mark = target?.kind === "reference" && this.side.markOfName(target.name);
    if (mark) return `SET ${mark}`;
    const names = proceduresOf(statement).map(namesOf);
    const words = wordsAt(this.side.program, statement).filter(
      (word) => !names.some(({ at, end }) => byPlace(at, word) <= 0 && byPlace(word, end) <= 0),
    );
    return words.length > 0 ? words.map(({ text }) => text).join(" ") : statement.verb;
  }

  private loop(loop: Perform["loop"]): string {
    const after = "testAfter" in loop && loop.testAfter ? "WITH TEST AFTER " : "";
    switch (loop.kind) {
      case "once":
        return "";
      case "forever":
        return "FOREVER";
      case "times":
        return `${printExpression(loop.count)} TIMES`;
      case "new":
      case "until":
        return `${after}UNTIL ${this.test(loop.until)}`;
      case "varying": {
        const levels = loop.levels.map(({ item, from, by, until }) => {
          const operands = [item, from, ...(by ? [by] : [])].map((each) => printExpression(each));
          return `${operands.join(" ")} UNTIL ${this.test(until)}`;
        });
        return `${after}VARYING ${levels.join(" AFTER ")}`;
      }
    }
  }

  private opening(opening: Opening, head: string): string {
    switch (opening.kind) {
      case "then":
      case "else":
      case "body":
        return opening.kind;
      case "other":
        return "WHEN OTHER";
      case "handler":
        return `${opening.negated ? "not " : ""}${opening.event}`;
      case "test":
        return `WHEN ${this.test(opening.test)}`;
      case "values":
        return [...new Set(opening.values)]
          .sort((one, other) => one - other)
          .map((value) => `WHEN ${value}`)
          .join(" ");
      case "when":
        return opening.written
          .map((when) => {
            if ("condition" in when) return `WHEN ${this.test(when.condition)}`;
            const objects = when.objects.map((each) =>
              this.selector(each, head === "EVALUATE TRUE"),
            );
            return `WHEN ${objects.join(" ALSO ") || "OTHER"}`;
          })
          .join(" ");
    }
  }

  private selector(selector: Selector, isTest: boolean): string {
    switch (selector.kind) {
      case "any":
        return "ANY";
      case "truth":
        return selector.value ? "TRUE" : "FALSE";
      case "condition":
        return this.test(selector.condition);
      case "partial":
        return `${selector.relation} ${printExpression(selector.right)}`;
      case "value": {
        const { from, through, negated } = selector;
        const mark = isTest && from.kind === "reference" && this.side.markOfName(from.name);
        const [first, last] = [mark || printExpression(from), through && printExpression(through)];
        const text = last === undefined ? first : runOf(first, last);
        return negated ? `not[${text}]` : text;
      }
    }
  }

  /** A new test and the condition that it is read back as come out the same. */
  private test(test: Test | Condition): string {
    switch (test.kind) {
      case "written":
        return this.test(test.condition);
      case "flag":
        return this.side.markOf(test.flag, true);
      case "not":
        return `not[${this.test(test.operand)}]`;
      case "and":
      case "or": {
        const operands = test.operands.map((operand) => this.test(operand));
        return junction(test.kind, operands);
      }
      case "named":
        return this.side.markOfName(test.name.name) ?? printCondition(test);
      case "compare":
      case "class":
        return printCondition(test);
    }
  }
}

/** No GO TO DEPENDING ON has more targets. */
const LONGEST_RUN = 4096;

/** A short run of whole numbers is spelled out, as the arms of a new EVALUATE have it. */
function runOf(first: string, last: string): string {
  const length = Number(last) - Number(first) + 1;
  if (!/^\d+ \d+$/.test(`${first} ${last}`) || length < 1 || length > LONGEST_RUN)
    return `${first} THRU ${last}`;
  return Array.from({ length }, (_, at) => Number(first) + at).join(" WHEN ");
}

/** What the steps of a paragraph do. CONTINUE, EXIT and periods that end nothing are left out. */
export function canonicalLinesOf(steps: readonly Step[], side: Side): CanonicalLine[] {
  const writer = new CanonicalWriter(side);
  writer.steps(steps, "");
  const { lines } = writer;
  return lines.at(-1)?.text === "." ? lines.slice(0, -1) : lines;
}
