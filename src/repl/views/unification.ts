import type { Unification } from "../../engine/query/unification.js";
import type { Type } from "../../engine/types/type.js";
import { year, type Line } from "../../reports/text/doc.js";
import { typeSpan } from "../../reports/text/items.js";
import { withVariables } from "./step.js";
import { clashRemark } from "./strips.js";

export const spellRow = (type: Type): Line => [typeSpan(withVariables(type))];

export const failureOf = (why: string): Line => [
  { text: "They do not unify", style: "error" },
  `: ${why}.`,
];

export function verdictOf({ left, clash, substituted }: Unification): Line {
  return clash
    ? failureOf(`at position ${clash.at.offset + 1}, ${clashRemark(clash)}`)
    : ["Both become ", year(withVariables(substituted(left))), "."];
}
