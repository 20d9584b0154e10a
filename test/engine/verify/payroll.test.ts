import { readFileSync } from "node:fs";
import t from "tap";
import { verified } from "../../support/verify.js";

const PAYROLL = readFileSync("sessions/programs/payroll.cbl", "utf8");

/** That the program is proved as it stands, its notebook shows. */
const BUGS = {
  "the files may differ in length": [
    "(OLD-LEDGER) = LENGTH",
    "(OLD-LEDGER) >= LENGTH",
    "ASSERT FALSE",
  ],
};

for (const [name, [right, wrong, assertion]] of Object.entries(BUGS)) {
  t.test(`the payroll is refuted, by a run from its entry, if ${name}`, async (t) => {
    const { conditions } = await verified(
      { "payroll.cbl": PAYROLL.replace(right, wrong) },
      "fixed",
    );
    const open = conditions.filter(({ status }) => status !== "proved");
    t.strictSame(
      open.map(({ status, goal, refutation }) => [
        status,
        goal.text.startsWith(assertion),
        refutation?.origin.kind,
      ]),
      [["refuted", true, "entry"]],
    );
  });
}
