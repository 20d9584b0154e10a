/** Gives an operand in the form that a statement needs: with or without the century of each year. */
import { indented, type Expression, type NewLine } from "../../grammar/index.js";
import type { Operand } from "../query/operand.js";
import type { Context } from "./context.js";
import { Unsafe } from "./request.js";
import { cut, throughLibrary, widened } from "./routines.js";
import type { YearField } from "./year-fields.js";
import { annotationLines } from "./generated-code.js";

/** One use of some data by a statement, as it stands after conversion. */
export interface Use {
  readonly expression: Expression;
  /** The data as the rest of its statement sees it. The offsets of its years are in this. */
  readonly operand: Operand;
  /** A COERCE gives it its century, or takes that off. */
  readonly coercion?: "widen" | "narrow";
  readonly text: string;
  /** What its work fields are named after. */
  readonly name: string;
  readonly size: number;
  readonly isNumber: boolean;
  /** Whether a reference modification may be put after it, and then counts its positions. */
  readonly canCut: boolean;
  readonly years: readonly YearField[];
  /** An ASSUME that must stand above any statement that uses it. */
  readonly assumption?: string;
  /** The condition under which it can be read, where its address or a subscript may be wrong. */
  readonly guard?: string;
  /** Its bytes with the century that stands before them, if that can be had. */
  readonly whole: () => string | undefined;
}

interface Adapted {
  readonly text: string;
  /** The paragraph that must be performed first. */
  readonly paragraph?: string;
}

export function workField({ generated }: Context, use: Use, suffix: string, size: number): string {
  return generated.field(use.text, ["", use.name, suffix], `${use.isNumber ? 9 : "X"}(${size})`);
}

/** The moves that fill `work` from `source`, stretch by stretch. */
function piecewise(
  context: Context,
  use: Use,
  changed: readonly YearField[],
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
  for (const year of changed) {
    const { atom, start, isWide } = year;
    if (isWide) {
      copyUpTo(start);
      read += 2;
      if (atom.kind !== "custom") continue;
      const [from, to] = [cut(source, start, 4), cut(work, written, 2)];
      lines.push(...throughLibrary(context.generated, atom.library, "NARROW", from, to));
      [read, written] = [read + 2, written + 2];
      continue;
    }
    const date = { ...year.date, before: Math.min(year.date.before, start - read) };
    const size = date.before + 2 + date.after;
    copyUpTo(start - date.before);
    const [from, to] = [cut(source, read, size), cut(work, written, size + 2)];
    lines.push(...widened(context, { ...year, date }, from, to));
    [read, written] = [read + size, written + size + 2];
  }
  copyUpTo(use.size);
  return lines;
}

function filling(
  context: Context,
  use: Use,
  changed: readonly YearField[],
  work: string,
): NewLine[] {
  const assumed = use.assumption ? annotationLines(use.assumption) : [];
  // Bytes are moved as they are, so that a blank date is still blank.
  const to = use.isNumber ? `${work} (1:)` : work;
  const whole = use.whole();
  if (whole) return [`MOVE ${whole} TO ${to}`];
  const first = changed[0]!;
  const isFunction = use.text.startsWith("FUNCTION");
  if (!first.isWide && first.date.before + 2 + first.date.after === use.size && !isFunction)
    return [...assumed, ...widened(context, first, use.text, to)];
  if (use.canCut && !use.assumption) return piecewise(context, use, changed, use.text, work);
  const copy = workField(context, use, "-COPY", use.size);
  const isSum = use.isNumber && isFunction;
  const take = isSum ? `COMPUTE ${copy} = ${use.text}` : `MOVE ${use.text} TO ${copy}`;
  return [...assumed, take, ...piecewise(context, use, changed, copy, work)];
}

export function guarded(use: Use, lines: readonly NewLine[]): readonly NewLine[] {
  return use.guard ? [`IF ${use.guard}`, ...indented(lines), "END-IF"] : lines;
}

export function adapted(
  context: Context,
  use: Use,
  wantsWide: (year: YearField) => boolean,
): Adapted {
  const changed = use.years.filter((year) => wantsWide(year) !== year.isWide);
  const [first] = changed;
  if (!first) return { text: use.text };
  if (changed.some(({ within, inTable }) => within || inTable))
    throw new Unsafe(`${use.name} holds its year in a table or in a packed or binary field`);
  const size = changed.reduce((total, { isWide }) => total + (isWide ? -2 : 2), use.size);
  const dropsLead =
    changed.length === 1 && first.isWide && first.start === 0 && first.atom.kind === "year";
  if (dropsLead && use.canCut && !use.isNumber && !use.assumption)
    return { text: cut(use.text, 2, size) };

  const [prefix, suffix] = first.isWide ? ["NARROW-", "-SHORT"] : ["WIDEN-", "-FULL"];
  const text = workField(context, use, suffix, size);
  const body = guarded(use, filling(context, use, changed, text));
  return { text, paragraph: context.generated.paragraph([prefix, use.name, ""], body) };
}
