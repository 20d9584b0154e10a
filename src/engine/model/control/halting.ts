/** Which statements take control out of the program. */
import { type ExecCommand, type Statement, statementsOf } from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";

export const isCics = (statement: Statement | undefined): statement is ExecCommand =>
  statement?.kind === "exec" && statement.language === "CICS";

/** Whether it is the CICS command that starts with these words. */
export function isCommand(statement: Statement | undefined, ...words: string[]): boolean {
  return isCics(statement) && words.every((word, at) => statement.options[at]?.name === word);
}

const actionOf = (statement: Statement): string =>
  statement.kind === "control" ? statement.action : "";

export function haltingIn({ unit, outer }: Program): (statement: Statement) => boolean {
  const statements = statementsOf(unit);
  // EXIT PROGRAM does nothing in a main program, so it counts only where this is surely none.
  const isCalled =
    (outer !== undefined || unit.parameters.length > 0) &&
    !statements.some((each) => actionOf(each) === "STOP RUN");
  const ignores = statements.some((each) => isCommand(each, "IGNORE"));
  return (statement) => {
    if (actionOf(statement) === "EXIT PROGRAM") return isCalled;
    if (!isCics(statement))
      return /^(?:GOBACK|STOP RUN|EXIT METHOD|EXIT FUNCTION)$/.test(actionOf(statement));
    if (isCommand(statement, "ABEND")) return true;
    const mayFail = ignores || statement.options.some(({ name }) => /^(RESP|NOHANDLE)$/.test(name));
    return !mayFail && (isCommand(statement, "RETURN") || isCommand(statement, "XCTL"));
  };
}
