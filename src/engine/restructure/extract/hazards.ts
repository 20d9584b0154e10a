/** Refuses the statements that would not do the same in another program. */
import {
  type ExecCommand,
  type ExecSql,
  type Expression,
  type Statement,
  statementsOf,
} from "../../../grammar/index.js";
import { isCommand } from "../../model/control/halting.js";
import { nodesIn } from "../../model/uses.js";
import { recordOf } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { statementsIn, stepsIn, type Part } from "./part.js";
import { Refusal } from "./refusal.js";

const ON_FILES = /^(?:OPEN|CLOSE|DELETE|UNLOCK|SEEK|COMMIT|ROLLBACK|INITIATE|GENERATE|TERMINATE)$/;
const PORTABLE = /^(?:DISPLAY|EXHIBIT|STOP|CONTINUE|SET|CANCEL)$/;
const ABOUT_THE_PROGRAM = /^(?:MODULE-|EXCEPTION-|WHEN-COMPILED$|C\$(?:NARG|PARAMSIZE|CALLEDBY)$)/;

const onFiles = ({ verb }: Statement): string => `${verb} works on a file of the program`;
const isHandling = (statement: Statement): boolean =>
  ["HANDLE", "IGNORE", "PUSH", "POP"].some((word) => isCommand(statement, word));

function commandHazard({ unit }: Program, command: ExecCommand): string | undefined {
  if (command.language === "DLI") return "EXEC DLI works on the program's own interface block";
  if (isHandling(command)) return "what this command sets up would end with the subprogram";
  const isTested = command.options.some(({ name }) => /^(?:RESP|NOHANDLE)$/.test(name));
  const handle = statementsOf(unit).find((each) =>
    isCommand(each, "HANDLE", "ABEND") ? true : isHandling(each) && !isTested,
  );
  return (
    handle &&
    `a subprogram is not under the HANDLE or IGNORE at line ${handle.at.line}, as this command may be`
  );
}

function sqlHazard({ procedure, paragraphs, staying }: Part, sql: ExecSql): string | undefined {
  const { unit } = procedure.program;
  const all = statementsOf(unit).filter((each) => each.kind === "sql");
  const whenever = [...unit.sqlWhenevers, ...all].find(
    (each) => each.whenever && (each === sql || each.whenever.action !== "continue"),
  );
  if (whenever)
    return `the WHENEVER at line ${whenever.at.line} hides jumps in the SQL that follows it`;
  if (/^(?:PREPARE|DESCRIBE|EXECUTE)$/.test(sql.command) && !sql.isImmediate)
    return "a prepared SQL statement belongs to the program that prepares it";
  const declared = [...unit.sqlCursors, ...all].filter(({ command }) => command === "DECLARE");
  for (const declaration of declared) {
    const { cursor } = declaration;
    if (!cursor || !sql.cursorsUsed.includes(cursor)) continue;
    const isShared =
      !statementsIn(paragraphs).includes(declaration) ||
      statementsIn(staying).some(
        (each) => each.kind === "sql" && each.cursorsUsed.includes(cursor),
      );
    if (isShared) return `the cursor ${cursor} is declared or used in the rest of the program`;
  }
  return undefined;
}

/** The places where a statement may give an item a new address. */
function addressesSetBy(statement: Statement): readonly (Expression | undefined)[] {
  if (statement.kind === "set") return statement.targets;
  if (statement.kind === "exec") return statement.options.flatMap(({ args }) => args);
  if (statement.kind !== "call") return [];
  const shared = statement.args.filter(({ by }) => by === "reference");
  return [statement.returning, ...shared.map(({ value }) => value)];
}

function operandHazard({ scope }: Program, statement: Statement): string | undefined {
  for (const each of addressesSetBy(statement)) {
    const item = each?.kind === "address-of" && each.of.kind === "reference" && scope.item(each.of);
    const entry = item ? recordOf(item).entry : undefined;
    if (item && (entry?.based || entry?.section === "linkage"))
      return `the program would not see a new address of ${item.name}`;
  }
  const names = nodesIn(statement, "function").map(({ name }) => name);
  if (statement.kind === "call" && statement.target.kind === "literal")
    names.push(statement.target.value);
  const own = names.find((name) => ABOUT_THE_PROGRAM.test(name));
  return own && `${own} gives another answer in a subprogram`;
}

function hazardOf(part: Part, statement: Statement): string | undefined {
  const { program } = part.procedure;
  const isNesting = !!program.outer || program.unit.nested.length > 0;
  const nesting = "a program in another file cannot reach the nested programs of this one";
  switch (statement.kind) {
    case "read":
    case "write":
    case "start":
      return onFiles(statement);
    case "sort":
      return program.scope.item(statement.subject) ? undefined : onFiles(statement);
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
    default:
      return undefined;
  }
}

export function checkHazards(part: Part): void {
  const { program } = part.procedure;
  for (const { kind, statement } of stepsIn(part.paragraphs)) {
    if (!statement) continue;
    const reason =
      kind === "altered-jump"
        ? "ALTER changes where this GO TO goes"
        : (hazardOf(part, statement) ?? operandHazard(program, statement));
    if (reason) throw new Refusal(statement.at, reason);
  }
  for (const { use } of program.unit.sections) {
    if (use?.isDebugging)
      throw new Refusal(use.at, "USE FOR DEBUGGING would not watch the subprogram");
  }
}
