/** Finds the lines that belong to a paragraph or an entry, and writes new ones like them. */
import {
  COLUMN_A,
  lineEditsOf,
  linesBefore,
  Listing,
  sourceNamed,
  type Location,
  type NewLine,
  type SourceFile,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";
import type { Paragraph, Procedure, Section } from "../../model/control/procedure.js";
import { Refusal } from "../source/rewrite.js";

/** The lines of a section's header or of a paragraph. `top` is the first of the comments above. */
export interface Block {
  readonly source: SourceFile;
  readonly top: number;
  readonly header: number;
  /** One past its last line. */
  readonly end: number;
}

/** A place, and then each COPY statement that it came through. */
export function trailOf(at: Location): Location[] {
  if (!at.origin) return [at];
  const outer = trailOf(at.origin.at);
  return [
    at,
    ...(at.origin.kind === "copy" ? outer : outer.filter(({ file }) => file !== at.file)),
  ];
}

const lineIn = (source: SourceFile, at: Location | undefined): number | undefined =>
  at && trailOf(at).find(({ file }) => file === source.path)?.line;

export const linesOf = ({ lines }: SourceFile, from: number, end: number): string[] =>
  lines.slice(from - 1, end - 1);

/** A file's name without its folder and extension. */
export const stemOf = (path: string): string =>
  path.replace(/^.*[/\\]|\.[^.]*$/g, "").toUpperCase();

/** The column of area A. */
export function marginOf({ unit, file }: Program): number {
  const header = unit.headers.at(-1)?.at;
  const isFree = file.source.format === "free" || (header?.column ?? COLUMN_A) < COLUMN_A;
  return isFree ? (header?.column ?? 1) : COLUMN_A;
}

/** New lines from area A on, in the format and the letter case of the program. */
export function formatted(program: Program, lines: readonly NewLine[]): string[] {
  const { source } = program.file;
  const end = { file: source.path, line: source.lines.length + 1, column: 1 };
  // A comment takes its column from the code after it, so the last is given some.
  const edits = lineEditsOf(source, [linesBefore(end, marginOf(program), [...lines, "."])]);
  return edits.flatMap(({ insert }) => insert).slice(0, -1);
}

/** Cuts a procedure division into blocks, each when it is asked for. */
export class Blocks {
  private readonly headers: { owner: Section | Paragraph; at: Location; word: string }[];

  constructor(private readonly procedure: Procedure) {
    this.headers = procedure.sections.flatMap((section) =>
      [section, ...procedure.paragraphs.filter((each) => each.section === section)].flatMap(
        (owner) => {
          const name = owner.written?.name;
          return name ? { owner, at: name.at, word: name.text } : [];
        },
      ),
    );
  }

  /** Nothing, for one with no name. The statements under a section's header are in its block. */
  of(owner: Section | Paragraph): Block | undefined {
    const place = this.headers.findIndex((each) => each.owner === owner);
    if (place < 0) return undefined;
    const { file, unit } = this.procedure.program;
    const { at } = this.headers[place]!;
    const source = sourceNamed(file, at.file);
    const listing = Listing.of(source);
    const next = this.headers[place + 1];
    const following = lineIn(source, next?.at ?? unit.afterProcedures);
    for (const each of [this.headers[place]!, next]) {
      if (each?.at.file !== at.file) continue;
      if (each.at.origin?.kind === "replace" || !listing.startsLine(each.at))
        throw new Refusal(each.at, `${each.word} does not start its line`);
    }
    const end = following === undefined ? listing.end.line : listing.topOf(following);
    return { source, top: listing.topOf(at.line), header: at.line, end };
  }
}
