import type { Statement, Unit } from "../../grammar/index.js";

/** The lists of statements nested directly in one, in the order of the source. */
export function bodiesOf(statement: Statement): (readonly Statement[])[] {
  const handlers = statement.handlers.map(({ body }) => body);
  switch (statement.kind) {
    case "if":
      return [statement.then, statement.else];
    case "evaluate":
    case "search":
      return [...handlers, ...statement.branches.map(({ body }) => body)];
    case "perform":
    case "unread":
      return [statement.body, ...handlers];
    case "plain":
      return [...statement.bodies, ...handlers];
    default:
      return handlers;
  }
}

/** The statements with all those nested in them, in the order of the source. */
export function flatten(statements: readonly Statement[]): Statement[] {
  const found: Statement[] = [];
  const pending = statements.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    for (const nested of bodiesOf(next).flat().reverse()) pending.push(nested);
  }
  return found;
}

export function statementsOf({ sections }: Unit): Statement[] {
  const sentences = sections.flatMap(({ paragraphs }) =>
    paragraphs.flatMap((each) => each.sentences),
  );
  return flatten(sentences.flatMap(({ statements }) => statements));
}
