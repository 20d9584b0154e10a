/** Changes the program that the part is taken from. */
import {
  codeOfLine,
  freeColumnOf,
  indented,
  lineEditsOf,
  linesAfter,
  linesBefore,
  linesInPlaceOf,
  replacement,
  type LineEdit,
  type Perform,
  type TextEdit,
} from "../../../grammar/index.js";
import type { Obstacle } from "../../flow/read.js";
import { FILLER } from "../../layout/item.js";
import type { Program } from "../../layout/program.js";
import type { Data } from "./parameters.js";
import { placeOf, stepsIn, type Part } from "./part.js";
import { Refusal } from "./refusal.js";
import { callOf, carrierEntries, type Signature } from "./signature.js";
import { sentence } from "./subprogram.js";
import { linesOf, marginOf, trailOf, written, type Block, type Blocks } from "./text.js";

const AFTER_WORKING_STORAGE = /^(?:LOCAL-STORAGE|LINKAGE|COMMUNICATION|REPORT|SCREEN|PROCEDURE)$/;

function whyKept({ at, end, loop }: Perform): string | undefined {
  if (at.origin || end.origin) return "its text comes from a copybook";
  const hasAfter = loop.kind === "varying" && loop.levels.length > 1;
  return hasAfter ? "an in-line PERFORM cannot have AFTER" : undefined;
}

function callInPlaceOf({ file }: Program, perform: Perform, signature: Signature): TextEdit[] {
  const { at, end, loop, range } = perform;
  const column = freeColumnOf(file.source, at);
  const call = callOf(signature);
  if (loop.kind === "once") return [linesInPlaceOf(at, end, column, call)];
  const verb = replacement(at, (range!.through ?? range!.from).end, "PERFORM");
  return [verb, linesAfter(end, column, [...indented(call), "END-PERFORM"])];
}

function workFields(program: Program, signature: Signature): TextEdit[] {
  if (signature.carriers.length === 0) return [];
  const { headers, name } = program.unit;
  const header = headers.find(({ text }) => AFTER_WORKING_STORAGE.test(text));
  if (!header || header.at.origin)
    throw new Refusal(
      header?.at ?? name.at,
      "no header in the program's own text ends its working storage",
    );
  const has = (word: string): boolean => headers.some(({ text }) => text === word);
  const lines = [
    ...(has("DATA") ? [] : ["DATA DIVISION."]),
    ...(has("WORKING-STORAGE") ? [] : ["WORKING-STORAGE SECTION."]),
    ...carrierEntries(signature),
  ];
  return [linesBefore(header.at, marginOf(program), lines, header.at.column)];
}

/** A record must have a name to be passed. */
function namings({ file }: Program, { areas }: Data, { areaNames }: Signature): TextEdit[] {
  return areas.flatMap(({ records: [record] }, place) => {
    if (record!.name !== FILLER) return [];
    const { at, startsLine } = record!.entry;
    const words = /^\d+(?:\s+FILLER\b)?/i.exec(codeOfLine(file.source, at.line))?.[0];
    if (trailOf(at).length > 1 || !startsLine || !words)
      throw new Refusal(
        at,
        "this record has no name to be passed by, and cannot be given one here",
      );
    const end = { ...at, endColumn: at.column + words.length };
    return replacement(at, end, `${words.replace(/\s+FILLER/i, "")}  ${areaNames[place]}`);
  });
}

function removal({ source, top, end }: Block, from = top, insert: string[] = []): LineEdit {
  const directive = linesOf(source, from, end).findIndex((_, offset) =>
    /^(?:>>|\$|REPLACE\s)/i.test(codeOfLine(source, from + offset)),
  );
  if (directive >= 0) {
    const at = { file: source.path, line: from + directive, column: 1 };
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
  return removal(whole, whole.header, written(program, lines));
}

function removalsOf({ procedure, moved }: Part, blocks: Blocks): LineEdit[] {
  return procedure.sections.flatMap((section) => {
    const own = procedure.paragraphs.filter((each) => each.section === section);
    const isEmptied = own.every((each) => moved.has(each));
    return [...(isEmptied ? [section] : []), ...own.filter((each) => moved.has(each))].flatMap(
      (owner) => {
        const block = blocks.of(owner);
        return block ? removal(block) : [];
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
  const kept = performs.flatMap((perform) => {
    const why = whyKept(perform);
    return why
      ? { at: perform.at, reason: `this PERFORM reaches the CALL through ${part.name}: ${why}` }
      : [];
  });
  const changes = [
    ...namings(program, data, signature),
    ...workFields(program, signature),
    ...performs.flatMap((each) => (whyKept(each) ? [] : callInPlaceOf(program, each, signature))),
  ];
  const edits = [
    stubOf(part, signature, blocks),
    ...removalsOf(part, blocks),
    ...lineEditsOf(program.file.source, changes),
  ];
  return { edits: edits.toSorted((a, b) => a.line - b.line), kept };
}
