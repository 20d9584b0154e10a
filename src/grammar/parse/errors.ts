import { Unreadable } from "../build/values.js";
import { abridged } from "../base/cut.js";
import { locationOf } from "../token/token.js";
import { LimitReached, LIMITS } from "../base/limits.js";
import type { Location, Origin, ReadError } from "../tree/location.js";

/** The errors of one program, each place once however often its copybook is copied. */
export class ErrorLog {
  readonly errors: ReadError[] = [];
  private readonly seen = new Set<string>();

  add({ code, at, message }: ReadError): void {
    const key = `${code} ${at.file}:${at.line}:${at.column}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    if (this.errors.length === LIMITS.errors) {
      throw new LimitReached(
        `This program has over ${LIMITS.errors} errors, so the rest of it is not read. ` +
          "Check --source-format and --encoding.",
        at,
      );
    }
    this.errors.push({ code, at: locationOf(at), message: abridged(message) });
  }

  syntax(at: Location, message: string): void {
    this.add({ code: "syntax", at, message });
  }

  /** Reports what `action` finds unreadable in text that `origin` brought, and gives nothing then. */
  attempt<Result>(origin: Origin | undefined, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const { at } = error.readError;
      this.add({ ...error.readError, at: { ...at, origin: at.origin ?? origin } });
      return undefined;
    }
  }
}
