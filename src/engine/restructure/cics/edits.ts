/** The edits that both CICS rewrites make. Text that is not the program's own is refused. */
import {
  COLUMN_A,
  freeColumnOf,
  lineEditsOf,
  linesBefore,
  linesInPlaceOf,
  writtenLines,
  type Location,
  type NewLine,
  type Statement,
  type TextEdit,
} from "../../../grammar/index.js";
import { inOwnText } from "../../layout/own-text.js";
import type { Program } from "../../layout/program.js";
import type { Obstacle } from "../../model/control/read.js";
import type { Namer, Placer } from "../source/additions.js";
import { Refusal, refuseFor, type Edits } from "../source/rewrite.js";

/** What a comment line in fixed format has room for. */
const COMMENT_WIDTH = 64;

export const editsOf = (
  { file }: Program,
  edits: readonly TextEdit[],
  kept: readonly Obstacle[],
  flags = 0,
): Edits => ({ kind: "edits", edits: lineEditsOf(file.source, edits), kept, flags });

/** Why the text at these places cannot be changed, if it cannot. */
export function foreignText(what: string, ...places: Location[]): Obstacle | undefined {
  const at = places.find(({ origin }) => origin);
  if (!at) return undefined;
  const how = at.origin?.kind === "copy" ? "stands in a copybook" : "is made by REPLACE";
  return { at, reason: `${what} ${how}, and such text is never changed for one program's sake` };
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

const areaABy = ({ file }: Program, place: Location): number =>
  file.source.format === "free" ? place.column : COLUMN_A;

/** Entries go before the COPY that brings the next header, if that brings nothing above it. */
export const beforeNextHeader =
  (program: Program): Placer =>
  (section, next) => {
    const { headers, entries, name } = program.unit;
    if (!next) throw new Refusal(name.at, "there is no PROCEDURE DIVISION header");
    const isShared = (at: Location): boolean =>
      at.file === next.file && at.line < next.line && at.origin !== undefined;
    if ([...headers, ...entries].some(({ at }) => isShared(at)))
      refuseFor(foreignText(`the end of the ${section} SECTION`, next));
    return [inOwnText(next), areaABy(program, inOwnText(next))];
  };

/** Puts a paragraph last, where nothing falls into it and no section takes it in. */
export function paragraphEdit(
  program: Program,
  newName: Namer,
  isEndReached: boolean,
  paragraph: readonly NewLine[],
): TextEdit {
  const { unit, file } = program;
  const last = unit.sections.at(-1)!;
  const sentence = last.paragraphs.at(-1)?.sentences.at(-1);
  const end = { file: file.source.path, line: file.source.lines.length + 1, column: 1 };
  const place = inOwnText(unit.afterProcedures ?? end);
  const lines = [
    ...(sentence && !sentence.period ? ["    ."] : []),
    ...(last.name ? [`${newName("CICS-DEFAULTS")} SECTION.`] : []),
    ...(isEndReached ? [`${newName("END-OF-PROGRAM")}.`, "    GOBACK."] : []),
    ...paragraph,
  ];
  return linesBefore(place, areaABy(program, place), lines, place.column);
}

export const onlyIf = (test: string, lines: readonly string[]): string[] => [
  `IF ${test}`,
  ...lines.map((line) => `    ${line}`),
  "END-IF",
];
