/** The one reader of PICTURE strings. */

export type Category = "text" | "edited-text" | "number" | "edited-number" | "float";

export interface Picture {
  readonly category: Category;
  /** Character positions. S, V and P take none. */
  readonly positions: number;
  /** Bytes to a position, whatever the usage: 2 for N and G, 4 for U. */
  readonly width: number;
  /** The runs of positions that carry data, as against those that editing fills. */
  readonly carrying: readonly { readonly offset: number; readonly size: number }[];
  /** How many carrying positions lie right of the decimal point. P may take it out of range. */
  readonly scale: number;
  readonly signed: boolean;
  /** It has no symbol but A. */
  readonly isAlphabetic: boolean;
  /** Its symbols, with neighbours that are the same counted together: 99 and 9(2) have one run. */
  readonly runs: readonly Run[];
  /** The names of the constants that it has as repeat counts. */
  readonly constants: readonly string[];
}

export interface Run {
  /** A currency sign of the program's own is given as `$`. */
  readonly symbol: string;
  readonly count: number;
}

export interface PictureOptions {
  readonly decimalPointIsComma: boolean;
  readonly currencySigns: readonly string[];
  /** The value of a repeat count that is not a plain number. */
  readonly constant: (name: string) => number | undefined;
}

const USUAL: PictureOptions = {
  decimalPointIsComma: false,
  currencySigns: [],
  constant: () => undefined,
};

/** A symbol, and its repeat count if it has one. */
const REPEAT = /(CR|DB|.)(?:\(([^()]+)\))?/g;
const SYMBOLS = /^(CR|DB|[ABEGNPSUVXZ019/,.+*$-])$/;

/** The names of the constants that a PICTURE string has as repeat counts. */
export function constantsIn(text: string): string[] {
  return [...text.matchAll(REPEAT)].flatMap(([, , times]) =>
    times && /\D/.test(times) ? times : [],
  );
}

function runsOf(text: string, options: PictureOptions): Run[] | string {
  const runs: { symbol: string; count: number }[] = [];
  for (const [, written = "", times] of text.matchAll(REPEAT)) {
    const isCurrency = options.currencySigns.some((sign) => sign.toUpperCase() === written);
    const symbol = isCurrency ? "$" : written;
    if (!SYMBOLS.test(symbol)) return `${written} is not a picture symbol`;
    const count = !times ? 1 : /^\d+$/.test(times) ? Number(times) : options.constant(times);
    if (count === undefined) return `the count ${times} is not a constant`;
    if (!Number.isInteger(count) || count < 1) return `the count ${times} is less than 1`;
    const last = runs.at(-1);
    if (last?.symbol === symbol) last.count += count;
    else runs.push({ symbol, count });
  }
  return runs;
}

function categoryOf(symbols: readonly string[]): Category {
  const has = (set: string): boolean => symbols.some((symbol) => set.includes(symbol));
  if (has("E")) return "float";
  if (has("XANGU1")) return has("B0/") && !has("G") ? "edited-text" : "text";
  return symbols.every((symbol) => "9SVP".includes(symbol)) ? "number" : "edited-number";
}

/** Reads a PICTURE string, or says what is wrong with it. */
export function readPicture(text: string, options = USUAL): Picture | string {
  const runs = runsOf(text, options);
  if (typeof runs === "string") return runs;
  const symbols = runs.map(({ symbol }) => symbol);
  const point = options.decimalPointIsComma ? "," : ".";
  const carrying: { offset: number; size: number }[] = [];
  const floating = new Set<string>();
  let [positions, scale, pastPoint] = [0, 0, false];

  for (const { symbol, count } of runs) {
    if (symbol === "V" || symbol === point) pastPoint = true;
    if (symbol === "P") {
      pastPoint ||= carrying.length === 0;
      scale += pastPoint ? count : -count;
    }
    if ("SVP".includes(symbol)) continue;
    // The first of a floating string holds the sign or the currency; the others hold digits.
    const floats = "$+-".includes(symbol);
    const fixed = floats
      ? floating.has(symbol)
        ? 0
        : 1
      : "9Z*XANGU1".includes(symbol)
        ? 0
        : count;
    if (floats) floating.add(symbol);
    const [offset, size] = [positions + fixed, count - fixed];
    const last = carrying.at(-1);
    if (size > 0 && last && last.offset + last.size === offset) last.size += size;
    else if (size > 0) carrying.push({ offset, size });
    if (pastPoint) scale += size;
    positions += count * symbol.length;
  }

  const width = symbols.includes("U") ? 4 : symbols.includes("N") || symbols.includes("G") ? 2 : 1;
  return {
    category: categoryOf(symbols),
    positions,
    width,
    carrying,
    scale,
    signed: symbols.includes("S"),
    isAlphabetic: symbols.every((symbol) => symbol === "A"),
    runs,
    constants: constantsIn(text),
  };
}

/**
 * A PICTURE string with `count` more of the symbol that stands at a position, in the manner in which
 * it is written. It must have no constant as a repeat count.
 */
export function lengthened(text: string, position: number, count: number): string {
  let start = 0;
  return text.replace(REPEAT, (run, symbol: string, times: string | undefined) => {
    if ("SVP".includes(symbol)) return run;
    const size = Number(times ?? 1) * symbol.length;
    const isHere = start <= position && position < start + size;
    start += size;
    if (!isHere) return run;
    return times === undefined
      ? symbol.repeat(count + 1)
      : `${symbol}(${String(size + count).padStart(times.length, "0")})`;
  });
}
