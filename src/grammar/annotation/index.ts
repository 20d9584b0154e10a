import type { Token } from "moo";
import nearley from "nearley";
import rules from "./annotation.ne";
import { lexer } from "./lexer.js";
import type { AnnotationSyntax } from "./tree.js";

export type * from "./tree.js";

export type ParsedAnnotation =
  { readonly annotation: AnnotationSyntax } | { readonly problem: string };

const grammar = nearley.Grammar.fromCompiled(rules);

const TYPE_HELP = "a type is made of WW, YYYY, CC, YY, K, N, ?, AA(lib), P<…> and B<…>";
const FORMS: Readonly<Record<string, string>> = {
  assume: "the forms are ASSUME item IS type, and ASSUME SEPARATE",
  coerce: "the form is COERCE item TO type BY coercion",
  opaque: "OPAQUE stands alone",
};

/** Letter case matters only between quotes. */
function foldCase(text: string): string {
  return text.replace(/'[^']*'|"[^"]*"|[^'"α]+/g, (piece) =>
    /^['"]/.test(piece) ? piece : piece.toUpperCase(),
  );
}

/** Parses what follows `*TS2K`. A type typed at the prompt is read in the same way. */
export function parseAnnotation(text: string): ParsedAnnotation {
  const folded = foldCase(text.replace(/\s/g, " "));
  const tokens = [...lexer.reset(folded)].filter(({ type }) => type !== "space");
  const help = FORMS[tokens[0]?.type ?? ""] ?? TYPE_HELP;
  const parser = new nearley.Parser(grammar);
  // Nearley's own error report is slow and speaks of grammar rules, so only its place is kept.
  Object.assign(parser, { reportError: () => "" });
  let current: Token | undefined;
  try {
    for (current of tokens) parser.feed([current] as unknown as string);
  } catch {
    const rest = folded.slice(current?.offset).split(" ")[0];
    return { problem: `${rest} is not understood here: ${help}` };
  }
  const [build] = (tokens.length > 0 ? parser.results : []) as (() => AnnotationSyntax)[];
  return build ? { annotation: build() } : { problem: `it ends too soon: ${help}` };
}
