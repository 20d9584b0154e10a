/** Converts one statement, by the rule for its kind, and turns what that decided into edits. */
import {
  linesBefore,
  printExpression,
  replacement,
  type Annotated,
  type Expression,
  type Inspect,
  type NewLine,
  type Statement,
  type TextEdit,
} from "../../grammar/index.js";
import type { Annotation } from "../annotate/overlay.js";
import { convertArithmetic, convertCorresponding } from "./arithmetic.js";
import { convertCondition, convertEvaluate } from "./comparisons.js";
import type { Endings } from "./endings.js";
import { Job, type Setting } from "./job.js";
import { convertPerform, convertSearch } from "./loops.js";
import { convertAccept, convertMove, convertString } from "./moves.js";
import { allOperandsOf, operandsOf } from "./operands.js";
import { Unsafe } from "./request.js";
import { annotationLines } from "./workshop.js";

export interface Rewriting {
  readonly edits: readonly TextEdit[];
  /** The annotations that no longer belong where they stand. */
  readonly dropped: readonly Annotation[];
}

interface Plan {
  readonly edits?: readonly TextEdit[];
  /** The jobs of its WHENs. */
  readonly jobs?: readonly Job[];
  /** What goes between its steps and the statement itself. */
  readonly before?: readonly NewLine[];
}

/** A blank date is blank in its century too, so turning blanks into zeros does the same at either size. */
function onlyFillsBlanks({ counters, patterns, replacements }: Inspect): boolean {
  const isBlank = (from: Expression | undefined): boolean =>
    from?.kind === "literal" &&
    (from.category === "figurative" ? from.value !== "ZERO" : from.value === " ");
  return counters.length + patterns.length === 0 && replacements.every(({ from }) => isBlank(from));
}

/** Why a year that grows cannot be used by a statement of this kind. */
function obstacleIn({ setting }: Job, statement: Statement): string | undefined {
  switch (statement.kind) {
    case "exec":
    case "sql":
    case "markup":
      return "it passes to or from a store or a format outside the program";
    case "call": {
      const lost = [...setting.solution.unfollowed].find(([{ site }]) => site.node === statement);
      const isService = !setting.solution.system.calls.some(({ site }) => site.node === statement);
      return lost || isService
        ? `it is passed to ${lost?.[1].name ?? "a date service"}, whose source is not loaded`
        : undefined;
    }
    case "initialize":
      return statement.replacing.length > 0 ? "INITIALIZE gives it a value of its own" : undefined;
    case "set":
      return statement.value && statement.value.kind !== "address-of"
        ? "SET takes its value"
        : undefined;
    case "inspect":
      return onlyFillsBlanks(statement) ? undefined : "INSPECT would see the century too";
    case "unstring":
    case "go-to":
      return `${statement.verb} depends on its length or its value`;
    default:
      return undefined;
  }
}

function planOf(job: Job, statement: Statement, endings: Endings, column: number): Plan {
  switch (statement.kind) {
    case "move":
      return { edits: convertMove(job, statement, column) };
    case "accept":
      return { edits: convertAccept(job, statement) };
    case "arithmetic":
      return { edits: convertArithmetic(job, statement, endings, column) };
    case "arithmetic-corresponding":
      return { edits: convertCorresponding(job, statement, endings, column) };
    case "perform":
      return { edits: convertPerform(job, statement, endings, column) };
    case "evaluate":
      return { jobs: convertEvaluate(job, statement) };
    case "search":
      return convertSearch(job, statement);
    case "if":
      convertCondition(job, statement.condition);
      return {};
    case "string":
      convertString(job, statement);
      return {};
    default: {
      const obstacle = obstacleIn(job, statement);
      if (obstacle && allOperandsOf(statement).some((each) => job.grownIn(each).length > 0))
        throw new Unsafe(obstacle);
      if (job.annotations.some(({ text }) => /^COERCE/i.test(text)))
        throw new Unsafe(`a COERCE cannot be carried out in ${statement.verb}`);
      return {};
    }
  }
}

const covers = (edit: TextEdit, { at, end }: Annotated): boolean =>
  edit.line === at.line &&
  edit.column === at.column &&
  (edit.endLine > end.endLine || (edit.endLine === end.endLine && edit.endColumn >= end.endColumn));

/** The operands that now read differently. A subject that WHENs share is written only once. */
function operandEdits(job: Job, written: Set<unknown>): TextEdit[] {
  return operandsOf(job.node).flatMap((operand) => {
    if (written.has(operand)) return [];
    written.add(operand);
    const text = job.print(operand);
    return text === printExpression(operand) ? [] : [replacement(operand.at, operand.end, text)];
  });
}

function unneeded(job: Job): Annotation[] {
  const needed = new Set(
    allOperandsOf(job.node).map((operand) => job.annotationFor(operand)?.text),
  );
  return job.annotations.filter(({ text }) => !needed.has(text));
}

export function convertStatement(
  setting: Setting,
  statement: Statement,
  endings: Endings,
  column: number,
): Rewriting {
  const job = new Job(setting, statement);
  const { edits = [], jobs = [], before = [] } = planOf(job, statement, endings, column);
  if (edits.some((edit) => covers(edit, statement))) return { edits, dropped: job.annotations };

  const written = new Set<unknown>();
  const inPlace = [job, ...jobs].flatMap((each) => operandEdits(each, written));
  const dropped = [job, ...jobs].flatMap(unneeded);
  const isTestedAfter =
    statement.kind === "perform" && "testAfter" in statement.loop && statement.loop.testAfter;
  const first = isTestedAfter ? [] : [...job.steps, ...before];
  if (first.length === 0) return { edits: [...inPlace, ...edits], dropped };
  // What is put before a statement would come between it and its annotations.
  const kept = job.annotations.filter((each) => !dropped.includes(each));
  const lead = linesBefore(statement.at, column, [
    ...first,
    ...kept.flatMap(({ text }) => annotationLines(text)),
  ]);
  return { edits: [lead, ...inPlace, ...edits], dropped: [...dropped, ...kept] };
}
