/** Code that is left out because only the build knows whether it is compiled. */
import { getOrInsert } from "../base/get-or-insert.js";
import { locationOf } from "../token/token.js";
import { INDICATOR } from "../source/lines.js";
import { lineAt } from "../source/quote.js";
import type { Location } from "../tree/location.js";
import type { SourceFile } from "../tree/source.js";

export interface Omission {
  /** Its first line. */
  readonly at: Location;
  readonly message: string;
}

const OPTIONAL_LINE = /^\d{6}[ABC]/;

const linesAre = (count: number): string => (count === 1 ? "1 line is" : `${count} lines are`);

function optionalLinesOf(source: SourceFile): Omission[] {
  if (!source.lines.some((line) => OPTIONAL_LINE.test(line))) return [];
  const numbers = source.lines.flatMap((raw, index) =>
    OPTIONAL_LINE.test(raw) && lineAt(source, index + 1).kind === "comment" ? index + 1 : [],
  );
  const [line] = numbers;
  if (line === undefined) return [];
  const message =
    `${linesAre(numbers.length)} not read in this file, for an A, B or C in column 7. ` +
    "To check those that your build selects, blank the letter in a copy.";
  return [{ at: { file: source.path, line, column: INDICATOR + 1 }, message }];
}

/** Collects the omissions of a program: one for each file and cause. */
export class Omissions {
  private readonly branches = new Map<
    string,
    { at: Location; lines: Set<number>; variables: Set<string> }
  >();

  /** Notes a word of a branch that was passed over for want of these variables. */
  skip(word: Location, variables: ReadonlySet<string>): void {
    if (variables.size === 0) return;
    const known = getOrInsert(this.branches, word.file, () => ({
      at: locationOf(word),
      lines: new Set<number>(),
      variables: new Set<string>(),
    }));
    known.lines.add(word.line);
    for (const variable of variables) known.variables.add(variable);
  }

  /** `files` are all that were read. */
  list(files: readonly SourceFile[]): Omission[] {
    const branches = [...this.branches.values()].map(({ at, lines, variables }) => ({
      at,
      message:
        `${linesAre(lines.size)} not read in this file, for a directive that tests ` +
        `${[...variables].join(", ")}, which the source does not define. ` +
        "To check the branch that your build selects, add a >>DEFINE to a copy.",
    }));
    return [...branches, ...files.flatMap(optionalLinesOf)];
  }
}
