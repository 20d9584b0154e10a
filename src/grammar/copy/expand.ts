import { checkpoint } from "../base/checkpoint.js";
import { assertionLinesOf } from "../assertion/lines.js";
import { getOrInsert } from "../base/get-or-insert.js";
import type { ErrorLog } from "../parse/errors.js";
import { startsExec } from "../lex/refine.js";
import { scan } from "../lex/scan.js";
import {
  brought,
  inPlaceOf,
  joined,
  kindAt,
  locationOf,
  type Token,
  tokenAt,
} from "../token/token.js";
import { LimitReached, LIMITS } from "../base/limits.js";
import type { AnnotationLine, Origin } from "../tree/location.js";
import type { LibraryStatement } from "../tree/program.js";
import type { SourceFile } from "../tree/source.js";
import { builtInCopybook } from "./built-in.js";
import { Directives } from "./directives.js";
import { Omissions } from "./omissions.js";
import { applyReplace } from "./replace.js";
import { type Charge, replaceIn } from "./replacing.js";
import { type CopyStatement, LibraryStatementReader } from "./statements.js";

export interface CopyRequest {
  /** As written, without quotes. */
  readonly name: string;
  readonly library?: string;
  /** The path of the file that holds the COPY. */
  readonly from: string;
  /** The path of the program being read. */
  readonly program: string;
}

/** Gives the copybook, or the folders that were searched, or why the file found cannot be read. */
export type CopyResolver = (
  request: CopyRequest,
) => { source: SourceFile } | { sought: readonly string[] } | { problem: string };

const scanned = new WeakMap<SourceFile, readonly Token[]>();

export const wordsOfCopybook = (source: SourceFile): readonly Token[] =>
  getOrInsert(scanned, source, scan);

/** Carries out a program's directives, COPY and REPLACE, and ties annotations to the next word. */
export class Expansion {
  readonly copybooks = new Set<SourceFile>();
  /** Every annotation in the text that is compiled. */
  readonly annotations: AnnotationLine[] = [];
  /** The `*@` lines that no word has come after yet. */
  readonly waiting: AnnotationLine[] = [];
  hasAssertions = false;
  readonly libraryStatements: LibraryStatement[] = [];
  readonly omissions = new Omissions();
  private readonly words: Token[] = [];
  private readonly directives = new Directives();
  private readonly open: SourceFile[] = [];
  private readonly answers = new Map<string, ReturnType<CopyResolver>>();
  private debugging = false;
  private hasReplace = false;
  private added = 0;

  constructor(
    private readonly program: SourceFile,
    private readonly resolve: CopyResolver,
    private readonly log: ErrorLog,
  ) {}

  run(): readonly Token[] {
    this.read(this.program, scan(this.program), undefined);
    const { unclosed } = this.directives;
    if (unclosed) this.log.syntax(unclosed, "Expected an END-IF directive to close this one.");
    return this.hasReplace
      ? applyReplace(this.words, this.charge, this.log, this.libraryStatements)
      : this.words;
  }

  private readonly charge: Charge = (words, at) => {
    this.added += words;
    if (this.added <= LIMITS.expansion) return;
    const message = `COPY and REPLACE add over ${LIMITS.expansion} words to this program, the limit.`;
    throw new LimitReached(`${message} Look for copybooks that copy each other many times.`, at);
  };

  private read(source: SourceFile, words: readonly Token[], origin: Origin | undefined): void {
    const { directives } = this;
    let pending: AnnotationLine[] | undefined;
    let [inExec, inPseudoText] = [false, false];
    const assertions = assertionLinesOf(source).toReversed();
    this.open.push(source);
    for (let index = 0; index < words.length; index++) {
      checkpoint();
      let word = words[index] as Token;
      if (assertions.length > 0) this.takeAssertions(assertions, word.line, origin);
      if (!directives.active && word.kind !== "directive") {
        this.omissions.skip(word, directives.wanted);
        continue;
      }
      switch (word.kind) {
        case "name":
          if (directives.variables.size > 0) word = this.substituted(word);
          break;
        case ".":
          inExec = false;
          this.noteConstant();
          break;
        case "directive":
          this.log.attempt(origin, () => directives.apply(word));
          continue;
        case "annotation":
        case "misplaced-annotation": {
          const annotation = { text: word.text, at: locationOf({ ...word, origin }) };
          this.annotations.push(annotation);
          if (word.kind === "annotation") (pending ??= []).push(annotation);
          continue;
        }
        case "debugging":
          // The scanner closes every debugging line with this mark.
          while (!this.debugging && kindAt(words, index) !== "end-debugging") index++;
          continue;
        case "end-debugging":
          continue;
        case "unknown-indicator":
          this.log.syntax(
            { ...word, origin },
            `Expected a space, *, /, - or D in column 7, but found "${word.text[0]}", ` +
              "so this line is not read. For free format, give --source-format free.",
          );
          continue;
        case "DEBUGGING":
          this.debugging ||= kindAt(words, index + 1) === "MODE";
          break;
        case "REPLACE":
          this.hasReplace = true;
          break;
        case "==":
          inPseudoText = this.hasReplace && !inExec && !inPseudoText;
          break;
        case "END-EXEC":
          inExec = false;
          break;
        case "EXEC":
        case "COPY": {
          const includes = word.kind === "EXEC" && tokenAt(words, index + 2).text === "INCLUDE";
          if (!includes && word.kind === "EXEC") inExec = startsExec(words, index);
          else if (!inPseudoText && (includes || !inExec)) {
            index = this.include(words, index, source, origin) - 1;
            pending = undefined;
            continue;
          }
        }
      }
      if (this.waiting.length > 0) pending = [...this.waiting.splice(0), ...(pending ?? [])];
      this.words.push(origin || pending ? brought(word, origin, pending) : word);
      pending = undefined;
    }
    this.takeAssertions(assertions, Infinity, origin);
    this.open.pop();
  }

