/** An SQL DECLARE counts by where it stands in the text, whether or not control comes to it. */
import type { ExecSql, Statement } from "../../grammar/index.js";
import type { Procedure } from "../model/control/procedure.js";
import { allSteps } from "../model/control/steps.js";
import { has } from "./shapes.js";

const sqlIn = ({ paragraphs }: Procedure): ExecSql[] =>
  paragraphs.flatMap(({ steps }) =>
    allSteps(steps).flatMap(({ statement }) => (statement?.kind === "sql" ? statement : [])),
  );

/** The first that a result has lost, has twice, or has below a statement that needs it. */
export function misplacedIn(start: Procedure, results: readonly Procedure[]): ExecSql | undefined {
  const old = sqlIn(start);
  if (!old.some(({ command }) => command === "DECLARE")) return undefined;
  const orders = results.map(sqlIn);
  return old.find((declaration, place) => {
    const { command, cursor } = declaration;
    if (command !== "DECLARE") return false;
    const users = new Set(
      old.slice(place + 1).filter((each) => !cursor || each.cursorsUsed.includes(cursor)),
    );
    return orders.some((order) => {
      const at = order.indexOf(declaration);
      const isOnce = at >= 0 && at === order.lastIndexOf(declaration);
      return !isOnce || order.slice(0, at).some((each) => users.has(each));
    });
  });
}

/** The paragraphs that hold these keep their text and their place. */
export function withDeclarationsHeld(procedure: Procedure, held: readonly Statement[]): Procedure {
  if (held.length === 0) return procedure;
  const reason = "its paragraph holds an SQL DECLARE, which must stay above the SQL that needs it";
  const paragraphs = procedure.paragraphs.map((paragraph) =>
    has(paragraph.steps, ({ statement }) => !!statement && held.includes(statement))
      ? { ...paragraph, frozen: paragraph.frozen ?? reason, pinned: true }
      : paragraph,
  );
  return { ...procedure, paragraphs };
}
