/** What keeps the whole text of a procedure division from being touched. */
import {
  byPlace,
  isConditional,
  statementsOf,
  type Location,
  type Word,
} from "../../../grammar/index.js";
import { copyOf, inOwnText } from "../../layout/own-text.js";
import type { Program } from "../../layout/program.js";
import { outlineOf } from "./outline.js";
import { Refusal } from "./rewrite.js";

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

function checkCopies(program: Program): void {
  const header = headerOf(program);
  const start = header && copyOf(header);
  if (start) throw new Refusal(start, "its procedure division comes from a copybook");
  if (!outlineOf(program).chunks.get("end")!.sharesCopy) return;
  const at = inOwnText(program.unit.afterProcedures!);
  throw new Refusal(at, "its procedure division ends inside a copybook");
}

function checkErrors(program: Program): void {
  const error = program.file.errors.find(
    ({ code, at }) =>
      code === "limit" || (code !== "bad-annotation" && isInProcedures(program, at)),
  );
  if (!error) return;
  const cause =
    error.code === "missing-copybook"
      ? "a copybook of its procedure division is missing"
      : "its procedure division could not be read in full";
  throw new Refusal(error.at, `${cause}: ${error.message.replace(/\.$/, "")}`);
}

function checkDirectives(program: Program): void {
  for (const at of directivesIn(program)) {
    if (isConditional(at))
      throw new Refusal(at, "its procedure division is compiled conditionally");
    if (outlineOf(program).listing.setsFormat(at.line))
      throw new Refusal(at, "the source format changes inside its procedure division");
  }
}

function checkSegments({ unit }: Program): void {
  const independent = unit.sections.find(
    ({ segment = 0, paragraphs }) => segment >= FIRST_INDEPENDENT_SEGMENT && paragraphs.length > 0,
  )?.name;
  const alter = independent && statementsOf(unit).find(({ kind }) => kind === "alter");
  if (!alter) return;
  const reason = `it has ALTER, and ${independent.text} is an independent segment, where entering may undo an ALTER`;
  throw new Refusal(alter.at, reason);
}

/** `reason` tells what USE FOR DEBUGGING would make of the change. */
export function checkNoDebugging({ unit }: Program, reason: string): void {
  for (const { use } of unit.sections)
    if (use?.isDebugging) throw new Refusal(use.at, `USE FOR DEBUGGING ${reason}`);
}

export function checkText(program: Program): void {
  checkCopies(program);
  checkErrors(program);
  checkDirectives(program);
  checkNoDebugging(program, "sees which paragraphs run, and how they are reached");
  checkSegments(program);
}
