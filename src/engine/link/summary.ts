/**
 * All that passes between one program and the worklist: its interface, the input that it is solved
 * from, and the summary of its solution. It is plain data, which can be sent between threads.
 *
 * The parameter `P` is the provenance of a type. Only explanations read it, and it is all that
 * differs between a program that is kept in memory (`Live`, in signature.ts) and one that is not
 * (`Recorded`).
 */
import type { Site } from "../model/site.js";
import type { Type } from "../types/type.js";
import type { Address, Called, Caller } from "./addresses.js";
import type { Span } from "../model/place.js";

/** The types of some slots of a program: its parameters, a call's arguments, or one shared field. */
export interface Signature<P> {
  readonly program: string;
  /** A `Shape` or null for each slot, in JSON. Variables are numbered in order, so equal types are equal text. */
  readonly shapes: string;
  /** Whether the type of any position is known. */
  readonly isTelling: boolean;
  /** How many parts of years it has. */
  readonly years: number;
  readonly provenance: P;
}

/** The source lines behind a signature, as JSON, which takes little room. recording.ts writes it. */
export interface Recorded {
  readonly chains: string;
  readonly landmarks: string;
}

/** For each slot: whether it takes data. For one of any length, the sizes that can be followed. */
export type Takes = readonly (boolean | { readonly least: number; readonly most: number })[];

/** The bytes that a program uses of each piece of shared data, by its key. */
export type Uses = ReadonlyMap<string, readonly Span[]>;

/** What is known of a program before it is solved. */
export interface ProgramInterface {
  readonly caller: Caller;
  readonly entryPoints: readonly { readonly address: Address; readonly takes: Takes }[];
  readonly calls: readonly Called[];
  readonly uses: Uses;
}

/** A call that passes a year, and so needs its callee solved for these arguments. */
export interface Request<P> {
  /** The `calledKey` of the call. */
  readonly called: string;
  /** The callee's index among all that the call may reach. */
  readonly callee: number;
  /** The arguments' types, spelt. Calls that agree in this share a calling context. */
  readonly types: string;
  readonly site: Site;
  readonly passed: Signature<P>;
  /** If not, the call learnt more of its arguments later, and made another request. */
  readonly isFinal: boolean;
}

/** One set of argument types for one entry point, with one of the calls that pass it. */
export interface CallingContext<P> extends Pick<Request<P>, "site" | "passed"> {
  readonly key: string;
  /** An index among the program's entry points. */
  readonly entryPoint: number;
  /** Whether some call passes these types in the end. Findings come only from such contexts. */
  readonly isReported: boolean;
}

/** An entry point that a call may reach. An answer is missing until the callee has been solved for it. */
export interface ExternalCallee<P> {
  readonly name: string;
  readonly takes: Takes;
  /** It is in a ring of programs whose answers to each other did not stop changing. */
  readonly isUnsettled: boolean;
  /** The types of its parameters when nothing is passed. */
  readonly alone?: Signature<P>;
  /** The types of its parameters, by the `types` of a request. */
  readonly answers: ReadonlyMap<string, Signature<P>>;
}

/** A field of shared data, or a part of one, whose type is known. */
export interface Field extends Span {
  /** The key of the shared data. */
  readonly key: string;
  readonly type: Type;
  /** Numbers meet on their decimal points, so only those of one picture have the same positions. */
  readonly picture: string;
  /** The same for all exports of this type in these bytes. */
  readonly id: string;
}

/** What one program tells the others of a shared field. */
export interface Export<P> {
  readonly field: Field;
  /** The program's name for the field, and where it declares or stores the data. */
  readonly name: string;
  readonly site: Site;
  /** Its one slot is the field. */
  readonly signature: Signature<P>;
}

/** A year in shared data, and the programs that use that field and were not solved with it. */
export interface Undelivered<P> {
  readonly exported: Export<P>;
  readonly programs: readonly number[];
}

export interface SharedImport<P> {
  readonly exported: Export<P>;
  /** The program takes it only if it fits, and a clash is no error. */
  readonly isTentative: boolean;
}

/** All that a program is told of the others. */
export interface Input<P> {
  /** By `calledKey`. */
  readonly callees: ReadonlyMap<string, readonly ExternalCallee<P>[]>;
  readonly contexts: readonly CallingContext<P>[];
  readonly shared: readonly SharedImport<P>[];
  /**
   * Only at the end, and only if the type of every item is to be shown: the shared fields that the
   * program had no need of. They change no summary.
   */
  readonly unused?: readonly SharedImport<P>[];
}

export const EMPTY_INPUT: Input<never> = { callees: new Map(), contexts: [], shared: [] };

/** The outcome of one run: the program solved alone, or in one calling context. */
export interface RunSummary<P> {
  /** The types of the parameters: of each entry point, or only of the context's. */
  readonly answers: readonly Signature<P>[];
  readonly requests: readonly Request<P>[];
  readonly exports: readonly Export<P>[];
}

export interface Summary<P> {
  readonly alone: RunSummary<P>;
  /** By the keys of the input's contexts. */
  readonly contexts: ReadonlyMap<string, RunSummary<P>>;
  /** If the input had `unused`: the requests of the run that is shown, which merges the contexts. */
  readonly shownRequests: readonly Request<P>[];
  /** The `calledKey` of each call that passes something whose type is known. */
  readonly tellingCalls: readonly string[];
  /** Some call had more sets of dates to pass on than it may. */
  readonly isCapped: boolean;
}

/** What a thread sends back of one file, for each of its programs. */
export type FileSummary = readonly {
  readonly interface: ProgramInterface;
  readonly summary: Summary<Recorded>;
}[];
