/** Writes steps one to a line, indented by their nesting, with the terminators that they need. */
import {
  canHandle,
  terminatorOf,
  Unwritable,
  type Block,
  type Extent,
  type Part,
  type Place,
} from "../../../grammar/index.js";
import type {
  Arm,
  Opening,
  Period,
  Section,
  Step,
  Verbatim,
} from "../../model/control/procedure.js";
import { isWhenever } from "../../model/control/whenever.js";
import { wordNode } from "../source/outline.js";
import { has, isDeclaration, isIdle, isLeaving } from "../transform/step-filters.js";
import type { HeadWriter } from "./heads.js";

/** How far each level of nesting stands from the first. Deeper ones stand with the last. */
const INDENTS = [0, 4, 8, 12, 16, 20, 22, 24, 26, 28, 29, 30, 31, 32];

/** The verbs that take phrases in later COBOL, but have no terminator in COBOL 85. */
const UNTERMINATED = /^(?:ACCEPT|DISPLAY|SET)$/;

interface Context {
  readonly level: number;
  /** The verbs of the statements with phrases that it is nested in. */
  readonly open: readonly string[];
}

const VERBS: Partial<Record<Step["kind"], string>> = {
  if: "IF",
  select: "EVALUATE",
  perform: "PERFORM",
  flag: "SET",
};

function verbOf(step: Step): string {
  if (step.kind === "action") return step.statement.verb;
  if (step.kind === "text") return step.text.split(" ")[0]!.toUpperCase();
  return VERBS[step.kind] ?? "";
}

/** Only a period ends the step, or the end of a statement around it, as with OS/VS COBOL's ON. */
export const isOpenEnded = (step: Step): boolean =>
  step.kind === "action" && step.arms.length > 0 && !terminatorOf(step.statement.verb);

/** The SQL precompiler makes a comment of such a step, and a branch may not be empty. */
const makesNoCode = (step: Step): boolean =>
  isDeclaration(step) || (!!step.statement && isWhenever(step.statement));

/** COBOL wants AT END before NOT AT END, and both before the WHEN of a SEARCH. */
export function armsInOrder({ arms }: Step): readonly Arm[] {
  if (!arms.some(({ opening }) => opening.kind === "handler" && !opening.written)) return arms;
  const rank = ({ opening }: Arm): number =>
    opening.kind === "handler" ? Number(opening.negated) : 2;
  return arms.toSorted((one, other) => rank(one) - rank(other));
}

export class StepWriter {
  private readonly blocks: Block[] = [];
  private isEnded = true;

  /** `column` is that of the statements that are not nested. */
  constructor(
    private readonly heads: HeadWriter,
    private readonly section: Section,
    private readonly column: number,
  ) {}

  /** The steps of a paragraph, with a period after the last. `oldText` gives what needs no change. */
  sentences(
    steps: readonly Step[],
    oldText: (step: Step, endsSentence: boolean) => readonly Block[] | undefined,
  ): Block[] {
    steps.forEach((step, at) => {
      const endsSentence = (steps[at + 1]?.kind ?? "period") === "period";
      const old = oldText(step, endsSentence);
      if (old) {
        this.blocks.push(...old);
        this.isEnded = endsSentence;
      } else if (step.kind === "period") this.period();
      else if (step.kind === "verbatim") {
        this.period();
        const top = (line: number): Place => ({ line, column: 1 });
        this.blocks.push({ kind: "kept", from: top(step.firstLine), to: top(step.lastLine + 1) });
      } else if (endsSentence) this.step(step, { level: 0, open: [] });
      else this.listed(step, steps[at + 1], { level: 0, open: [] });
    });
    this.period();
    return this.blocks;
  }

  private period(): void {
    const last = this.blocks.at(-1);
    if (!this.isEnded && last?.kind === "code")
      this.blocks[this.blocks.length - 1] = { ...last, parts: [...last.parts, "."] };
    this.isEnded = true;
  }

  private line(level: number, parts: readonly Part[], replaces?: Place): void {
    const column = this.column + (INDENTS[level] ?? INDENTS.at(-1)!);
    this.blocks.push({ kind: "code", column, parts, replaces });
    this.isEnded = false;
  }

  private word(level: number, text: string, written: Extent | undefined): void {
    this.line(level, [written ? wordNode(written) : text]);
  }

  /** A step that others may follow. */
  private closed(step: Step, context: Context, next?: Opening): void {
    if (step.kind === "period" || step.kind === "verbatim")
      throw new Unwritable("a sentence cannot end inside a statement");
    if (!isOpenEnded(step)) return this.step(step, context, next);
    if (has([step], isLeaving("loop")) || has([step], isLeaving("cycle")))
      throw new Unwritable(`${verbOf(step)} has no terminator, and holds an EXIT PERFORM`);
    this.line(context.level, ["PERFORM"]);
    this.step(step, { ...context, level: context.level + 1 });
    this.line(context.level, ["END-PERFORM"]);
  }

  /** `next` is the phrase of an outer statement that comes straight after it. */
  private step(
    step: Exclude<Step, Period | Verbatim>,
    { level, open }: Context,
    next?: Opening,
  ): void {
    const { statement } = step;
    const verb = verbOf(step);
    this.line(level, this.heads.head(step, this.section), statement?.at);
    const arms = armsInOrder(step).filter(
      ({ opening, steps }) => opening.kind !== "else" || steps.length > 0,
    );
    const inside = step.kind === "action" ? [...open, verb] : open;
    arms.forEach((arm, at) => {
      const phrases = this.heads.phrases(arm.opening);
      for (const parts of phrases) this.line(level + 1, parts);
      if (arm.opening.kind === "else") this.word(level, "ELSE", ownElse(step));
      const context = { level: level + (phrases.length > 0 ? 2 : 1), open: inside };
      this.arm(arm, context, arms[at + 1]?.opening);
    });

    const own = statement?.verb === verb && step.kind !== "text" ? statement.terminator : undefined;
    const terminator = step.kind === "perform" && step.range ? undefined : terminatorOf(verb);
    const wouldTake = next?.kind === "handler" && canHandle(verb, next.event);
    const isAmbiguous = !UNTERMINATED.test(verb) && (wouldTake || open.includes(verb));
    if (terminator && (arms.length > 0 || own || isAmbiguous)) this.word(level, terminator, own);
    else if (wouldTake && !this.heads.precededInSource(step, next)) this.line(level, ["CONTINUE"]);
  }

  private arm({ steps }: Arm, context: Context, next: Opening | undefined): void {
    if (steps.every(makesNoCode)) this.line(context.level, ["CONTINUE"]);
    steps.forEach((step, at) => this.listed(step, steps[at + 1], context, next));
  }

  private listed(step: Step, following: Step | undefined, context: Context, next?: Opening): void {
    // EXIT and a PERFORM after it would be read as EXIT PERFORM.
    const isBare = isIdle(step) && step.statement?.verb === "EXIT";
    if (isBare && following && (verbOf(following) === "PERFORM" || isOpenEnded(following)))
      this.line(context.level, ["CONTINUE"], step.statement.at);
    else this.closed(step, context, following ? undefined : next);
  }
}

/** The ELSE of the source, unless the arms have changed places. */
function ownElse(step: Step): Extent | undefined {
  if (step.kind !== "if" || step.test.kind !== "written") return undefined;
  return step.test.statement?.elseAt;
}
