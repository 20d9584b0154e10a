import t from "tap";
import { hazardousSumsOf, orderingsOf } from "../../../src/engine/query/arithmetic.js";
import { callGraphOf } from "../../../src/engine/query/calls.js";
import { chainsTo, hopsOf } from "../../../src/engine/query/chains.js";
import { yearSteps } from "../../../src/engine/query/steps.js";
import { analysed, program } from "../../support/cobol.js";

function typed(text: string) {
  const { estate, typesOf } = analysed(text);
  const [only] = estate.programs;
  const item = (name: string) => only.items.find((each) => each.name === name);
  return { types: typesOf(only), item };
}

t.test("an item's type is given at the end, or as of any step", async (t) => {
  const { types, item } = typed(`
    01 TODAY PIC 9(6).
    01 KEPT PIC 9(6).
    01 TOTAL PIC 99.
    MOVE 12 TO TOTAL
    ACCEPT TODAY FROM DATE
    MOVE TODAY TO KEPT`);
  const moved = yearSteps(types).at(-1).number;
  t.strictSame(
    [moved - 1, moved, undefined].map((step) => types.spell(item("KEPT"), step)),
    ["??????", "WWNNNN", "WWNNNN"],
  );
  t.strictSame(
    [types.spell(item("TOTAL"), types.beforeLiterals), types.spell(item("TOTAL"))],
    ["??", "NN"],
  );
  t.strictSame(types.datedFields(), [item("TODAY"), item("KEPT")]);
  const [chain] = chainsTo(types, types.shortYearOf(types.operandOf(item("KEPT"))), 1);
  const rules = (which) =>
    hopsOf(chain.path, which).map(({ constraint }) => constraint.site.at.line);
  t.strictSame(
    [rules("all"), rules("backwards")],
    [
      [10, 11],
      [11, 10],
    ],
  );
});

t.test("comparisons and sums come with the years that are in them", async (t) => {
  const { types } = typed(`
    *TS2K NNWW
    01 DUE PIC 9(4).
    01 FULL PIC 9(4).
    01 TOTAL PIC 9(4).
    IF DUE = FULL OR TOTAL > 5 OR DUE > FULL CONTINUE END-IF
    ADD 1 TO TOTAL
    ADD 3 TO DUE`);
  const where = ({ operand, spot }) => `${operand.name}@${spot.offset}`;
  t.strictSame(
    orderingsOf(types).map(({ shortYears }) => shortYears.map(where)),
    [[], ["DUE@2", "FULL@2"]],
  );
  t.strictSame(
    hazardousSumsOf(types).map(({ hazards: [{ form, amount, year }] }) => [
      form,
      amount,
      where(year),
    ]),
    [["forward", 3, "DUE@2"]],
  );
});

t.test(
  "a subprogram has types for each caller, and a finding names the ones it arose in",
  async (t) => {
    const caller = (name, type) =>
      program(`*TS2K ${type}\n01 DUE PIC 9(6).\nCALL 'NEXT1' USING DUE`, name);
    const analysis = analysed({
      "a.cbl": caller("A", "YYYYNN"),
      "b.cbl": caller("B", "WWNNNN"),
      "next1.cbl": program("LINKAGE SECTION.\n01 P PIC 9(6).\nADD 1 TO P", "NEXT1", "P"),
    });
    const [a, , callee] = analysis.estate.programs;
    const spelt = (types) => types.spell(callee.items[0]);
    const contexts = analysis.contexts().filter(({ program }) => program === callee);
    t.strictSame(
      contexts
        .map(spelt)
        .filter((type) => type !== "??????")
        .sort(),
      ["WWNNNN", "YYYYNN"],
    );
    t.strictSame(
      analysis.findings.map((each) => [each.program, spelt(analysis.evidenceOf(each).types)]),
      [[{ name: "NEXT1", file: "next1.cbl" }, "WWNNNN"]],
    );
    t.ok(callGraphOf(analysis).get(a).includes(callee));
  },
);
