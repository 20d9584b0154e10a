/** Reduces one statement that does not steer control, by the rule for its kind. */
import type { WrittenStatement } from "../../model/written.js";
import { Unfollowed } from "../data/unfollowed.js";
import type { Actions, Reducer } from "./actions.js";
import { arithmetic, corresponding } from "./arithmetic.js";
import { opening, read, write } from "./input-output.js";
import { accept, initialize, moveStatement, set } from "./moves.js";
import { checkSubscripts, havocOfFunctions, valuesIn } from "./havoc.js";

function display(reducer: Reducer, written: WrittenStatement): Actions {
  const values = valuesIn(reducer, written);
  checkSubscripts(reducer, values);
  const gap = reducer.gap("the program's own functions are not followed");
  return [...reducer.pending(), ...havocOfFunctions(reducer, values, gap)];
}

/** Throws Unfollowed. */
export function actionsOf(reducer: Reducer, written: WrittenStatement): Actions {
  const { statement, operations } = written;
  switch (statement.kind) {
    case "move":
      return moveStatement(reducer, statement);
    case "arithmetic":
      return arithmetic(reducer, statement, operations);
    case "arithmetic-corresponding":
      return corresponding(reducer, statement);
    case "initialize":
      return initialize(reducer, statement);
    case "set":
      return set(reducer, statement, operations);
    case "accept":
      return accept(reducer, statement);
    case "read":
      return read(reducer, statement);
    case "write":
      return write(reducer, statement);
    case "control":
    case "entry":
      return [];
    case "plain":
      if (statement.verb === "OPEN" || statement.verb === "CLOSE")
        return opening(reducer, statement);
      if (!/^(?:DISPLAY|EXHIBIT)$/.test(statement.verb) || statement.handlers.length > 0) break;
      return display(reducer, written);
  }
  const name =
    statement.kind === "exec"
      ? `EXEC ${statement.language}`
      : statement.kind === "sql"
        ? "EXEC SQL"
        : statement.verb;
  throw new Unfollowed(`${name}${statement.kind === "search" ? " ALL" : ""} is not followed`);
}
