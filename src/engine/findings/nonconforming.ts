import type { Explanation } from "./finding.js";

export const nonconforming = {
  code: "nonconforming",
  severity: "warning",
  summary: "A rule of COBOL 2002 is broken",
  meaning:
    "It is reported only under `--conformance`, and the message states the rule. The rules are about ANY LENGTH, BASED, INITIALIZE, the arguments of CALL and INVOKE, and calls of nested programs. Your compiler may accept the code, and it is analysed all the same.",
  example: ["01 SLOT PIC X(8).", "01 OVERLAY REDEFINES SLOT BASED PIC X(8)."],
  remedy:
    "Change the entry or the statement as the rule asks. Where an argument differs from its parameter, the called program may read other bytes than the caller meant.",
} as const satisfies Explanation;
