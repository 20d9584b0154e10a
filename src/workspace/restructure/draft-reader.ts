/** Makes the text of a rewrite, and reads it back to be sure of it. Nothing is written. */
import { posix } from "node:path";
import {
  applySplices,
  decodeSource,
  holdsProgram,
  splicesFor,
  type LineEdit,
  type ParsedFile,
  type SourceFile,
} from "../../grammar/index.js";
import { groupedBy } from "../../engine/base/grouped-by.js";
import { estateOf } from "../../engine/layout/estate.js";
import type { Program } from "../../engine/layout/program.js";
import { readProcedure } from "../../engine/model/control/read.js";
import type { Edits } from "../../engine/restructure/source/rewrite.js";
import { Refusal } from "../base/refusal.js";
import { sameBytes } from "../base/replacement.js";
import { rewriteOf, withDrafts, type DraftFile } from "../drafts/rewrite.js";
import type { Files } from "../files/files.js";
import { Reader } from "../load/reader.js";
import { surveyOf, type Survey } from "../load/survey.js";
import type { Settings } from "../settings/settings.js";

const programsIn = (file: ParsedFile): readonly Program[] => estateOf([file]).programs;

/** The same program in another version of its file. */
export function counterpart(program: Program, file: ParsedFile): Program {
  const namesakes = (each: ParsedFile): Program[] =>
    programsIn(each).filter(({ name }) => name === program.name);
  const found = namesakes(file)[namesakes(program.file).indexOf(program)];
  if (!found) throw new Refusal("the new text would not hold the program");
  return found;
}

interface Fault {
  readonly message: string;
  /** The text of the fault's line. */
  readonly text: string;
}

/** All that could not be read or followed in a file. */
function faultsOf(file: ParsedFile): Fault[] {
  const programs = programsIn(file);
  const gaps = programs.flatMap((program) => readProcedure(program).gaps);
  return [
    ...file.errors,
    ...programs.flatMap(({ problems }) => problems),
    ...gaps.map(({ at, reason }) => ({ at, message: reason })),
  ].map(({ at, message }) => {
    const source = [file.source, ...file.copybooks].find(({ path }) => path === at.file);
    return { message, text: source?.lines[at.line - 1]?.trim() ?? "" };
  });
}

/** A message may name a line, which moves. */
const kindOf = ({ message }: Fault): string => message.replace(/\d+/g, "");

/** An old fault may be on a line that is laid out anew, so faults are counted by their kinds. */
function checkReads(file: ParsedFile, old: ParsedFile): void {
  const faults = faultsOf(file);
  const known = groupedBy(faults.length > 0 ? faultsOf(old) : [], kindOf);
  for (const [kind, own] of groupedBy(faults, kindOf)) {
    const before = known.get(kind) ?? [];
    if (own.length <= before.length) continue;
    const { text, message } =
      own.find((each) => before.every(({ text }) => text !== each.text)) ?? own[0]!;
    throw new Refusal(`the new text would have an error at "${text}": ${message}`);
  }
}

export class DraftReader {
  private readonly survey: Survey;
  private readonly reader: Reader;

  constructor(
    private readonly files: Files,
    paths: readonly string[],
    readonly settings: Settings,
  ) {
    this.survey = surveyOf(files, paths, settings.include);
    this.reader = new Reader(files, this.survey, settings);
  }

  /** Refuses a text that has a reading error which the old had not. `made` are the new files. */
  edited(old: ParsedFile, edits: readonly LineEdit[], made: readonly DraftFile[] = []): ParsedFile {
    if (edits.length === 0) return old;
    const file = this.readerWith(made).parse(
      this.sourceOf(rewriteOf(old.source, edits, this.settings)),
    );
    checkReads(file, old);
    return file;
  }

  /** The files that a rewrite makes, encoded as the program is. One that is there already is shared. */
  newFiles(old: ParsedFile, { files = [] }: Edits, made: readonly DraftFile[]): DraftFile[] {
    const { source } = old;
    const present = withDrafts(this.files, made);
    const drafts = files.flatMap(({ name, lines }): DraftFile[] => {
      const path = posix.join(posix.dirname(source.path), posix.basename(name));
      const whole = { line: 1, remove: source.lines.length, insert: lines };
      const after = applySplices(source.bytes, splicesFor(source, [whole]));
      const kind = present.kindOf(path);
      if (!kind) return [{ path, before: undefined, linesBefore: [], after, linesAfter: lines }];
      if (kind === "file" && sameBytes(present.read(path), after)) return [];
      throw new Refusal(`it needs a new file ${path}, and there is one of that name already`);
    });
    const reader = this.readerWith(drafts.length > 0 ? [...made, ...drafts] : []);
    for (const each of drafts.map((draft) => this.sourceOf(draft)))
      if (holdsProgram(each)) checkReads(reader.parse(each), old);
    return drafts;
  }

  private readerWith(made: readonly DraftFile[]): Reader {
    if (made.length === 0) return this.reader;
    return new Reader(withDrafts(this.files, made), this.survey, this.settings);
  }

  private sourceOf({ path, after }: DraftFile): SourceFile {
    const decoded = decodeSource(path, after, this.settings);
    if ("source" in decoded) return decoded.source;
    throw new Refusal(`${path} would not read back: ${decoded.message}`);
  }
}
