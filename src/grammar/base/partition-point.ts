/** How many of a sorted list come before some point, found by halving. */
export function partitionPoint<Each>(
  sorted: readonly Each[],
  isBefore: (each: Each) => boolean,
): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(sorted[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
