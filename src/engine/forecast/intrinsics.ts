/** The windows that YEAR-TO-YYYY, DATE-TO-YYYYMMDD and DAY-TO-YYYYDDD apply. */
import type { Statement } from "../../grammar/index.js";
import { constantsOf } from "../dataflow/constants.js";
import { functionCallsIn } from "../model/function-calls.js";
import { modelOf } from "../model/model.js";
import { withParts, type FunctionResult } from "../model/place.js";
import { siteOf, type Site } from "../model/site.js";
import type { Operand } from "../query/operand.js";
import type { ProgramTypes } from "../query/program.js";
import { constraintsOf } from "../query/steps.js";
import type { Span } from "../types/window.js";

export interface IntrinsicWindow {
  readonly site: Site;
  readonly name: string;
  /** The first argument, if that is an item. */
  readonly year?: Operand;
  /** Absent if an argument is not known before run time. */
  readonly span?: Span;
  readonly slides: boolean;
}

const WINDOWING = new Set(["YEAR-TO-YYYY", "DATE-TO-YYYYMMDD", "DAY-TO-YYYYDDD"]);
/** How far ahead the window ends when the second argument is left out. */
const DEFAULT_AHEAD = 50;

function windowOf(
  types: ProgramTypes,
  statement: Statement,
  { name, args: [, ahead, base], written: { at } }: FunctionResult,
  thisYear: number,
): IntrinsicWindow {
  const constants = constantsOf(modelOf(types.program));
  const slides =
    !base ||
    withParts(base).some((part) => part.kind === "function" && part.name === "CURRENT-DATE");
  const from = slides ? thisYear : constants.numberOf(base);
  const years = ahead ? constants.numberOf(ahead) : DEFAULT_AHEAD;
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
  const model = modelOf(types.program);
  return model.statements.flatMap((statement) =>
    functionCallsIn(model.operationsOf(statement))
      .filter(({ name }) => WINDOWING.has(name))
      .map((call) => windowOf(types, statement, call, thisYear)),
  );
}
