/** What a program's text asks of its types. The rules write it; solving and the checks read it. */
import type { Half, Literal, Node, Parameter, Relation } from "../../grammar/index.js";
import type { Declared } from "../annotate/declared.js";
import type { Item } from "../layout/item.js";
import type { ProgramModel } from "../model/model.js";
import type { Comparison } from "../model/predicate.js";
import type { Program } from "../layout/program.js";
import type { Problem } from "../base/problem.js";
import type { Buffer } from "./buffers.js";
import type { Constants } from "../dataflow/constants.js";
import type { Constraint } from "./constraint.js";
import type { Site } from "../model/site.js";
import type { Operand } from "./operand.js";
import type { Idiom } from "./solution.js";
import type { Storage } from "./storage.js";
import type { Cause, Formula, Value } from "./value.js";

/** A literal that meets an item in a MOVE, a VALUE or a comparison. */
export interface LiteralUse {
  readonly site: Site;
  readonly literal: Literal;
  readonly operand: Operand;
  readonly how: "move" | "value" | "compare";
}

/** One comparison. */
export interface Test {
  readonly site: Site;
  readonly left: Value;
  readonly relation: Relation;
  readonly right: Value;
  /** Absent where the order is implied, as by MAX or by SQL. */
  readonly comparison?: Comparison;
}

export interface Sum {
  readonly site: Site;
  readonly formula: Formula;
  /** What it is stored in, or compared with. */
  readonly receiver?: Operand;
  readonly use: "store" | "compare" | "subscript";
}

/** A place where a year, if these operands prove to hold one, cannot be followed. */
export interface UntrackedFlow {
  readonly site: Site;
  readonly operands: readonly Operand[];
  readonly cause: Cause;
  /** Where the data goes, if that is an item. */
  readonly into?: Operand;
}

export interface KeyUse {
  readonly site: Site;
  readonly operand: Operand;
  readonly of: "file" | "sort" | "table";
}

/** What is known, before run time, of the object of an INVOKE. */
export interface Receiver {
  /** Its class, or an interface that it implements. */
  readonly owner: string;
  /** Absent for an interface, which either half of a class may implement. */
  readonly half?: Half;
  /** It cannot be of a subclass. */
  readonly isExact: boolean;
}

export interface CallSite {
  readonly site: Site;
  /** The programs that it may reach, in upper case. */
  readonly targets: readonly string[];
  /** Whether it may also reach others, whose names are not known before run time. */
  readonly open: boolean;
  /** What stands for the program in the source. */
  readonly name: string;
  readonly convention: "using" | "commarea" | "method" | "function" | "class";
  readonly receiver?: Receiver;
  readonly args: readonly Value[];
  readonly returning?: Operand;
  /** A function or an inline invocation, which is only a part of its statement. */
  readonly isInline?: boolean;
  /** A CICS RETURN, which keeps the commarea for the terminal's next transaction. */
  readonly pauses?: boolean;
}

/** Data that programs reach by one name: an EXTERNAL or GLOBAL record, a queue, a column. */
export interface Share {
  readonly site: Site;
  readonly key: string;
  readonly operand: Operand;
  /** It is shared by its declaration, so the program may use only some of it, or none. */
  readonly isRecord?: boolean;
}

/** A way into a program, with its parameters. */
export interface EntryPoint {
  readonly name: string;
  readonly convention: CallSite["convention"];
  readonly parameters: readonly (Operand | undefined)[];
  /** As they are written, one for each of `parameters`. Absent for a commarea. */
  readonly formals?: readonly Parameter[];
  readonly returning?: Operand;
}

export interface ConstraintSystem {
  readonly program: Program;
  readonly model: ProgramModel;
  readonly strict: boolean;
  /** Whether anything in its own text may bring in a year. Most programs have nothing. */
  isDated: boolean;
  readonly idioms: readonly Idiom[];
  readonly declared: Declared;
  readonly storage: Storage;
  readonly constants: Constants;
  /** Seeds, then aliases, then statements in the order of the source. */
  readonly constraints: Constraint[];
  /** Their constraints are solved only once a two-digit year is known to go in or come out. */
  readonly buffers: Buffer[];
  /** Yielding constraints that come with the literals. */
  readonly defaults: Constraint[];
  readonly literalUses: LiteralUse[];
  readonly tests: Test[];
  readonly sums: Sum[];
  readonly untracked: UntrackedFlow[];
  readonly keys: KeyUse[];
  readonly calls: CallSite[];
  readonly shares: Map<string, Share>;
  readonly entryPoints: EntryPoint[];
  /** The length that an ANY LENGTH parameter must have, for a MOVE of it to be followed. */
  readonly lengths: Map<Item, number>;
  readonly problems: Problem[];
  /** In COBOL2000, the rules on sizes and kinds that are broken. */
  readonly misfits: { readonly site: Site; readonly message: string }[];
  /** In COBOL2000, the type of each phrase and each elementary declaration. */
  readonly phrases: Map<Node, Operand>;
}
