/** Writes the subprogram's file. */
import { indented, Listing, type NewLine } from "../../../grammar/index.js";
import { inOwnText } from "../../layout/own-text.js";
import type { Program } from "../../layout/program.js";
import { outermost } from "../source/additions.js";
import { Refusal } from "../source/rewrite.js";
import { formatted, linesOf } from "./lines.js";
import { linkageOf } from "./linkage.js";
import { COMMAREA } from "./parameters.js";
import type { Part } from "./part.js";
import { copiesOf, EMPTY_COMMAREA, workFieldEntries, type Signature } from "./signature.js";

/** The compiler options and directives above the first program of the file. */
function optionsOf({ file: { source, units } }: Program): string[] {
  return Listing.of(source).optionsAbove(inOwnText(units[0]!.name.at).line);
}

/** The environment division up to its files: the decimal point, currency, alphabets and classes. */
function configurationOf(program: Program): string[] {
  const { unit, file } = outermost(program);
  const { source } = file;
  const start = unit.headers.findIndex(({ text }) => /^(?:ENVIRONMENT|CONFIGURATION)$/.test(text));
  if (start < 0) return [];
  const { at } = unit.headers[start]!;
  const next = unit.headers.slice(start + 1).find(({ text }) => text !== "CONFIGURATION");
  // Compilers take FILE-CONTROL with no header above it.
  const end = next?.text === "INPUT-OUTPUT" ? next.at : (unit.fileControl ?? next?.at);
  if (at.origin || !end || end.origin)
    throw new Refusal(at, "a header in or after the environment division comes from a copybook");
  const [screen] = unit.terminalItems;
  if (screen) throw new Refusal(screen.at, "SPECIAL-NAMES ties the screen to items of the program");
  return linesOf(source, at.line, end === next?.at ? Listing.of(source).topOf(end.line) : end.line);
}

function headOf({ program, name }: Part, { subprogram, literal, parameters }: Signature): string[] {
  // A name in the other letter case is quoted, since some systems tell the two apart.
  const isPlain = formatted(program, [subprogram])[0]!.trim() === subprogram;
  return formatted(program, [
    "IDENTIFICATION DIVISION.",
    `PROGRAM-ID. ${isPlain ? subprogram : literal}${program.unit.recursive ? " RECURSIVE" : ""}.`,
    { comment: `Extracted from ${program.name}:` },
    ...name.split(/ (?=THRU |THROUGH |OF |IN )/).map((words) => ({ comment: `  ${words}` })),
    ...(parameters.length > 0 ? [{ comment: "Parameters:" }] : []),
    ...parameters.map(({ name, mode }) => ({ comment: `  ${mode.padEnd(7)}${name}` })),
  ]);
}

function dataDivisionOf(program: Program, signature: Signature): string[] {
  const { areas, isCics } = signature;
  // The EIB is left for the translator to declare.
  const lacksCommarea = isCics && !areas.some(({ name }) => name === COMMAREA);
  const linkage = [
    ...formatted(program, lacksCommarea ? [EMPTY_COMMAREA] : []),
    ...linkageOf(program, signature),
    ...formatted(program, workFieldEntries(signature)),
  ];
  const tables = signature.tables.map((name) => `    COPY ${name}.`);
  const headers = [
    ...(linkage.length + tables.length > 0 ? ["DATA DIVISION."] : []),
    ...(tables.length > 0 ? ["LOCAL-STORAGE SECTION.", ...tables] : []),
    ...(linkage.length > 0 ? ["LINKAGE SECTION."] : []),
  ];
  return [...formatted(program, headers), ...linkage];
}

export const sentence = (lines: readonly NewLine[]): NewLine[] =>
  lines.with(-1, `${lines.at(-1) as string}.`);

function entranceOf({ name, paragraphs }: Part, signature: Signature): NewLine[] {
  const { parameters, subprogram, newName } = signature;
  const names = parameters.map((parameter) => parameter.name);
  const stem = subprogram.toUpperCase();
  const hasSections = paragraphs.some(({ section }) => section.name);
  return [
    ...sentence([`PROCEDURE DIVISION${names.length > 0 ? " USING" : ""}`, ...indented(names, 8)]),
    ...(hasSections ? [`${newName(stem, "-ENTRY")} SECTION.`] : []),
    `${newName(stem, "-MAIN")}.`,
    ...indented([
      ...copiesOf(signature, "unpack", "output"),
      `PERFORM ${name}`,
      ...copiesOf(signature, "pack", "input"),
      "GOBACK.",
    ]),
  ];
}

function bodyOf({ program, procedure, blockOf, paragraphs }: Part): string[] {
  return procedure.sections.flatMap((section) => {
    const own = paragraphs.filter((each) => each.section === section);
    if (own.length === 0) return [];
    const isOpened = own[0] === procedure.paragraphs.find((each) => each.section === section);
    const owners = isOpened ? [section, ...own] : own;
    return [
      ...formatted(program, !isOpened && section.name ? [`${section.name} SECTION.`] : []),
      ...owners.flatMap((owner) => {
        const block = blockOf(owner);
        return block ? linesOf(block.source, block.top, block.end) : [];
      }),
    ];
  });
}

export function subprogramOf(part: Part, signature: Signature): string[] {
  const { program } = part;
  return [
    ...optionsOf(program),
    ...headOf(part, signature),
    ...configurationOf(program),
    ...dataDivisionOf(program, signature),
    ...formatted(program, entranceOf(part, signature)),
    ...bodyOf(part),
  ];
}
