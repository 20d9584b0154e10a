/** Finds the places for new text in a program, and refuses text that is not the program's own. */
import {
  COLUMN_A,
  freeColumnOf,
  lineEditsOf,
  linesBefore,
  linesInPlaceOf,
  type Location,
  type NewLine,
  type Statement,
  type TextEdit,
  writtenLines,
} from "../../../grammar/index.js";
import { Workshop } from "../../convert/workshop.js";
import type { Obstacle } from "../../model/control/read.js";
import type { Program } from "../../layout/program.js";
import type { Rewrite } from "../rewrite.js";
import { entriesBefore } from "../text/storage.js";

/** What a comment line in fixed format has room for. */
const COMMENT_WIDTH = 64;
const SECTIONS =
  "WORKING-STORAGE LOCAL-STORAGE LINKAGE COMMUNICATION REPORT SCREEN PROCEDURE".split(" ");

export class Obstructed extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle.reason);
  }
}

export interface Draft {
  readonly edits: readonly TextEdit[];
  readonly kept: readonly Obstacle[];
  readonly flags: number;
}

export function rewriteOf({ file }: Program, draft: () => Draft): Rewrite {
  try {
    const { edits, kept, flags } = draft();
    return { kind: "edits", edits: lineEditsOf(file.source, edits), kept, flags };
  } catch (error) {
    if (error instanceof Obstructed) return { kind: "refused", obstacle: error.obstacle };
    throw error;
  }
}

/** Why the text at these places cannot be changed, if it cannot. */
export function foreignText(what: string, ...places: Location[]): Obstacle | undefined {
  const at = places.find(({ origin }) => origin);
  if (!at) return undefined;
  const how = at.origin?.kind === "copy" ? "stands in a copybook" : "is made by REPLACE";
  return { at, reason: `${what} ${how}, and such text is never changed for one program's sake` };
}

/** Gives names that the program does not have. */
export function namerFor({ scope, unit }: Program): (wanted: string) => string {
  const procedures = unit.sections.flatMap((section) => [section, ...section.paragraphs]);
  const taken = [...scope.names(), ...procedures.map(({ name }) => name?.text ?? "")];
  const workshop = new Workshop(new Set(taken));
  return (wanted) => workshop.newName(["", wanted, ""]);
}

/** The statement becomes a comment, and `lines` follow it. */
export function inPlaceOf(
  { file }: Program,
  statement: Statement,
  lines: readonly string[],
): TextEdit {
  const column = freeColumnOf(file.source, statement.at);
  const margin = file.source.format === "free" ? 0 : column - COLUMN_A - 1;
  const comments = writtenLines(file.source, statement).map((text, index): NewLine => {
    const indent = margin + (index === 0 || /^END-EXEC/i.test(text) ? 0 : 4);
    return {
      comment: " ".repeat(Math.max(0, Math.min(indent, COMMENT_WIDTH - text.length))) + text,
    };
  });
  const edit = linesInPlaceOf(statement.at, statement.end, column, [...comments, ...lines]);
  return lines.length > 0 ? edit : { ...edit, restAt: column };
}

const outermost = (at: Location): Location =>
  at.origin?.kind === "copy" ? outermost(at.origin.at) : at;

const areaABy = ({ file }: Program, place: Location): number =>
  file.source.format === "free" ? place.column : COLUMN_A;

function linesInAreaA(program: Program, at: Location, lines: readonly NewLine[]): TextEdit {
  const place = outermost(at);
  return linesBefore(place, areaABy(program, place), lines, place.column);
}

/** Puts entries at the end of sections of the data division, given in their order. */
export function dataEdits(
  program: Program,
  entries: Readonly<Record<string, readonly NewLine[]>>,
): TextEdit[] {
  const { headers, name } = program.unit;
  const has = (word: string): boolean => headers.some(({ text }) => text === word);
  const wanted = Object.entries(entries).filter(([, lines]) => lines.length > 0);
  return wanted.map(([section, lines], index) => {
    const next = headers.find(({ text }) => SECTIONS.indexOf(text) > SECTIONS.indexOf(section));
    if (!next)
      throw new Obstructed({ at: name.at, reason: "there is no PROCEDURE DIVISION header" });
    // A copybook that holds the next header may hold earlier ones too, or entries of this section.
    const isShared = (at: Location): boolean =>
      at.file === next.at.file && at.line < next.at.line && at.origin !== undefined;
    if ([...headers, ...program.unit.entries].some(({ at }) => isShared(at))) {
      const obstacle = foreignText(`the end of the ${section} SECTION`, next.at);
      if (obstacle) throw new Obstructed(obstacle);
    }
    const place = outermost(next.at);
    return entriesBefore(program.file.source, place, areaABy(program, place), [
      ...(has("DATA") || index > 0 ? [] : ["DATA DIVISION."]),
      ...(has(section) ? [] : [`${section} SECTION.`]),
      ...lines,
    ]);
  });
}

/** Puts a paragraph last, where nothing falls into it and no section takes it in. */
export function paragraphEdit(
  program: Program,
  newName: (wanted: string) => string,
  isEndReached: boolean,
  paragraph: readonly NewLine[],
): TextEdit {
  const { unit, file } = program;
  const last = unit.sections.at(-1)!;
  const sentence = last.paragraphs.at(-1)?.sentences.at(-1);
  const end = { file: file.source.path, line: file.source.lines.length + 1, column: 1 };
  return linesInAreaA(program, unit.afterProcedures ?? end, [
    ...(sentence && !sentence.period ? ["    ."] : []),
    ...(last.name ? [`${newName("CICS-DEFAULTS")} SECTION.`] : []),
    ...(isEndReached ? [`${newName("END-OF-PROGRAM")}.`, "    GOBACK."] : []),
    ...paragraph,
  ]);
}
