/** The syntax tree of statements. */
import type { Key } from "./data.js";
import type { ExecCommand, ExecSql } from "./embedded.js";
import type { Condition, Expression, Reference, Relation } from "./expression.js";
import type { Annotated, Extent, Name, Node } from "./location.js";

/**
 * `at` and `end` span a statement's head: the verb and its operands, without the statements
 * nested in it.
 */
export interface StatementBase extends Annotated {
  /** The first word, in upper case. */
  readonly verb: string;
  /** AT END, ON SIZE ERROR, INVALID KEY and the like. */
  readonly handlers: readonly Handler[];
  /** Its END-IF or the like, if it has one. */
  readonly terminator?: Extent;
  /** The optional phrases that have no field of their own, in the order of the source. */
  readonly phrases?: readonly Phrase[];
}

/** A phrase such as AFTER ADVANCING N LINES, WITH FILLER or COUNT IN N. */
export interface Phrase {
  /** The word that tells it from the statement's other phrases: ADVANCING, FILLER, COUNT. */
  readonly keyword: string;
  /** A name among these may be a mnemonic, or a register that only one compiler has. */
  readonly reads: readonly Expression[];
  readonly writes: readonly Reference[];
}

export interface Handler extends Node {
  readonly event:
    "end" | "end-of-page" | "size-error" | "invalid-key" | "overflow" | "exception" | "data";
  /** NOT AT END; also NO DATA. */
  readonly negated: boolean;
  readonly body: readonly Statement[];
}

export interface Move extends StatementBase {
  readonly kind: "move";
  readonly corresponding: boolean;
  readonly from: Expression;
  readonly to: readonly Reference[];
}

export interface Target {
  readonly item: Reference;
  readonly rounded: boolean;
  /** The name after ROUNDED MODE. */
  readonly roundingMode?: string;
}

/** One receiver of an arithmetic statement, with all that it is given. */
export interface Assignment extends Target {
  /** `ADD A TO B` gives B the value `B + A`. */
  readonly value: Expression;
}

/** ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE. */
export interface Arithmetic extends StatementBase {
  readonly kind: "arithmetic";
  readonly assignments: readonly Assignment[];
  readonly remainder?: Reference;
}

export interface ArithmeticCorresponding extends StatementBase {
  readonly kind: "arithmetic-corresponding";
  readonly operator: "+" | "-";
  readonly from: Reference;
  readonly to: Target;
}

export interface If extends StatementBase {
  readonly kind: "if";
  readonly condition: Condition;
  readonly then: readonly Statement[];
  readonly elseAt?: Extent;
  readonly else: readonly Statement[];
}

/** A subject of EVALUATE or an object of WHEN. A name alone is a `value`, even a level 88. */
export type Selector =
  | { readonly kind: "any" }
  | { readonly kind: "truth"; readonly value: boolean }
  | { readonly kind: "condition"; readonly condition: Condition }
  | {
      readonly kind: "value";
      readonly negated: boolean;
      readonly from: Expression;
      readonly through?: Expression;
    }
  /** `WHEN > 5`, with its subject left out. `WHEN > 5 AND < 9` is given as a `condition`. */
  | { readonly kind: "partial"; readonly relation: Relation; readonly right: Expression };

export interface When extends Annotated {
  /** One for each subject; none for WHEN OTHER. */
  readonly objects: readonly Selector[];
}

export interface Evaluate extends StatementBase {
  readonly kind: "evaluate";
  readonly subjects: readonly Selector[];
  /** WHEN phrases that follow each other share one branch. */
  readonly branches: readonly {
    readonly whens: readonly When[];
    readonly body: readonly Statement[];
  }[];
}

export interface SearchBranch extends Annotated {
  readonly condition: Condition;
  readonly body: readonly Statement[];
}

export interface Search extends StatementBase {
  readonly kind: "search";
  readonly all: boolean;
  readonly table: Reference;
  readonly varying?: Reference;
  readonly branches: readonly SearchBranch[];
}

export interface ProcedureName extends Node {
  readonly name: string;
  readonly section?: string;
}

export interface ProcedureRange {
  readonly from: ProcedureName;
  readonly through?: ProcedureName;
}

export interface Varying {
  readonly item: Reference;
  readonly from: Expression;
  readonly by?: Expression;
  readonly until: Condition;
}

export type Loop =
  | { readonly kind: "once" | "forever" }
  | { readonly kind: "times"; readonly count: Expression }
  | { readonly kind: "until"; readonly testAfter: boolean; readonly until: Condition }
  | { readonly kind: "varying"; readonly testAfter: boolean; readonly levels: readonly Varying[] };

export interface Perform extends StatementBase {
  readonly kind: "perform";
  /** Absent when the body is in line. */
  readonly range?: ProcedureRange;
  readonly loop: Loop;
  readonly body: readonly Statement[];
}

export interface GoTo extends StatementBase {
  readonly kind: "go-to";
  readonly targets: readonly ProcedureName[];
  readonly dependingOn?: Reference;
}

export interface Alter extends StatementBase {
  readonly kind: "alter";
  readonly changes: readonly { readonly paragraph: ProcedureName; readonly to: ProcedureName }[];
}

/** A statement that only steers control. `action` is its words, such as `EXIT PERFORM CYCLE`. */
export interface Control extends StatementBase {
  readonly kind: "control";
  readonly action: string;
  readonly returning?: Expression;
}

