/** Reduces one statement that does not steer control, by the rule for its kind. */
import type { Statement } from "../../../grammar/index.js";
import { Unfollowed } from "../data/unfollowed.js";
import type { Gap } from "../logic/term.js";
import type { Actions, Actor } from "./actions.js";
import { arithmetic, corresponding } from "./arithmetic.js";
import { opening, read, write } from "./input-output.js";
import { accept, initialize, moveStatement, set } from "./moves.js";
import { checkSubscripts, functionEffects, unfollowed } from "./unfollowed.js";

export interface Reduced {
  readonly actions: Actions;
  /** It is not followed, and may take any of its phrases. */
  readonly gap?: Gap;
}

function actionsOf(actor: Actor, statement: Statement): Actions {
  switch (statement.kind) {
    case "move":
      return moveStatement(actor, statement);
    case "arithmetic":
      return arithmetic(actor, statement);
    case "arithmetic-corresponding":
      return corresponding(actor, statement);
    case "initialize":
      return initialize(actor, statement);
    case "set":
      return set(actor, statement);
    case "accept":
      return accept(actor, statement);
    case "read":
      return read(actor, statement);
    case "write":
      return write(actor, statement);
    case "control":
    case "entry":
      return [];
    case "plain":
      if (statement.verb === "OPEN" || statement.verb === "CLOSE") return opening(actor, statement);
      if (!/^(?:DISPLAY|EXHIBIT)$/.test(statement.verb) || statement.handlers.length > 0) break;
      checkSubscripts(actor, statement);
      return [
        ...actor.checks(),
        ...functionEffects(
          actor,
          statement,
          actor.gap("the program's own functions are not followed"),
        ),
      ];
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
export function reduced(actor: Actor, statement: Statement, work = actionsOf): Reduced {
  try {
    return { actions: work(actor, statement) };
  } catch (error) {
    if (!(error instanceof Unfollowed)) throw error;
    const gap = actor.gap(error.message);
    return { actions: unfollowed(actor, statement, gap), gap };
  }
}
