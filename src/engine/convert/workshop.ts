/** The work fields and paragraphs that conversion adds to one program. Each is made once. */
import { indented, type NewLine } from "../../grammar/index.js";
import { wrap } from "../annotate/rewrite.js";
import { GENERATED_RECORD } from "../layout/generated.js";

const LONGEST_NAME = 30;

export const annotationLines = (text: string): NewLine[] =>
  wrap(text).map((annotation) => ({ annotation }));

interface Made {
  readonly name: string;
  readonly kind: "field" | "paragraph";
  readonly lines: readonly NewLine[];
}

/** A name of which the middle part is cut short if the whole is too long. */
export type NameParts = readonly [prefix: string, stem: string, suffix: string];

export class Workshop {
  private readonly made = new Map<string, Made>();

  /** `taken` holds every name that the program has. */
  constructor(private readonly taken: Set<string>) {}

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

  /** Each count gives a different name, and only finitely many are taken. */
  newName([prefix, stem, suffix]: NameParts): string {
    for (let count = 1; ; count += 1) {
      const tail = count === 1 ? suffix : `${suffix}-${count}`;
      const name =
        prefix +
        stem.slice(0, LONGEST_NAME - prefix.length - tail.length).replace(/-+$/, "") +
        tail;
      if (this.taken.has(name)) continue;
      this.taken.add(name);
      return name;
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
    const name = this.newName(["", GENERATED_RECORD, ""]);
    return [
      { comment: "Work fields for two-digit years." },
      `01  ${name}.`,
      ...indented(this.all("field")),
    ];
  }

  paragraphs(): NewLine[] {
    return this.all("paragraph");
  }

  private all(kind: Made["kind"]): NewLine[] {
    return [...this.made.values()].flatMap((each) => (each.kind === kind ? each.lines : []));
  }

  private once(
    kind: Made["kind"],
    identity: unknown,
    parts: NameParts,
    write: (name: string) => NewLine[],
  ): string {
    const key = JSON.stringify(identity);
    if (!this.made.has(key)) {
      const name = this.newName(parts);
      this.made.set(key, { name, kind, lines: write(name) });
    }
    return this.made.get(key)!.name;
  }
}
