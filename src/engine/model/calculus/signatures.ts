/** The types of COBOL2000's operators (rules 27 to 31, 33 to 35), resizings (11 to 14) and coercions. */
import type { Calculus } from "../../../grammar/index.js";

/** N stands for a nonyear of any size. */
export type Sort = "WW" | "YYYY" | "N";

interface Signature {
  readonly rule: number;
  readonly left: Sort;
  readonly right: Sort;
}

export const OPERATORS: Readonly<
  Record<(Calculus.Sum | Calculus.Condition)["operator"], Signature>
> = {
  "+WN": { rule: 27, left: "WW", right: "N" },
  "+YN": { rule: 28, left: "YYYY", right: "N" },
  "+NN": { rule: 29, left: "N", right: "N" },
  "+NW": { rule: 30, left: "N", right: "WW" },
  "+NY": { rule: 31, left: "N", right: "YYYY" },
  "<WW": { rule: 33, left: "WW", right: "WW" },
  "<YY": { rule: 34, left: "YYYY", right: "YYYY" },
  "<NN": { rule: 35, left: "N", right: "N" },
};

/** The type of a sum whose operands have these sizes. */
export function resultOf({ operator }: Calculus.Sum, left: number, right: number): Calculus.Piece {
  const { left: first, right: second } = OPERATORS[operator];
  const kind = first === "N" ? second : first;
  return { kind, size: kind === "N" ? 1 + Math.max(left, right) : kind.length };
}

/** A group aligns on the left, and an elementary item on the right. */
export const RESIZES = {
  padl: { rule: 11, isForGroups: false, pads: true },
  padr: { rule: 12, isForGroups: true, pads: true },
  takel: { rule: 13, isForGroups: true, pads: false },
  taker: { rule: 14, isForGroups: false, pads: false },
} as const;

export const isResize = (sender: Calculus.Sender): sender is Calculus.Resize =>
  sender.kind in RESIZES;

/** What a coercion does to one year, or to a run of nonyears. */
export interface Stretch {
  readonly from: Calculus.Piece;
  readonly to: Calculus.Piece;
}

export const WW: Calculus.Piece = { kind: "WW", size: 2 };
export const YYYY: Calculus.Piece = { kind: "YYYY", size: 4 };

const STRETCH = /N(\d{1,6})|D([24])(?:TO([24]))?/g;

/** A name is a row of parts: D2TO4 widens a year, D4TO2 shortens one, and D2, D4 and N4 keep what they name. */
export function coercionOf(name: string): Stretch[] | undefined {
  if (name.replace(STRETCH, "") !== "") return undefined;
  const year = (digits?: string): Calculus.Piece => (digits === "2" ? WW : YYYY);
  return [...name.matchAll(STRETCH)].map(([, run, from, to = from]) => {
    const kept: Calculus.Piece = { kind: "N", size: Number(run) };
    return run ? { from: kept, to: kept } : { from: year(from), to: year(to) };
  });
}

export const nameOfCoercion = (stretches: readonly Stretch[]): string =>
  stretches
    .map(({ from, to }) =>
      from.kind === "N"
        ? `N${from.size}`
        : `D${from.size}${from.size === to.size ? "" : `TO${to.size}`}`,
    )
    .join("");
