import t from "tap";
import { spell, statementOf, table } from "../reading.js";

const condition = (text) => spell(statementOf(`IF ${text} CONTINUE`).condition);

table(t, "whole conditions", condition, {
  "A IS NOT GREATER THAN OR EQUAL TO B": "A < B",
  "A NOT= B": "A <> B",
  "A = 1 OR B = 2 AND NOT C = 3": "[A = 1 or [B = 2 and not C = 3]]",
  "(A + 1) * 2 > B": "[[A + 1] * 2] > B",
  "A IS NOT NUMERIC OR B ZEROS": "[A is not NUMERIC or B is ZERO]",
  "NOT (DONE OR FLAG (I))": "not [DONE or FLAG(I)]",
  "A IS INSTANCE OF B": "A is INSTANCE",
});

table(t, "abbreviations are filled in", condition, {
  "A > 50 AND < 99": "[A > 50 and A < 99]",
  "A = 1 OR 2 OR 3": "[A = 1 or A = 2 or A = 3]",
  "A NOT = 1 AND 2": "[A <> 1 and A <> 2]",
  "A > B AND NOT < C OR 4": "[[A > B and A >= C] or A >= 4]",
  "A = 1 OR NOT 2": "[A = 1 or not A = 2]",
  "A = (1 OR 2) AND 3": "[[A = 1 or A = 2] and A = 3]",
  "A = 1 OR B < 2 OR 3": "[A = 1 or B < 2 or B < 3]",
  "A (> 1 AND < 9)": "[A > 1 and A < 9]",
  "A = B OR C": "[A = B or C|A = C]",
  "A = B AND IS NOT ZERO": "[A = B and A is not ZERO]",
  "A NOT NUMERIC OR ZERO": "[A is not NUMERIC or A is ZERO]",
});

function selector({ kind, negated, from, through, relation, right, condition, value }) {
  if (kind === "partial") return `${relation} ${spell(right)}`;
  if (kind === "condition") return spell(condition);
  if (kind !== "value") return String(value ?? kind);
  return `${negated ? "not " : ""}${spell(from)}${through ? `..${spell(through)}` : ""}`;
}

const objects = (text) =>
  statementOf(`EVALUATE Y ALSO TRUE WHEN ${text} CONTINUE`).branches[0].whens[0].objects.map(
    selector,
  );

table(t, "objects of WHEN", objects, {
  "NOT 0 THRU 49 ALSO ANY": ["not 0..49", "any"],
  "> 49 ALSO A = B": ["> 49", "A = B"],
  "> 49 AND < 99 ALSO FALSE": ["[Y > 49 and Y < 99]", "false"],
  "NUMERIC ALSO DONE": ["Y is NUMERIC", "DONE"],
  OTHER: [],
});
