/** Puts the comments of rewritten text, and the statements that were dropped, among what survives. */
import {
  firstPassing,
  byPlace,
  flatten,
  isExcerpt,
  placeAfter,
  statementsOf,
  type Block,
  type Node,
  type Place,
  type Statement,
} from "../../../grammar/index.js";
import { groupedBy } from "../../base/grouped-by.js";
import { stepsIn } from "../../model/control/paragraphs.js";
import type { Procedure } from "../../model/control/procedure.js";
import { phrasesOf, type Outline } from "../source/outline.js";

/** A place of the source whose text is written, and the index of the block that holds it. */
interface Anchor extends Place {
  readonly block: number;
}

interface Note {
  readonly place: Place;
  readonly block: Block;
}

function placesOf(block: Block): Place[] {
  if (block.kind === "kept") return byPlace(block.from, block.to) < 0 ? [block.from] : [];
  if (block.kind !== "code") return [];
  const places = block.parts.filter(isExcerpt).map(({ at }) => at);
  return block.replaces ? [block.replaces, ...places] : places;
}

/** The lines that a block writes some of, with their comments. */
function linesOf(block: Block): number[] {
  const lines = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const within = ({ at, end }: Node): number[] => lines(at.line, end.endLine);
  if (block.kind === "kept")
    return lines(block.from.line, block.to.line - Number(block.to.column === 1));
  if (block.kind === "retired") return within(block);
  if (block.kind !== "code") return [];
  return [
    ...block.parts.filter(isExcerpt).flatMap(within),
    ...(block.replaces ? [block.replaces.line] : []),
  ];
}

/** The index of the first that stands at the place or after it. */
const firstFrom = (places: readonly Place[], place: Place): number =>
  firstPassing(0, places.length, (at) => byPlace(places[at]!, place) >= 0);

class NotePlacer {
  /** In the order of the source, and then of the blocks. */
  private readonly anchors: Anchor[];
  private readonly starts: Place[];
  private readonly above = new Map<number, Block[]>();
  private readonly below = new Map<number, Block[]>();
  /** What each annotation applies to, and each debugging line goes with, by its line. */
  private readonly owners: Map<number, Node>;

  constructor(
    private readonly outline: Outline,
    private readonly blocks: readonly Block[],
  ) {
    this.anchors = blocks
      .flatMap((each, block) => placesOf(each).map(({ line, column }) => ({ line, column, block })))
      .sort(byPlace);
    this.owners = new Map(outline.debuggingOwners);
    this.starts = [...outline.chunks.values()].map(({ from }) => from);
    for (const phrase of statementsOf(outline.program.unit).flatMap(phrasesOf)) {
      const { annotations = [] } = phrase as Partial<Statement>;
      for (const { at } of annotations) if (!at.origin) this.owners.set(at.line, phrase);
    }
  }

  placed(after: Procedure): Block[] {
    const retired = this.retired(after);
    const written = new Set(
      [...this.blocks, ...retired.map(({ block }) => block)].flatMap(linesOf),
    );
    const { listing, body } = this.outline;
    const notes = [...retired];
    for (let line = body.from.line; line < body.to.line; line++) {
      if (!written.has(line) && (!listing.hasWords(line) || listing.hasComment(line)))
        notes.push({ place: { line, column: 1 }, block: { kind: "note", line } });
    }
    for (const note of notes.sort((one, other) => byPlace(one.place, other.place)))
      this.place(note);
    return [
      ...this.blocks.flatMap((block, at) => [
        ...(this.above.get(at) ?? []),
        block,
        ...(this.below.get(at) ?? []),
      ]),
      ...(this.above.get(this.blocks.length) ?? []),
    ];
  }

  private anchorsIn({ at, end }: Node): Anchor[] {
    return this.anchors.slice(
      firstFrom(this.anchors, at),
      firstFrom(this.anchors, placeAfter(end)),
    );
  }

  /** The words of the dropped statements. Those that follow each other are one note. */
  private retired({ dropped = [], paragraphs }: Procedure): Note[] {
    if (dropped.length === 0) return [];
    const surviving = new Set(stepsIn(paragraphs).map((step) => step.statement));
    const isGone = (statement: Statement): boolean =>
      !surviving.has(statement) && this.anchorsIn(statement).length === 0;
    const gone = new Set(flatten(dropped.filter(isGone)).filter(isGone));
    const runs: Node[] = [];
    for (const { at, end } of [...gone]
      .flatMap(phrasesOf)
      .sort((one, other) => byPlace(one.at, other.at))) {
      const last = runs.at(-1);
      const next = last && this.outline.listing.wordAfter(last.end);
      if (last && next && last.end.endLine === at.line && byPlace(next, at) === 0)
        runs[runs.length - 1] = { at: last.at, end };
      else runs.push({ at, end });
    }
    return runs.map((run) => ({ place: run.at, block: { kind: "retired", ...run } }));
  }

  private place({ place, block }: Note): void {
    const add = (notes: Map<number, Block[]>, at: number, note: Block): void =>
      void notes.set(at, [...(notes.get(at) ?? []), note]);
    const owner = block.kind === "note" && this.owners.get(block.line);
    const copies = owner ? groupedBy(this.anchorsIn(owner), (anchor) => anchor.block) : undefined;
    for (const at of copies?.keys() ?? []) add(this.above, at, block);
    if (copies?.size) return;

    // An annotation or debugging line whose statement has gone must not apply to another, or run.
    const note: Block = owner ? { kind: "disarmed", line: place.line } : block;
    const index = firstFrom(this.anchors, place);
    const [previous, next] = [this.anchors[index - 1], this.anchors[index]];
    const chunkOf = ({ line, column }: Place): number =>
      firstFrom(this.starts, { line, column: column + 1 });
    const isNear = (anchor: Anchor | undefined): boolean =>
      !!anchor && chunkOf(anchor) === chunkOf(place);
    if (!isNear(next) && isNear(previous)) add(this.below, previous!.block, note);
    else add(this.above, next?.block ?? this.blocks.length, note);
  }
}

/**
 * Each note goes before the next surviving text of its paragraph, or else after the last. The
 * blocks must hold all that is written of the file.
 */
export const withNotes = (outline: Outline, blocks: readonly Block[], after: Procedure): Block[] =>
  new NotePlacer(outline, blocks).placed(after);
