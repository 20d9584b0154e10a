import t from "tap";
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
  t.match(await run("subst"), /^No step is taken yet/);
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
