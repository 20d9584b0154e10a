import { Unreadable } from "../build/values.js";
import { lexemesOf } from "../lex/lexer.js";
import {
  inPlaceOf,
  isWord,
  kindAt,
  type Lexeme,
  type Token,
  tokenAt,
  unquoted,
  withKind,
} from "../token/token.js";
import { wordSet } from "../token/words.js";
import { expectedMessage } from "../parse/expected.js";
import { Failure, parsePiece } from "../parse/piece.js";
import type { Condition, Expression, Relation } from "../tree/expression.js";

/** An open `>>IF` or `>>EVALUATE`. */
interface Choice {
  readonly at: Token;
  /** The words after `>>EVALUATE`. */
  readonly subject: readonly Token[];
  active: boolean;
  /** Whether no later branch can be taken. */
  settled: boolean;
  /** The variables that it has tested and that only the build can define. */
  readonly wanted: Set<string>;
}

type Value = number | string | undefined;

const NO_VARIABLES: ReadonlySet<string> = new Set();
const LITERALS = new Set(["integer", "number", "signed", "text"]);
const CONDITION_WORDS = wordSet("IS NOT AND OR EQUAL TO GREATER LESS THAN");

function holds(left: Value, relation: Relation, right: Value): boolean {
  if (left === undefined || right === undefined) return relation === "<>";
  const order = left === right ? "=" : left < right ? "<" : ">";
  return relation.includes(order);
}

/** The state of conditional compilation in one program. Other directives do not change its text. */
export class Directives {
  /** Whether the text at this point is compiled. */
  active = true;
  /** The variables that stand for their values in the program's text too. */
  readonly constants = new Map<string, Lexeme>();
  readonly variables = new Map<string, Lexeme>();
  private readonly choices: Choice[] = [];
  private readonly turnedOff = new Set<string>();

  /** The variables for want of which the text at this point is not compiled. */
  get wanted(): ReadonlySet<string> {
    return this.choices.find(({ active }) => !active)?.wanted ?? NO_VARIABLES;
  }

  /** The directive of a choice that is still open. */
  get unclosed(): Token | undefined {
    return this.choices[0]?.at;
  }

  /** Throws `Unreadable` at a fault, after which text is compiled sooner than dropped. */
  apply(directive: Token): void {
    const lexemes = lexemesOf(directive.text.replace(/^(?:>>|\$)/, ""));
    const [verb, ...words] = lexemes
      .filter(({ kind }) => kind !== ".")
      .map((each) => inPlaceOf(each, directive));
    switch (verb?.text) {
      case "IF":
      case "EVALUATE":
        this.choices.push({
          at: directive,
          subject: words,
          active: false,
          settled: !this.active,
          wanted: new Set(),
        });
        return this.branch(directive, () => verb.text === "IF" && this.test(words, directive));
      case "ELIF":
      case "ELSE-IF":
        return this.branch(directive, () => this.test(words, directive));
      case "ELSE":
        return this.branch(directive, () => true);
      case "WHEN":
        return this.branch(directive, ({ subject }) => this.selects(subject, words, directive));
      case "END":
      case "END-IF":
      case "END-EVALUATE":
        this.innermost(directive);
        this.choices.pop();
        this.active = this.choices.at(-1)?.active ?? true;
        return;
      case "DEFINE":
        if (this.active) this.define(words);
        return;
      case "SET":
        words.forEach((word, index) => {
          if (this.active && word.text === "CONSTANT") this.define(words.slice(index, index + 4));
        });
    }
  }

  private innermost(directive: Token): Choice {
    const choice = this.choices.at(-1);
    if (!choice) throw new Unreadable(directive, "Expected an IF directive before this one.");
    return choice;
  }

  private branch(directive: Token, test: (choice: Choice) => boolean): void {
    const choice = this.innermost(directive);
    let taken = !choice.settled;
    try {
      taken &&= test(choice);
    } finally {
      this.active = choice.active = taken;
      choice.settled ||= taken;
    }
  }

  private define(words: readonly Token[]): void {
    const isConstant = kindAt(words, 0) === "CONSTANT";
    const [name, ...rest] = words.slice(isConstant ? 1 : 0);
    if (!name) return;
    const key = name.kind === "text" ? unquoted(name.text).toUpperCase() : name.text;
    const value = rest.find(({ kind }) => LITERALS.has(kind));
    if (rest.some(({ text }) => text === "OFF")) this.turnedOff.add(key);
    else this.turnedOff.delete(key);
    if (value) {
      this.variables.set(key, value);
      if (isConstant) this.constants.set(key, value);
    } else {
      this.variables.delete(key);
      this.constants.delete(key);
    }
  }

  private selects(subject: readonly Token[], words: readonly Token[], at: Token): boolean {
    if (kindAt(words, 0) === "OTHER") return true;
    if (kindAt(subject, 0) === "TRUE") return this.test(words, at);
    const compares = (relation: string, object: readonly Token[]): boolean =>
      this.test([...subject, withKind(at, relation), ...object], at);
    const through = words.findIndex(({ kind }) => kind === "THRU" || kind === "THROUGH");
    if (through < 0) return compares("=", words);
    return compares(">=", words.slice(0, through)) && compares("<=", words.slice(through + 1));
  }

  private test(words: readonly Token[], at: Token): boolean {
    if (words.length === 0)
      throw new Unreadable(at, expectedMessage("a condition", tokenAt(words, 0)));
    // A variable may have any name, and DEFINED and SET read as the names of classes.
    const tokens = words.map((word) =>
      isWord(word) && !CONDITION_WORDS.has(word.kind) ? withKind(word, "name") : word,
    );
    const condition = parsePiece("condition", tokens, 0, tokens.length);
    if (condition instanceof Failure) throw new Unreadable(at, condition.error.message);
    return this.isTrue(condition);
  }

  private isTrue(condition: Condition): boolean {
    switch (condition.kind) {
      case "compare":
        return holds(
          this.valueOf(condition.left),
          condition.relation,
          this.valueOf(condition.right),
        );
      case "class":
        return (this.valueOf(condition.operand) !== undefined) !== condition.negated;
      case "named":
        return Boolean(this.valueOf(condition.name));
      case "not":
        return !this.isTrue(condition.operand);
      case "and":
        return condition.operands.every((operand) => this.isTrue(operand));
      case "or":
        return condition.operands.some((operand) => this.isTrue(operand));
    }
  }

  private valueOf(expression: Expression): Value {
    if (expression.kind === "literal") {
      return expression.category === "number" ? Number(expression.value) : expression.value;
    }
    if (expression.kind === "binary") {
      const a = Number(this.valueOf(expression.left));
      const b = Number(this.valueOf(expression.right));
      return { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "**": a ** b }[expression.operator];
    }
    if (expression.kind !== "reference") return undefined;
    const { name } = expression;
    const value = this.variables.get(name);
    if (!value && !this.turnedOff.has(name)) this.choices.at(-1)?.wanted.add(name);
    return value && (value.kind === "text" ? unquoted(value.text) : Number(value.text));
  }
}
