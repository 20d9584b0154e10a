/** Changes the program that the part is taken from. */
import {
  byPlace,
  freeColumnOf,
  indented,
  lineEditsOf,
  linesAfter,
  linesInPlaceOf,
  Listing,
  replacement,
  type ParsedFile,
  Unwritable,
  type LineEdit,
  type Perform,
  type TextEdit,
} from "../../../grammar/index.js";
import type { Obstacle } from "../../model/control/read.js";
import { FILLER } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import { inOwnText } from "../text/outline.js";
import { entriesBefore } from "../text/storage.js";
import { COMMAREA, type Data } from "./parameters.js";
import { placeOf, stepsIn, type Part } from "./part.js";
import { Refusal } from "./refusal.js";
import { callOf, carrierEntries, EMPTY_COMMAREA, type Signature } from "./signature.js";
import { sentence } from "./subprogram.js";
import { marginOf, written, type Block, type Blocks } from "./text.js";

const HEADERS = "WORKING-STORAGE LOCAL-STORAGE LINKAGE COMMUNICATION REPORT SCREEN PROCEDURE".split(
  " ",
);

function callInPlaceOf({ file }: Program, perform: Perform, signature: Signature): TextEdit[] {
  const { at, end, loop, range } = perform;
  const column = freeColumnOf(file.source, at);
  const call = callOf(signature);
  if (loop.kind === "once") return [linesInPlaceOf(at, end, column, call)];
  const verb = replacement(at, (range!.through ?? range!.from).end, "PERFORM");
  return [verb, linesAfter(end, column, [...indented(call), "END-PERFORM"])];
}

/** The edits that turn a PERFORM into a CALL, or why it must stay. */
function changeOf(program: Program, perform: Perform, signature: Signature): TextEdit[] | string {
  const { at, end, loop } = perform;
  if (at.origin || end.origin) return "its text comes from a copybook or a REPLACE";
  if (loop.kind === "varying" && loop.levels.length > 1)
    return "an in-line PERFORM cannot have AFTER";
  const edits = callInPlaceOf(program, perform, signature);
  try {
    lineEditsOf(program.file.source, edits);
    return edits;
  } catch (error) {
    if (error instanceof Unwritable) return error.message;
    throw error;
  }
}

/** The work fields, and the commarea of a CICS program that has none to pass on. */
function newEntries(program: Program, { isCics }: Data, signature: Signature): TextEdit[] {
  const { headers, name } = program.unit;
  const lacksCommarea = isCics && !program.scope.item({ name: COMMAREA, qualifiers: [] });
  const additions = [
    { section: "WORKING-STORAGE", entries: carrierEntries(signature) },
    { section: "LINKAGE", entries: lacksCommarea ? [EMPTY_COMMAREA] : [] },
  ].filter(({ entries }) => entries.length > 0);
  const has = (word: string): boolean => headers.some(({ text }) => text === word);
  return additions.map(({ section, entries }, place) => {
    const later = HEADERS.slice(HEADERS.indexOf(section) + 1);
    const at = headers.find(({ text }) => later.includes(text))?.at;
    if (!at || at.origin)
      throw new Refusal(at ?? name.at, `no header in the program's own text follows ${section}`);
    const lines = [
      ...(has("DATA") || place > 0 ? [] : ["DATA DIVISION."]),
      ...(has(section) ? [] : [`${section} SECTION.`]),
      ...entries,
    ];
    return entriesBefore(program.file.source, at, marginOf(program), lines);
  });
}

/** A record must have a name to be passed. */
function namings({ file }: Program, { areas }: Data, { areaNames }: Signature): TextEdit[] {
  return areas.flatMap(({ records: [record] }, place) => {
    if (record!.name !== FILLER) return [];
    const { at, startsLine, level } = record!.entry;
    if (at.origin || !startsLine)
      throw new Refusal(
        at,
        "this record has no name to be passed by, and cannot be given one here",
      );
    const next = Listing.of(file.source).wordAfter(at);
    const number = String(level).padStart(at.endColumn - at.column, "0");
    return replacement(at, next?.text === "FILLER" ? next : at, `${number}  ${areaNames[place]}`);
  });
}

