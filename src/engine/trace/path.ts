/**
 * A path through the trace, as a rope. Paths share their beginnings, so one is extended at no
 * cost, and its two ends are read without going through its middle.
 */
import type { Hop } from "../infer/constraint.js";

/** A longer path is shown by its two ends. */
export const LONGEST_SHOWN = 30;
const END = LONGEST_SHOWN / 2;

export type Path = { readonly length: number } & (
  | { readonly kind: "empty" }
  | { readonly kind: "hop"; readonly hop: Hop }
  | { readonly kind: "reversed"; readonly path: Path }
  | Joined
);

interface Joined {
  readonly kind: "joined";
  readonly first: Path;
  readonly second: Path;
  /** Smaller parts that still hold all that is shown of its start, and of its end. */
  readonly start?: Path;
  readonly end?: Path;
}

export const EMPTY_PATH: Path = { kind: "empty", length: 0 };

export function joined(first: Path, second: Path): Path {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const within = (part: Path, side: "start" | "end"): Path | undefined =>
    part.length < END ? undefined : ((part.kind === "joined" ? part[side] : undefined) ?? part);
  const [start, end] = [within(first, "start"), within(second, "end")];
  return { kind: "joined", length: first.length + second.length, first, second, start, end };
}

export const pathOver = (hop: Hop): Path => ({ kind: "hop", length: 1 + (hop.omitted ?? 0), hop });

export const pathAlong = (hops: readonly Hop[]): Path =>
  hops.map(pathOver).reduce(joined, EMPTY_PATH);

export const reversed = (path: Path): Path =>
  path.kind === "reversed" ? path.path : { kind: "reversed", length: path.length, path };

/** Calls within calls can make a path far longer than the programs that it goes through. */
const LONGEST_GIVEN = 200_000;

/**
 * The hops from one end, and no more than `most`. In a path that is too long to give, a stretch
 * that comes again is left out, so there are never more hops than the rope has parts.
 */
function hopsFrom(whole: Path, isBackwards: boolean, most = Infinity): Hop[] {
  const hops: Hop[] = [];
  const seen = most > LONGEST_SHOWN && whole.length > LONGEST_GIVEN ? new Set<Path>() : undefined;
  const pending = [{ path: whole, isBackwards }];
  let omitted = 0;
  for (let top = pending.pop(); top && hops.length < most; top = pending.pop()) {
    const { path, isBackwards } = top;
    if (seen?.has(path)) {
      omitted += path.length;
      continue;
    }
    seen?.add(path);
    if (path.kind === "hop") {
      hops.push(omitted > 0 ? { constraint: path.hop.constraint, omitted } : path.hop);
      omitted = 0;
    }
    if (path.kind === "reversed") pending.push({ path: path.path, isBackwards: !isBackwards });
    if (path.kind !== "joined") continue;
    const enough = most <= END ? path[isBackwards ? "end" : "start"] : undefined;
    const parts = isBackwards ? [path.first, path.second] : [path.second, path.first];
    for (const part of enough ? [enough] : parts) pending.push({ path: part, isBackwards });
  }
  return hops;
}

export const allHops = (path: Path): Hop[] => hopsFrom(path, false);

/** All the hops of a short path, and the two ends of a long one. */
export function shownHops(path: Path): Hop[] {
  if (path.length <= LONGEST_SHOWN) return hopsFrom(path, false, LONGEST_SHOWN);
  const ends = [...hopsFrom(path, false, END), ...hopsFrom(path, true, END).reverse()];
  return ends.map(({ constraint }, index) =>
    index === END ? { constraint, omitted: path.length - LONGEST_SHOWN } : { constraint },
  );
}
