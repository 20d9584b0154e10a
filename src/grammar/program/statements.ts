/** Nests statements: each head is parsed alone, and takes the phrases and bodies that follow it. */
import { objectUnder } from "../build/selector.js";
import type { Head } from "../build/statement.js";
import { type Draft, NONE } from "../build/values.js";
import { readExec } from "./exec.js";
import { kindAt, type Token, tokenAt } from "../token/token.js";
import { TERMINATORS } from "../token/words.js";
import { LimitReached, LIMITS } from "../base/limits.js";
import type * as Tree from "../tree/statement.js";
import { breaksSentence } from "./boundaries.js";
import type { Cursor } from "./cursor.js";
import type { UnitDraft } from "./draft.js";
import { handlerAt, type HandlerStart, takesHandler } from "./handlers.js";
import { HeadReader } from "./heads.js";

/** A statement whose end has not been reached. */
interface Open {
  readonly verb: string;
  readonly handlers: Tree.Handler[];
  /** The words that it may still take, such as ELSE and its terminator. */
  readonly awaits: string[];
}

const TERMINATOR_OF = new Map([...TERMINATORS].map((word) => [word.slice("END-".length), word]));

/** Whether a PERFORM that cannot be read has its statements in line. */
function looksInline(tokens: readonly Token[], from: number): boolean {
  return (
    /^(?:VARYING|UNTIL|WITH|TEST)$/.test(kindAt(tokens, from + 1)) ||
    kindAt(tokens, from + 2) === "TIMES"
  );
}

export class StatementReader {
  private readonly open: Open[] = [];
  private readonly heads: HeadReader;

  constructor(
    private readonly cursor: Cursor,
    private readonly unit: UnitDraft,
    procedures: ReadonlySet<string>,
  ) {
    this.heads = new HeadReader(cursor, unit, procedures);
  }

  /** The statements up to the end of the sentence, or to a word that an open statement awaits. */
  statements(): Tree.Statement[] {
    const { cursor } = this;
    const list: Tree.Statement[] = [];
    for (let kind = cursor.kind(); kind !== "."; kind = cursor.kind()) {
      if (breaksSentence(cursor.tokens, cursor.index)) break;
      const handler = handlerAt(cursor.tokens, cursor.index);
      const word = kind === "OTHERWISE" ? "ELSE" : kind;
      const isAwaited = (each: Open): boolean =>
        handler ? takesHandler(each, handler) : each.awaits.includes(word);
      if (this.open.some(isAwaited)) break;
      const isStray = handler || TERMINATORS.has(kind) || word === "ELSE" || kind === "WHEN";
      if (kind === "THEN") cursor.index++;
      else if (kind === "exec") list.push(readExec(cursor, this.unit));
      else if (isStray) this.stray(handler);
      else list.push(this.statement());
    }
    return list;
  }

  /** Reports and passes over a phrase that belongs to no open statement. */
  private stray(handler: HandlerStart | undefined): void {
    const { cursor } = this;
    const from = cursor.index;
    const to = cursor.kind() === "WHEN" ? this.heads.end() : from + (handler?.length ?? 1);
    const phrase = cursor.tokens
      .slice(from, handler ? to : from + 1)
      .map(({ text }) => text)
      .join(" ");
    cursor.log.syntax(
      cursor.peek(),
      `Expected a statement, but found ${phrase}, which belongs to no open statement. ` +
        "Look for a period before it.",
    );
    cursor.index = to;
  }

  private statement(): Tree.Statement {
    const { cursor, open } = this;
    const from = cursor.index;
    const { text: verb } = cursor.peek();
    if (open.length > LIMITS.statementDepth) {
      const message = `Statements are nested over ${LIMITS.statementDepth} deep here, which is the limit.`;
      throw new LimitReached(message, cursor.peek());
    }
    const head = this.heads.read();
    const place = cursor.annotated(from, cursor.index);
    const names = head ? NONE : cursor.namesIn(from, cursor.index);
    const inline = head ? head.kind === "perform" && !head.range : looksInline(cursor.tokens, from);
    const scope: Open = { verb, handlers: [], awaits: [] };
    const terminator = verb !== "PERFORM" || inline ? TERMINATOR_OF.get(verb) : undefined;
    if (terminator) scope.awaits.push(terminator);

    open.push(scope);
    if (verb === "SEARCH" || verb === "EVALUATE") scope.awaits.push("WHEN");
    this.handlers(scope);
    const whole = this.bodies(head, names, scope, inline);
    open.pop();

    // Field by field, which is many times quicker than Object.assign.
    const statement = whole as Draft<Tree.Statement>;
    statement.at = place.at;
    statement.end = place.end;
    statement.annotations = place.annotations;
    statement.startsLine = place.startsLine;
    statement.verb = verb;
    statement.handlers = scope.handlers;
    if (cursor.kind() === terminator) statement.terminator = cursor.take(terminator);
    return statement;
  }