function removal(
  file: ParsedFile,
  { top, end }: Block,
  from = top,
  insert: string[] = [],
): LineEdit {
  const replaces = file.libraryStatements.filter(({ verb }) => verb === "REPLACE");
  const directive = [
    ...Listing.of(file.source).directives,
    ...replaces.map(({ at }) => inOwnText(at)),
  ]
    .sort(byPlace)
    .find(({ line }) => from <= line && line < end);
  if (directive) {
    const at = { file: file.source.path, line: directive.line, column: 1 };
    throw new Refusal(
      at,
      "this directive may bear on the rest of the program, and cannot be moved",
    );
  }
  return { line: from, remove: end - from, insert };
}

/** The names at the two ends stay, so that whatever came through the part still does. */
function stubOf({ procedure, chosen, name }: Part, signature: Signature, blocks: Blocks): LineEdit {
  const { program, paragraphs } = procedure;
  const [first, last] = [chosen[0]!, chosen.at(-1)!];
  const owners = chosen.flatMap((each) => {
    const isOpening = paragraphs[each.label - 1]?.section !== each.section;
    return isOpening && (each !== first || !each.written?.name) ? [each.section, each] : [each];
  });
  const own = owners.flatMap((owner) => blocks.of(owner) ?? []);
  if (own.some(({ source }) => source !== program.file.source))
    throw new Refusal(
      chosen.map(placeOf).find((at) => at?.origin)!,
      `${name} is in a copybook, which is never changed`,
    );
  const opening = first.written?.name ? `${first.name}.` : `${first.section.name} SECTION.`;
  const lines = [
    opening,
    ...indented(sentence(callOf(signature))),
    ...(last.section === first.section ? [] : [`${last.section.name} SECTION.`]),
    ...(last !== first && last.written?.name ? [`${last.name}.`, "    EXIT."] : []),
  ];
  const whole = { ...own[0]!, end: own.at(-1)!.end };
  return removal(program.file, whole, whole.header, written(program, lines));
}

function removalsOf({ procedure, moved }: Part, blocks: Blocks): LineEdit[] {
  return procedure.sections.flatMap((section) => {
    const own = procedure.paragraphs.filter((each) => each.section === section);
    const isEmptied = own.every((each) => moved.has(each));
    return [...(isEmptied ? [section] : []), ...own.filter((each) => moved.has(each))].flatMap(
      (owner) => {
        const block = blocks.of(owner);
        return block?.source === procedure.program.file.source
          ? removal(procedure.program.file, block)
          : [];
      },
    );
  });
}

export function callerOf(
  part: Part,
  data: Data,
  signature: Signature,
  blocks: Blocks,
): { edits: LineEdit[]; kept: Obstacle[] } {
  const { program } = part.procedure;
  const performs = stepsIn(part.staying).flatMap((step) => {
    const isOfPart =
      step.kind === "perform" &&
      step.range?.from === part.range.from &&
      step.range.to === part.range.to;
    return isOfPart && step.statement?.kind === "perform" ? step.statement : [];
  });
  const changes = [...namings(program, data, signature), ...newEntries(program, data, signature)];
  const kept: Obstacle[] = [];
  for (const perform of performs) {
    const change = changeOf(program, perform, signature);
    if (typeof change !== "string") changes.push(...change);
    else
      kept.push({
        at: perform.at,
        reason: `this PERFORM reaches the CALL through ${part.name}: ${change}`,
      });
  }
  const edits = [
    stubOf(part, signature, blocks),
    ...removalsOf(part, blocks),
    ...lineEditsOf(program.file.source, changes),
  ];
  return { edits: edits.toSorted((a, b) => a.line - b.line), kept };
}
