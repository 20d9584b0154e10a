/** PERFORM and SEARCH test their conditions many times, so what those need is prepared each time. */
import {
  bodiesOf,
  indented,
  linesBefore,
  linesInPlaceOf,
  replacement,
  type NewLine,
  type TextEdit,
} from "../../grammar/index.js";
import type * as Tree from "../../grammar/index.js";
import { meaningOf, nameOf } from "../model/place.js";
import { atomsOf, operandsOfAtom } from "../model/predicate.js";
import { operandsAmong } from "../model/written.js";
import { stepLines } from "./arithmetic.js";
import { convertCondition } from "./comparisons.js";
import { leavesOf } from "./formulas.js";
import { moveLines } from "./moves.js";
import { Unsafe } from "./request.js";
import type { Rewrite } from "./rewrite.js";
import type { Terminators } from "./terminators.js";

/** The EXIT PERFORMs that leave this loop, and not one inside it. */
function exitsOf(body: readonly Tree.Statement[], action: string): Tree.Statement[] {
  return body.flatMap((statement) => {
    if (statement.kind === "control") return statement.action === action ? [statement] : [];
    return statement.kind === "perform" ? [] : exitsOf(bodiesOf(statement).flat(), action);
  });
}

function performOf({ from, through }: Tree.ProcedureRange): string {
  const names = [from, ...(through ? [through] : [])];
  return `PERFORM ${names.map(({ name, section }) => (section ? `${name} OF ${section}` : name)).join(" THRU ")}`;
}

const isIndex = (rewrite: Rewrite, expression: Tree.Expression): boolean =>
  meaningOf(rewrite.resolve(expression))?.kind === "other";

/** A loop as it stands in the text. */
interface LoopText {
  readonly statement: Tree.Perform;
  readonly terminators: Terminators;
  readonly column: number;
}

/** Has `tail` run at the end of each turn. A procedure that was performed is performed in line. */
function atEndOfTurn(
  { statement, terminators, column }: LoopText,
  tail: readonly NewLine[],
  outer: readonly NewLine[] = [],
  depth = 1,
): TextEdit[] {
  const { range, body, terminator } = statement;
  const lines = [...indented([...(range ? [performOf(range)] : []), ...tail], 4 * depth), ...outer];
  if (range) return [terminators.after(statement, column, [...lines, "END-PERFORM"])];
  if (!terminator) throw new Unsafe("the loop has no END-PERFORM");
  return [
    ...exitsOf(body, "EXIT PERFORM CYCLE").map(({ at }) => linesBefore(at, at.column, tail)),
    terminators.afterBody(statement, column, lines),
  ];
}

/** One VARYING or AFTER, as plain statements. */
type Level = Readonly<Record<"start" | "prepare" | "test" | "step", readonly NewLine[]>>;

function levelOf(parent: Rewrite, { item, from, until }: Tree.Varying, depth: number): Level {
  const rewrite = Object.assign(parent.fork(), { isEager: true });
  const [predicate, sum] = [rewrite.predicates[depth]!, parent.written!.sums[depth]!];
  convertCondition(rewrite, predicate);
  const condition = rewrite.printCondition(until);
  const prepare = [...rewrite.steps];
  rewrite.steps.clear();
  const operands = operandsAmong(atomsOf(predicate).flatMap(operandsOfAtom));
  const test = rewrite.statement(`PERFORM UNTIL ${condition}`, ...operands);
  const amount = (sum.value as Tree.Binary).right;
  if ([from, amount].some((each) => leavesOf(each)[0] !== each))
    throw new Unsafe("the loop starts or steps by a formula");
  const counter = parent.fork().print(item);
  const start = [item, from].some((each) => isIndex(rewrite, each))
    ? [`SET ${counter} TO ${rewrite.asBefore(from)}`]
    : moveLines(parent, from, item);
  const step = isIndex(rewrite, item)
    ? [`SET ${counter} UP BY ${rewrite.asBefore(amount)}`]
    : stepLines(parent, sum);
  return { start, test, prepare, step };
}

