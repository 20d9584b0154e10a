/** What can be said of a literal, or of a comparison of constants, without knowing any type. */
import type { Literal, Relation } from "../../grammar/index.js";

const SEPARATORS = /[-+/.,: ]/g;
// eslint-disable-next-line no-control-regex -- LOW-VALUES may be written in hexadecimal.
const EMPTY = /^(?:[-+/.,: ]*0[-+/.,: 0]*| *|\x00*|\xff*)$/;

/** Zeros however written, spaces, LOW-VALUES and HIGH-VALUES. They fit any type. */
export function isEmptyValue({ category, value }: Literal): boolean {
  if (category === "figurative") return true;
  return EMPTY.test(value);
}

export function isAllNines({ value, all }: Literal, size: number): boolean {
  const digits = value.replace(SEPARATORS, "");
  return /^9+$/.test(digits) && (all === true || value.length >= size);
}

const LONGEST_QUOTE = 24;

/** A literal as the source has it, cut short if it is long. */
export function quoted({ category, value, all }: Literal): string {
  const text = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE - 1)}…` : value;
  return `${all ? "ALL " : ""}${category === "text" ? `'${text}'` : text}`;
}

/** Whether a relation holds between two values, given the first minus the second. */
export function holdsFor(relation: Relation, order: number): boolean {
  if (order === 0) return relation === "=" || relation === "<=" || relation === ">=";
  return relation === "<>" || relation.startsWith(order < 0 ? "<" : ">");
}
