/** A type as it is written. The engine gives it its meaning and its size. */
export type TypeSyntax = readonly PartSyntax[];

export type PartSyntax =
  | { readonly kind: "letters"; readonly text: "YYYY" | "YY" | "CC" | "K" | "N" | "?" }
  | { readonly kind: "windowed"; readonly window?: number }
  | { readonly kind: "library"; readonly library: string }
  | { readonly kind: "variable"; readonly name: string; readonly size: number }
  | { readonly kind: "encoded"; readonly encoding: "P" | "B" | "U"; readonly digits: TypeSyntax }
  | { readonly kind: "repeat"; readonly parts: TypeSyntax; readonly count: number };

/** The operand that ASSUME or COERCE speaks of. */
export type Subject =
  | { readonly kind: "item"; readonly name: string; readonly qualifiers: readonly string[] }
  | { readonly kind: "literal"; readonly value: string };

export type AnnotationSyntax =
  | { readonly kind: "type"; readonly type: TypeSyntax; readonly expanded?: TypeSyntax }
  | { readonly kind: "assume"; readonly subject: Subject; readonly type: TypeSyntax }
  | {
      readonly kind: "coerce";
      readonly subject: Subject;
      readonly type: TypeSyntax;
      readonly coercion: string;
    }
  | { readonly kind: "separate" }
  | { readonly kind: "opaque" };
