/**
 * What statements do to data, in a few kinds. A statement is lowered to any number of operations:
 * `ADD 1 TO A B` to two, `READ F INTO R` to an input and a copy, and GO TO to none.
 */
import type * as Tree from "../../grammar/index.js";
import type { Name, Place, Rvalue } from "./place.js";
import type { Predicate } from "./predicate.js";
import type { Site } from "./site.js";

/** One use of a name. */
export interface Access {
  /**
   * `must-write` is sure to replace all that it names. `may-write` may read it, and may write any
   * part. `describe` needs only its description, and `address` lets a pointer reach it.
   */
  readonly mode: "read" | "must-write" | "may-write" | "describe" | "address";
  readonly target: Place | Name;
}

interface Base {
  /** What it touches apart from the flow of its data: a file's status, RETURN-CODE, a position. */
  readonly sideEffects?: readonly Access[];
  /** In a PERFORM, it comes again after each turn of the loop. */
  readonly repeats?: boolean;
}

/** One value goes to each receiver, by the rules of MOVE. */
export interface Copy extends Base {
  readonly kind: "copy";
  /** `set` may fill an index, and `condition` is SET ... TO TRUE or FALSE. */
  readonly how: "move" | "set" | "condition" | "sort";
  readonly from: Rvalue;
  readonly to: readonly Rvalue[];
  /** The receivers may be left as they were, as at the end of a file. */
  readonly mayFail?: boolean;
}

export interface Compute extends Base {
  readonly kind: "compute";
  /** `ADD A TO B` has the value `B + A`. */
  readonly value: Rvalue;
  readonly to: Rvalue;
  readonly remainder?: Rvalue;
  /** The receivers may be left as they were, as on a size error. */
  readonly mayFail?: boolean;
}

export interface Test extends Base {
  readonly kind: "test";
  readonly predicate: Predicate;
}

export interface Initialize extends Base {
  readonly kind: "initialize";
  readonly items: readonly Rvalue[];
  /** With any of these, the other fields stay as they are. */
  readonly replacing: readonly { readonly by: Rvalue; readonly fields: readonly Place[] }[];
}

/** STRING. */
export interface Concatenate extends Base {
  readonly kind: "concatenate";
  /** No delimiter means DELIMITED BY SIZE. */
  readonly parts: readonly { readonly value: Rvalue; readonly delimiter?: Rvalue }[];
  readonly into: Rvalue;
  readonly pointer?: Rvalue;
}

/** UNSTRING. */
export interface Split extends Base {
  readonly kind: "split";
  readonly from: Rvalue;
  readonly delimiters: readonly Rvalue[];
  readonly into: readonly Rvalue[];
  readonly pointer?: Rvalue;
  /** The items after TALLYING, DELIMITER IN and COUNT IN. */
  readonly counts: readonly Rvalue[];
}

export interface Argument extends Pick<Tree.Argument, "by" | "isImplied"> {
  readonly value: Rvalue;
  /** The callee is known not to change it, although it could. */
  readonly isInput?: boolean;
}

/** CALL and CHAIN; also INVOKE, which has an `object`, and whose `target` names the method. */
export interface Call extends Base {
  readonly kind: "call";
  readonly object?: Rvalue;
  readonly target: Rvalue;
  readonly args: readonly Argument[];
  readonly returning?: Rvalue;
}

/** ENTRY: a caller lays its arguments under the parameters. */
export interface Entry extends Base {
  readonly kind: "entry";
  readonly name: string;
  readonly parameters: readonly Tree.Parameter[];
}

export interface Option {
  readonly name: string;
  readonly args: readonly Rvalue[];
}

/** What lies on the far side of an input or output. */
export type Channel =
  /** A terminal, a printer, a report, the system, or files. */
  | { readonly kind: "device"; readonly files?: readonly Tree.FileDeclaration[] }
  /** `source` is the words after ACCEPT ... FROM, such as `DAY YYYYDDD`. */
  | { readonly kind: "clock"; readonly source: string }
  /** SORT and MERGE, of files or of a table. */
  | {
      readonly kind: "sort";
      readonly files: readonly Tree.FileDeclaration[];
      readonly keys: readonly { readonly key: Place | Name; readonly site: Site }[];
    }
  | { readonly kind: "CICS" | "DLI"; readonly options: readonly Option[] }
  | {
      readonly kind: "SQL";
      readonly sql: Tree.ExecSql;
      /** One for each of `sql.row`, and of `sql.hosts`. */
      readonly row: readonly (Rvalue | undefined)[];
      readonly hosts: readonly Rvalue[];
    };

export interface InputOutput extends Base {
  readonly kind: "input-output";
  readonly channel: Channel;
  readonly reads: readonly Rvalue[];
  /** Only the clock is sure to fill these. */
  readonly writes: readonly Rvalue[];
}

/** It may write any part of its `writes`, with values that cannot be followed. */
export interface Unknown extends Base {
  readonly kind: "unknown";
  readonly reads: readonly Rvalue[];
  readonly writes: readonly Rvalue[];
  /** Data passes among some of its operands, at positions that are not known before run time. */
  readonly flow?: {
    readonly among: readonly Rvalue[];
    readonly into?: Rvalue;
    readonly cause: "inspect" | "markup" | "position";
  };
}

/** An operation before it is numbered. It has a site only where that is not its statement's. */
export type Lowered = { site?: Site } & (
  Copy | Compute | Test | Initialize | Concatenate | Split | Call | Entry | InputOutput | Unknown
);

export type Operation = Lowered & {
  /** Its place among the program's operations, which are in the order of the source. */
  readonly id: number;
  readonly site: Site;
  readonly statement: Tree.Statement;
};

export const accessesTo = (mode: Access["mode"], targets: readonly Rvalue[]): Access[] =>
  targets.flatMap((target) =>
    target.kind === "place" || target.kind === "name" ? { mode, target } : [],
  );
