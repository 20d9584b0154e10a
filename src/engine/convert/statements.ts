/** Converts one statement, by the rule for its kind, and turns what that decided into edits. */
import { linesBefore, printExpression, replacement, type TextEdit } from "../../grammar/index.js";
import type * as Tree from "../../grammar/index.js";
import type { Annotation } from "../annotate/overlay.js";
import type { WrittenStatement } from "../model/written.js";
import { callsOf } from "../query/arguments.js";
import { unfollowedCallsOf } from "../query/untracked.js";
import { convertArithmetic, convertCorresponding } from "./arithmetic.js";
import { convertCondition, convertEvaluate } from "./comparisons.js";
import type { Context } from "./context.js";
import { annotationLines } from "./generated-code.js";
import { convertPerform, convertSearch } from "./loops.js";
import { convertAccept, convertMove, convertString } from "./moves.js";
import { Unsafe } from "./request.js";
import { Rewrite } from "./rewrite.js";
import type { Terminators } from "./terminators.js";

export interface Edits {
  readonly edits: readonly TextEdit[];
  /** The annotations that do not belong above the new text. */
  readonly dropped?: readonly Annotation[];
}

interface Plan {
  readonly edits?: readonly TextEdit[];
  readonly whens?: readonly Rewrite[];
  /** What goes between its steps and the statement itself. */
  readonly before?: readonly Tree.NewLine[];
}

/** A blank date is blank in its century too, so turning blanks into zeros does the same at either size. */
function onlyFillsBlanks({ counters, patterns, replacements }: Tree.Inspect): boolean {
  const isBlank = (from: Tree.Expression | undefined): boolean =>
    from?.kind === "literal" &&
    (from.category === "figurative" ? from.value !== "ZERO" : from.value === " ");
  return counters.length + patterns.length === 0 && replacements.every(({ from }) => isBlank(from));
}

/** Why a year that grows cannot be used by a statement of this kind. */
function obstacleIn({ types }: Context, statement: Tree.Statement): string | undefined {
  switch (statement.kind) {
    case "exec":
    case "sql":
    case "markup":
      return "it passes to or from a store or a format outside the program";
    case "call": {
      const lost = unfollowedCallsOf(types).find(({ site }) => site.node === statement);
      return lost || !callsOf(types).some(({ site }) => site.node === statement)
        ? `it is passed to ${lost?.name ?? "a date service"}, whose source is not loaded`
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
    case "alter":
    case "control":
    case "entry":
    case "plain":
    case "read":
    case "sort":
    case "start":
    case "unread":
    case "write":
      return undefined;
    default:
      return `${statement.verb} depends on its length or its value`;
  }
}

function planOf(rewrite: Rewrite, terminators: Terminators, column: number): Plan {
  const { statement } = rewrite.written!;
  switch (statement.kind) {
    case "move":
      return { edits: convertMove(rewrite, statement, column) };
    case "accept":
      return { edits: convertAccept(rewrite, statement) };
    case "arithmetic":
      return { edits: convertArithmetic(rewrite, statement, terminators, column) };
    case "arithmetic-corresponding":
      return { edits: convertCorresponding(rewrite, statement, terminators, column) };
    case "perform":
      return { edits: convertPerform(rewrite, { statement, terminators, column }) };
    case "evaluate":
      return { whens: convertEvaluate(rewrite) };
    case "search":
      return convertSearch(rewrite, statement);
    case "if":
      convertCondition(rewrite, rewrite.predicates[0]!);
      return {};
    case "string":
      convertString(rewrite, statement);
      return {};
    default: {
      const obstacle = obstacleIn(rewrite.context, statement);
      if (obstacle && rewrite.operands(true).some((each) => rewrite.grows(each)))
        throw new Unsafe(obstacle);
      if (rewrite.annotations.some(({ text }) => /^COERCE/i.test(text)))
        throw new Unsafe(`a COERCE cannot be carried out in ${statement.verb}`);
      return {};
    }
  }
}

const covers = (edit: TextEdit, { at, end }: Tree.Annotated): boolean =>
  edit.line === at.line &&
  edit.column === at.column &&
  (edit.endLine > end.endLine || (edit.endLine === end.endLine && edit.endColumn >= end.endColumn));

/** The operands that read differently. A subject that WHENs share is written only once. */
function operandEdits(rewrite: Rewrite, done: Set<Tree.Expression>): TextEdit[] {
  return rewrite.operands().flatMap((operand) => {
    if (done.has(operand)) return [];
    done.add(operand);
    const text = rewrite.print(operand);
    return text === printExpression(operand) ? [] : [replacement(operand.at, operand.end, text)];
  });
}

export function convertStatement(
  context: Context,
  written: WrittenStatement,
  terminators: Terminators,
  column: number,
): Edits {
  const { statement } = written;
  const rewrite = new Rewrite(context, statement, written);
  const { edits = [], whens = [], before = [] } = planOf(rewrite, terminators, column);
  if (edits.some((edit) => covers(edit, statement))) return { edits, dropped: rewrite.annotations };

  const done = new Set<Tree.Expression>();
  const inPlace = [rewrite, ...whens].flatMap((each) => operandEdits(each, done));
  const annotated = [rewrite, ...whens].filter(({ annotations }) => annotations.length > 0);
  const dropped = annotated.flatMap((each) => each.unneededBy(each.operands(true)));
  const isTestedAfter =
    statement.kind === "perform" && "testAfter" in statement.loop && statement.loop.testAfter;
  const first = isTestedAfter ? [] : [...rewrite.steps, ...before];
  if (first.length === 0) return { edits: [...inPlace, ...edits], dropped };
  // What is put before a statement would come between it and its annotations.
  const kept = rewrite.annotations.filter((each) => !dropped.includes(each));
  const moved = kept.flatMap(({ text }) => annotationLines(text));
  const lead = linesBefore(statement.at, column, [...first, ...moved]);
  return { edits: [lead, ...inPlace, ...edits], dropped: [...dropped, ...kept] };
}