/** The full counter is tested as the step left it, so that the loop ends even at the window's edge. */
function turnOf({ step, prepare }: Level, inner?: Level): NewLine[] {
  const lines = [...step, ...(inner?.start ?? [])];
  const own = lines.find((line) => typeof line === "string" && line.startsWith("PERFORM WIDEN-"));
  return [...lines, ...prepare.filter((line) => line !== own)];
}

/** VARYING steps its counter between the body and the test, so it is spelt out as plain loops. */
function spellOut(rewrite: Rewrite, loop: LoopText, varyings: readonly Tree.Varying[]): TextEdit[] {
  const { at, end, body } = loop.statement;
  const levels = varyings.map((level, depth) => levelOf(rewrite, level, depth));
  if (levels.length > 1 && exitsOf(body, "EXIT PERFORM").length > 0)
    throw new Unsafe("EXIT PERFORM leaves several loops at once");
  const head = [
    ...levels.flatMap(({ start }) => start),
    ...levels.flatMap(({ prepare, test }, depth) => indented([...prepare, ...test], 4 * depth)),
  ];
  const turns = levels.map((level, depth) => turnOf(level, levels[depth + 1]));
  const innermost = turns.pop()!;
  const outer = turns.map((turn, depth) => indented(["END-PERFORM", ...turn], 4 * depth + 4));
  return [
    linesInPlaceOf(at, end, loop.column, head),
    ...atEndOfTurn(loop, innermost, outer.reverse().flat(), levels.length),
  ];
}

export function convertPerform(rewrite: Rewrite, text: LoopText): TextEdit[] {
  const { loop, range, at } = text.statement;
  if (loop.kind === "times") rewrite.replace(loop.count, rewrite.asBefore(loop.count));
  if (loop.kind !== "until" && loop.kind !== "varying") return [];
  const levels = loop.kind === "varying" ? loop.levels : [];
  const countsYears = levels.some(
    ({ item, from, by }) =>
      rewrite.useOf(item)?.years.length || rewrite.grows(from) || (by && rewrite.grows(by)),
  );
  rewrite.isEager = true;
  for (const predicate of rewrite.predicates) convertCondition(rewrite, predicate);
  // Printing prepares the subscripts and arguments too.
  for (const { until } of loop.kind === "until" ? [loop] : levels) rewrite.printCondition(until);
  const tail = [...rewrite.steps];
  if (countsYears && loop.testAfter)
    throw new Unsafe("a year is varied in a loop that tests after its body");
  if (countsYears || (tail.length > 0 && levels.length > 0 && !loop.testAfter))
    return spellOut(rewrite, text, levels);
  if (tail.length === 0) return [];
  const unnamed = range ? [replacement(at, (range.through ?? range.from).end, "PERFORM")] : [];
  return [...unnamed, ...atEndOfTurn(text, tail)];
}

/** A loop first moves the index to where the SEARCH would stop; the SEARCH then stops there at once. */
export function convertSearch(
  rewrite: Rewrite,
  { all, table: name, varying, branches }: Tree.Search,
): { whens: Rewrite[]; before: NewLine[] } {
  const whens = rewrite.forWhens();
  for (const when of whens) convertCondition(when, when.predicates[0]!);
  const tests = whens.map((when, at) => `OR (${when.printCondition(branches[at]!.condition)})`);
  const steps = [...rewrite.steps];
  if (steps.length === 0) return { whens, before: [] };
  const [counting] = rewrite.written!.operations;
  const [table, index] = [rewrite.itemOf(name), nameOf(counting!.sideEffects?.[0]?.target)];
  if (all || !table || !index) throw new Unsafe("SEARCH ALL needs its key as it is stored");
  if (whens.some((when) => when.operands().some((operand) => when.annotationFor(operand))))
    throw new Unsafe("its conditions have annotations that would have to be repeated");
  const second = varying && varying.name !== index && rewrite.print(varying);
  const also = second
    ? [isIndex(rewrite, varying) ? `SET ${second} UP BY 1` : `ADD 1 TO ${second}`]
    : [];
  const dependingOn = table.entry.occurs?.dependingOn;
  const before = [
    `PERFORM UNTIL ${index} > ${dependingOn ? rewrite.print(dependingOn) : table.count}`,
    ...indented(tests, 8),
    ...indented([`SET ${index} UP BY 1`, ...also, ...steps]),
    "END-PERFORM",
  ];
  return { whens, before };
}
