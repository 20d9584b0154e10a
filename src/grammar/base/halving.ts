/** The first whole number from `low` that passes a test, or else `high`. All after it must pass too. */
export function firstPassing(low: number, high: number, test: (at: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
