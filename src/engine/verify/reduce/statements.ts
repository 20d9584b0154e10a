/** Reduces one statement that does not steer control, by the rule for its kind. */
import { withParts, type Rvalue } from "../../model/place.js";
import type { WrittenStatement } from "../../model/written.js";
import { attempt, Unfollowed } from "../data/unfollowed.js";
import type { Gap } from "../logic/term.js";
import type { Actions, StatementReader } from "./actions.js";
import { arithmetic, corresponding } from "./arithmetic.js";
import { opening, read, write } from "./input-output.js";
import { accept, initialize, moveStatement, set } from "./moves.js";
import { checkSubscripts, havocOfFunctions, havocOfStatement } from "./havoc.js";

export interface Reduced {
  readonly actions: Actions;
  /** It is not followed, and may take any of its phrases. */
  readonly gap?: Gap;
}

/** All that the head of a statement names, at any depth, in the order of the source. */
const valuesIn = ({ resolve }: StatementReader, written: WrittenStatement): Rvalue[] =>
  resolve.values(written.operandsOf()).flatMap(withParts);

function display(reader: StatementReader, values: readonly Rvalue[]): Actions {
  checkSubscripts(reader, values);
  const gap = reader.gap("the program's own functions are not followed");
  return [...reader.checks(), ...havocOfFunctions(reader, values, gap)];
}

function actionsOf(reader: StatementReader, written: WrittenStatement): Actions {
  const { statement, operations } = written;
  switch (statement.kind) {
    case "move":
      return moveStatement(reader, statement);
    case "arithmetic":
      return arithmetic(
        reader,
        statement,
        operations.filter((each) => each.kind === "compute"),
      );
    case "arithmetic-corresponding":
      return corresponding(reader, statement);
    case "initialize":
      return initialize(reader, statement);
    case "set":
      return set(reader, statement, operations);
    case "accept":
      return accept(reader, statement);
    case "read":
      return read(reader, statement);
    case "write":
      return write(reader, statement);
    case "control":
    case "entry":
      return [];
    case "plain":
      if (statement.verb === "OPEN" || statement.verb === "CLOSE")
        return opening(reader, statement);
      if (!/^(?:DISPLAY|EXHIBIT)$/.test(statement.verb) || statement.handlers.length > 0) break;
      return display(reader, valuesIn(reader, written));
  }
  const name =
    statement.kind === "exec"
      ? `EXEC ${statement.language}`
      : statement.kind === "sql"
        ? "EXEC SQL"
        : statement.verb;
  throw new Unfollowed(`${name}${statement.kind === "search" ? " ALL" : ""} is not followed`);
}

/** `work` does a part of the statement, such as the step of a PERFORM VARYING. */
export function reduced(
  reader: StatementReader,
  written: WrittenStatement,
  work = actionsOf,
): Reduced {
  return attempt(
    () => ({ actions: work(reader, written) }),
    (reason) => {
      const gap = reader.gap(reason);
      reader.needs.length = 0;
      return {
        actions: havocOfStatement(reader, written.statement, valuesIn(reader, written), gap),
        gap,
      };
    },
  );
}
