/** Reads the procedure division into sections, paragraphs and sentences. */
import { kindAt, nameOf, type Token, tokenAt, withKind } from "../token/token.js";
import { AREA_B } from "../source/lines.js";
import type { Name } from "../tree/location.js";
import type { Paragraph, Sentence, Use } from "../tree/program.js";
import { breaksSentence, LONE_VERBS, startsProcedure, startsStatement } from "./boundaries.js";
import type { Cursor } from "./cursor.js";
import type { UnitDraft } from "./draft.js";
import { startsDivision, startsSection } from "./headers.js";
import { StatementReader } from "./statements.js";

interface OpenSection {
  readonly name?: Name;
  readonly segment?: number;
  use?: Use;
  readonly paragraphs: (Paragraph & { sentences: Sentence[] })[];
}

/** The names of the procedures ahead, which may be used before they are declared. */
function procedureNames({ tokens, index: from }: Cursor, end: number): Set<string> {
  const names = new Set<string>();
  for (let index = from; index < end; index++) {
    if (kindAt(tokens, index - 1) === "." && startsProcedure(tokens, index)) {
      names.add(tokenAt(tokens, index).text);
    }
  }
  return names;
}

/** COMMIT and its like are names where they stand as a paragraph's would, and are performed. */
function claimVerbsAsNames({ tokens, index: from }: Cursor, end: number): void {
  const [declared, used]: [number[], number[]] = [[], []];
  for (let index = from; index < end; index++) {
    const { kind, first, column } = tokens[index] as Token;
    if (kind === "name" || kind === "." || !LONE_VERBS.has(kind)) continue;
    const before = kindAt(tokens, index - 1);
    if (/^(?:PERFORM|GO|TO|THRU|THROUGH)$/.test(before)) {
      if (!first && kindAt(tokens, index - 2) !== "EXIT") used.push(index);
    } else if (before === "." && kindAt(tokens, index + 1) === "." && first && column <= AREA_B) {
      declared.push(index);
    }
  }
  for (const verb of LONE_VERBS) {
    const isVerb = (index: number): boolean => kindAt(tokens, index) === verb;
    if (!declared.some(isVerb) || !used.some(isVerb)) continue;
    for (const index of [...declared, ...used].filter(isVerb)) {
      tokens[index] = withKind(tokenAt(tokens, index), "name");
    }
  }
}

function endsSentence(tokens: readonly Token[], index: number): boolean {
  return kindAt(tokens, index) === "." || startsSection(tokens, index);
}

export function readProcedureHeader(cursor: Cursor, unit: UnitDraft): void {
  const data = unit.dataNames();
  // Without its period, the header ends at the first statement or paragraph.
  const endsHeader = (tokens: readonly Token[], index: number): boolean => {
    const { kind, text, first } = tokenAt(tokens, index);
    if (endsSentence(tokens, index)) return true;
    if (!first || data.has(text)) return false;
    const isOperand = /^(?:USING|RETURNING|CHAINING)$/.test(kindAt(tokens, index - 1));
    // A name that is not known may be one that a missing copybook declares.
    const mayBeParagraph = kind === "name" && !isOperand && unit.missingCopybooks.length === 0;
    return startsStatement(tokens, index) || (mayBeParagraph && breaksSentence(tokens, index));
  };
  const from = cursor.index++;
  const to = cursor.scanTo(endsHeader);
  cursor.index = from;
  unit.procedure = cursor.piece("procedureHeader", to) ?? unit.procedure;
  cursor.take(".");
}

/** OS/VS COBOL's NOTE makes a comment of its sentence, or of the paragraph that it opens. */
function skipNote(cursor: Cursor, opensParagraph: boolean): void {
  cursor.index = cursor.scanTo((tokens, index) => {
    if (startsDivision(tokens, index)) return true;
    if (kindAt(tokens, index - 1) !== ".") return false;
    return !opensParagraph || (tokenAt(tokens, index).first && startsProcedure(tokens, index));
  });
}

export function readProcedures(cursor: Cursor, unit: UnitDraft): void {
  let end = cursor.index;
  while (!startsDivision(cursor.tokens, end)) end++;
  claimVerbsAsNames(cursor, end);
  const procedures = procedureNames(cursor, end);
  for (const name of procedures) cursor.declare(name);
  const reader = new StatementReader(cursor, unit, procedures);
  let section: OpenSection | undefined;
  const openSection = (name?: Name, segment?: number): OpenSection => {
    section = { name, segment, paragraphs: [] };
    unit.sections.push(section);
    return section;
  };

  while (!startsDivision(cursor.tokens, cursor.index)) {
    const token = cursor.peek();
    if (cursor.take(".") || cursor.take("DECLARATIVES")) continue;
    if (token.kind === "END" && cursor.kind(1) === "DECLARATIVES") {
      unit.endDeclaratives = token;
      cursor.index += 2;
      section = undefined;
    } else if (cursor.kind(1) === "SECTION" && token.kind !== "EXIT") {
      cursor.index += 2;
      const segment = cursor.take("integer");
      openSection(nameOf(token), segment && Number(segment.text));
    } else if (token.kind === "USE") {
      const to = cursor.scanTo(endsSentence);
      const isDebugging = cursor.piece("use", to) === true;
      (section ?? openSection()).use = { at: token, end: cursor.peek(-1), isDebugging };
    } else if (startsProcedure(cursor.tokens, cursor.index)) {
      (section ?? openSection()).paragraphs.push({ name: nameOf(token), sentences: [] });
      cursor.index++;
    } else {
      const { paragraphs } = section ?? openSection();
      const paragraph = paragraphs.at(-1) ?? { sentences: [] };
      if (paragraphs.length === 0) paragraphs.push(paragraph);
      if (token.kind === "NOTE") skipNote(cursor, paragraph.sentences.length === 0);
      else paragraph.sentences.push({ statements: reader.statements(), period: cursor.take(".") });
    }
  }
}