  private handlers(scope: Open): void {
    const { cursor } = this;
    for (;;) {
      const start = handlerAt(cursor.tokens, cursor.index);
      if (!start || !takesHandler(scope, start)) return;
      // In `CALL ... ON EXCEPTION DISPLAY ... NOT ON EXCEPTION`, the second phrase is the CALL's.
      const yields = scope.verb === "DISPLAY" && scope.handlers.length === 0;
      if (yields && this.open.some((each) => each !== scope && takesHandler(each, start))) return;
      const [at, end] = [cursor.peek(), cursor.peek(start.length - 1)];
      cursor.index += start.length;
      const body: Tree.Statement[] = [];
      scope.handlers.push({ event: start.event, negated: start.negated, at, end, body });
      for (const statement of this.statements()) body.push(statement);
    }
  }

  /** The head with the statements that it governs. Those of an unread head are kept too. */
  private bodies(
    head: Head | undefined,
    names: Tree.Unread["names"],
    scope: Open,
    inline: boolean,
  ): Head {
    const unread = (...bodies: (readonly Tree.Statement[])[]): Head => ({
      kind: "unread",
      names,
      body: bodies.flat(),
    });
    switch (scope.verb) {
      case "IF":
      case "ON": {
        scope.awaits.push("ELSE");
        const then = this.statements();
        scope.awaits.pop();
        const elseAt = this.cursor.take("ELSE") ?? this.cursor.take("OTHERWISE");
        const otherwise = elseAt ? this.statements() : NONE;
        if (head?.kind === "if")
          return { kind: "if", condition: head.condition, then, elseAt, else: otherwise };
        return head?.kind === "plain"
          ? { ...head, bodies: [then, otherwise], elseAt }
          : unread(then, otherwise);
      }
      case "EVALUATE": {
        const branches = this.evaluateBranches(head?.kind === "evaluate" ? head.subjects : []);
        return head?.kind === "evaluate"
          ? { ...head, branches }
          : unread(...branches.map(({ body }) => body));
      }
      case "SEARCH": {
        const branches = this.searchBranches();
        return head?.kind === "search"
          ? { ...head, branches }
          : unread(...branches.map(({ body }) => body));
      }
      case "PERFORM": {
        if (!inline) return head ?? unread();
        const body = this.statements();
        return head?.kind === "perform" ? { ...head, body } : unread(body);
      }
      default:
        return head ?? unread();
    }
  }

  /** An EVALUATE or SEARCH has no statement before its first WHEN; any there are reported, and kept. */
  private beforeWhen(): Tree.Statement[] {
    if (this.cursor.kind() === "WHEN") return [];
    this.cursor.expected("WHEN");
    return this.statements();
  }

  private when(subjects: readonly Tree.Selector[]): Tree.When {
    const { cursor } = this;
    const from = cursor.index;
    const written = cursor.piece("when", this.heads.end());
    const place = cursor.annotated(from, cursor.index);
    // Under subjects that could not be read, an abbreviated object has nothing to repeat.
    const objects =
      subjects.length > 0 || written?.length === 0
        ? cursor.log.attempt(undefined, () =>
            written?.map((each, index) => objectUnder(each, subjects[index])),
          )
        : undefined;
    return { ...place, objects: objects ?? [{ kind: "any" }] };
  }

  private evaluateBranches(subjects: readonly Tree.Selector[]): Tree.Evaluate["branches"] {
    const early = this.beforeWhen();
    const branches = early.length > 0 ? [{ whens: [] as Tree.When[], body: early }] : [];
    while (this.cursor.kind() === "WHEN") {
      const whens: Tree.When[] = [];
      while (this.cursor.kind() === "WHEN") whens.push(this.when(subjects));
      // After WHEN OTHER, a further WHEN belongs to an EVALUATE around this one.
      const isLast = whens.at(-1)?.objects.length === 0 && this.isNestedInWhen();
      branches.push({ whens, body: this.statements() });
      if (isLast) break;
    }
    return branches;
  }

  private isNestedInWhen(): boolean {
    return this.open.slice(0, -1).some(({ awaits }) => awaits.includes("WHEN"));
  }

  private searchBranches(): Tree.SearchBranch[] {
    const { cursor } = this;
    const branches: Tree.SearchBranch[] = [];
    const unread = (from: number): Tree.SearchBranch["condition"] => {
      const at = tokenAt(cursor.tokens, from);
      return { kind: "and", operands: [], at, end: at };
    };
    const start = cursor.index - 1;
    const early = this.beforeWhen();
    if (early.length > 0) {
      const place = cursor.annotated(start, start + 1);
      branches.push({ ...place, condition: unread(start), body: early });
    }
    while (cursor.kind() === "WHEN") {
      const [from, to] = [cursor.index, this.heads.end()];
      cursor.index++;
      const condition = cursor.piece("condition", to) ?? unread(from);
      branches.push({ ...cursor.annotated(from, to), condition, body: this.statements() });
    }
    return branches;
  }
}
