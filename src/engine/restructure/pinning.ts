/** Pins the few paragraphs that no pass can safely change or move, so that the rest can be. */
import type { ExecSql } from "../../grammar/index.js";
import type { Overlap } from "../dataflow/overlap.js";
import { stepsIn } from "../model/control/paragraphs.js";
import type { Paragraph, Procedure } from "../model/control/procedure.js";

function withPinned(
  procedure: Procedure,
  reasonFor: (paragraph: Paragraph) => string | undefined,
): Procedure {
  const paragraphs = procedure.paragraphs.map((paragraph) => {
    const frozen = reasonFor(paragraph);
    return frozen ? { ...paragraph, frozen, pinned: true } : paragraph;
  });
  return { ...procedure, paragraphs };
}

/** Where compilers differ in a few paragraphs only, those stay as they are, with every meaning. */
export function withOverlapsPinned(procedure: Procedure, overlaps: readonly Overlap[]): Procedure {
  if (overlaps.length === 0) return procedure;
  const reasonFor = ({ label }: Paragraph): string | undefined =>
    overlaps.find(({ confinedTo }) => confinedTo?.has(label))?.reason;
  return {
    ...withPinned(procedure, reasonFor),
    strays: overlaps.flatMap(({ strays = [] }) => strays),
  };
}

/** An SQL DECLARE counts by where it stands in the text, whether or not control comes to it. */
export function withDeclaresPinned(procedure: Procedure, declares: readonly ExecSql[]): Procedure {
  if (declares.length === 0) return procedure;
  const reason = "its paragraph holds an SQL DECLARE, which must stay above the SQL that needs it";
  return withPinned(procedure, (paragraph) =>
    sqlIn([paragraph]).some((each) => declares.includes(each))
      ? (paragraph.frozen ?? reason)
      : undefined,
  );
}

const sqlIn = (paragraphs: readonly Paragraph[]): ExecSql[] =>
  stepsIn(paragraphs).flatMap(({ statement }) => (statement?.kind === "sql" ? statement : []));

/** The first DECLARE that a result has lost, has twice, or has below a statement that needs it. */
export function misplacedIn(start: Procedure, results: readonly Procedure[]): ExecSql | undefined {
  const old = sqlIn(start.paragraphs);
  if (!old.some(({ command }) => command === "DECLARE")) return undefined;
  const orders = results.map(({ paragraphs }) => sqlIn(paragraphs));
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
