/** How the views of `verify` name a program's lines, and cut long claims. */
import type { Site } from "../../engine/model/site.js";
import type { Origin } from "../../engine/verify/paths/state.js";
import { cut } from "../../grammar/index.js";
import type { Quoter } from "./source.js";

export const WIDTH = 76;
const LONGEST_CLAIM = 44;

export const shortened = (text: string, longest = LONGEST_CLAIM): string => cut(text, longest);

/** Names the lines of one program: by number, and with the file if it is a copybook. */
export class Lines {
  constructor(
    readonly quoter: Quoter,
    private readonly file: string,
  ) {}

  number({ at }: Site): string {
    return at.file === this.file ? `${at.line}` : this.quoter.place(at);
  }

  phrase(site: Site): string {
    return `${site.at.file === this.file ? "line " : ""}${this.number(site)}`;
  }

  origin({ kind, site }: Origin): string {
    return kind === "entry" ? "the entry" : `the ${kind} at ${this.phrase(site)}`;
  }
}
