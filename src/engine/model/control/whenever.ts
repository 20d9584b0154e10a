/** EXEC SQL WHENEVER, which governs the SQL statements after it in the text, whatever the flow. */
import type { ExecSql, Statement } from "../../../grammar/index.js";
import { ProcedureNames } from "./names.js";
import type { Label, Procedure } from "./procedure.js";
import type { Obstacle } from "./read.js";
import { allSteps } from "./steps.js";

/** In the order in which they are tested. */
const SQL_CONDITIONS = ["SQLERROR", "NOT FOUND", "SQLWARNING"] as const;

export interface SqlJump {
  readonly condition: (typeof SQL_CONDITIONS)[number];
  readonly name: string;
  readonly to: Label;
}

export interface Whenevers {
  /** The WHENEVERs that have a GO TO. */
  readonly declarations: readonly Statement[];
  readonly jumps: ReadonlyMap<Statement, readonly SqlJump[]>;
  readonly gaps: readonly Obstacle[];
}

const NEVER_RUNS = /^(?:BEGIN|DECLARE|END|INCLUDE)$/;

export const isWhenever = (statement: Statement): boolean =>
  statement.kind === "sql" && statement.command === "WHENEVER";

export function wheneversOf(procedure: Procedure): Whenevers {
  const names = new ProcedureNames(procedure.paragraphs);
  const labels = new Map<string, string | undefined>();
  const declarations: Statement[] = [];
  const jumps = new Map<Statement, SqlJump[]>();
  const gaps: Obstacle[] = [];
  const declare = ({ whenever, at }: ExecSql): void => {
    const { condition, action, label } = whenever ?? {};
    const isJump = action === "go-to" && label !== undefined;
    if (condition) labels.set(condition, isJump ? label.text : undefined);
    if (!condition || (!isJump && action !== "continue"))
      gaps.push({ at, reason: "this WHENEVER has neither GO TO nor CONTINUE" });
  };
  procedure.program.unit.sqlWhenevers.forEach(declare);
  for (const { steps, section } of procedure.paragraphs) {
    for (const { statement } of allSteps(steps)) {
      if (statement?.kind !== "sql" || NEVER_RUNS.test(statement.command)) continue;
      const { at, whenever } = statement;
      if (isWhenever(statement)) {
        declare(statement);
        if (whenever?.condition && labels.get(whenever.condition)) declarations.push(statement);
        continue;
      }
      const own = SQL_CONDITIONS.flatMap((condition): SqlJump[] => {
        const name = labels.get(condition);
        if (!name) return [];
        const to = names.lookUp(name, undefined, section)?.from;
        if (to !== undefined) return [{ condition, name, to }];
        gaps.push({ at, reason: `${name}, of WHENEVER, names no one paragraph or section` });
        return [];
      });
      if (own.length > 0) jumps.set(statement, own);
    }
  }
  return { declarations, jumps, gaps };
}
