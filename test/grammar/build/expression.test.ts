import t from "tap";
import { printExpression } from "../../../src/grammar/index.js";
import { spell, statementOf, statementsOf, table, unitOf } from "../reading.js";

const computed = (text) => spell(statementOf(`COMPUTE X = ${text}`).assignments[0].value);
const moved = (text) => spell(statementOf(`MOVE ${text} TO X`).from);

table(t, "arithmetic binds as the standard says", computed, {
  "A + B * C ** 2": "[A + [B * [C ** 2]]]",
  "A - B - C": "[[A - B] - C]",
  "(A + B) / - C": "[[A + B] / negate C]",
  "A -1": "[A - 1]",
  "A+1*B": "[A + [1 * B]]",
  "A-1": "A-1",
  "B-NOT A B-SHIFT-L 2": "@B-SHIFT-L(@B-NOT(A), 2)",
});

table(t, "references", moved, {
  "a in b of c": "A OF B OF C",
  "T (I + 1, J -1 3)": "T([I + 1], J, -1, 3)",
  "T (I) (2:N - 1)": "T(I)(2:[N - 1])",
  "D (3:)": "D(3:)",
  "T (U (1) 2)": "T(U(1), 2)",
  "LENGTH OF T (1)": "length-of T(1)",
  "FUNCTION CURRENT-DATE (3:6)": "@CURRENT-DATE(3:6)",
  "FUNCTION MAX (A, (B + 1), -2)": "@MAX(A, [B + 1], -2)",
  "FUNCTION SUM (T (ALL))": "@SUM(T(ALL))",
  "FUNCTION NUMVAL-C (A '$' ANYCASE)": "@NUMVAL-C(A, '$', ANYCASE)",
  'ACCOUNT::"due" (A)': "@::DUE(ACCOUNT, A)",
  "DFHRESP(NOTFND)": "DFHRESP(NOTFND)",
});

table(t, "literals", moved, {
  "'IT''S'": "'IT'S'",
  'X"3139"': "'19'",
  'H"FF"': "255",
  '"1" & "9"': "'19'",
  ZEROES: "ZERO",
  "ALL '9'": "ALL '9'",
  "ALL NINE": "NINE",
  "-.5": "-.5",
  "1.5E+3": "1.5E+3",
});

const assigned = (text) =>
  statementOf(text).assignments.map(({ item, value }) => `${spell(item)} := ${spell(value)}`);

table(t, "each receiver is given its whole value", assigned, {
  "ADD A B TO C D ROUNDED": ["C := [C + [A + B]]", "D := [D + [A + B]]"],
  "ADD A TO B GIVING C": ["C := [A + B]"],
  "SUBTRACT A B FROM C GIVING D": ["D := [C - [A + B]]"],
  "MULTIPLY A BY B": ["B := [B * A]"],
  "DIVIDE 4 INTO Y GIVING Q REMAINDER R": ["Q := [Y / 4]"],
  "DIVIDE Y BY 4 GIVING Q": ["Q := [Y / 4]"],
});

t.test("REPOSITORY lets functions go without the word FUNCTION", async (t) => {
  const unit = unitOf(`PROGRAM-ID. P. REPOSITORY. FUNCTION ALL INTRINSIC.
    WORKING-STORAGE SECTION. 01 MAX PIC 9.
    PROCEDURE DIVISION. MOVE CURRENT-DATE (1:8) TO A MOVE RANDOM TO A MOVE MAX TO A.`);
  const values = statementsOf(unit).map(({ from }) => spell(from));
  t.strictSame(values, ["@CURRENT-DATE(1:8)", "@RANDOM", "MAX"]);
});

t.test("DECIMAL-POINT IS COMMA", async (t) => {
  const unit = unitOf(`PROGRAM-ID. P. SPECIAL-NAMES. DECIMAL-POINT IS COMMA.
    PROCEDURE DIVISION. MOVE 365,25 TO A MOVE T (1, 2) TO A.`);
  const values = statementsOf(unit).map(({ from }) => spell(from));
  t.strictSame(values, ["365.25", "T(1, 2)"]);
  t.equal(printExpression(statementsOf(unit)[0].from), "365,25", "it is printed as it was written");
});
