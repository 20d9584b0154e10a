/** The intrinsic functions: which take or give dates, and which pass their argument on. */
import { INTRINSICS } from "../../../grammar/index.js";
import { nameOf, type FunctionResult } from "../../model/place.js";
import type { Context } from "../generator.js";
import { operandOf, type Operand } from "../operand.js";
import { data, formulaOf, NONE, operandsIn, operation, type Value } from "../value.js";
import { resultOfCall } from "./calls.js";
import { certainDate, modified, valueOf } from "./expressions.js";

interface DateFunction {
  readonly takes?: string;
  readonly gives?: string;
  readonly text?: boolean;
}

const STAMP = "YYYYMMDDhhmmsstt+hhmm";

const DATE_FUNCTIONS: Readonly<Record<string, DateFunction>> = {
  "CURRENT-DATE": { gives: STAMP, text: true },
  "WHEN-COMPILED": { gives: STAMP, text: true },
  "MODULE-DATE": { gives: "YYYYMMDD" },
  "DATE-OF-INTEGER": { gives: "YYYYMMDD" },
  "DAY-OF-INTEGER": { gives: "YYYYDDD" },
  "INTEGER-OF-DATE": { takes: "YYYYMMDD" },
  "INTEGER-OF-DAY": { takes: "YYYYDDD" },
  "TEST-DATE-YYYYMMDD": { takes: "YYYYMMDD" },
  "TEST-DAY-YYYYDDD": { takes: "YYYYDDD" },
  "DATE-TO-YYYYMMDD": { takes: "YYMMDD", gives: "YYYYMMDD" },
  "DAY-TO-YYYYDDD": { takes: "YYDDD", gives: "YYYYDDD" },
  "YEAR-TO-YYYY": { takes: "YY", gives: "YYYY" },
  YEARWINDOW: { gives: "YYYY" },
};

/** Their first argument is a format, which lays out either the result or the second argument. */
const GIVES_FORMATTED = /^FORMATTED-(CURRENT-DATE|DATE|DATETIME)$/;
const TAKES_FORMATTED =
  /^(INTEGER-OF-FORMATTED-DATE|TEST-FORMATTED-DATETIME|SECONDS-FROM-FORMATTED-TIME)$/;
const KEEPS_POSITIONS = /^(UPPER-CASE|LOWER-CASE|DISPLAY-OF|NATIONAL-OF|UNDATE)$/;
const KEEPS_DIGITS = /^(NUMVAL|NUMVAL-C|INTEGER|INTEGER-PART|ABS)$/;
const MEASURES =
  /^(LENGTH|BYTE-LENGTH|LENGTH-AN|STORED-CHAR-LENGTH|ULENGTH|ORD|SIGN|TEST-NUMVAL.*|CONTENT-LENGTH)$/;
const CALCULATES =
  /^(SUM|MEAN|MEDIAN|MIDRANGE|RANGE|VARIANCE|STANDARD-DEVIATION|SQRT|LOG|LOG10|EXP|EXP10|FACTORIAL|FRACTION-PART|RANDOM|ANNUITY|PRESENT-VALUE|A?SIN|A?COS|A?TAN|COMBINED-DATETIME|CHAR)$/;

function formatIn(context: Context, call: FunctionResult, index: number): string | undefined {
  const { names, only } = context.system.constants.namesIn(call.args[index]);
  return only && names.length === 1 ? names[0] : undefined;
}

function dateFunction(
  context: Context,
  call: FunctionResult,
  args: readonly Value[],
): Value | undefined {
  const name = `FUNCTION ${call.name}`;
  const [first = NONE, second = NONE] = args;
  const known = DATE_FUNCTIONS[call.name];
  if (known?.takes)
    context.generator?.move(
      first,
      data(certainDate(context, name, known.takes, "number")),
      "argument",
    );
  if (known)
    return known.gives
      ? data(certainDate(context, name, known.gives, known.text ? "text" : "number"))
      : NONE;

  if (call.name === "DATEVAL") {
    const pattern = nameOf(call.args[1]) ?? formatIn(context, call, 1);
    if (!pattern || first.kind !== "data") return undefined;
    context.generator?.move(
      first,
      data(certainDate(context, name, pattern, first.operand.align)),
      "argument",
    );
    return first;
  }
  const gives = GIVES_FORMATTED.test(call.name);
  const format = gives || TAKES_FORMATTED.test(call.name) ? formatIn(context, call, 0) : undefined;
  if (format === undefined) return undefined;
  const formatted = data(certainDate(context, name, format));
  if (!gives) context.generator?.move(second, formatted, "argument");
  return gives ? formatted : NONE;
}

/** The result of a function is no longer the item, so it is not edited or unpacked again. */
const detached = (operand: Operand, rest: Partial<Operand> = {}): Value =>
  data({
    ...operand,
    item: undefined,
    align: operand.align === "group" ? "text" : operand.align,
    ...rest,
  });

function resultOf(context: Context, call: FunctionResult): Value {
  const { name } = call;
  if (!INTRINSICS.has(name))
    return context.generator ? resultOfCall(context.generator, call) : NONE;
  const isPattern = (index: number): boolean => name === "DATEVAL" && index === 1;
  const args = call.args.map((arg, index) => (isPattern(index) ? NONE : valueOf(context, arg)));
  const [first = NONE, second = NONE] = args;
  const date = dateFunction(context, call, args);
  if (date) return date;
  if (MEASURES.test(name)) return NONE;

  if (KEEPS_POSITIONS.test(name) || KEEPS_DIGITS.test(name) || name === "TRIM") {
    if (first.kind !== "data") return first;
    const { operand } = first;
    if (KEEPS_DIGITS.test(name) && operand.open && operand.item?.entry.anyLength)
      return { kind: "unplaced", operands: [operand], cause: "position" };
    if (name === "TRIM")
      return detached(operand, { open: operand.align !== "number", align: "text" });
    return detached(operand, KEEPS_DIGITS.test(name) ? { align: "number" } : {});
  }
  if (name === "MOD" || name === "REM")
    return operation("mod", formulaOf(first), formulaOf(second));
  if (/^(ORD-)?(MAX|MIN)$/.test(name)) {
    for (const other of args.slice(1)) context.generator?.compare(first, "<", other);
    if (args.length === 1) context.generator?.compare(first, "<", first);
    return name.startsWith("ORD") ? NONE : (args.find(({ kind }) => kind === "data") ?? NONE);
  }
  if (CALCULATES.test(name))
    return { kind: "formula", formula: { kind: "other", parts: args.map(formulaOf) } };

  const operands = args.flatMap(operandsIn);
  const isJoined =
    /^CONCAT(ENATE)?$/.test(name) && args.every((arg) => arg.kind === "data" && !arg.operand.open);
  if (isJoined)
    return data(
      operandOf(
        `FUNCTION ${name}`,
        operands.flatMap(({ ranges }) => ranges),
      ),
    );
  return { kind: "unplaced", operands, cause: "function" };
}

export function valueOfFunction(context: Context, call: FunctionResult): Value {
  const result = resultOf(context, call);
  return call.modifier && result.kind === "data"
    ? modified(context, result.operand, call.modifier)
    : result;
}
