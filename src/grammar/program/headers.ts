/** Tells where units, divisions and their fixed sections start. */
import { kindAt, type Token, tokenAt } from "../token/token.js";
import { wordSet } from "../token/words.js";
import type { DataSection } from "../tree/data.js";

export const UNIT_WORDS = wordSet("PROGRAM-ID FUNCTION-ID CLASS-ID INTERFACE-ID METHOD-ID");
const UNIT_KINDS = wordSet("PROGRAM FUNCTION CLASS INTERFACE METHOD FACTORY OBJECT");

export const ENVIRONMENT_PARAGRAPHS = wordSet(`
  SOURCE-COMPUTER OBJECT-COMPUTER SPECIAL-NAMES REPOSITORY CLASS-CONTROL FILE-CONTROL SELECT
  I-O-CONTROL`);

export const DATA_SECTIONS: ReadonlyMap<string, DataSection> = new Map([
  ["FILE", "file"],
  ["WORKING-STORAGE", "working-storage"],
  ["OBJECT-STORAGE", "working-storage"],
  ["THREAD-LOCAL-STORAGE", "working-storage"],
  ["CONSTANT", "working-storage"],
  ["LOCAL-STORAGE", "local-storage"],
  ["LINKAGE", "linkage"],
  ["COMMUNICATION", "communication"],
  ["REPORT", "report"],
  ["SCREEN", "screen"],
]);

/** These two let most words be passed over at a glance, without asking what they might start. */
export const isOperandWord = (kind: string): boolean =>
  kind === "name" || kind === "text" || kind === "picture" || kind === "TO" || kind === "PIC";
export const mayFollowHeading = (kind: string): boolean =>
  kind === "." || kind === "SECTION" || kind === "DIVISION";

export function endsUnit(tokens: readonly Token[], index: number): boolean {
  return kindAt(tokens, index) === "END" && UNIT_KINDS.has(kindAt(tokens, index + 1));
}

/** Whether a division or a unit starts here, or a unit ends. Any of these ends the procedures. */
export function startsDivision(tokens: readonly Token[], index: number): boolean {
  if (kindAt(tokens, index + 1) === "DIVISION" || index >= tokens.length) return true;
  const kind = kindAt(tokens, index);
  return kind === "END" ? endsUnit(tokens, index) : kind !== "name" && UNIT_WORDS.has(kind);
}

export function startsSection(tokens: readonly Token[], index: number): boolean {
  return kindAt(tokens, index + 1) === "SECTION" || startsDivision(tokens, index);
}

function startsEnvironmentParagraph(tokens: readonly Token[], index: number): boolean {
  return ENVIRONMENT_PARAGRAPHS.has(kindAt(tokens, index)) || startsSection(tokens, index);
}

/** OPTIONS, FACTORY and OBJECT, which stand among the identification paragraphs. */
export function startsOptions(tokens: readonly Token[], index: number): boolean {
  const { kind, first } = tokenAt(tokens, index);
  const isPlaced = first || kindAt(tokens, index - 1) === ".";
  return isPlaced && /^(?:OPTIONS|FACTORY|OBJECT)$/.test(kind) && kindAt(tokens, index + 1) === ".";
}

/** Whether a paragraph, section, division or unit starts here, outside the procedures. */
export function startsPart(tokens: readonly Token[], index: number): boolean {
  return startsEnvironmentParagraph(tokens, index) || startsOptions(tokens, index);
}
