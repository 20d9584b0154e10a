/** What keeps HANDLE and WHENEVER from being made explicit. */
import {
  type ExecCommand,
  type Statement,
  type Unit,
  statementsOf,
} from "../../../grammar/index.js";
import { hasOption, type Exposure } from "../../model/control/cics-conditions.js";
import { isCics } from "../../model/control/halting.js";
import type { HiddenJumps } from "../../model/control/handles.js";
import { isLabel, type Settings } from "../../model/control/in-force.js";
import { overlapIn } from "../../dataflow/overlap.js";
import type { Obstacle } from "../../model/control/read.js";
import type { Program } from "../../layout/program.js";
import { Obstructed } from "./additions.js";
import { settingsOf } from "./decision.js";

/** CICS looks for these only while a HANDLE names them, so that no response can stand for them. */
const ONLY_WHEN_HANDLED = ["OVERFLOW", "RDATT", "WRBRK"];

const withNested = (unit: Unit): Unit[] => [unit, ...unit.nested.flatMap(withNested)];
const outermost = (program: Program): Program =>
  program.outer ? outermost(program.outer) : program;
const isSql = ({ kind }: Statement): boolean => kind === "sql";

export function earlyWhenever({ unit }: Program): Obstacle | undefined {
  const early = unit.sqlWhenevers.find(({ whenever }) => whenever?.action === "go-to");
  if (!early || !statementsOf(unit).some(isSql)) return undefined;
  return { at: early.at, reason: "a WHENEVER before the PROCEDURE DIVISION is not followed" };
}

function sharedWith(
  program: Program,
  units: readonly Unit[],
  what: string,
  isKin: (statement: Statement) => boolean,
): Obstacle | undefined {
  const other = units
    .flatMap(withNested)
    .flatMap((unit) => (unit === program.unit ? [] : statementsOf(unit)))
    .find(isKin);
  return (
    other && {
      at: other.at,
      reason: `${what} of ${program.name} may also govern this statement of another program`,
    }
  );
}

export function obstacleIn({ procedure, handling, whenevers }: HiddenJumps): Obstacle | undefined {
  const { program } = procedure;
  const missing = program.unit.missingCopybooks.find(
    ({ entriesBefore }) => entriesBefore === undefined,
  );
  if (missing) {
    const reason = `the copybook ${missing.name.text} was not found, and may hold commands`;
    return { at: missing.name.at, reason };
  }
  const sql =
    whenevers.declarations.length > 0
      ? (whenevers.gaps[0] ?? sharedWith(program, program.file.units, "a WHENEVER", isSql))
      : undefined;
  if (sql || handling.changes.size === 0) return sql;
  return (
    handling.gaps[0] ??
    sharedWith(program, [outermost(program).unit], "a HANDLE", isCics) ??
    // Which handler is in force would then depend on the compiler too.
    overlapIn(procedure)
  );
}

/** Whether a HANDLE kept the command from waiting, so that it now needs NOSUSPEND. */
export function needsNoSuspend(
  command: ExecCommand,
  { awaited }: Exposure,
  settings: Settings,
): boolean {
  if (!awaited || hasOption(command, "NOSUSPEND", "NOQUEUE")) return false;
  const possible = settingsOf(settings, awaited);
  if (possible.every(isLabel)) return true;
  if (possible.every((setting) => setting === "unset" || setting === "default")) return false;
  const reason = `whether this command waits on ${awaited} depends on the HANDLE or IGNORE in force`;
  throw new Obstructed({ at: command.at, reason });
}

export function checkResponses(
  command: ExecCommand,
  { isKnown }: Exposure,
  settings: Settings,
): void {
  const name = ONLY_WHEN_HANDLED.find((each) => settingsOf(settings, each).some(isLabel));
  if (!name || !isKnown) return;
  const reason = `handling ${name} changes what this command does, so no test can stand for it`;
  throw new Obstructed({ at: command.at, reason });
}
