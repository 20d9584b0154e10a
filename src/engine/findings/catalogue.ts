import { centuryDropped } from "./century-dropped.js";
import { codeLeftOut } from "./code-left-out.js";
import type { Check, Explanation } from "./finding.js";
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

export const CHECKS: readonly Check[] = [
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
];

export const EXPLANATIONS: readonly Explanation[] = [
  ...CHECKS,
  nonconforming,
  ...INPUT_ERRORS,
  codeLeftOut,
];
