/** The syntax tree of EXEC CICS, EXEC DLI and EXEC SQL. */
import type { Expression, Reference } from "./expression.js";
import type { Extent, Name } from "./location.js";
import type { StatementBase } from "./statement.js";

export interface ExecOption {
  readonly name: string;
  readonly at: Extent;
  /** What stands in its brackets. A label, as in HANDLE, and a segment name are references too. */
  readonly args: readonly Expression[];
}

/** EXEC CICS and EXEC DLI. The command's own words are its first options. */
export interface ExecCommand extends StatementBase {
  readonly kind: "exec";
  readonly language: "CICS" | "DLI";
  readonly options: readonly ExecOption[];
}

/** What stands on the SQL side of a host variable. */
export type SqlValue =
  | { readonly kind: "column"; readonly name: string }
  /** `SELECT *`, or an INSERT with no column list. */
  | { readonly kind: "all-columns" }
  /** CURRENT DATE and CURRENT TIMESTAMP. */
  | { readonly kind: "current"; readonly type: "DATE" | "TIMESTAMP" }
  | { readonly kind: "other" };

export interface HostVariable {
  /** `:A.B` is `B OF A`. Indicator variables are hosts too, paired with nothing. */
  readonly item: Reference;
  /** The column that it is compared with, or that UPDATE ... SET assigns it to. */
  readonly paired?: SqlValue;
  /** Whether that comparison is an ordering, BETWEEN included. */
  readonly ordered?: boolean;
  /** It stands after INTO, as the indicator of a variable there does. */
  readonly isInto?: boolean;
}

/** What EXEC SQL WHENEVER asks for, after each SQL statement that follows it in the text. */
export interface Whenever {
  /** Absent for a condition that only some databases have. */
  readonly condition?: "SQLERROR" | "NOT FOUND" | "SQLWARNING";
  /** `other` is STOP, CALL and the like. */
  readonly action: "continue" | "go-to" | "perform" | "other";
  /** The paragraph or section after GO TO or PERFORM. */
  readonly label?: Name;
}

export interface ExecSql extends StatementBase {
  readonly kind: "sql";
  /** The first word, such as SELECT, FETCH or DECLARE. */
  readonly command: string;
  /** The cursor that it declares, opens, fetches from or closes. */
  readonly cursor?: string;
  /**
   * `cursor`, and the one after WHERE CURRENT OF. In a command whose form is not known, any name
   * may be a cursor's, so all are given.
   */
  readonly cursorsUsed: readonly string[];
  readonly whenever?: Whenever;
  /** EXECUTE IMMEDIATE, which needs no prepared statement. */
  readonly isImmediate: boolean;
  /** USING or INTO DESCRIPTOR: the database follows the addresses that an SQLDA holds. */
  readonly hasDescriptor: boolean;
  /** A RETURNING clause, by which INSERT, UPDATE and DELETE fill host variables. */
  readonly hasReturning: boolean;
  /** The tables that it names, without their schemas. */
  readonly tables: readonly string[];
  /** The outermost select list, the column list of an INSERT, or the values of `SET :host =`. */
  readonly columns: readonly SqlValue[];
  /**
   * The INTO list, the VALUES list of an INSERT or the targets of SET, in the order of `columns`.
   * A gap is a value that is not a host variable alone. A group stands for its fields.
   */
  readonly row: readonly (Reference | undefined)[];
  /** The columns that the outermost ORDER BY sorts on. */
  readonly orderedBy: readonly string[];
  /** Every other host variable. */
  readonly hosts: readonly HostVariable[];
}
