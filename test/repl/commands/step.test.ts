import t from "tap";
import { session } from "../../support/cobol.js";
import { BILLED, examples } from "../../support/examples.js";

t.test("a step shows the line, the two types, the rule, and what is split and bound", async (t) => {
  const { run } = await examples(BILLED);
  const step = await run("step");
  t.match(step, /^step 1 of 5 {2}POLICY.cpy:10\n +10 │ 05 {2}POL-BILLED/);
  t.match(step, /seed {8}W W N N N N\n +POL-BILLED {2}\? \? \? \? \? \?\n {2}rule {3}seed:/);
  t.match(step, /split {2}α\d+\(6\) into α\d+\(2\) α\d+\(4\)[^]*bind {3}α\d+\(2\) to WW/);
});

t.test("back shows what step showed, and both stop at the ends", async (t) => {
  const { run } = await examples("step");
  const second = await run("step");
  await run("step");
  t.equal(await run("back"), second);
  t.match(await run("back 99"), /^At the start/);
  t.match(await run("step 99"), "That is the end of BILLING");
  t.match(await run("rewind"), /^At the start/);
  t.match(await run("step"), /^step 1 of/);
});

t.test("continue stops at a clash, and then at the end", async (t) => {
  const { run } = await examples(BILLED);
  t.match(await run("continue"), /billing.cbl:33[^]*▲ century meets year[^]*Stopped at a clash/);
  t.match(await run("continue"), /^That is the end/);
});

t.test("subst, type and constraints follow the cursor", async (t) => {
  const { run } = await examples(BILLED);
  t.match(await run("subst"), /^Nothing is bound yet/);
  await run("step");
  t.match(await run("subst"), /^After step 1 of 5: 3 bindings.\nnew +α\d+\(6\) +↦ +WWNNNN +POL-B/);
  t.match(await run("type POSTED-ON"), /YYYYNNNN .*\?{8} after step 1/);
  t.match(await run("constraints"), /^› +1 +POLICY.cpy:10 +seed +WWNNNN = POL-BILLED\n/);
  t.match(await run("constraints POSTED"), /move +POSTED-ON = POL-BILLED +clash\n$/);
});

t.test("unify works with nothing loaded", async (t) => {
  const { run } = await examples("unload");
  t.match(await run("unify ?(4)NN WW?(4)"), /Both become WW α\d\(2\) NN/);
  t.match(await run("unify a1(2)a1(2) WW??"), "Both become WWWW");
  t.match(await run("unify a1(2)a1(2) WWNN"), "They do not unify: at position 3");
  t.match(await run("unify WW YYYY"), "their sizes differ");
});

/** Steps 1, 3, 4 and 6 touch a year, and 3 and 4 are one statement. */
const MIXED = `
  01 TODAY PIC 9(6).
  01 DUE PIC 9(6).
  01 PAID PIC 9(6).
  01 COST PIC 9(4).
  01 TOTAL PIC 9(4).
  01 LATE PIC 9(6).
  ACCEPT TODAY FROM DATE
  MOVE COST TO TOTAL
  MOVE LATE TO DUE PAID
  MOVE TOTAL TO COST
  MOVE TODAY TO LATE
  MOVE COST TO TOTAL`;

async function cursorsAfter(...lines: string[]): Promise<number[]> {
  const { run, shell } = await session(MIXED);
  const cursors = [];
  for (const line of lines) {
    const output = await run(line);
    cursors.push(output.startsWith("error") ? output : shell.session.cursor);
  }
  return cursors;
}

t.test("steps with no year are passed over, unless all are asked for", async (t) => {
  t.strictSame(
    await cursorsAfter("step", "step", "step 2", "step", "back", "back 2"),
    [1, 3, 6, 7, 6, 3],
  );
  t.strictSame(
    await cursorsAfter("step 2 all", "step 3 all", "back all", "step to 2"),
    [2, 5, 4, 2],
  );
  t.strictSame(
    await cursorsAfter("step 2 statements", "step statement", "back statement"),
    [4, 6, 4],
  );
  const { run } = await session(MIXED);
  t.match(await run("step 2"), /step 1 of 7[^]*step 3 of 7[^]*Passed over 1 step with no year/);
  t.equal(await run("step to 8"), "error: there is no step 8; the last is 7\n");
});

t.test("a break stops where an item is named, and where its type changes from afar", async (t) => {
  t.strictSame(await cursorsAfter("break PAID", "continue", "continue", "continue"), [0, 4, 6, 7]);
  t.strictSame(await cursorsAfter("break COST", "reload", "continue"), [0, 0, 2]);
  t.strictSame(await cursorsAfter("break PAID", "unbreak paid", "continue"), [0, 0, 7]);
  const { run } = await examples(BILLED, "unbreak clash");
  t.match(await run("continue"), /^That is the end/);
  t.match(await run("break clash"), "Breaks on a clash: 1 stop in BILLING.");
  t.match(await run("break THIS-YEAR"), "THIS-YEAR is in RENEW");
  t.match(await run("unbreak POL-BORN"), /^error: there is no breakpoint on POL-BORN/);
});

t.test("subst of an item follows its variables through other items", async (t) => {
  const { run } = await session(MIXED);
  await run("step to 6");
  const shown = await run("subst PAID");
  t.match(shown, /^ +α\d\(6\) +↦ +WWNNNN +PAID$/m);
  t.match(shown, /^new +α\d\(6\) +↦ +WWNNNN +LATE$/m);
  t.notMatch(shown, /COST|TOTAL|DUE/);
});
