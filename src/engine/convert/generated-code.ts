/** The work fields and paragraphs that conversion adds to one program. Each is made once. */
import { indented, type NewLine } from "../../grammar/index.js";
import { wrap } from "../annotate/rewrite.js";
import { GENERATED_RECORD } from "../layout/generated.js";
import { newName, type NameParts } from "../layout/names.js";

export const annotationLines = (text: string): NewLine[] =>
  wrap(text).map((annotation) => ({ annotation }));

interface Declaration {
  readonly name: string;
  readonly kind: "field" | "paragraph";
  readonly lines: readonly NewLine[];
}

export class GeneratedCode {
  private readonly made = new Map<string, Declaration>();

  /** `taken` holds every name that the program has. */
  constructor(readonly taken: Set<string>) {}

  get isEmpty(): boolean {
    return this.made.size === 0;
  }

  /** Runs `work`, and if it throws, forgets what it made. */
  attempt<Result>(work: () => Result): Result {
    const before = this.made.size;
    try {
      return work();
    } catch (error) {
      for (const [identity, { name }] of [...this.made].slice(before)) {
        this.made.delete(identity);
        this.taken.delete(name);
      }
      throw error;
    }
  }

  /** `identity` tells apart the things that would have the same name. */
  field(identity: string, parts: NameParts, picture: string, annotation?: string): string {
    return this.once("field", [identity, parts, picture], parts, (name) => [
      ...(annotation ? annotationLines(annotation) : []),
      `05  ${name.padEnd(23)} PIC ${picture}.`,
    ]);
  }

  paragraph(parts: NameParts, body: readonly NewLine[], comment?: string): string {
    return this.once("paragraph", body, parts, (name) => [
      ...(comment ? [{ comment }] : []),
      `${name}.`,
      ...indented(body.with(-1, `${body.at(-1) as string}.`)),
    ]);
  }

  /** The record of all the work fields, from area A on. */
  record(): NewLine[] {
    const name = newName(this.taken, ["", GENERATED_RECORD, ""]);
    return [
      { comment: "Work fields for two-digit years." },
      `01  ${name}.`,
      ...indented(this.all("field")),
    ];
  }

  paragraphs(): NewLine[] {
    return this.all("paragraph");
  }

  private all(kind: Declaration["kind"]): NewLine[] {
    return [...this.made.values()].flatMap((each) => (each.kind === kind ? each.lines : []));
  }

  private once(
    kind: Declaration["kind"],
    identity: unknown,
    parts: NameParts,
    write: (name: string) => NewLine[],
  ): string {
    const key = JSON.stringify(identity);
    if (!this.made.has(key)) {
      const name = newName(this.taken, parts);
      this.made.set(key, { name, kind, lines: write(name) });
    }
    return this.made.get(key)!.name;
  }
}
