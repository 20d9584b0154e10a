import { getOrInsert } from "../../grammar/index.js";

const compiled = new Map<string, RegExp>();

/**
 * A pattern matches whole words of a name, between hyphens. `*` stands for more letters of a word,
 * `$` at the end ties it to the last word, and digits at the end of a word are passed over.
 */
function expressionOf(pattern: string): RegExp {
  const isLast = pattern.endsWith("$");
  const body = (isLast ? pattern.slice(0, -1) : pattern)
    .replace(/[^\w*-]/g, "\\$&")
    .replaceAll("*", "[^-]*");
  return new RegExp(`(?:^|-)${body}\\d*${isLast ? "(?:-\\d+)?$" : "(?:-|$)"}`, "i");
}

export function firstMatch(patterns: readonly string[], name: string): string | undefined {
  const hyphenated = name.replaceAll("_", "-");
  return patterns.find((pattern) => getOrInsert(compiled, pattern, expressionOf).test(hyphenated));
}

/** What a user means by a word: the things of exactly that name if there are any, else a pattern. */
export function selectorFor(word: string, names: readonly string[]): (name: string) => boolean {
  const upper = word.toUpperCase();
  if (upper === "ALL" || upper === "*") return () => true;
  return names.includes(upper) ? (name) => name === upper : (name) => !!firstMatch([word], name);
}

export function withoutWords(patterns: readonly string[], name: string): string {
  return name
    .split(/[-_]/)
    .filter((word) => !firstMatch(patterns, word))
    .join("-");
}
