/** Puts the work fields and the new paragraphs into a program. */
import {
  COLUMN_A,
  linesBefore,
  type Location,
  type NewLine,
  type Statement,
  type TextEdit,
} from "../../grammar/index.js";
import { newName } from "../layout/names.js";
import { endOfSection, inOwnText } from "../layout/own-text.js";
import type { Program } from "../layout/program.js";
import type { GeneratedCode } from "./generated-code.js";
import { Unsafe } from "./request.js";

/** Where the work fields go, and the headers that they need. Throws Unsafe if there is no such place. */
export function roomIn(program: Program): { header: Location; missing: readonly string[] } {
  // A method keeps its own data in LOCAL-STORAGE.
  const section = program.unit.kind === "method" ? "LOCAL-STORAGE" : "WORKING-STORAGE";
  const { next, missing } = endOfSection(program, section);
  if (!next)
    throw new Unsafe("the program has no PROCEDURE DIVISION header to put work fields before");
  return { header: inOwnText(next), missing };
}

function neverGoesOn(statement: Statement | undefined): boolean {
  if (statement?.kind === "go-to") return !statement.dependingOn && statement.targets.length > 0;
  return statement?.kind === "control" && /^(?:GOBACK|STOP RUN)$/.test(statement.action);
}

export function placed(program: Program, generated: GeneratedCode): TextEdit[] {
  if (generated.isEmpty) return [];
  const { unit, file } = program;
  const { header, missing } = roomIn(program);
  const column = file.source.format === "free" ? header.column : COLUMN_A;
  const data = [...missing, ...generated.record()];

  const sentence = unit.sections.at(-1)?.paragraphs.at(-1)?.sentences.at(-1);
  const hasSections = unit.sections.some(({ name }) => name);
  const paragraphs = generated.paragraphs();
  const procedures: NewLine[] = [
    ...(sentence && !sentence.period ? ["    ."] : []),
    ...(hasSections ? [`${newName(generated.taken, ["", "YEAR-ROUTINES", ""])} SECTION.`] : []),
    ...(neverGoesOn(sentence?.statements.at(-1))
      ? []
      : [
          { comment: "What follows is only ever performed." },
          `${newName(generated.taken, ["", "END-OF-PROGRAM", ""])}.`,
          "    GOBACK.",
        ]),
    ...paragraphs,
  ];
  const { path, lines } = file.source;
  const end = unit.afterProcedures
    ? inOwnText(unit.afterProcedures)
    : { file: path, line: lines.length + 1, column: 1 };
  return [
    linesBefore(header, column, data, header.column),
    ...(paragraphs.length > 0 ? [linesBefore(end, column, procedures, end.column)] : []),
  ];
}
