/** Reduces one statement that does not steer control, by the rule for its kind. */
import type { Rvalue } from "../../model/place.js";
import type { WrittenStatement } from "../../model/written.js";
import { attempt, Unfollowed } from "../data/unfollowed.js";
import type { Gap } from "../logic/term.js";
import type { Actions, Reducer } from "./actions.js";
import { arithmetic, corresponding } from "./arithmetic.js";
import { opening, read, write } from "./input-output.js";
import { accept, initialize, moveStatement, set } from "./moves.js";
import { checkSubscripts, havocOfFunctions, havocOfStatement, valuesIn } from "./havoc.js";

export interface Reduced {
  readonly actions: Actions;
  /** Why it is not followed, if it is not. It may then take any of its phrases. */
  readonly gap?: Gap;
}

function display(reducer: Reducer, values: readonly Rvalue[]): Actions {
  checkSubscripts(reducer, values);
  const gap = reducer.gap("the program's own functions are not followed");
  return [...reducer.pending(), ...havocOfFunctions(reducer, values, gap)];
}

function actionsOf(reducer: Reducer, written: WrittenStatement): Actions {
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
      return display(reducer, valuesIn(reducer, written));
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
export function reduced(reducer: Reducer, written: WrittenStatement, work = actionsOf): Reduced {
  return attempt(
    () => ({ actions: work(reducer, written) }),
    (reason) => {
      const gap = reducer.abandon(reason);
      return { actions: havocOfStatement(reducer, written, gap), gap };
    },
  );
}
