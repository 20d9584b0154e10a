import { writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { convert } from "../../../src/api/index.js";
import { listenToProgress } from "../../../src/engine/base/progress.js";
import { analysisOf, withSuggestions } from "../../../src/workspace/operations/analyse.js";
import {
  convertCalculusFile,
  convertWorkspace,
} from "../../../src/workspace/operations/convert.js";
import { openWorkspace } from "../../../src/workspace/operations/open.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { program, TODAY } from "../../support/cobol.js";
import { fixed } from "../../support/convert.js";
import { examples } from "../../support/examples.js";
import { scratch, yearglass } from "../../support/host.js";
import { memoryFiles } from "../../support/memory.js";
import { replIn, snapshot } from "../../support/notebook.js";

/** It has no error until conversion declares DUE-FULL, which the REPLACE turns into another name. */
const UNSAFE = fixed(
  program(`
    *TS2K WWNNNN
    01 DUE PIC 9(6).
    *TS2K WWNNNN
    01 PAID PIC 9(6).
    REPLACE ==DUE-FULL== BY ==NOWHERE==.
    IF DUE < PAID DISPLAY DUE END-IF
  `),
);

t.test("the REPL, the subcommands and the API refuse the same unsafe conversion", async (t) => {
  const cwd = scratch(t);
  writeFileSync(join(cwd, "case.cbl"), UNSAFE);
  const before = snapshot(cwd);
  const refusal = await convert({ cwd, paths: ["case.cbl"], window: 1950 }).then(
    () => undefined,
    (error) => error,
  );
  t.match(refusal, {
    code: "ERR_YEARGLASS",
    message: /^nothing is converted, since case.cbl would then have an error .*NOWHERE/,
  });

  for (const args of [
    ["convert", "--in-place"],
    ["convert", "--out", "out", "--format", "json"],
    ["verify", "--dates"],
  ]) {
    const { status, stdout, stderr } = yearglass([...args, "case.cbl", "--pivot", "50"], { cwd });
    t.strictSame([status, stdout, stderr], [2, "", `yearglass: ${refusal.message}\n`], `${args}`);
  }

  const { run } = replIn(cwd);
  await run("load case.cbl", "pivot 50");
  for (const line of ["convert", "verify dates"])
    t.equal(await run(line), `error: ${refusal.message}\n`, line);
  t.equal(await run("diff"), "There is nothing to commit.\n");
  t.strictSame(snapshot(cwd), before);
});

t.test("a migration is read back though the paths name files, and not its folder", async (t) => {
  const { files } = await examples();
  const settings = { ...defaultSettings(TODAY), window: 1940, include: ["examples/copy"] };
  const host = { files, settings };
  const { workspace } = openWorkspace(host, ["examples/renew.cbl", "examples/fullyear.cbl"]);
  const request = { expandAll: true, howToGiveWindow: "" };
  const { drafts, after } = convertWorkspace(host, workspace, request);
  const made = drafts.filter(({ before }) => !before).map(({ path }) => path);
  t.strictSame(made, ["examples/migrate-policies.cbl"]);
  t.ok(after.sources.has(made[0]));
});

for (const [line, path] of [
  ["convert", "examples/renew.cbl"],
  ["restructure all", "examples/jumps.cbl"],
  ["convert all", "examples/copy/POLICY.cpy"],
]) {
  t.test(`${line} is refused if ${path} has changed, and the seeds stay`, async (t) => {
    const { run, files } = await examples("pivot 40");
    const jumps = Buffer.from(fixed(program("01 N PIC 9.\nA.\nGO TO B.\nB.\nDISPLAY N.", "JUMPS")));
    files.replace([{ path: "examples/jumps.cbl", before: undefined, after: jumps }]);
    await run("reload");
    await run("seed POL-EXPIRES WWNNNN");
    const [uncommitted, before] = [await run("diff"), files.read(path)];
    t.match(uncommitted, "*TS2K WWNNNN");
    files.replace([{ path, before, after: Buffer.concat([before, Buffer.from("      * NEW\n")]) }]);
    t.equal(await run(line), `error: ${path} has changed since it was loaded; type reload\n`);
    t.equal(await run("diff"), uncommitted);
  });
}

t.test("an expansion of COBOL2000 that reads, but is ill-typed, is refused", async (t) => {
  const files = memoryFiles({ "a.cobol2000": "A: elem WW\nB: elem WW\nMOVE A TO B\n" });
  const host = { files, settings: defaultSettings(TODAY) };
  const { workspace } = openWorkspace(host, ["a.cobol2000"]);
  const source = workspace.estate.sources.get("a.cobol2000");
  const expanding = (type: string) => () =>
    convertCalculusFile(host, workspace, source, [
      "A: elem YYYY",
      `B: elem ${type}`,
      "MOVE A TO B",
    ]);
  t.doesNotThrow(expanding("YYYY"));
  t.throws(expanding("WW"), /nothing is converted, since a.cobol2000 would then have an error/);
});

t.test("a workspace that is opened with its suggestions is analysed once", async (t) => {
  const { files } = await examples();
  const host = { files, settings: { ...defaultSettings(TODAY), acceptSuggestions: true } };
  const workspace = await withSuggestions(host, openWorkspace(host, ["examples"]).workspace);
  const stages: string[] = [];
  listenToProgress((stage) => stages.push(stage));
  t.teardown(() => listenToProgress(undefined));
  t.ok(analysisOf(workspace).changes.length > 0);
  t.strictSame(stages, []);
});
