import { distance } from "fastest-levenshtein";

/** The candidate most like a mistyped word, ignoring case. With `close`, only a near miss. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  close = false,
): string | undefined {
  const wanted = word.toUpperCase();
  const letters = (text: string): string => [...text].sort().join("");
  let best: { candidate: string; cost: number } | undefined;
  for (const candidate of candidates) {
    const upper = candidate.toUpperCase();
    let cost = distance(wanted, upper);
    // Swapped letters and a name typed in part are likelier than the edit distance says.
    if (cost === 2 && letters(wanted) === letters(upper)) cost = 0.9;
    if (wanted.length > 2 && upper.includes(wanted)) cost = Math.min(cost, 1.5 + cost / 100);
    if (!best || cost < best.cost) best = { candidate, cost };
  }
  return best && (!close || best.cost <= Math.max(2, wanted.length / 4))
    ? best.candidate
    : undefined;
}
