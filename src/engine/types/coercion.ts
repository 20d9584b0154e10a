import { CENTURY, isCentury, nonyear, repeat, sizeOf, YEAR, type Type } from "./type.js";

/** D4TO2N4 shortens a year that has four nonyears after it; N4D2TO4 widens one after four. */
const NAME = /^(?:N(\d+))?D(2TO4|4TO2)(?:N(\d+))?$/;

export interface Coercion {
  readonly name: string;
  readonly from: Type;
  readonly to: Type;
}

export function coercionNamed(name: string): Coercion | undefined {
  const [, before = "0", direction, after = "0"] = NAME.exec(name) ?? [];
  if (!direction) return undefined;
  const around = (...year: Type): Type =>
    [nonyear(Number(before)), ...year, nonyear(Number(after))].filter(({ size }) => size > 0);
  const [short, full] = [around(YEAR), around(CENTURY, YEAR)];
  return direction === "2TO4" ? { name, from: short, to: full } : { name, from: full, to: short };
}

/** The coercion that widens or shortens the one year in `type`, if it holds just one. */
export function coercionFrom(type: Type): Coercion | undefined {
  const isYear = ({ kind }: Type[number]): boolean => kind !== "nonyear" && kind !== "unknown";
  const year = type.filter(isYear).map(({ kind }) => kind);
  const [first, last] = [type.findIndex(isYear), type.findLastIndex(isYear)];
  const direction = { year: "2TO4", "century,year": "4TO2", full: "4TO2" }[year.join()];
  if (!direction || last - first + 1 !== year.length) return undefined;
  const run = (part: Type): string => (part.length > 0 ? `N${sizeOf(part)}` : "");
  return coercionNamed(`${run(type.slice(0, first))}D${direction}${run(type.slice(last + 1))}`);
}

/** The type with those of its two-digit years expanded that `grows` picks by their places. */
export function withCenturies(
  type: Type,
  grows: (offset: number, digit?: number) => boolean,
): Type {
  let start = 0;
  return type.flatMap((segment, index): Type => {
    const offset = start;
    start += segment.size;
    if (segment.kind === "encoded")
      return [
        { ...segment, digits: withCenturies(segment.digits, (digit) => grows(offset, digit)) },
      ];
    if (segment.kind === "table") {
      return repeat(
        withCenturies(segment.element, (inset, digit) => grows(offset + inset, digit)),
        segment.size / segment.stride,
      );
    }
    const isShort =
      segment.kind === "custom" || (segment.kind === "year" && !isCentury(type[index - 1]));
    return isShort && grows(offset) ? [CENTURY, YEAR] : [segment];
  });
}
