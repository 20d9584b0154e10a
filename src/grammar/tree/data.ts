/** The syntax tree of data entries, files and SQL tables. */
import type { Expression, Literal, Reference } from "./expression.js";
import type { Annotated, Extent, Name, Node } from "./location.js";

export type DataSection =
  "file" | "working-storage" | "local-storage" | "linkage" | "communication" | "report" | "screen";

/** Synonyms are folded: COMP, COMP-4 and BINARY are all `binary`. */
export type Usage =
  | "display"
  | "national" // also DISPLAY-1: two bytes to a character
  | "binary"
  | "comp-5"
  | "comp-x" // also COMP-N
  | "packed"
  | "comp-6"
  | "binary-char"
  | "binary-short"
  | "binary-long"
  | "binary-double"
  | "float-short"
  | "float-long"
  | "float-extended"
  | "index"
  | "pointer" // also FUNCTION-POINTER and OBJECT REFERENCE
  | "procedure-pointer"
  | "bit";

export interface Key {
  readonly item: Reference;
  /** The start of the clause or phrase that names it. */
  readonly at: Extent;
  readonly descending?: boolean;
}

export interface Occurs extends Node {
  /** The greatest count, as a literal or a constant. Absent for UNBOUNDED and DYNAMIC. */
  readonly times?: Expression;
  readonly least?: Expression;
  readonly dependingOn?: Reference;
  readonly keys: readonly Key[];
  readonly indexes: readonly Name[];
}

export interface ValueRange {
  readonly from: Expression;
  readonly through?: Expression;
}

/** The two paragraphs of a class, each with its own data and methods. */
export type Half = "factory" | "object";

/** What follows OBJECT REFERENCE. */
export interface ObjectClass {
  /** A class, an interface, or ACTIVE-CLASS. */
  readonly name: string;
  readonly factory: boolean;
  readonly only: boolean;
}

/** One entry of the data division. The list of entries is flat: levels give the nesting. */
export interface DataEntry extends Annotated {
  /** `01 x CONSTANT` is given as level 78. */
  readonly level: number;
  /** Absent for FILLER. */
  readonly name?: Name;
  readonly section: DataSection;
  /** The FD, SD, CD or RD that it stands under. */
  readonly file?: string;
  /** In a class, the paragraph that it stands in. */
  readonly half?: Half;
  /** In upper case. A repeat count may be the name of a constant. */
  readonly picture?: { readonly text: string; readonly at: Extent };
  readonly usage?: Usage;
  /** The word that gives `usage`, such as COMPUTATIONAL-3. */
  readonly usageWord?: string;
  /** BINARY-LONG UNSIGNED, UNSIGNED-INT and their kin. */
  readonly unsigned?: boolean;
  /** Absent for a universal object reference. */
  readonly objectClass?: ObjectClass;
  /** TYPE, or USAGE with the name of a TYPEDEF. */
  readonly typeName?: Name;
  readonly sameAs?: Reference;
  readonly redefines?: Name;
  readonly renames?: { readonly from: Reference; readonly through?: Reference };
  readonly occurs?: Occurs;
  /** The VALUE clause; several for a level 88. A constant's value may be arithmetic. */
  readonly values: readonly ValueRange[];
  /** Where the VALUE clause starts. */
  readonly valueAt?: Extent;
  readonly whenFalse?: Literal;
  readonly sign?: { readonly leading: boolean; readonly separate: boolean };
  readonly synchronized?: boolean;
  readonly justified?: boolean;
  readonly blankWhenZero?: boolean;
  readonly external?: boolean;
  readonly global?: boolean;
  readonly based?: boolean;
  readonly property?: boolean;
  readonly typedef?: boolean;
  /** ANY LENGTH, or GnuCOBOL's ANY NUMERIC. */
  readonly anyLength?: boolean;
  readonly anyNumeric?: boolean;
  /** The pattern of IBM's DATE FORMAT clause, such as YYXXXX. */
  readonly dateFormat?: { readonly pattern: string; readonly at: Extent };
  /** What a report or screen field shows: SOURCE, SUM, FROM, USING. */
  readonly shows?: readonly Expression[];
  /** What a screen field is read into: TO, USING. */
  readonly fills?: readonly Reference[];
  /** It comes from a copybook that yearglass supplies, so there is no file to annotate. */
  readonly builtIn?: boolean;
  /** Its clauses could not be read, which is reported. Only its level and name are known. */
  readonly unread?: boolean;
}

export interface Sizes {
  readonly counts: readonly (Literal | Reference)[];
  readonly dependingOn?: Reference;
}

/** What ASSIGN ties a file to. */
export type AssignName =
  /** A path, or the name of a DD or of an environment variable. Its letter case is kept. */
  | { readonly kind: "literal"; readonly text: string; readonly at: Extent }
  /** A name that is no data item, as it is written: UT-S-MASTER is the DD named MASTER. */
  | { readonly kind: "word"; readonly text: string; readonly at: Extent }
  /**
   * An item that holds the path. Unless USING or DYNAMIC says so, IBM's compilers for z/OS take
   * its name for that of a DD all the same.
   */
  | { readonly kind: "item"; readonly item: Reference; readonly isDynamic: boolean };

/** A file, report or queue: its SELECT and its FD, SD, RD or CD taken together. */
export interface FileDeclaration {
  readonly name: Name;
  readonly kind: "file" | "sort" | "report" | "queue";
  /** Absent where it has no SELECT, or one that names only a device such as DISPLAY. */
  readonly assign?: AssignName;
  /** SELECT OPTIONAL. */
  readonly optional?: boolean;
  /** RECORD KEY and ALTERNATE RECORD KEY, with each part of a split key. */
  readonly keys: readonly Key[];
  /** Its words, such as LINE SEQUENTIAL or INDEXED, if they are given. */
  readonly organization?: string;
  /** The items after FILE STATUS. */
  readonly status?: readonly Reference[];
  readonly relativeKey?: Reference;
  /** The counts of RECORD CONTAINS or RECORD VARYING, with the item after DEPENDING ON. */
  readonly recordSize?: Sizes;
  /** The counts of BLOCK CONTAINS, unless they are of records. */
  readonly blockSize?: Sizes;
  readonly external: boolean;
  readonly global: boolean;
}

/** A column of `EXEC SQL DECLARE ... TABLE`. */
export interface SqlColumn {
  readonly name: Name;
  /** The type's first word, such as DATE, TIMESTAMP or CHAR. */
  readonly type: string;
}

export interface SqlTable {
  /** Without its schema. */
  readonly name: string;
  readonly columns: readonly SqlColumn[];
}
