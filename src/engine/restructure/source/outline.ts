/** Cuts the text of a procedure division into the stretches of its sections and paragraphs. */
import {
  byPlace,
  flatten,
  Listing,
  statementsOf,
  type Extent,
  type Location,
  type Node,
  type Paragraph,
  type Place,
  type Section,
  type Statement,
  type Stretch,
} from "../../../grammar/index.js";
import { newMemo } from "../../base/memo.js";
import { copyOf, inOwnText } from "../../layout/own-text.js";
import type { Program } from "../../layout/program.js";

export const wordNode = (word: Extent): Node => ({ at: word, end: word });

/** A statement's own words: its head, its phrases and its terminator. */
export function phrasesOf(statement: Statement): Node[] {
  const elseAt = statement.kind === "if" ? statement.elseAt : undefined;
  return [
    statement,
    ...statement.handlers,
    ...(statement.kind === "evaluate" ? statement.branches.flatMap(({ whens }) => whens) : []),
    ...(statement.kind === "search" ? statement.branches : []),
    ...[elseAt, statement.terminator].flatMap((word) => (word ? wordNode(word) : [])),
  ];
}

/** The statements that passes replace, join or remove. */
const STEERING = new Set<Statement["kind"]>(["go-to", "alter", "control", "if", "perform"]);

/** The text of one section header or paragraph, with the comments above it. */
export interface Chunk extends Stretch {
  /** The chunk starts in the COPY in which the chunk before it ends. */
  readonly sharesCopy: boolean;
  readonly sharesLine: boolean;
}

/** Where a chunk starts. */
interface Boundary {
  readonly owner: Section | Paragraph | "end-declaratives" | "end";
  readonly first: Location;
  /** The last words of the chunk, in no order. */
  readonly last: readonly Location[];
}

function boundaryOf(paragraph: Paragraph): Boundary[] {
  const { name, sentences } = paragraph;
  const first = name?.at ?? sentences[0]?.statements[0]?.at;
  if (!first) return [];
  const final = sentences.at(-1);
  const last = final?.period
    ? [final.period]
    : flatten(final?.statements ?? []).flatMap((each) => phrasesOf(each).map(({ end }) => end));
  return [{ owner: paragraph, first, last: [first, ...last] }];
}

export class Outline {
  readonly listing: Listing;
  /** From the first section or paragraph up to the comments above whatever follows the last. */
  readonly body: Stretch;
  /** In the order of the source. */
  readonly chunks = new Map<Boundary["owner"], Chunk>();
  /** The columns of new headers and of statements. */
  readonly areas: { readonly a: number; readonly b: number };

  /** The statement that each debugging line stands above, if every pass keeps that whole. */
  readonly debuggingOwners = new Map<number, Statement>();

  constructor(readonly program: Program) {
    const listing = (this.listing = Listing.of(program.file.source));
    const boundaries = this.boundaries();
    const starts = boundaries.map(({ first }) => listing.startOf(inOwnText(first)));
    boundaries.forEach(({ owner, first }, index) => {
      const copy = copyOf(first);
      const isInCopy = (word: Location): boolean => !!copy && byPlace(inOwnText(word), copy) === 0;
      this.chunks.set(owner, {
        from: starts[index]!,
        to: starts[index + 1] ?? listing.end,
        sharesCopy: boundaries[index - 1]?.last.some(isInCopy) ?? false,
        sharesLine: !listing.startsLine(inOwnText(first)),
      });
    });
    this.body = { from: starts[0]!, to: starts.at(-1)! };
    this.areas = listing.areasAt(this.body.from.line) ?? this.freeAreas();
    const statements = listing.debugging.size > 0 ? statementsOf(program.unit) : [];
    for (const line of listing.debugging.keys()) {
      const word = listing.words[listing.indexFrom({ line, column: 1 })];
      const next = statements.find(({ at }) => !at.origin && word && byPlace(at, word) === 0);
      if (next && !STEERING.has(next.kind)) this.debuggingOwners.set(line, next);
    }
  }

  /** Where a paragraph's statements start, after its name and its period. */
  afterHeader(paragraph: Paragraph): Place {
    const { name } = paragraph;
    const chunk = this.chunks.get(paragraph)!;
    if (!name || name.at.origin) return chunk.from;
    const next = this.listing.wordAfter(name.at);
    return this.listing.restAfter(next?.text === "." ? next : name.at);
  }

  private boundaries(): Boundary[] {
    const { unit, file } = this.program;
    const end = unit.afterProcedures ?? { file: file.source.path, ...this.listing.end };
    const boundaries = unit.sections.flatMap((section): Boundary[] => {
      const first = section.name?.at;
      const header = first ? [{ owner: section, first, last: [section.use?.end ?? first] }] : [];
      return [...header, ...section.paragraphs.flatMap(boundaryOf)];
    });
    const closing = unit.endDeclaratives;
    if (closing) boundaries.push({ owner: "end-declaratives", first: closing, last: [] });
    boundaries.sort((one, other) => byPlace(inOwnText(one.first), inOwnText(other.first)));
    return [...boundaries, { owner: "end", first: end, last: [] }];
  }

  /** Free format has no areas, so the program's own habit stands for them. */
  private freeAreas(): Outline["areas"] {
    const { sections, headers } = this.program.unit;
    const paragraphs = sections.flatMap((section) => section.paragraphs);
    const usual = (words: readonly (Location | undefined)[]): number | undefined => {
      const columns = words.flatMap((word) =>
        word && !word.origin && this.listing.startsLine(word) ? word.column : [],
      );
      return columns.sort((one, other) => one - other)[(columns.length - 1) >> 1];
    };
    const a = usual(paragraphs.map(({ name }) => name?.at)) ?? usual([headers.at(-1)?.at]) ?? 1;
    return {
      a,
      b: usual(paragraphs.map(({ sentences }) => sentences[0]?.statements[0]?.at)) ?? a + 4,
    };
  }
}

const outlines = newMemo<Program, Outline>();

export const outlineOf = (program: Program): Outline =>
  outlines.get(program) ?? outlines.set(program, new Outline(program));