export interface Accept extends StatementBase {
  readonly kind: "accept";
  /** Absent in `ACCEPT OMITTED`. */
  readonly into?: Reference;
  /** The words after FROM, such as `DATE`, `DAY YYYYDDD` or `SYSIN`. */
  readonly from?: string;
}

export interface Initialize extends StatementBase {
  readonly kind: "initialize";
  readonly items: readonly Reference[];
  readonly replacing: readonly { readonly category: string; readonly by: Expression }[];
}

export interface SetStatement extends StatementBase {
  readonly kind: "set";
  readonly targets: readonly Expression[];
  readonly action: "to" | "up" | "down" | "true" | "false" | "on" | "off";
  readonly value?: Expression;
}

export interface StringStatement extends StatementBase {
  readonly kind: "string";
  /** No delimiter means DELIMITED BY SIZE. */
  readonly parts: readonly { readonly value: Expression; readonly delimiter?: Expression }[];
  readonly into: Reference;
  readonly pointer?: Reference;
}

export interface Unstring extends StatementBase {
  readonly kind: "unstring";
  readonly from: Expression;
  readonly delimiters: readonly { readonly value: Expression; readonly all: boolean }[];
  readonly into: readonly {
    readonly item: Reference;
    readonly delimiter?: Reference;
    readonly count?: Reference;
  }[];
  readonly pointer?: Reference;
  readonly tallying?: Reference;
}

/** INSPECT, EXAMINE and TRANSFORM. */
export interface Inspect extends StatementBase {
  readonly kind: "inspect";
  readonly subject: Expression;
  readonly counters: readonly Reference[];
  /** REPLACING and CONVERTING. `from` is absent for CHARACTERS. */
  readonly replacements: readonly { readonly from?: Expression; readonly by: Expression }[];
  /** What is counted, and the bounds after BEFORE and AFTER. */
  readonly patterns: readonly Expression[];
}

/** READ and RETURN. */
export interface Read extends StatementBase {
  readonly kind: "read";
  readonly file: Name;
  readonly into?: Reference;
  readonly key?: Reference;
}

/** WRITE, REWRITE and RELEASE. */
export interface Write extends StatementBase {
  readonly kind: "write";
  readonly record: Reference;
  readonly from?: Expression;
}

export interface Start extends StatementBase {
  readonly kind: "start";
  readonly file: Name;
  readonly key?: { readonly relation: Relation; readonly item: Reference };
}

/** SORT and MERGE, of a file or a table. */
export interface Sort extends StatementBase {
  readonly kind: "sort";
  readonly subject: Reference;
  readonly keys: readonly Key[];
  readonly using: readonly Name[];
  readonly giving: readonly Name[];
  readonly input?: ProcedureRange;
  readonly output?: ProcedureRange;
}

export type Passing = "reference" | "content" | "value";

export interface Argument {
  readonly by: Passing;
  /** No word says how it is passed, so a prototype or a method may overrule `by`. */
  readonly isImplied: boolean;
  readonly value: Expression;
}

/** CALL and CHAIN; also INVOKE, which has an `object`, and whose `target` names the method. */
export interface Call extends StatementBase {
  readonly kind: "call";
  readonly object?: Expression;
  readonly target: Expression;
  /** What follows AS: the name of a program prototype, or NESTED. */
  readonly as?: string;
  readonly args: readonly Argument[];
  readonly returning?: Expression;
}

export interface Parameter {
  readonly by: Passing;
  readonly item: Reference;
  readonly optional: boolean;
}

export interface Entry extends StatementBase {
  readonly kind: "entry";
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

/** XML and JSON, GENERATE and PARSE: data passes between the two at places not known. */
export interface Markup extends StatementBase {
  readonly kind: "markup";
  readonly from: Expression;
  readonly into?: Reference;
  readonly procedure?: ProcedureRange;
}

export interface FileUse {
  readonly file: Name;
  /** Only in OPEN. */
  readonly mode?: "INPUT" | "OUTPUT" | "I-O" | "EXTEND";
}

/** A statement that moves nothing between items: DISPLAY, OPEN, CLOSE, GENERATE and the like. */
export interface Plain extends StatementBase {
  readonly kind: "plain";
  /** The data that it reads. Files, reports and devices are left out. */
  readonly reads: readonly Expression[];
  /** The data that it fills from outside the program, as RECEIVE does. */
  readonly writes: readonly Reference[];
  /** The files of OPEN, CLOSE, DELETE, UNLOCK and SEEK. */
  readonly files?: readonly FileUse[];
  /** What OS/VS COBOL's ON statement governs. */
  readonly bodies: readonly (readonly Statement[])[];
  /** The ELSE of an ON statement. */
  readonly elseAt?: Extent;
}

/** A statement that could not be read, which is reported. Statements nested in it still are. */
export interface Unread extends StatementBase {
  readonly kind: "unread";
  /** Each word of its head that could be the name of an item, without qualifiers or subscripts. */
  readonly names: readonly Reference[];
  readonly body: readonly Statement[];
}

export type Statement =
  | Move
  | Arithmetic
  | ArithmeticCorresponding
  | If
  | Evaluate
  | Search
  | Perform
  | GoTo
  | Alter
  | Control
  | Accept
  | Initialize
  | SetStatement
  | StringStatement
  | Unstring
  | Inspect
  | Read
  | Write
  | Start
  | Sort
  | Call
  | Entry
  | Markup
  | ExecCommand
  | ExecSql
  | Plain
  | Unread;
