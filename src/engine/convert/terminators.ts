/** Puts lines after a statement, first closing whatever in it a period or a later word closed before. */
import {
  bodiesOf,
  linesAfter,
  type Extent,
  type Handler,
  type NewLine,
  type Statement,
  type TextEdit,
} from "../../grammar/index.js";

/** A phrase that follows one of these would be taken for its own. */
const TAKES_PHRASES = /^(?:ADD|SUBTRACT|MULTIPLY|DIVIDE|COMPUTE)$/;

const lastIn = (statement: Statement): Statement | undefined => bodiesOf(statement).flat().at(-1);

function lastWordOf(statement: Statement): Extent {
  const last = lastIn(statement);
  if (statement.terminator || last) return statement.terminator ?? lastWordOf(last!);
  const elseAt = statement.kind === "if" ? statement.elseAt : undefined;
  return elseAt ?? statement.handlers.at(-1)?.end ?? statement.end;
}

/** Scope terminators. Statements are converted from the inside out, so those that were added are known. */
export class Terminators {
  private readonly closed = new Set<Statement>();

  /** Records that a statement has been given an end of its own. */
  close(statement: Statement): void {
    this.closed.add(statement);
  }

  after(statement: Statement, column: number, lines: readonly NewLine[]): TextEdit {
    const [first] = lines;
    const isPhrase = typeof first === "string" && first.startsWith("NOT ON");
    const closers = this.closersOf(statement, isPhrase);
    this.close(statement);
    return linesAfter(lastWordOf(statement), column, [...closers, ...lines]);
  }

  /** At the end of a phrase's or a loop's body, which may be empty. */
  afterBody(opened: Pick<Handler, "body" | "end">, column: number, lines: NewLine[]): TextEdit {
    const last = opened.body.at(-1);
    return last ? this.after(last, column, lines) : linesAfter(opened.end, column, lines);
  }

  private closersOf(statement: Statement, beforePhrase: boolean): string[] {
    if (statement.terminator || this.closed.has(statement)) return [];
    const last = lastIn(statement);
    const isOpen =
      last !== undefined ||
      statement.kind === "if" ||
      (beforePhrase && TAKES_PHRASES.test(statement.verb));
    if (!isOpen) return [];
    const inner = last ? this.closersOf(last, false) : [];
    // An ADD within an ADD must be closed first, or it would take the outer one's END-ADD.
    const twin =
      last?.verb === statement.verb &&
      !last.terminator &&
      !this.closed.has(last) &&
      inner.length === 0;
    return [...inner, ...(twin ? [`END-${last.verb}`] : []), `END-${statement.verb}`];
  }
}
