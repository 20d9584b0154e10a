/** The syntax tree of a program as a whole: its units, sections, paragraphs and sentences. */
import type { AssertionBlock } from "./assertion.js";
import type { DataEntry, FileDeclaration, Half, SqlTable } from "./data.js";
import type { ExecSql } from "./embedded.js";
import type { Reference } from "./expression.js";
import type { Extent, Name, Node } from "./location.js";
import type { Parameter, Statement } from "./statement.js";

export interface Sentence {
  readonly statements: readonly Statement[];
  readonly period?: Extent;
}

export interface Paragraph {
  /** Absent for the statements before the first paragraph name. */
  readonly name?: Name;
  readonly sentences: readonly Sentence[];
}

/** The sentence that opens a section among the declaratives. */
export interface Use extends Node {
  /** USE FOR DEBUGGING. */
  readonly isDebugging: boolean;
}

export interface Section {
  /** Absent for the paragraphs before the first section header. */
  readonly name?: Name;
  /** The number after SECTION. */
  readonly segment?: number;
  readonly use?: Use;
  readonly paragraphs: readonly Paragraph[];
}

/** An entry of REPOSITORY, other than a function. */
export interface Specifier {
  readonly kind: "class" | "interface" | "program" | "property";
  readonly name: string;
  /** The literal after AS, in upper case. */
  readonly externalName?: string;
}

/**
 * A program, function, class, interface or method. A class holds the data of its FACTORY and
 * OBJECT paragraphs, and has its methods as `nested` units.
 */
export interface Unit {
  readonly kind: "program" | "function" | "class" | "interface" | "method";
  readonly name: Name;
  /** The literal after AS, in upper case. */
  readonly externalName?: string;
  readonly common: boolean;
  readonly recursive: boolean;
  readonly prototype: boolean;
  /** It is the GET or the SET method of the property that has its name. */
  readonly isAccessor?: boolean;
  /** The classes and interfaces after INHERITS and IMPLEMENTS. */
  readonly parents: readonly Name[];
  /** For a method, the paragraph of its class that it stands in. */
  readonly half?: Half;
  /** Its own entries, after those of the units around it. */
  readonly repository: readonly Specifier[];
  readonly decimalPointIsComma: boolean;
  /** The picture characters that CURRENCY SIGN declares. */
  readonly currencySigns: readonly string[];
  /** It or a unit around it has a PROGRAM COLLATING SEQUENCE. */
  readonly hasCollatingSequence: boolean;
  /** The DEFAULT ROUNDED MODE of its OPTIONS, or of those of a unit around it. */
  readonly roundingMode?: string;
  /** The items that SPECIAL-NAMES has an ACCEPT set: CURSOR, CRT STATUS and their kin. */
  readonly terminalItems: readonly Reference[];
  /**
   * Names declared outside the data entries that a reference may use: mnemonics, switch
   * conditions, symbolic characters and constants, classes, alphabets, a CD's fields, and
   * REPOSITORY entries.
   */
  readonly otherNames: readonly string[];
  readonly files: readonly FileDeclaration[];
  /** The files of each SAME RECORD AREA clause. */
  readonly sameRecordAreas: readonly (readonly Name[])[];
  readonly entries: readonly DataEntry[];
  readonly sqlTables: readonly SqlTable[];
  /** The cursors declared in the data division. */
  readonly sqlCursors: readonly ExecSql[];
  /** The WHENEVERs in the data division, which are in force where the procedures start. */
  readonly sqlWhenevers: readonly ExecSql[];
  readonly parameters: readonly Parameter[];
  /** Its parameters follow CHAINING, and so come from the command line. */
  readonly chaining?: boolean;
  readonly returning?: Reference;
  readonly sections: readonly Section[];
  /** The headers of its divisions and fixed sections, each by its first word. */
  readonly headers: readonly Name[];
  /** The word FILE-CONTROL, or the first SELECT where that is left out. */
  readonly fileControl?: Extent;
  /** The first word of END DECLARATIVES. */
  readonly endDeclaratives?: Extent;
  /** The first word after its procedures, unless the text ends there. */
  readonly afterProcedures?: Extent;
  readonly assertions: readonly AssertionBlock[];
  readonly nested: readonly Unit[];
  /** The copybooks that it needs and that were not found, each at its COPY statement. */
  readonly missingCopybooks: readonly MissingCopybook[];
}

/** A COPY or a REPLACE that was carried out. EXEC SQL INCLUDE counts as COPY. */
export interface LibraryStatement extends Node {
  readonly verb: "COPY" | "REPLACE";
  /** For a COPY that was found: the names as they are written, and the copybook. */
  readonly copied?: { readonly name: string; readonly library?: string; readonly path: string };
}

export interface MissingCopybook {
  readonly name: Name;
  /** If it stands in the data division, how many of the unit's entries come before it. */
  readonly entriesBefore?: number;
}
