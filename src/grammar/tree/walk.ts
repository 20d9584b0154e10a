import type { Name } from "./location.js";
import type { Unit } from "./program.js";
import type { Statement } from "./statement.js";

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
  addAll(statements, found);
  return found;
}

/** The reader's limit on nesting keeps this within the stack. */
function addAll(statements: readonly Statement[], found: Statement[]): void {
  for (const statement of statements) {
    found.push(statement);
    if (statement.kind !== "move") for (const body of bodiesOf(statement)) addAll(body, found);
  }
}

export function statementsOf({ sections }: Unit): Statement[] {
  const found: Statement[] = [];
  for (const { paragraphs } of sections) {
    for (const { sentences } of paragraphs)
      for (const { statements } of sentences) addAll(statements, found);
  }
  return found;
}

/** The names of its sections and paragraphs, in the order of the source. */
export const procedureNamesOf = ({ sections }: Unit): Name[] =>
  sections.flatMap((section) => [section, ...section.paragraphs].flatMap(({ name }) => name ?? []));
