/** Decodes the files of a survey, tells programs by their content, and reads them with their copybooks. */
import { posix } from "node:path";
import {
  decodeSource,
  holdsProgram,
  isCalculusFile,
  parseCalculus,
  parseProgram,
  type CopyResolver,
  type ParsedFile,
  type SourceFile,
} from "../../grammar/index.js";
import { Refusal } from "../base/refusal.js";
import { copyResolver } from "./copybooks.js";
import type { Files } from "../files/files.js";
import type { Settings } from "../settings/settings.js";
import { problemWith, type Classified, type Survey } from "./survey.js";

export type Decoded = ReturnType<typeof decodeSource> | { problem: "unreadable"; message: string };

/** Where decoded files are kept, by path. One that is kept is read and lexed once. */
export interface DecodedCache {
  get(path: string): Decoded | undefined;
  set(path: string, decoded: Decoded): unknown;
  delete(path: string): unknown;
}

export class Reader {
  /** The one path that a file goes by, however many lead to it, so that it is written once. */
  private readonly paths = new Map<string, string>();
  private readonly unlisted = new Map<string, string>();
  private readonly resolve: CopyResolver;

  constructor(
    private readonly files: Files,
    private readonly survey: Survey,
    private readonly settings: Settings,
    private readonly cache: DecodedCache = new Map(),
  ) {
    for (const path of survey.files.values()) this.paths.set(path, path);
    const decode = (path: string): Decoded => this.decode(path);
    this.resolve = copyResolver(files, decode, settings.include, survey.under);
  }

  decode(anyPath: string): Decoded {
    const path = this.pathOf(anyPath);
    const decoded = this.cache.get(path) ?? this.read(path);
    this.cache.set(path, decoded);
    return decoded;
  }

  sort(path: string): Classified & { readonly source?: SourceFile } {
    const found = this.decode(path);
    const expected = this.survey.expected.get(path);
    if ("source" in found) {
      const { source } = found;
      if (isCalculusFile(path) || holdsProgram(source)) return { path, sort: "program", source };
      if (expected) return { path, sort: "doubtful", source };
      return posix.extname(path) === ""
        ? { path, sort: "member", source }
        : { path, sort: "other" };
    }
    const isSilent = !expected || found.problem === "empty" || found.problem === "binary";
    if (expected !== "named" && found.problem !== "unreadable" && isSilent)
      return { path, sort: "other" };
    const code = found.problem === "too-large" ? "limit" : "syntax";
    return { path, sort: "other", problem: problemWith(path, code, found.message) };
  }

  parse(source: SourceFile): ParsedFile {
    return isCalculusFile(source.path) ? parseCalculus(source) : parseProgram(source, this.resolve);
  }

  /** After this, the paths of files outside the survey do not depend on what was read before. */
  startAfresh(): void {
    this.unlisted.clear();
  }

  forget(path: string): void {
    this.cache.delete(path);
  }

  private pathOf(path: string): string {
    const known = this.paths.get(path);
    if (known !== undefined) return known;
    const identity = this.files.identityOf(path);
    const listed = this.survey.files.get(identity);
    if (listed !== undefined) this.paths.set(path, listed);
    else if (!this.unlisted.has(identity)) this.unlisted.set(identity, path);
    return listed ?? this.unlisted.get(identity)!;
  }

  private read(path: string): Decoded {
    try {
      return decodeSource(path, this.files.read(path) ?? new Uint8Array(), this.settings);
    } catch (error) {
      if (error instanceof Refusal) return { problem: "unreadable", message: error.message };
      throw error;
    }
  }
}
