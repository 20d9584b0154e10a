/** The jumps that no GO TO shows: those of CICS HANDLE, and of EXEC SQL WHENEVER. */
import { statementsOf, type Statement } from "../../../grammar/index.js";
import { isCics, isCommand } from "./halting.js";
import { handlingOf, labelsIn, setsHandlers, type Handling } from "./in-force.js";
import type { Label, Paragraph, Procedure, Step } from "./procedure.js";
import { rewriteSteps } from "./steps.js";
import { isWhenever, wheneversOf, type Whenevers } from "./whenever.js";

export interface HiddenJumps {
  /** The procedure, with the `hidden` of its steps filled in. */
  readonly procedure: Procedure;
  readonly handling: Handling;
  readonly whenevers: Whenevers;
}

function withTargets(procedure: Procedure, targetsOf: (of: Statement) => Label[]): Procedure {
  const paragraphs = procedure.paragraphs.map((paragraph) => {
    const steps = rewriteSteps(paragraph.steps, (step) => {
      if (step.kind !== "action") return undefined;
      const hidden = [...new Set(targetsOf(step.statement))];
      return hidden.length > 0 ? [{ ...step, hidden }] : undefined;
    });
    return steps === paragraph.steps ? paragraph : { ...paragraph, steps };
  });
  return { ...procedure, paragraphs };
}

export function hiddenJumpsOf(read: Procedure): HiddenJumps {
  const whenevers = wheneversOf(read);
  const withSql = withTargets(read, (each) => whenevers.jumps.get(each)?.map(({ to }) => to) ?? []);
  const handling = handlingOf(withSql);
  const procedure = withTargets(withSql, (each) =>
    labelsIn(handling.inForce.get(each)?.values() ?? []),
  );
  return { procedure, handling, whenevers };
}

export const hidesJumps = (statement: Statement): boolean =>
  setsHandlers(statement) || isWhenever(statement);

/** Gives the same procedure, if it has no HANDLE, IGNORE or WHENEVER. */
export function withHiddenJumps(procedure: Procedure): Procedure {
  const { unit } = procedure.program;
  const hides = [...unit.sqlWhenevers, ...statementsOf(unit)].some(hidesJumps);
  return hides ? hiddenJumpsOf(procedure).procedure : procedure;
}

/** The paragraphs that a HANDLE or a WHENEVER may name. A name that several have means all. */
export function handlersNamedBy({ paragraphs }: Procedure, { statement }: Step): Label[] {
  const args =
    isCics(statement) && isCommand(statement, "HANDLE")
      ? statement.options.flatMap(({ args }) => args)
      : [];
  // A label that is a number is read as a literal.
  const names = args.map((each) => ("name" in each ? each.name : "value" in each && each.value));
  if (statement?.kind === "sql" && statement.whenever?.label)
    names.push(statement.whenever.label.text);
  if (names.length === 0) return [];
  const isNamed = ({ name, section }: Paragraph, at: number): boolean =>
    names.includes(name) ||
    (names.includes(section.name ?? "") && paragraphs[at - 1]?.section !== section);
  return paragraphs.filter(isNamed).map(({ label }) => label);
}
