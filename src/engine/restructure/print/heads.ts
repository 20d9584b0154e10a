/** Writes the words of a step that stand before the steps nested in it, and between them. */
import {
  LINE_BREAK,
  Unwritable,
  type Handler,
  type Listing,
  type Node,
  type Part,
} from "../../../grammar/index.js";
import type {
  Action,
  Opening,
  Perform,
  Period,
  Section,
  Step,
  Verbatim,
} from "../../model/control/procedure.js";
import { namesOf, proceduresOf } from "../source/words.js";
import type { ConditionWriter } from "./conditions.js";
import type { Naming } from "./naming.js";
import { labelsOf, type Targets } from "./targets.js";

const EVENTS: Readonly<Record<Handler["event"], string>> = {
  end: "AT END",
  "end-of-page": "AT END-OF-PAGE",
  "size-error": "ON SIZE ERROR",
  "invalid-key": "INVALID KEY",
  overflow: "ON OVERFLOW",
  exception: "ON EXCEPTION",
  data: "WITH DATA",
};

/** Numbers in a row are one run. */
function runsOf(values: readonly number[]): string[] {
  const runs: number[][] = [];
  for (const value of [...new Set(values)].sort((one, other) => one - other)) {
    const run = runs.at(-1);
    if (run?.at(-1) === value - 1) run.push(value);
    else runs.push([value]);
  }
  return runs.map((run) => (run.length > 1 ? `${run[0]} THRU ${run.at(-1)}` : `${run[0]}`));
}

export class HeadWriter {
  constructor(
    private readonly listing: Listing,
    private readonly targets: Targets,
    private readonly naming: Naming,
    private readonly conditions: ConditionWriter,
  ) {}

  /** `section` is where it is to stand. */
  head(step: Exclude<Step, Period | Verbatim>, section: Section): Part[] {
    const { statement } = step;
    switch (step.kind) {
      case "action":
        return this.action(step, section);
      case "if": {
        const { test } = step;
        const own = test.kind === "written" && test.statement?.condition === test.condition;
        return own ? [test.statement!] : ["IF ", ...this.conditions.test(test)];
      }
      case "select":
        return ["EVALUATE ", step.subject ? this.conditions.operand(step.subject) : "TRUE"];
      case "perform":
        return this.perform(step, section);
      case "jump":
      case "altered-jump":
      case "computed-jump":
      case "alter":
        return this.jump(step, section);
      case "leave":
        // The only leave that a pass makes is `newLeave`.
        return [statement ?? "EXIT PARAGRAPH"];
      case "flag":
        return [`SET ${this.naming.ofFlag(step.flag, step.value)} TO TRUE`];
      case "text":
        return [step.text];
    }
  }

  /** The lines of a WHEN or of a phrase such as AT END. */
  phrases(opening: Opening): Part[][] {
    switch (opening.kind) {
      case "then":
      case "else":
      case "body":
        return [];
      case "other":
        return [["WHEN OTHER"]];
      case "handler": {
        const { written, event, negated } = opening;
        const words = `${negated ? "NOT " : ""}${EVENTS[event]}`.replace("NOT WITH", "NO");
        return [[written?.event === event && written.negated === negated ? written : words]];
      }
      case "when":
        return opening.written.map((when) => [when]);
      case "values":
        return runsOf(opening.values).map((run) => [`WHEN ${run}`]);
      case "test":
        return [["WHEN ", ...this.conditions.test(opening.test)]];
    }
  }

  /** Whether the phrase comes straight after the statement in the source too. */
  precededInSource({ kind, statement }: Step, opening: Opening): boolean {
    const phrase = opening.kind === "handler" && opening.written;
    if (kind !== "action" || !phrase) return false;
    return this.listing.wordAfter(statement.end) === this.listing.wordsOf(phrase)[0];
  }

  /** The statement's own words, around those of each range that has changed. */
  private action({ statement, ranges }: Action, section: Section): Part[] {
    const old = proceduresOf(statement);
    if (old.length !== ranges.length)
      throw new Unwritable(`a ${statement.verb} has lost a procedure`);
    const parts: Part[] = [];
    let rest: Node | undefined = statement;
    for (const [at, range] of ranges.entries()) {
      const names = namesOf(old[at]!);
      if (!rest || this.targets.rangeResolves({ ...range, written: old[at] }, section)) continue;
      parts.push({ at: rest.at, end: this.listing.wordBefore(names.at)! }, " ");
      parts.push(...this.naming.ofRange(range, section));
      const isLast = names.end === statement.end;
      rest = isLast ? undefined : { at: this.listing.wordAfter(names.end)!, end: statement.end };
      if (rest) parts.push(this.listing.startsLine(rest.at) ? LINE_BREAK : " ");
    }
    return rest ? [...parts, rest] : parts;
  }

  private perform({ statement, range, loop }: Perform, section: Section): Part[] {
    const resolves = !!range && this.targets.rangeResolves(range, section);
    if (statement?.kind === "perform") {
      const isSameLoop =
        statement.loop === loop || (statement.loop.kind === "once" && loop.kind === "once");
      const hasSameRange = range ? resolves && range.written === statement.range : !statement.range;
      if (isSameLoop && hasSameRange) return [statement];
    }
    const written = resolves ? range.written : undefined;
    const names = written ? [namesOf(written)] : range && this.naming.ofRange(range, section);
    return ["PERFORM", ...(names ? [" ", ...names] : []), ...this.conditions.loop(loop, statement)];
  }

  private jump(step: Step, section: Section): Part[] {
    const { statement } = step;
    const subject = step.kind === "computed-jump" ? step.subject : undefined;
    const isOwn =
      statement?.kind === "go-to" ? statement.dependingOn === subject : step.kind === "alter";
    if (statement && isOwn && this.targets.namesResolve(step, section)) return [statement];
    const names = labelsOf(step).flatMap((label, at) => [
      step.kind === "alter" && at % 2 === 1 ? " TO PROCEED TO " : " ",
      ...this.naming.ofJump(label, section),
    ]);
    const choice = subject ? [" DEPENDING ON ", this.conditions.operand(subject)] : [];
    return [step.kind === "alter" ? "ALTER" : "GO TO", ...names, ...choice];
  }
}
