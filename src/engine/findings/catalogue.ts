/**
 * Every kind of finding. To add one, write its `Check` in a file of its own, list it here, and
 * write docs/findings.md again with `yearglass explain --markdown`.
 */
import { centuryDropped } from "./century-dropped.js";
import { codeLeftOut } from "./code-left-out.js";
import { fixedCentury } from "./fixed-century.js";
import { INPUT_ERRORS } from "./input.js";
import { literalDate } from "./literal-date.js";
import { nonconforming } from "./nonconforming.js";
import { typeConflict } from "./type-conflict.js";
import { unknownOperand } from "./unknown-operand.js";
import { untrackedFlow } from "./untracked-flow.js";
import { windowExpiry } from "./window-expiry.js";
import { windowMismatch } from "./window-mismatch.js";
import { yearArithmetic } from "./year-arithmetic.js";
import { yearCall } from "./year-call.js";
import { yearKey } from "./year-key.js";
import { yearOrder } from "./year-order.js";

export const CHECKS = [
  typeConflict,
  literalDate,
  windowMismatch,
  windowExpiry,
  fixedCentury,
  yearOrder,
  yearArithmetic,
  yearKey,
  yearCall,
  untrackedFlow,
  centuryDropped,
  unknownOperand,
] as const;

export const EXPLANATIONS = [...CHECKS, nonconforming, ...INPUT_ERRORS, codeLeftOut] as const;

export type Code = (typeof EXPLANATIONS)[number]["code"];
