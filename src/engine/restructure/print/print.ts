/** From a procedure back to the text of its program. What has not changed keeps its bytes. */
import {
  composedEdits,
  Unwritable,
  type Block,
  type LineEdit,
  type Place,
  type Stretch,
} from "../../../grammar/index.js";
import {
  hasOwnName,
  type Paragraph,
  type Procedure,
  type Section,
  type Step,
} from "../../model/control/procedure.js";
import { allSteps } from "../../model/control/steps.js";
import { outlineOf, type Chunk, type Outline } from "../source/outline.js";
import { ConditionWriter } from "./conditions.js";
import type { FlagItem } from "./flags.js";
import { HeadWriter } from "./heads.js";
import { Naming } from "./naming.js";
import { StepWriter } from "./nesting.js";
import { withNotes } from "./notes.js";
import { storageFor } from "./storage.js";
import { Targets } from "./targets.js";
import { unchangedText } from "./unchanged.js";

const TOP: Place = { line: 1, column: 1 };

class Printer {
  private readonly blocks: Block[] = [];
  private readonly outline: Outline;
  private readonly targets: Targets;
  private readonly naming: Naming;
  private readonly heads: HeadWriter;
  private readonly old: ReadonlyMap<Paragraph["written"], Paragraph>;
  /** Whether the program puts a blank line above its headers. */
  private readonly isSpaced: boolean;
  /** Where the last block ends in the source, if it is old text. */
  private keptTo: Place | undefined;
  /** The last block ends in a sentence that has no period. */
  private isUnended = false;

  constructor(
    before: Procedure,
    private readonly after: Procedure,
    items: readonly FlagItem[],
  ) {
    const outline = (this.outline = outlineOf(before.program));
    const { listing, chunks } = outline;
    this.targets = new Targets(after);
    this.naming = new Naming(after, this.targets, items);
    const conditions = new ConditionWriter(outline, this.naming);
    this.heads = new HeadWriter(listing, this.targets, this.naming, conditions);
    this.old = new Map(before.paragraphs.map((paragraph) => [paragraph.written, paragraph]));
    const spaced = [...chunks.values()].filter(
      ({ from }) => from.line < listing.end.line && listing.kindOf(from.line) === "blank",
    );
    this.isSpaced = spaced.length * 2 > chunks.size;
  }

  file(): Block[] {
    const { outline, after } = this;
    const storage =
      this.naming.items.length > 0 ? storageFor(outline, this.naming.items) : undefined;
    if (storage) {
      this.keep({ from: TOP, to: storage.place });
      this.write(...storage.blocks);
    }
    this.keep({ from: storage?.place ?? TOP, to: outline.body.from });
    const lastDeclarative = after.sections.findLast(({ written }) => written?.use);
    for (const section of after.sections) {
      this.section(section);
      const closing = section === lastDeclarative && outline.chunks.get("end-declaratives");
      if (closing) this.keep(closing);
    }
    this.keep(outline.chunks.get("end")!);
    return withNotes(outline, this.blocks, after);
  }

  private write(...blocks: readonly Block[]): void {
    if (blocks.length === 0) return;
    this.endSentence();
    this.blocks.push(...blocks);
    this.keptTo = undefined;
  }

  private keep({ from, to, sharesCopy }: Stretch & Partial<Chunk>): void {
    const isInPlace = this.keptTo === from;
    if (sharesCopy && !isInPlace)
      throw new Unwritable(`the text that the COPY near line ${from.line} brings cannot be parted`);
    if (!isInPlace) this.endSentence();
    this.blocks.push({ kind: "kept", from, to });
    [this.keptTo, this.isUnended] = [to, false];
  }

  private endSentence(): void {
    if (this.isUnended)
      this.blocks.push({ kind: "code", column: this.outline.areas.b, parts: ["."] });
    this.isUnended = false;
  }

