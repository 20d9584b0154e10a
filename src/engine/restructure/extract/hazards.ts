/** Refuses the statements that would not do the same in another program. */
import type { ExecCommand, ExecSql, Statement } from "../../../grammar/index.js";
import { recordOf } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { isUnhandled } from "../../model/control/cics-conditions.js";
import { isCommand } from "../../model/control/halting.js";
import { stepsIn } from "../../model/control/paragraphs.js";
import { rvaluesIn } from "../../model/effects.js";
import { modelOf } from "../../model/model.js";
import type { Operation } from "../../model/operation.js";
import type { Rvalue } from "../../model/place.js";
import { checkNoDebugging } from "../source/obstacles.js";
import { Refusal } from "../source/rewrite.js";
import { statementsIn, type Part } from "./part.js";

const ON_FILES = /^(?:OPEN|CLOSE|DELETE|UNLOCK|SEEK|COMMIT|ROLLBACK|INITIATE|GENERATE|TERMINATE)$/;
const PORTABLE = /^(?:DISPLAY|EXHIBIT|STOP|CONTINUE|SET|CANCEL)$/;
const ABOUT_THE_PROGRAM = /^(?:MODULE-|EXCEPTION-|WHEN-COMPILED$|C\$(?:NARG|PARAMSIZE|CALLEDBY)$)/;

const onFiles = ({ verb }: Statement): string => `${verb} works on a file of the program`;
const isHandling = (statement: Statement): boolean =>
  ["HANDLE", "IGNORE", "PUSH", "POP"].some((word) => isCommand(statement, word));

function commandHazard(program: Program, command: ExecCommand): string | undefined {
  if (command.language === "DLI") return "EXEC DLI works on the program's own interface block";
  if (isHandling(command)) return "what this command sets up would end with the subprogram";
  const handle = modelOf(program).statements.find(
    (each) => isCommand(each, "HANDLE", "ABEND") || (isHandling(each) && !isUnhandled(command)),
  );
  return (
    handle &&
    `a subprogram is not under the HANDLE or IGNORE at line ${handle.at.line}, as this command may be`
  );
}

function sqlHazard({ program, paragraphs, staying }: Part, sql: ExecSql): string | undefined {
  const { unit } = program;
  const all = modelOf(program).statements.filter((each) => each.kind === "sql");
  const whenever = [...unit.sqlWhenevers, ...all].find(
    (each) => each.whenever && (each === sql || each.whenever.action !== "continue"),
  );
  if (whenever)
    return `the WHENEVER at line ${whenever.at.line} hides jumps in the SQL that follows it`;
  if (/^(?:PREPARE|DESCRIBE|EXECUTE)$/.test(sql.command) && !sql.isImmediate)
    return "a prepared SQL statement belongs to the program that prepares it";
  const isUsedOutside = (cursor: string): boolean =>
    statementsIn(staying).some((each) => each.kind === "sql" && each.cursorsUsed.includes(cursor));
  for (const each of [...unit.sqlCursors, ...all]) {
    const { command, cursor } = each;
    if (command !== "DECLARE" || !cursor || !sql.cursorsUsed.includes(cursor)) continue;
    if (!statementsIn(paragraphs).includes(each) || isUsedOutside(cursor))
      return `the cursor ${cursor} is declared or used in the rest of the program`;
  }
  return undefined;
}

/** The operands in which `ADDRESS OF X` may be given a new value. */
function receiversOf(operation: Operation): readonly (Rvalue | undefined)[] {
  if (operation.kind === "copy") return operation.to;
  if (operation.kind === "compute") return [operation.to];
  if (operation.kind === "input-output") return operation.writes;
  if (operation.kind !== "call") return [];
  const shared = operation.args.filter(({ by }) => by === "reference");
  return [operation.returning, ...shared.map(({ value }) => value)];
}

function operandHazard(operation: Operation): string | undefined {
  for (const each of receiversOf(operation)) {
    if (each?.kind !== "address-of" || each.of.kind !== "place") continue;
    const { based, section } = recordOf(each.of.item).entry;
    if (based || section === "linkage")
      return `the program would not see a new address of ${each.of.item.name}`;
  }
  const names = rvaluesIn(operation).flatMap((each) => (each.kind === "function" ? each.name : []));
  if (operation.kind === "call" && operation.target.kind === "literal")
    names.push(operation.target.value);
  const own = names.find((name) => ABOUT_THE_PROGRAM.test(name));
  return own && `${own} gives another answer in a subprogram`;
}

function hazardOf(part: Part, statement: Statement): string | undefined {
  const { program } = part;
  const isNesting = !!program.outer || program.unit.nested.length > 0;
  const nesting = "a program in another file cannot reach the nested programs of this one";
  switch (statement.kind) {
    case "read":
    case "write":
    case "start":
      return onFiles(statement);
    case "sort":
      return modelOf(program).resolve.name(statement.subject).kind === "place"
        ? undefined
        : onFiles(statement);
    case "plain":
      if (ON_FILES.test(statement.verb)) return onFiles(statement);
      if (statement.verb === "CANCEL" && isNesting) return nesting;
      return PORTABLE.test(statement.verb) ? undefined : `${statement.verb} is tied to its program`;
    case "markup":
      return `${statement.verb} works on registers of the program`;
    case "alter":
      return "what ALTER changes would outlive the call";
    case "entry":
      return "an ENTRY is a way into the program itself";
    case "control":
      return /^(?:GOBACK|EXIT (?:PROGRAM|METHOD|FUNCTION))$/.test(statement.action)
        ? `${statement.action} would end only the subprogram`
        : undefined;
    case "initialize":
      return statement.phrases?.some(({ keyword }) => keyword === "VALUE")
        ? "INITIALIZE ... TO VALUE needs the VALUE clauses, which stay in the program"
        : undefined;
    case "call":
      return isNesting ? nesting : undefined;
    case "exec":
      return commandHazard(program, statement);
    case "sql":
      return sqlHazard(part, statement);
    case "accept":
    case "arithmetic":
    case "arithmetic-corresponding":
    case "evaluate":
    case "go-to":
    case "if":
    case "inspect":
    case "move":
    case "perform":
    case "search":
    case "set":
    case "string":
    case "unread":
    case "unstring":
      return undefined;
  }
}

export function checkHazards(part: Part): void {
  const { program } = part;
  for (const { kind, statement } of stepsIn(part.paragraphs)) {
    if (!statement) continue;
    const reason =
      kind === "altered-jump"
        ? "ALTER changes where this GO TO goes"
        : (hazardOf(part, statement) ??
          modelOf(program).operationsOf(statement).map(operandHazard).find(Boolean));
    if (reason) throw new Refusal(statement.at, reason);
  }
  checkNoDebugging(program, "would not watch the subprogram");
}
