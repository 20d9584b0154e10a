/** What keeps HANDLE and WHENEVER from being made explicit. */
import {
  statementsOf,
  type ExecCommand,
  type Statement,
  type Unit,
} from "../../../grammar/index.js";
import { overlapIn } from "../../dataflow/overlap.js";
import type { Program } from "../../layout/program.js";
import { hasOption, type CommandEvents } from "../../model/control/cics-conditions.js";
import { isCics } from "../../model/control/halting.js";
import type { HiddenJumps } from "../../model/control/handles.js";
import { isLabel, type Settings } from "../../model/control/in-force.js";
import { outermost } from "../source/additions.js";
import { Refusal, refuseFor } from "../source/rewrite.js";
import { settingsOf } from "./decision.js";

/** CICS looks for these only while a HANDLE names them, so that no response can stand for them. */
const ONLY_WHEN_HANDLED = ["OVERFLOW", "RDATT", "WRBRK"];

const withNested = (unit: Unit): Unit[] => [unit, ...unit.nested.flatMap(withNested)];
const isSql = ({ kind }: Statement): boolean => kind === "sql";

export function checkEarlyWhenever({ unit }: Program): void {
  const early = unit.sqlWhenevers.find(({ whenever }) => whenever?.action === "go-to");
  if (early && statementsOf(unit).some(isSql))
    throw new Refusal(early.at, "a WHENEVER before the PROCEDURE DIVISION is not followed");
}

/** Refuses if one of these units, or one nested in them, has a statement that `what` may govern. */
function checkUnshared(
  program: Program,
  units: readonly Unit[],
  what: string,
  mayGovern: (statement: Statement) => boolean,
): void {
  const others = units.flatMap(withNested).filter((unit) => unit !== program.unit);
  const other = others.flatMap(statementsOf).find(mayGovern);
  const reason = `${what} of ${program.name} may also govern this statement of another program`;
  if (other) throw new Refusal(other.at, reason);
}

export function checkRemovable({ procedure, handling, whenevers }: HiddenJumps): void {
  const { program } = procedure;
  const missing = program.unit.missingCopybooks.find(
    ({ entriesBefore }) => entriesBefore === undefined,
  )?.name;
  if (missing)
    throw new Refusal(
      missing.at,
      `the copybook ${missing.text} was not found, and may hold commands`,
    );
  if (whenevers.declarations.length > 0) {
    refuseFor(whenevers.gaps[0]);
    checkUnshared(program, program.file.units, "a WHENEVER", isSql);
  }
  if (handling.changes.size === 0) return;
  refuseFor(handling.gaps[0]);
  checkUnshared(program, [outermost(program).unit], "a HANDLE", isCics);
  // Which handler is in force would then depend on the compiler too.
  refuseFor(overlapIn(procedure));
}

/** Whether a HANDLE kept the command from waiting, so that it now needs NOSUSPEND. */
export function needsNoSuspend(
  command: ExecCommand,
  { awaited }: CommandEvents,
  settings: Settings,
): boolean {
  if (!awaited || hasOption(command, "NOSUSPEND", "NOQUEUE")) return false;
  const possible = settingsOf(settings, awaited);
  if (possible.every(isLabel)) return true;
  if (possible.every((setting) => setting === "unset" || setting === "default")) return false;
  const reason = `whether this command waits on ${awaited} depends on the HANDLE or IGNORE in force`;
  throw new Refusal(command.at, reason);
}

export function checkResponses(
  command: ExecCommand,
  { isKnown }: CommandEvents,
  settings: Settings,
): void {
  const name = ONLY_WHEN_HANDLED.find((each) => settingsOf(settings, each).some(isLabel));
  if (!name || !isKnown) return;
  const reason = `handling ${name} changes what this command does, so no test can stand for it`;
  throw new Refusal(command.at, reason);
}
