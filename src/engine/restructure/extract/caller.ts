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
  Unwritable,
  type LineEdit,
  type Perform,
  type TextEdit,
} from "../../../grammar/index.js";
import { FILLER } from "../../layout/item.js";
import { inOwnText } from "../../layout/own-text.js";
import type { Program } from "../../layout/program.js";
import { runsRange, stepsIn } from "../../model/control/paragraphs.js";
import type { Obstacle } from "../../model/control/read.js";
import { dataEdits } from "../source/additions.js";
import { Refusal, type Edits } from "../source/rewrite.js";
import { namesOf } from "../source/words.js";
import { formatted, marginOf } from "./lines.js";
import { COMMAREA } from "./parameters.js";
import { headerOf, type Part } from "./part.js";
import { callOf, EMPTY_COMMAREA, workFieldEntries, type Signature } from "./signature.js";
import { sentence } from "./subprogram.js";

function callInPlaceOf({ file }: Program, perform: Perform, signature: Signature): TextEdit[] {
  const { at, end, loop, range } = perform;
  const column = freeColumnOf(file.source, at);
  const call = callOf(signature);
  if (loop.kind === "once") return [linesInPlaceOf(at, end, column, call)];
  const verb = replacement(at, namesOf(range!).end, "PERFORM");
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
function newEntries(program: Program, signature: Signature): TextEdit[] {
  const lacksCommarea = signature.isCics && !program.scope.item({ name: COMMAREA, qualifiers: [] });
  const entries = {
    "WORKING-STORAGE": workFieldEntries(signature),
    LINKAGE: lacksCommarea ? [EMPTY_COMMAREA] : [],
  };
  return dataEdits(program, entries, (section, next) => {
    if (next && !next.origin) return [next, marginOf(program)];
    const at = next ?? program.unit.name.at;
    throw new Refusal(at, `no header in the program's own text follows ${section}`);
  });
}

/** A record must have a name to be passed. */
function namings({ file }: Program, { areas }: Signature): TextEdit[] {
  return areas.flatMap(({ records: [record], name }) => {
    if (record!.name !== FILLER) return [];
    const { at, startsLine, level } = record!.entry;
    const reason = "this record has no name to be passed by, and cannot be given one here";
    if (at.origin || !startsLine) throw new Refusal(at, reason);
    const next = Listing.of(file.source).wordAfter(at);
    const number = String(level).padStart(at.endColumn - at.column, "0");
    return replacement(at, next?.text === "FILLER" ? next : at, `${number}  ${name}`);
  });
}

/** Takes out the lines from `from` up to `end`. */
function removal({ file }: Program, from: number, end: number): LineEdit {
  const replaces = file.libraryStatements.filter(({ verb }) => verb === "REPLACE");
  const directives = [
    ...Listing.of(file.source).directives,
    ...replaces.map(({ at }) => inOwnText(at)),
  ];
  const line = directives.sort(byPlace).find(({ line }) => from <= line && line < end)?.line;
  const reason = "this directive may bear on the rest of the program, and cannot be moved";
  if (line) throw new Refusal({ file: file.source.path, line, column: 1 }, reason);
  return { line: from, remove: end - from, insert: [] };
}

/** The names at the two ends stay, so that whatever came through the part still does. */
function stubOf({ procedure, blockOf, chosen, name }: Part, signature: Signature): LineEdit {
  const { program, paragraphs } = procedure;
  const [first, last] = [chosen[0]!, chosen.at(-1)!];
  const owners = chosen.flatMap((each) => {
    const isOpening = paragraphs[each.label - 1]?.section !== each.section;
    return isOpening && (each !== first || !each.written?.name) ? [each.section, each] : [each];
  });
  const own = owners.flatMap((owner) => blockOf(owner) ?? []);
  if (own.some(({ source }) => source !== program.file.source))
    throw new Refusal(
      chosen.map(headerOf).find((at) => at?.origin)!,
      `${name} is in a copybook, which is never changed`,
    );
  const opening = first.written?.name ? `${first.name}.` : `${first.section.name} SECTION.`;
  const lines = [
    opening,
    ...indented(sentence(callOf(signature))),
    ...(last.section === first.section ? [] : [`${last.section.name} SECTION.`]),
    ...(last !== first && last.written?.name ? [`${last.name}.`, "    EXIT."] : []),
  ];
  return {
    ...removal(program, own[0]!.header, own.at(-1)!.end),
    insert: formatted(program, lines),
  };
}

function removalsOf({ program, procedure, blockOf, moved }: Part): LineEdit[] {
  const owners = procedure.sections.flatMap((section) => {
    const own = procedure.paragraphs.filter((each) => each.section === section);
    const leaving = own.filter((each) => moved.has(each));
    return leaving.length === own.length ? [section, ...leaving] : leaving;
  });
  return owners.flatMap((owner) => {
    const block = blockOf(owner);
    return block?.source === program.file.source ? removal(program, block.top, block.end) : [];
  });
}

export function callerOf(part: Part, signature: Signature): Pick<Edits, "edits" | "kept"> {
  const { program } = part;
  const performs = stepsIn(part.staying).flatMap((step) =>
    step.statement?.kind === "perform" && runsRange(step, part.range) ? step.statement : [],
  );
  const changes = [...namings(program, signature), ...newEntries(program, signature)];
  const kept: Obstacle[] = [];
  for (const perform of performs) {
    const change = changeOf(program, perform, signature);
    if (typeof change === "string") {
      const reason = `this PERFORM reaches the CALL through ${part.name}: ${change}`;
      kept.push({ at: perform.at, reason });
    } else changes.push(...change);
  }
  const edits = [
    stubOf(part, signature),
    ...removalsOf(part),
    ...lineEditsOf(program.file.source, changes),
  ];
  return { edits: edits.toSorted((a, b) => a.line - b.line), kept };
}
