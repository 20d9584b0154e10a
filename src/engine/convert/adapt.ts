/** Gives an operand in the form that a statement needs: with or without the century of each year. */
import { indented, type NewLine } from "../../grammar/index.js";
import { Unsafe } from "./request.js";
import { cut, throughLibrary, widening } from "./routines.js";
import type { Slot } from "./slots.js";
import { annotationLines, type Workshop } from "./workshop.js";

/** An operand as it stands after conversion. */
export interface Term {
  readonly text: string;
  /** What its work fields are named after. */
  readonly name: string;
  readonly size: number;
  readonly isNumber: boolean;
  /** Whether a reference modification may be put after it, and then counts its positions. */
  readonly canCut: boolean;
  readonly slots: readonly Slot[];
  /** An ASSUME that must stand above any statement that uses it. */
  readonly assumption?: string;
  /** The condition under which it can be read, where its address or a subscript may be wrong. */
  readonly guard?: string;
  /** Its bytes with the century that stands before them, if that can be had. */
  readonly whole?: () => string | undefined;
}

export interface Adapted {
  readonly text: string;
  /** The paragraph that must be performed first. */
  readonly paragraph?: string;
}

export interface Bench {
  readonly workshop: Workshop;
  readonly window: number | undefined;
}

const pictureOf = (isNumber: boolean, size: number): string => `${isNumber ? 9 : "X"}(${size})`;

export function workField({ workshop }: Bench, term: Term, suffix: string, size: number): string {
  return workshop.field(term.text, ["", term.name, suffix], pictureOf(term.isNumber, size));
}

const widthOf = (isWide: boolean): number => (isWide ? 4 : 2);

function checkReachable(term: Term, changed: readonly Slot[]): void {
  if (changed.some(({ within, inTable }) => within || inTable)) {
    throw new Unsafe(`${term.name} holds its year in a table or in a packed or binary field`);
  }
}

/** The moves that fill `work` from `source`, stretch by stretch. */
function piecewise(
  bench: Bench,
  term: Term,
  changed: readonly Slot[],
  source: string,
  work: string,
): NewLine[] {
  const lines: NewLine[] = [];
  let [read, written] = [0, 0];
  const copyUpTo = (end: number): void => {
    if (end > read)
      lines.push(`MOVE ${cut(source, read, end - read)} TO ${cut(work, written, end - read)}`);
    [read, written] = [end, written + end - read];
  };
  for (const slot of changed) {
    const { atom, start, isWide } = slot;
    if (isWide) {
      copyUpTo(start);
      read += 2;
      if (atom.kind !== "custom") continue;
      lines.push(
        ...throughLibrary(
          bench.workshop,
          atom.library,
          "NARROW",
          cut(source, start, 4),
          cut(work, written, 2),
        ),
      );
      [read, written] = [read + 2, written + 2];
      continue;
    }
    const date = { ...slot.date, before: Math.min(slot.date.before, start - read) };
    const size = date.before + 2 + date.after;
    const { name, short, full } = widening(bench.workshop, { ...slot, date }, bench.window);
    copyUpTo(start - date.before);
    lines.push(
      `MOVE ${cut(source, read, size)} TO ${short}`,
      `PERFORM ${name}`,
      `MOVE ${full} TO ${cut(work, written, size + 2)}`,
    );
    [read, written] = [read + size, written + size + 2];
  }
  copyUpTo(term.size);
  return lines;
}

function filling(bench: Bench, term: Term, changed: readonly Slot[], work: string): NewLine[] {
  const assumed = term.assumption ? annotationLines(term.assumption) : [];
  // Bytes are moved as they are, so that a blank date is still blank.
  const to = term.isNumber ? `${work} (1:)` : work;
  const whole = term.whole?.();
  if (whole) return [`MOVE ${whole} TO ${to}`];
  const [first] = changed;
  if (
    first &&
    !first.isWide &&
    first.date.before + 2 + first.date.after === term.size &&
    !term.text.startsWith("FUNCTION")
  ) {
    const { name, short, full } = widening(bench.workshop, first, bench.window);
    return [
      ...assumed,
      `MOVE ${term.text} TO ${short}`,
      `PERFORM ${name}`,
      `MOVE ${full} TO ${to}`,
    ];
  }
  if (term.canCut && !term.assumption) return piecewise(bench, term, changed, term.text, work);
  const copy = workField(bench, term, "-COPY", term.size);
  const isSum = term.isNumber && term.text.startsWith("FUNCTION");
  const take = isSum ? `COMPUTE ${copy} = ${term.text}` : `MOVE ${term.text} TO ${copy}`;
  return [...assumed, take, ...piecewise(bench, term, changed, copy, work)];
}

export function guarded(term: Term, lines: readonly NewLine[]): readonly NewLine[] {
  return term.guard ? [`IF ${term.guard}`, ...indented(lines), "END-IF"] : lines;
}

export function adapted(bench: Bench, term: Term, wantsWide: (slot: Slot) => boolean): Adapted {
  const changed = term.slots.filter((slot) => wantsWide(slot) !== slot.isWide);
  const [first] = changed;
  if (!first) return { text: term.text };
  checkReachable(term, changed);
  const size = changed.reduce(
    (total, { isWide }) => total + widthOf(!isWide) - widthOf(isWide),
    term.size,
  );
  const dropsLead =
    changed.length === 1 && first.isWide && first.start === 0 && first.atom.kind === "year";
  if (dropsLead && term.canCut && !term.isNumber && !term.assumption)
    return { text: cut(term.text, 2, size) };

  const [prefix, suffix] = first.isWide ? ["NARROW-", "-SHORT"] : ["WIDEN-", "-FULL"];
  const text = workField(bench, term, suffix, size);
  const body = guarded(term, filling(bench, term, changed, text));
  return { text, paragraph: bench.workshop.paragraph([prefix, term.name, ""], body) };
}
