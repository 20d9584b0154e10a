/** The searches of restructuring end, and say so where a limit ends them. */
import t from "tap";
import { readProcedure } from "../../../src/engine/model/control/read.js";
import { branch, setFlag } from "../../../src/engine/model/control/steps.js";
import { coordinate } from "../../../src/engine/restructure/coordinate.js";
import { flagItemsOf } from "../../../src/engine/restructure/print/flags.js";
import { planFor, rewriteAfter } from "../../../src/engine/restructure/restructure.js";
import { refusalOf } from "../../../src/workspace/restructure/work.js";
import { numbered, program } from "../../support/cobol.js";
import { jumpsLeftIn, programOf, restructured } from "../../support/restructure.js";

const whole = (text) => program(`01 N PIC 9(4).\n${text}`);

const TWO_TAILS = whole(`
  A0. DISPLAY 1.
  A1. ACCEPT N.
  A2. DISPLAY 2. IF N = 1 GO TO A1. IF N = 2 GO TO B2.
  A3. DISPLAY 3.
  A4. DISPLAY 4.
  B1. ACCEPT N.
  B2. DISPLAY 5. IF N = 1 GO TO B1. IF N = 2 GO TO A2.
  B3.`);

t.test("of two tails that jump to each other, one is moved at a time", async (t) => {
  const { passes, text } = restructured(TWO_TAILS, { pass: "move-tail" });
  t.strictSame(passes, ["move-tail"]);
  t.match(text, /PERFORM A2/);
  t.notMatch(text, /PERFORM B2/);
});

t.test("passes that are stopped at their limit say so", async (t) => {
  const planned = planFor(programOf(TWO_TAILS));
  const reasonsOf = (plan) =>
    rewriteAfter(plan, plan.snapshots.length).kept.map((each) => each.reason);
  t.strictSame(reasonsOf(planned), []);
  const stopped = { ...planned, ...coordinate(planned.before, true, 1) };
  t.match(reasonsOf(stopped)[0], /^the passes were stopped at their limit, after \d+ changes$/);
});

t.test("flags that can be set in any combination get an item each", async (t) => {
  const { procedure } = readProcedure(programOf(whole("A. IF N = 1 CONTINUE.")));
  const [paragraph] = procedure.paragraphs;
  const withFlags = (stepsFor) => {
    const steps = Array.from({ length: 40 }, (_, at) => stepsFor({ name: `F${at}` })).flat();
    return flagItemsOf({ ...procedure, paragraphs: [{ ...paragraph, steps }] });
  };
  const apart = withFlags((flag) => [setFlag(flag, true), setFlag(flag, false)]);
  t.strictSame([apart.items.length, apart.isUnpacked], [1, false]);
  const together = withFlags((flag) => [branch(paragraph.steps[0].test, [setFlag(flag, true)])]);
  t.strictSame([together.items.length, together.isUnpacked], [40, true]);
});

t.test("a paragraph may have thousands of comment lines above it", async (t) => {
  const comments = numbered(20_000, () => "*> a note");
  const text = whole(`A. IF N = 1 GO TO C.\nB. DISPLAY 1.\n${comments}\n\n*> the end\nC.`);
  t.equal(jumpsLeftIn(restructured(text).text), 0);
});

t.test("nesting that overflows the stack is a reason, and no fault", async (t) => {
  const { reason } = refusalOf(
    programOf(TWO_TAILS),
    new RangeError("Maximum call stack size exceeded"),
  );
  t.equal(reason, "its statements would be nested too deep to be written");
});
