/** What keeps the whole text of a procedure division from being touched. */
import {
  byPlace,
  isConditional,
  type Location,
  type Word,
  statementsOf,
} from "../../../grammar/index.js";
import type { Obstacle } from "../../model/control/read.js";
import type { Program } from "../../layout/program.js";
import { copyOf, inOwnText, outlineOf } from "./outline.js";

const FIRST_INDEPENDENT_SEGMENT = 50;

const headerOf = ({ unit }: Program): Location | undefined =>
  unit.headers.find(({ text }) => text === "PROCEDURE")?.at;

function isInProcedures(program: Program, at: Location): boolean {
  const start = headerOf(program);
  const end = program.unit.afterProcedures;
  const place = inOwnText(at);
  return (
    byPlace(place, start ? inOwnText(start) : outlineOf(program).body.from) >= 0 &&
    (!end || byPlace(place, inOwnText(end)) < 0)
  );
}

/** The REPLACE statements among the procedures, with those that a copybook brings there. */
export const replacesIn = (program: Program): Location[] =>
  program.file.libraryStatements.flatMap(({ verb, at }) =>
    verb === "REPLACE" && isInProcedures(program, at) ? inOwnText(at) : [],
  );

export const directivesIn = (program: Program): Word[] =>
  outlineOf(program).listing.directives.filter((word) => isInProcedures(program, word));

function copied(program: Program): Obstacle | undefined {
  const header = headerOf(program);
  const start = header && copyOf(header);
  if (start) return { at: start, reason: "its procedure division comes from a copybook" };
  if (!outlineOf(program).chunks.get("end")!.sharesCopy) return undefined;
  const at = inOwnText(program.unit.afterProcedures!);
  return { at, reason: "its procedure division ends inside a copybook" };
}

function unread(program: Program): Obstacle | undefined {
  const error = program.file.errors.find(
    ({ code, at }) =>
      code === "limit" || (code !== "bad-annotation" && isInProcedures(program, at)),
  );
  if (!error) return undefined;
  const cause =
    error.code === "missing-copybook"
      ? "a copybook of its procedure division is missing"
      : "its procedure division could not be read in full";
  return { at: error.at, reason: `${cause}: ${error.message.replace(/\.$/, "")}` };
}

function directed(program: Program): Obstacle | undefined {
  for (const at of directivesIn(program)) {
    if (isConditional(at))
      return { at, reason: "its procedure division is compiled conditionally" };
    if (outlineOf(program).listing.setsFormat(at.line))
      return { at, reason: "the source format changes inside its procedure division" };
  }
  return undefined;
}

function debugged(program: Program): Obstacle | undefined {
  const use = program.unit.sections.find(({ use }) => use?.isDebugging)?.use;
  return (
    use && {
      at: use.at,
      reason: "USE FOR DEBUGGING sees which paragraphs run, and how they are reached",
    }
  );
}

function segmented(program: Program): Obstacle | undefined {
  const alter = statementsOf(program.unit).find(({ kind }) => kind === "alter");
  if (!alter) return undefined;
  const independent = program.unit.sections.find(
    ({ segment = 0, paragraphs }) => segment >= FIRST_INDEPENDENT_SEGMENT && paragraphs.length > 0,
  )?.name;
  if (!independent) return undefined;
  const reason = `it has ALTER, and ${independent.text} is an independent segment, where entering may undo an ALTER`;
  return { at: alter.at, reason };
}

export const obstacleIn = (program: Program): Obstacle | undefined =>
  copied(program) ??
  unread(program) ??
  directed(program) ??
  debugged(program) ??
  segmented(program);
