/**
 * A procedure division as control flow: paragraphs in order, with every name resolved. `flow`,
 * `restructure` and `verify` all stand on it. Some forms are made only by restructuring.
 */
import type {
  Condition,
  Handler,
  If,
  Loop,
  Paragraph as WrittenParagraph,
  ProcedureRange,
  Reference,
  SearchBranch,
  Section as WrittenSection,
  Statement,
  When,
} from "../../../grammar/index.js";
import type { Program } from "../../layout/program.js";

/** Stands for a paragraph, wherever it is moved. A section's name stands for its first. */
export type Label = number;

/** Control starts at the top of `from`, and comes back when it passes the end of `to`. */
export interface Range {
  readonly from: Label;
  readonly to: Label;
  /** The words that it came from, which may no longer name these paragraphs. */
  readonly written?: ProcedureRange;
}

/** A condition name that restructuring adds. It starts false, and is known by its identity. */
export interface Flag {
  /** What it would like to be called. */
  readonly name: string;
  /** Flags with one `group` share an item of that name, so that setting one clears the others. */
  readonly group?: string;
}

export type Test =
  | { readonly kind: "written"; readonly condition: Condition; readonly statement?: If }
  | { readonly kind: "flag"; readonly flag: Flag }
  | { readonly kind: "not"; readonly operand: Test }
  | { readonly kind: "and" | "or"; readonly operands: readonly Test[] };

/** The words before a list of nested steps. */
export type Opening =
  | { readonly kind: "then" | "else" | "body" | "other" }
  | ({ readonly kind: "handler"; readonly written?: Handler } & Pick<Handler, "event" | "negated">)
  /** The WHEN phrases of an EVALUATE or SEARCH in the source. WHEN OTHER may be the last. */
  | { readonly kind: "when"; readonly written: readonly (When | SearchBranch)[] }
  | { readonly kind: "values"; readonly values: readonly number[] }
  | { readonly kind: "test"; readonly test: Test };

export interface Arm {
  readonly opening: Opening;
  readonly steps: readonly Step[];
}

interface StepBase {
  /** In the order of the source. */
  readonly arms: readonly Arm[];
  /** The statement that it was read from, or that it takes the place of. */
  readonly statement?: Statement;
}

/** Any statement that is none of the other kinds. It runs at most one of its arms. */
export interface Action extends StepBase {
  readonly kind: "action";
  readonly statement: Statement;
  /** The procedures that it runs, as SORT does. */
  readonly ranges: readonly Range[];
  /** Where it may jump with no GO TO to show it, as under CICS HANDLE. */
  readonly hidden: readonly Label[];
  /** Control leaves the program here. */
  readonly halts: boolean;
}

export interface Branch extends StepBase {
  readonly kind: "if";
  readonly test: Test;
  readonly arms: readonly [then: Arm, otherwise: Arm];
}

/** A new EVALUATE: of `subject`, with arms of `values`; or else of TRUE, with arms of `test`. */
export interface Selection extends StepBase {
  readonly kind: "select";
  readonly subject?: Reference;
}

/** A loop that is not in the source. */
export interface NewLoop {
  readonly kind: "new";
  readonly until: Test;
  readonly testAfter: boolean;
  /** The test is never true: COBOL 85 has no other way to say so. */
  readonly isEndless?: boolean;
}

/** It has a `range`, or else one arm. */
export interface Perform extends StepBase {
  readonly kind: "perform";
  readonly range?: Range;
  readonly loop: Loop | NewLoop;
}

export interface Jump extends StepBase {
  readonly kind: "jump";
  readonly to: Label;
}

/** GO TO ... DEPENDING ON. A value that picks no target goes on to the next step. */
export interface ComputedJump extends StepBase {
  readonly kind: "computed-jump";
  readonly targets: readonly Label[];
  readonly subject: Reference;
}

/** A GO TO that ALTER changes. Until then it goes to `initial`, or with none to the next step. */
export interface AlteredJump extends StepBase {
  readonly kind: "altered-jump";
  readonly initial?: Label;
  readonly targets: readonly Label[];
}

export interface Alter extends StepBase {
  readonly kind: "alter";
  readonly changes: readonly { readonly paragraph: Label; readonly to: Label }[];
}

/** NEXT SENTENCE, EXIT PARAGRAPH, EXIT SECTION, EXIT PERFORM and EXIT PERFORM CYCLE. */
export interface Leave extends StepBase {
  readonly kind: "leave";
  readonly scope: "sentence" | "paragraph" | "section" | "loop" | "cycle";
}

export interface SetFlag extends StepBase {
  readonly kind: "flag";
  readonly flag: Flag;
  readonly value: boolean;
}

/** A new statement with nothing nested in it, such as `ADD 1 TO N`. */
export interface Text extends StepBase {
  readonly kind: "text";
  readonly text: string;
  readonly halts: boolean;
}

/** The end of a sentence. It stands only at the top level of a paragraph. */
export interface Period extends StepBase {
  readonly kind: "period";
}

/** Whole sentences on whole lines, which can be moved but not nested or changed. It has one arm. */
export interface Verbatim extends StepBase {
  readonly kind: "verbatim";
  readonly firstLine: number;
  readonly lastLine: number;
}

export type Step =
  | Action
  | Branch
  | Selection
  | Perform
  | Jump
  | ComputedJump
  | AlteredJump
  | Alter
  | Leave
  | SetFlag
  | Text
  | Period
  | Verbatim;

/** Known by its identity. Unless the program has no sections, only the first may lack a name. */
export interface Section {
  readonly name?: string;
  /** Absent for a new one, whose `name` is what it would like to be called. */
  readonly written?: WrittenSection;
  /** The section whose subroutines it holds. */
  readonly helps?: Section;
}

export interface Paragraph {
  readonly label: Label;
  /** For one that is new or has no name in the source, what it would like to be called. */
  readonly name: string;
  readonly section: Section;
  readonly steps: readonly Step[];
  /** It has a name of its own in the source if `written.name` is there. */
  readonly written?: WrittenParagraph;
  /** Why its text cannot be changed, if it cannot. It can still be moved. */
  readonly frozen?: string;
  /** It must stay in its place, and so must each range that ends with it. */
  readonly pinned?: boolean;
  /** It shares a line or a COPY statement with the paragraph before, and cannot be parted from it. */
  readonly glued?: boolean;
  /** A comment that restructuring puts under its name. */
  readonly remark?: string;
}

export interface Procedure {
  readonly program: Program;
  /** Restructuring may leave one with no paragraph. */
  readonly sections: readonly Section[];
  /** In the order of their sections. Control falls from each into the next. */
  readonly paragraphs: readonly Paragraph[];
  /** Where control comes in from outside: the start, each ENTRY, and each label of HANDLE ABEND. */
  readonly entries: readonly Label[];
  /** Ranges that no statement names, and whose meaning must be kept all the same. */
  readonly strays?: readonly Range[];
  /** Statements that could never run. They stay, with all that is nested in them, as comments. */
  readonly dropped?: readonly Statement[];
}

export const isDeclarative = ({ section }: Paragraph): boolean => !!section.written?.use;

export const hasOwnName = ({ written }: Pick<Paragraph, "written">): boolean => !!written?.name;
