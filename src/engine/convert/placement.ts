/** Puts the work fields and the new paragraphs into a program. */
import {
  COLUMN_A,
  linesBefore,
  type Location,
  type NewLine,
  type Statement,
  type TextEdit,
} from "../../grammar/index.js";
import type { Program } from "../layout/program.js";
import { Unsafe } from "./request.js";
import type { Workshop } from "./workshop.js";

/** In their order. */
const HEADERS = [
  "WORKING-STORAGE",
  "LOCAL-STORAGE",
  "LINKAGE",
  "COMMUNICATION",
  "REPORT",
  "SCREEN",
  "PROCEDURE",
];

/** A method keeps its own data in LOCAL-STORAGE. */
const sectionFor = ({ unit }: Program): string =>
  unit.kind === "method" ? "LOCAL-STORAGE" : "WORKING-STORAGE";

/** Text that is added must go in the program's own file, so it goes before the COPY that brought a word. */
function inOwnText(at: Location): Location {
  return at.origin?.kind === "copy" ? inOwnText(at.origin.at) : at;
}

function headerAfterStorage(program: Program): Location {
  const later = HEADERS.slice(HEADERS.indexOf(sectionFor(program)) + 1);
  const header = program.unit.headers.find(({ text }) => later.includes(text));
  if (!header)
    throw new Unsafe("the program has no PROCEDURE DIVISION header to put work fields before");
  return inOwnText(header.at);
}

function neverGoesOn(statement: Statement | undefined): boolean {
  if (statement?.kind === "go-to") return !statement.dependingOn && statement.targets.length > 0;
  return statement?.kind === "control" && /^(?:GOBACK|STOP RUN)$/.test(statement.action);
}

/** Throws Unsafe if nothing can be added to the program. */
export function checkRoomIn(program: Program): void {
  headerAfterStorage(program);
}

export function placed(program: Program, workshop: Workshop): TextEdit[] {
  if (workshop.isEmpty) return [];
  const { unit, file } = program;
  const header = headerAfterStorage(program);
  const column = file.source.format === "free" ? header.column : COLUMN_A;
  const has = (word: string): boolean => unit.headers.some(({ text }) => text === word);
  const data = [
    ...(has("DATA") ? [] : ["DATA DIVISION."]),
    ...(has(sectionFor(program)) ? [] : [`${sectionFor(program)} SECTION.`]),
    ...workshop.record(),
  ];

  const sentence = unit.sections.at(-1)?.paragraphs.at(-1)?.sentences.at(-1);
  const hasSections = unit.sections.some(({ name }) => name);
  const paragraphs = workshop.paragraphs();
  const procedures: NewLine[] = [
    ...(sentence && !sentence.period ? ["    ."] : []),
    ...(hasSections ? [`${workshop.newName(["", "YEAR-ROUTINES", ""])} SECTION.`] : []),
    ...(neverGoesOn(sentence?.statements.at(-1))
      ? []
      : [
          { comment: "What follows is only ever performed." },
          `${workshop.newName(["", "END-OF-PROGRAM", ""])}.`,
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