  /** Moves the assertions that stand above a line from the end of `lines` to `waiting`. */
  private takeAssertions(lines: AnnotationLine[], above: number, origin: Origin | undefined): void {
    while (lines.length > 0 && lines.at(-1)!.at.line < above) {
      const line = lines.pop()!;
      if (!this.directives.active) continue;
      this.waiting.push({ ...line, at: locationOf({ ...line.at, origin }) });
      this.hasAssertions = true;
    }
  }

  /** Carries out the COPY or EXEC SQL INCLUDE at `index`, and gives the index after it. */
  private include(
    words: readonly Token[],
    index: number,
    from: SourceFile,
    origin: Origin | undefined,
  ): number {
    const reader = new LibraryStatementReader(words, index);
    const isCopy = kindAt(words, index) === "COPY";
    const statement = this.log.attempt(origin, () => (isCopy ? reader.copy() : reader.include()));
    if (statement) this.copy(statement, tokenAt(words, reader.index - 1), from, origin);
    else reader.recover();
    return reader.index;
  }

  /** A constant that a directive defines, or the variable in `CONSTANT FROM name`, as its value. */
  private substituted(word: Token): Token {
    const { constants, variables } = this.directives;
    const follows = (back: number): string => kindAt(this.words, this.words.length - back);
    const named = follows(1) === "FROM" && follows(2) === "CONSTANT";
    const value = (named ? variables : constants).get(word.text);
    return value ? inPlaceOf({ ...value, spaced: word.spaced }, word) : word;
  }

  /** Micro Focus lets `$IF` test a level 78. */
  private noteConstant(): void {
    const { words } = this;
    const level = words.length - (kindAt(words, words.length - 2) === "IS" ? 5 : 4);
    if (tokenAt(words, level).text !== "78" || kindAt(words, level + 2) !== "VALUE") return;
    this.directives.variables.set(tokenAt(words, level + 1).text, tokenAt(words, words.length - 1));
  }

  /** The copybook, or why there is none. */
  private find({ name, library }: CopyStatement, from: SourceFile): SourceFile | string {
    const answer = getOrInsert(this.answers, [name, library, from.path].join("\n"), () =>
      this.resolve({
        name,
        ...(library && { library }),
        from: from.path,
        program: this.program.path,
      }),
    );
    if ("source" in answer) return answer.source;
    if ("problem" in answer) return `Copybook ${name} cannot be read: ${answer.problem}`;
    const where = answer.sought.length > 0 ? ` in ${answer.sought.join(", ")}` : "";
    return (
      builtInCopybook(name) ?? `Copybook ${name} was not found${where}. Give its folder with -I.`
    );
  }

  /**
   * The recursion ends since no file is opened inside itself. Its depth and the words that it adds
   * are limited too, and each limit is a finding.
   */
  private copy(
    statement: CopyStatement,
    end: Token,
    from: SourceFile,
    outer: Origin | undefined,
  ): void {
    const at = brought(statement.at, outer, undefined);
    const source = this.find(statement, from);
    this.charge(10, at);
    const { name, library } = statement;
    const copied = typeof source === "string" ? undefined : { name, library, path: source.path };
    this.libraryStatements.push({ verb: "COPY", at, end, copied });
    const miss = (code: "missing-copybook" | "limit", message: string): void => {
      this.log.add({ code, at, message });
      this.words.push(joined(at, at, "missing", name.toUpperCase()));
    };
    if (typeof source === "string") return miss("missing-copybook", source);
    const repeated = this.open.findIndex(({ path }) => path === source.path);
    if (repeated >= 0) {
      const cycle = [...this.open.slice(repeated), source].map(({ path }) => path).join(" -> ");
      return miss("limit", `These files copy each other in a cycle: ${cycle}. Remove one COPY.`);
    }
    if (this.open.length > LIMITS.copyDepth) {
      return miss(
        "limit",
        `COPY is nested over ${LIMITS.copyDepth} deep here, which is the limit.`,
      );
    }
    const words = wordsOfCopybook(source);
    const start = this.words.length;
    this.charge(words.length, at);
    this.copybooks.add(source);
    this.read(source, words, { kind: "copy", at: locationOf(at) });
    if (statement.replacements.length > 0) {
      const copied = this.words.splice(start);
      for (const word of replaceIn(copied, statement.replacements, this.charge))
        this.words.push(word);
    }
    this.renameRecord(start);
  }

  /** In OS/VS COBOL, `01 A COPY B.` gives the name A to the record that B starts with. */
  private renameRecord(start: number): void {
    const [outer, inner] = [tokenAt(this.words, start - 2), tokenAt(this.words, start)];
    const isRecord = /^(?:0?1|77)$/.test(outer.text) && Number(outer.text) === Number(inner.text);
    const isFile = (outer.kind === "FD" || outer.kind === "SD") && outer.kind === inner.kind;
    if (!(isRecord || isFile) || kindAt(this.words, start - 1) !== "name") return;
    this.words.splice(start, 2);
    const next = this.words[start];
    if (next) this.words[start] = brought(next, next.origin, inner.annotations);
  }
}
