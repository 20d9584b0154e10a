/** Cuts the text of a procedure division into the stretches of its sections and paragraphs. */
import {
  byPlace,
  Listing,
  type Extent,
  type Location,
  type Node,
  type Paragraph,
  type Place,
  type Section,
  type Statement,
  type Stretch,
  flatten,
  statementsOf,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";

/** The outermost COPY statement that brought a word, if any did. */
export function copyOf({ origin }: Location): Location | undefined {
  return origin && (copyOf(origin.at) ?? (origin.kind === "copy" ? origin.at : undefined));
}

export const inOwnText = (at: Location): Location => copyOf(at) ?? at;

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

/** Passes replace, join or remove these. */
const STEERING = new Set<Statement["kind"]>(["go-to", "alter", "control", "if", "perform"]);

export interface Chunk extends Stretch {
  /** It starts in the COPY that the text before it ends in. */
  readonly sharesCopy: boolean;
  readonly sharesLine: boolean;
}

interface Mark {
  readonly owner: Section | Paragraph | "end-declaratives" | "end";
  readonly first: Location;
  /** Its last words, in no order. */
  readonly last: readonly Location[];
}

function markOf(paragraph: Paragraph): Mark[] {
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
  readonly chunks = new Map<Mark["owner"], Chunk>();
  /** The columns of new headers and of statements. */
  readonly areas: { readonly a: number; readonly b: number };

  /** The debugging lines that stand above a statement which every pass keeps whole, with it. */
  readonly carriers = new Map<number, Statement>();

  constructor(readonly program: Program) {
    const listing = (this.listing = Listing.of(program.file.source));
    const marks = this.marks();
    const starts = marks.map(({ first }) => listing.startOf(inOwnText(first)));
    marks.forEach(({ owner, first }, index) => {
      const copy = copyOf(first);
      const isInCopy = (word: Location): boolean => !!copy && byPlace(inOwnText(word), copy) === 0;
      this.chunks.set(owner, {
        from: starts[index]!,
        to: starts[index + 1] ?? listing.end,
        sharesCopy: marks[index - 1]?.last.some(isInCopy) ?? false,
        sharesLine: !listing.startsLine(inOwnText(first)),
      });
    });
    this.body = { from: starts[0]!, to: starts.at(-1)! };
    this.areas = listing.areasAt(this.body.from.line) ?? this.freeAreas();
    const statements = listing.debugging.size > 0 ? statementsOf(program.unit) : [];
    for (const line of listing.debugging.keys()) {
      const word = listing.words[listing.indexFrom({ line, column: 1 })];
      const next = statements.find(({ at }) => !at.origin && word && byPlace(at, word) === 0);
      if (next && !STEERING.has(next.kind)) this.carriers.set(line, next);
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

  private marks(): Mark[] {
    const { unit, file } = this.program;
    const end = unit.afterProcedures ?? { file: file.source.path, ...this.listing.end };
    const marks = unit.sections.flatMap((section): Mark[] => {
      const first = section.name?.at;
      const header = first ? [{ owner: section, first, last: [section.use?.end ?? first] }] : [];
      return [...header, ...section.paragraphs.flatMap(markOf)];
    });
    const closing = unit.endDeclaratives;
    if (closing) marks.push({ owner: "end-declaratives", first: closing, last: [] });
    marks.sort((one, other) => byPlace(inOwnText(one.first), inOwnText(other.first)));
    return [...marks, { owner: "end", first: end, last: [] }];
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

const outlines = new WeakMap<Program, Outline>();

export function outlineOf(program: Program): Outline {
  if (!outlines.has(program)) outlines.set(program, new Outline(program));
  return outlines.get(program)!;
}
