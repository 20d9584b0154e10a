/** What passes between a file that is solved by itself and the rest of its estate. All is plain data. */
import type { Site } from "../model/site.js";
import type { Address, Called } from "./addresses.js";
import type { Callee } from "./calls.js";
import type { Field } from "./offers.js";
import type { Uses } from "./shared-data.js";
import type { Summary } from "./summary.js";

/** Dates that are passed to a way into another file. */
export interface Asking {
  readonly context: string;
  readonly site: Site;
  readonly passed: Summary;
}

export interface Stranger extends Pick<Callee, "name" | "takes" | "isUnsettled"> {
  readonly alone: Summary;
  readonly answers: ReadonlyMap<string, Summary>;
}

export interface PlainOffer {
  readonly field: Field;
  readonly summary: Summary;
  /** What the program that offers it calls the field, and where it declares or stores the data. */
  readonly name: string;
  readonly site: Site;
}

export interface Inbox {
  /** The programs of other files that this one calls, by what they are called as. */
  readonly callees: ReadonlyMap<string, readonly Stranger[]>;
  /** `entryPoint` is a place among the outbox's entry points. Findings come from those that are reported. */
  readonly callers: readonly (Asking & {
    readonly entryPoint: number;
    readonly isReported: boolean;
  })[];
  /** What other files know of the data that this one shares. */
  readonly offers: readonly { readonly offer: PlainOffer; readonly isDisputed: boolean }[];
}

export const EMPTY_INBOX: Inbox = { callees: new Map(), callers: [], offers: [] };

export interface Outbox {
  readonly entryPoints: readonly { address: Address; takes: Callee["takes"]; alone: Summary }[];
  /** The calls that leave the file. A telling one passes something whose type is known. */
  readonly calls: readonly (Called & { readonly isTelling: boolean })[];
  readonly asks: readonly (Asking & { readonly called: string; readonly which: number })[];
  /** The places among `asks` that count for the file by itself. */
  readonly finals: readonly number[];
  /** For each caller of the inbox: the answer, and the asks that count for it. */
  readonly answers: readonly { summary: Summary; finals: readonly number[] }[];
  readonly uses: Uses;
  readonly offers: readonly PlainOffer[];
}
