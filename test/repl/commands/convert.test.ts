import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { BILLED, examples } from "../../support/examples.js";
import { withExamples, yearglass } from "../../support/host.js";

t.test("expand shows what would grow, and changes no source", async (t) => {
  const { run } = await examples();
  const shown = await run("expand POL-EXPIRES");
  t.match(shown, /^Marked POL-EXPIRES WWNNNN -> YYYYNNNN\./);
  t.match(shown, /record +POLICY-RECORD +53 +→ +55[^]*file +POLICIES +53 +→ +55/);
  t.match(await run("expand POL-PLAN"), /^error: POL-PLAN is not known to hold a two-digit year/);
});

t.test("a conversion is seen by the other commands, and undo takes it back", async (t) => {
  const { run, files } = await examples("pivot 40", "accept all");
  const before = await run("findings");
  t.match(await run("convert"), /^Converted 4 files/);
  t.notMatch(await run("findings"), /year-order|year-arithmetic/);
  t.match(await run("diff"), /\+ +PERFORM WIDEN-RUN-DAY/);
  t.notMatch(files.text("examples/overdue.cbl"), /WIDEN/);
  await run("undo");
  t.equal(await run("findings"), before);
});

t.test("an error blocks it, and the fix that expands the item mends the bug", async (t) => {
  const { run, files } = await examples("pivot 40", BILLED);
  t.match(await run("convert"), /^1 error blocks the conversion/);
  const [, letter] = /fix 1 (\w) +expand POL-BILLED to YYYYNNNN/.exec(await run("fix 1"));
  for (const line of [`fix 1 ${letter}`, "convert", "commit"]) await run(line);
  t.match(files.text("examples/copy/POLICY.cpy"), /\*TS2K YYYYNNNN\n +05 +POL-BILLED +PIC X\(8\)/);
  t.match(files.text("examples/billing.cbl"), /BILL-POLICY\.\n +MOVE POSTED-ON TO POL-BILLED\n/);
  t.match(files.text("examples/migrate-policies.cbl"), /PROGRAM-ID/);
});

t.test("a conversion of a file that has changed since is not written", async (t) => {
  const { run, files } = await examples("pivot 40", "convert");
  const [path, before] = ["examples/renew.cbl", files.read("examples/renew.cbl")];
  files.replace([{ path, before, after: Buffer.concat([before, Buffer.from("      * NEW\n")]) }]);
  t.match(await run("commit"), /renew.cbl has changed since it was loaded/);
  t.notMatch(files.text("examples/fullyear.cbl"), /VALUE 40/);
  t.match(await run("reload"), /conversion is dropped/);
});

t.test("a notebook that converts and commits replays afterwards", async (t) => {
  const cwd = withExamples(t);
  const input = "pivot 40\nconvert all\nfindings\ncommit\nreload\nprograms\nsave work\n";
  t.equal(yearglass(["examples"], { cwd, input }).status, 0);
  t.match(readFileSync(join(cwd, "examples/copy/POLICY.cpy"), "utf8"), /PIC 9\(8\)/);
  t.match(yearglass(["replay", "work.md"], { cwd }), { status: 0, stdout: /the same output/ });
  appendFileSync(join(cwd, "examples/migrate-policies.cbl"), "      * EDITED\n");
  t.match(yearglass(["replay", "work.md"], { cwd }), {
    status: 1,
    stdout: /migrate-policies.cbl has changed/,
  });
});
