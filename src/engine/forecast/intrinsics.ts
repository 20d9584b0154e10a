/** The windows that YEAR-TO-YYYY, DATE-TO-YYYYMMDD and DAY-TO-YYYYDDD apply. */
import {
  statementsOf,
  type Expression,
  type FunctionCall,
  type Statement,
} from "../../grammar/index.js";
import { siteOf, type Site } from "../model/site.js";
import type { Operand } from "../query/operand.js";
import { ProgramTypes } from "../query/program.js";
import { constraintsOf } from "../query/steps.js";
import type { Span } from "../types/window.js";

export interface IntrinsicWindow {
  readonly site: Site;
  readonly name: string;
  /** What it is given, if that is an item. */
  readonly year?: Operand;
  /** Absent if an argument is not known before run time. */
  readonly span?: Span;
  readonly slides: boolean;
}

const WINDOWING = new Set(["YEAR-TO-YYYY", "DATE-TO-YYYYMMDD", "DAY-TO-YYYYDDD"]);
/** How far ahead the window ends when the second argument is left out. */
const DEFAULT_AHEAD = 50;
const NOT_OPERANDS = new Set(["at", "end", "annotations", "then", "else", "body", "bodies"]);

/** The function calls in a statement's own operands, or in an expression. */
function callsIn(node: unknown, found: FunctionCall[] = []): FunctionCall[] {
  if (typeof node !== "object" || node === null) return found;
  if ("kind" in node && node.kind === "function") found.push(node as FunctionCall);
  for (const [key, part] of Object.entries(node)) if (!NOT_OPERANDS.has(key)) callsIn(part, found);
  return found;
}

function numberIn(types: ProgramTypes, expression: Expression): number | undefined {
  if (expression.kind === "negate") {
    const value = numberIn(types, expression.operand);
    return value === undefined ? undefined : -value;
  }
  const [meaning] = expression.kind === "reference" ? types.program.scope.lookUp(expression) : [];
  const literal =
    meaning?.kind === "item"
      ? types.constantOf(meaning.item)
      : meaning?.kind === "constant"
        ? meaning.entry.values[0]?.from
        : expression;
  if (literal?.kind !== "literal") return undefined;
  if (literal.category === "figurative") return literal.value === "ZERO" ? 0 : undefined;
  return literal.category === "number" ? Number(literal.value) : undefined;
}

function windowOf(
  types: ProgramTypes,
  statement: Statement,
  { name, args: [, ahead, base], at }: FunctionCall,
  thisYear: number,
): IntrinsicWindow {
  const slides = !base || callsIn(base).some((call) => call.name === "CURRENT-DATE");
  const from = slides ? thisYear : numberIn(types, base);
  const years = ahead ? numberIn(types, ahead) : DEFAULT_AHEAD;
  const last = from === undefined || years === undefined ? undefined : from + years;
  const argument = constraintsOf(types).find(
    ({ rule, site, right }) =>
      rule === "argument" &&
      right.name === `FUNCTION ${name}` &&
      site.at.file === at.file &&
      site.at.line <= at.line &&
      at.line <= site.endLine,
  );
  return {
    site: argument?.site ?? siteOf(statement, statement),
    name,
    year: argument?.left,
    span: last === undefined ? undefined : { first: last - 99, last },
    slides,
  };
}

export function intrinsicWindows(types: ProgramTypes, thisYear: number): IntrinsicWindow[] {
  return statementsOf(types.program.unit).flatMap((statement) =>
    callsIn(statement)
      .filter(({ name }) => WINDOWING.has(name))
      .map((call) => windowOf(types, statement, call, thisYear)),
  );
}
