/** ASSUME and COERCE, which change an operand's type for one statement or VALUE clause. */
import type { Literal, Subject } from "../../grammar/index.js";
import { badAnnotation } from "../annotate/declared.js";
import type { Annotation } from "../annotate/overlay.js";
import { isNamedBy, type Item } from "../layout/item.js";
import type { Problem } from "../base/problem.js";
import { coercionNamed } from "../types/coercion.js";
import { BadType, published, typeFromSyntax } from "../types/read.js";
import { spell } from "../types/spell.js";
import { sizeOf, type Type } from "../types/type.js";
import { given, type Operand, type Seed } from "./operand.js";

interface Override {
  readonly annotation: Annotation;
  readonly subject: Subject;
  readonly type: Type;
  /** For a coercion, the type that it starts from. */
  readonly from?: Type;
  used: boolean;
}

const withoutWindows = (type: Type): string => spell(type).replace(/@-?\d+/g, "");

function overrideOf(annotation: Annotation, strict: boolean): Override {
  if ("problem" in annotation.parsed) throw new BadType(annotation.parsed.problem);
  const syntax = annotation.parsed.annotation;
  if (syntax.kind !== "assume" && syntax.kind !== "coerce") {
    throw new BadType("it belongs above a data item; only ASSUME … IS and COERCE may stand here");
  }
  const type = typeFromSyntax(syntax.type, strict);
  const override = { annotation, subject: syntax.subject, type, used: false };
  if (syntax.kind === "assume") return override;
  const coercion = coercionNamed(syntax.coercion);
  if (!coercion) {
    throw new BadType(
      `${syntax.coercion} is no coercion: their names are like D4TO2N4 and N4D2TO4`,
    );
  }
  if (withoutWindows(coercion.to) !== withoutWindows(type)) {
    throw new BadType(`${coercion.name} gives ${spell(coercion.to)}, not ${spell(type)}`);
  }
  return { ...override, from: strict ? published(coercion.from) : coercion.from };
}

export class Overrides {
  private readonly overrides: Override[] = [];

  constructor(
    annotations: readonly Annotation[],
    strict: boolean,
    private readonly problems: Problem[],
  ) {
    for (const annotation of annotations) {
      try {
        this.overrides.push(overrideOf(annotation, strict));
      } catch (error) {
        if (!(error instanceof BadType)) throw error;
        problems.push(badAnnotation(annotation, error.message));
      }
    }
  }

  /** What stands for an item here, and for a coercion what the item itself must be. */
  forItem(item: Item, operand: Operand, receives: boolean): { operand: Operand; needs?: Operand } {
    const override = this.overrides.find(
      ({ subject, from }) =>
        subject.kind === "item" && isNamedBy(item, subject) && !(from && receives),
    );
    if (!override) return { operand };
    const [only] = override.type;
    const isWrapped = only?.kind === "encoded" && override.type.length === 1 && item.form.encoding;
    const replaced = this.apply(
      { ...override, type: isWrapped ? only.digits : override.type },
      operand,
    );
    override.used = true;
    if (!replaced) return { operand };
    const needs =
      override.from && given(item.name, { type: override.from, seed: seedOf(override) });
    return { operand: replaced, needs };
  }

  forLiteral({ category, value }: Literal): Operand | undefined {
    const override = this.overrides.find(({ subject }) =>
      subject.kind === "literal"
        ? subject.value === value
        : category === "figurative" && subject.name.startsWith(value),
    );
    if (!override) return undefined;
    override.used = true;
    const isNumber = category !== "text";
    const digits = isNumber ? value.replace(/^[-+]/, "").length : value.length;
    // A number may leave out its leading zeros, and a figurative constant has any length.
    const wanted = sizeOf(override.from ?? override.type);
    const size = category === "figurative" || (isNumber && digits < wanted) ? wanted : digits;
    const name = category === "text" ? `'${value}'` : value;
    return this.apply(override, {
      name,
      size,
      ranges: [],
      scale: 0,
      align: category === "number" ? "number" : "text",
    });
  }

  /** Reports the annotations whose operand the statement does not have. */
  finish(): void {
    for (const { annotation, subject, used, from } of this.overrides) {
      if (used) continue;
      const name = subject.kind === "item" ? subject.name : subject.value;
      const role = from ? "sends or compares" : "uses";
      this.problems.push(badAnnotation(annotation, `what follows it never ${role} ${name}`));
    }
  }

  private apply(override: Override, operand: Operand): Operand | undefined {
    const needed = override.from ?? override.type;
    if (sizeOf(needed) !== operand.size) {
      const cause = `${spell(needed)} has size ${sizeOf(needed)}, but ${operand.name} has size ${operand.size}`;
      this.problems.push(badAnnotation(override.annotation, cause));
      return undefined;
    }
    const { name, align, scale } = operand;
    return { ...given(name, { type: override.type, seed: seedOf(override) }, align), scale };
  }
}

function seedOf({ annotation, from }: Override): Seed {
  return { kind: from ? "coerce" : "assume", at: annotation.at, text: annotation.text, annotation };
}
