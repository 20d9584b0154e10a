/** Terms share their parts, so a search that followed every route through one would not end. */
import t from "tap";
import { add, less, number } from "../../../src/engine/verify/logic/numbers.js";
import { printed } from "../../../src/engine/verify/logic/print.js";
import { TRUTH, variable, WHOLE } from "../../../src/engine/verify/logic/term.js";
import { encoded, isEncoded } from "../../../src/engine/verify/logic/text.js";
import { allOf, choice, conjunctsOf, implies } from "../../../src/engine/verify/logic/truth.js";
import { forAnyOne } from "../../../src/engine/verify/paths/paths.js";
import { numbered } from "../../support/cobol.js";
import { verified } from "../../support/verify.js";

const LEVELS = 60;
const anyTest = () => variable("T", TRUTH);
const doubled = (start, step) => Array.from({ length: LEVELS }).reduce(step, start);

t.test("the sides that choices share are looked at once", async (t) => {
  const format = { coding: "packed", size: 3 };
  const anyPacked = () => encoded(variable("N", WHOLE), format);
  const bytes = doubled(anyPacked(), (last) =>
    choice(anyTest(), choice(anyTest(), anyPacked(), last), last),
  );
  t.equal(isEncoded(bytes, format), true);
  t.equal(isEncoded(bytes, { ...format, coding: "binary" }), false);
});

t.test("the parts that conditions share are gone through once", async (t) => {
  const beside = (last) => allOf([last, ...Array.from({ length: 9 }, anyTest)]);
  const conjunction = doubled(anyTest(), (last) => allOf([beside(last), beside(last)]));
  t.equal(conjunctsOf(conjunction).length, 1 + LEVELS * 18);
  const claim = doubled(less(variable("N", WHOLE), number(1)), (last) =>
    allOf([implies(anyTest(), last), implies(anyTest(), last)]),
  );
  t.ok(forAnyOne(claim) === claim);
});

t.test("a vast formula is printed in part, with a mark", async (t) => {
  const text = printed(doubled(variable("N", WHOLE), (last) => add(last, last)));
  t.match(text, /^N \+ N .* \+ …$/);
  t.ok(text.length < 50_000);
});

t.test("definitions that each use the last twice reach a limit", async (t) => {
  const definitions = numbered(19, (at) => `*>@ DEFINE A${at + 1} AS A${at} + A${at}`);
  const { conditions } = await verified(
    `01 N PIC 9.\nACCEPT N\n*>@ DEFINE A0 AS N\n${definitions}\n*>@ ASSERT A19 >= 0`,
  );
  t.match(conditions, [{ status: "unsupported", gap: { reason: /written out over 100000/ } }]);
});

t.test("powers of powers reach a limit", async (t) => {
  for (const base of ["N", "7"]) {
    const tower = `${"(".repeat(12)}${base}${" ** 9)".repeat(12)}`;
    const { gaps } = await verified(`01 N PIC 9.\nACCEPT N\nCOMPUTE N = ${tower}`);
    t.match(gaps, [{ reason: /power of a power/ }], base);
  }
});

t.test("a screen that fills itself is followed once", async (t) => {
  const { isComplete, gaps } = await verified(`
    WORKING-STORAGE SECTION.
    01 N PIC 9.
    SCREEN SECTION.
    01 FORM.
    05 FIELD PIC X TO FORM.
    ACCEPT FORM`);
  t.match({ isComplete, gaps }, { isComplete: true, gaps: [{ reason: /screen/ }] });
});