  private header(text: string, isSpaced: boolean): void {
    const header: Block = { kind: "code", column: this.outline.areas.a, parts: [text] };
    this.write(...(isSpaced ? [{ kind: "blank" } as const] : []), header);
  }

  private section(section: Section): void {
    const chunk = section.written && this.outline.chunks.get(section.written);
    const name = this.naming.newNameOf(section);
    if (chunk) this.keep(chunk);
    else if (name) this.header(`${name} SECTION.`, this.isSpaced);
    this.targets.members
      .get(section)
      ?.forEach((paragraph, at) => this.paragraph(paragraph, at === 0));
  }

  private paragraph(paragraph: Paragraph, isFirst: boolean): void {
    const { section, steps, remark } = paragraph;
    const name = this.naming.newNameOf(paragraph);
    if (name) this.header(`${name}.`, this.isSpaced && !isFirst);
    const comments: Block[] = remark
      ? [{ kind: "comment", column: this.outline.areas.b, text: remark }]
      : [];
    const kept = this.oldText(paragraph, comments);
    if (kept === "all") return;
    const old = new Set(this.old.get(paragraph.written)?.steps);
    const writer = new StepWriter(this.heads, section, this.outline.areas.b);
    const blocks = writer.sentences(steps.slice(kept), (step, isLast) =>
      old.has(step) && this.resolve([step], section)
        ? unchangedText(this.outline.listing, step, isLast)
        : undefined,
    );
    const isEmpty = kept === 0 && blocks.length === 0 && (name || hasOwnName(paragraph));
    this.write(...blocks);
    if (isEmpty) this.write({ kind: "code", column: this.outline.areas.b, parts: ["EXIT."] });
  }

  /** Writes the header and the sentences that keep their lines, and counts their steps. */
  private oldText(paragraph: Paragraph, comments: readonly Block[]): number | "all" {
    const { written, steps, section } = paragraph;
    const chunk = written && this.outline.chunks.get(written);
    const old = this.old.get(written);
    if (!written || !chunk || !old) {
      this.write(...comments);
      if (paragraph.frozen && !this.resolve(steps, section)) this.refuse(paragraph);
      return 0;
    }
    const differs = old.steps.findIndex(
      (step, at) => step !== steps[at] || !this.resolve([step], section),
    );
    const isSame = differs < 0 && steps.length === old.steps.length;
    if (!isSame && paragraph.frozen) this.refuse(paragraph);

    const start = this.outline.afterHeader(written);
    this.keep({ ...chunk, to: start });
    this.write(...comments);
    if (isSame) {
      this.keep({ from: start, to: chunk.to });
      this.isUnended = written.sentences.length > 0 && !written.sentences.at(-1)!.period;
      return "all";
    }
    const ends = old.steps
      .slice(0, differs < 0 ? undefined : differs)
      .flatMap(({ kind }, at) => (kind === "period" ? at + 1 : []));
    const last = written.sentences
      .slice(0, ends.length)
      .findLastIndex(({ period }) => period && !period.origin);
    if (last < 0) return 0;
    this.keep({
      from: start,
      to: this.outline.listing.restAfter(written.sentences[last]!.period!),
    });
    return ends[last]!;
  }

  /** Whether the names written in these steps mean the same paragraphs in this section. */
  private resolve(steps: readonly Step[], section: Section): boolean {
    return allSteps(steps).every((step) => this.targets.allResolve(step, section));
  }

  private refuse({ name, frozen }: Paragraph): never {
    throw new Unwritable(`${name} would have to be rewritten, but ${frozen}`);
  }
}

/** `before` is the procedure as its text stands. Throws Unwritable. */
export function editsFor(
  before: Procedure,
  after: Procedure,
  items: readonly FlagItem[],
): LineEdit[] {
  if (before.paragraphs.some(({ written }) => !written))
    throw new Error("Edits must be made against the procedure as it was read.");
  return composedEdits(before.program.file.source, new Printer(before, after, items).file());
}
