/** Where the characters of a literal land in the operand that it meets. */
import type { LiteralUse } from "./system.js";

/** The characters that a literal puts at positions of the operand, and where its own ones lie. */
export function laidOver({ literal, operand, how }: LiteralUse): {
  from: number;
  to: number;
  at: (offset: number, size: number) => string;
} {
  const isNumber = literal.category === "number";
  const [whole = "", fraction = ""] = isNumber
    ? literal.value.replace(/^[-+]/, "").split(".")
    : [literal.value];
  const text = whole + fraction;
  if (literal.all || literal.category === "figurative") {
    const pattern = literal.category === "figurative" ? "0" : text;
    return {
      from: 0,
      to: operand.size,
      at: (offset, size) => pattern.repeat(size + 1).substr(offset % pattern.length, size),
    };
  }
  const byPoint = operand.align === "number" && (isNumber || how === "move");
  const justified = how === "move" && operand.item?.entry.justified;
  const from = byPoint
    ? operand.size - operand.scale - whole.length
    : justified
      ? operand.size - text.length
      : 0;
  const at = (offset: number, size: number): string =>
    Array.from(
      { length: size },
      (_, index) => text[offset + index - from] ?? (byPoint ? "0" : " "),
    ).join("");
  return { from, to: from + text.length, at };
}
