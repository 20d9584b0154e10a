import type { EntryDraft } from "../build/data.js";
import type { Declaration, ProcedureHeader, UnitHeader } from "../build/declarations.js";
import type { RawSelector } from "../build/selector.js";
import type { Head } from "../build/statement.js";
import type { Claim } from "../tree/assertion.js";
import type { ExecOption } from "../tree/embedded.js";
import type { Condition, Expression } from "../tree/expression.js";

/** The rules that a piece may be parsed by, and what each gives. */
export interface Pieces {
  readonly unitHeader: UnitHeader;
  readonly unitEnd: unknown;
  readonly optionsParagraph: readonly Declaration[];
  readonly environmentEntry: readonly Declaration[];
  readonly fileDescription: readonly Declaration[];
  readonly dataEntry: EntryDraft;
  readonly constantEntry: EntryDraft;
  readonly reportEntry: EntryDraft;
  readonly screenEntry: EntryDraft;
  readonly procedureHeader: ProcedureHeader;
  /** Whether it is USE FOR DEBUGGING. */
  readonly use: boolean;
  readonly statement: Head;
  readonly when: readonly RawSelector[];
  readonly condition: Condition;
  readonly claim: Claim;
  readonly arithmetic: Expression;
  readonly execOptions: readonly ExecOption[];
}
