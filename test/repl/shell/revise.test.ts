import { cpSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { listenToProgress } from "../../../src/engine/base/progress.js";
import { BILLED, examples } from "../../support/examples.js";
import { needs } from "../../support/host.js";
import { BOOK, differences, POLICY, replIn, saved, snapshot } from "../../support/notebook.js";

const BORN = "seed POL-BORN WWNNNN";

t.test("cells numbers the commands and the notes apart, and shows any one", async (t) => {
  const { run } = await examples("note Why?", "type RUN-DATE");
  t.match(await run("cells"), /^ 1 {2}load \.\nn1 {2}Why\?\n 2 {2}type RUN-DATE\n\n/);
  t.match(await run("cells 2"), /^› type RUN-DATE\nRUN-DATE {2}WWNNNN/);
  t.equal(await run("cells n1"), "Why?\n");
  t.match(await run("drop 3"), "there is no cell 3; the last is 2");
  t.match(await run("edit n2 x"), "there is no note n2; the last is n1");
  t.match(await run("edit 2"), "as in edit 2 type RUN-DATE");
  t.match(await run("edit 2 quit"), "quit cannot be a cell");
});

t.test("an edit reruns the cells after it, and shows what has changed", async (t) => {
  const { cwd, run } = await saved(t, BILLED, "type POL-BILLED", "today");
  const text = await run("edit 2 seed POL-BILLED NNNNWW");
  t.match(text, /--- cell 3: type POL-BILLED[^]*\n-POL-BILLED {2}WWNNNN.*\n\+POL-BILLED {2}NNNNWW/);
  t.match(text, "Reran 2 later cells: the output has changed in 3.");
  t.match(await run("diff"), "+      *TS2K NNNNWW");
  await run("save");
  t.equal(await differences(cwd), "");
});

t.test("an edit that fails changes nothing", async (t) => {
  const { run, shell } = await examples(BILLED, "findings");
  const { entries, session } = shell;
  t.match(await run("edit 2 seed POL-BILED WW"), /^error: there is no item POL-BILED/);
  t.ok(shell.entries === entries && shell.session === session);
});

t.test("a later cell that now fails stays, replays, and can work again", async (t) => {
  const { cwd, run } = await saved(t, BILLED, "why 5", "type RUN-DATE");
  t.match(await run("edit 2 pivot 50"), "Cell 3 fails, and stays until you edit or drop it: why 5");
  t.match(await run("cells"), /3 {2}why 5 {2}fails\n4 {2}type RUN-DATE\n/);
  await run("save");
  t.equal(await differences(cwd), "");
  t.notMatch(await run(`edit 2 ${BILLED}`, "cells"), "fails");
});

t.test("dropping what was undone drops the undo, which must not hit another cell", async (t) => {
  const { run, commands } = await saved(t, BILLED, BORN, "undo");
  t.match(await run("drop 3"), "A later undo is dropped too");
  t.strictSame(commands(), ["load examples", BILLED]);
});

t.test("undo takes back edits in their turn, and keeps what was typed since", async (t) => {
  const { run, commands } = await saved(t, BILLED, "note Old.");
  await run("edit n1 New.", "drop 2", "type POL-BILLED", "pivot 50");
  t.equal(await run("undo"), "Undid: pivot 50\n");
  t.equal(await run("undo"), "Undid: drop 2\n");
  t.strictSame(commands().slice(1), [BILLED, "New.", "type POL-BILLED", "pivot 50", "undo"]);
  t.match(await run("cells 3"), "POL-BILLED  WWNNNN");
  t.equal(await run("undo"), "Undid: edit n1 New.\n");
  t.equal(commands()[2], "Old.");
  t.equal(await run("redo", "redo"), "Redid: drop 2\n");
  t.match(await run("cells 2"), "POL-BILLED  YYYYNN");
  await run("drop n1");
  t.notOk(commands().includes("New."));
});

t.test("dropping every cell leaves nothing loaded", async (t) => {
  const { run } = await examples();
  await run("drop 1");
  t.match(await run("findings"), "no program is loaded");
  await run("undo");
  t.match(await run("findings"), "4 warnings");
});

t.test("a cell before a commit may change only if the commit stays true", async (t) => {
  const { cwd, run, commands } = await saved(t, "pivot 30", BILLED, "commit", "why 1");
  const before = snapshot(cwd);
  for (const line of [`edit 3 ${BORN}`, "drop 3", "drop 4", "edit 4 diff", "drop 1"])
    t.match(await run(line), /^error: cell 4 has written examples\/copy\/POLICY.cpy/);
  t.match(await run("edit 2 pivot 70"), "Reran 3 later cells");
  t.match(await run(BORN, "diff", "edit 7 commit"), "an edit never writes files");
  t.strictSame(snapshot(cwd), before);
  t.strictSame(commands().slice(1, 4), ["pivot 70", BILLED, "commit"]);
  t.match(await run("commit"), /^Wrote 1 annotation/);
  await run("save");
  t.equal(await differences(cwd), "");
});

t.test("a commit that never reached the disk can be dropped, and made for real", async (t) => {
  const { cwd, read } = await saved(t, BILLED, "commit");
  cpSync(POLICY, join(cwd, POLICY));
  const { run } = replIn(cwd);
  t.match(await run(`open ${BOOK}`), `writes to ${POLICY} is not on disk`);
  t.match(await run(`edit 2 ${BORN}`), "is not on disk");
  t.notMatch(read(POLICY), "TS2K");
  await run("drop 3", "commit");
  t.match(read(POLICY), /TS2K WWNNNN\n +05 {2}POL-BORN/);
});

t.test("a rerun finds each file as its cell did", async (t) => {
  const { run, edit } = await saved(t, "pivot 30", "type POL-BRANCH");
  edit(POLICY, "PIC XXX", "PIC XX");
  await run("reload", "type POL-BRANCH");
  edit(POLICY, "PIC XX.", "PIC X.");
  t.match(await run("edit 1 load ./examples"), "Reran 4 later cells: no output has changed");
});

t.test(
  "a run that was typed runs again; one that was opened does not",
  needs("cobc"),
  async (t) => {
    const started = "run RENEW with examples/data/policies.dat";
    const { cwd, run } = await saved(t, "today 2027-01-01", started);
    const opened = replIn(cwd);
    t.match(await opened.run(`open ${BOOK}`, "cells 3"), "RENEW on 2027-01-01");
    t.match(await opened.run("edit 2 today 2030-01-01", "cells 3"), /\nNot run since/);
    t.match(await opened.run("undo", "cells 3"), "RENEW on 2027-01-01");
    t.match(await run("edit 2 today 2030-01-01", "cells 3"), "AT AGE -36");
  },
);

t.test("a command that is cancelled at any point changes nothing", async (t) => {
  const { run, shell } = await saved(t, "branch b", BORN, "branch main", BILLED, "commit");
  t.teardown(() => listenToProgress(undefined));
  const lines = ["edit 3 pivot 50", "reload", "drop 3", "branch b", `open ${BOOK}`];
  for (const line of lines) {
    let cancelled = 0;
    for (let limit = 0; ; limit += 11) {
      const { entries, branches, amendments, notebook } = shell;
      let calls = 0;
      // It throws once only, so a rerun that swallowed it would run on to its end.
      listenToProgress(() => {
        if (calls++ === limit) throw new Error("cancelled");
      });
      await shell.perform(line).catch(() => undefined);
      if (calls <= limit) break;
      cancelled += 1;
      const same = Object.entries({ entries, branches, amendments, notebook });
      if (same.some(([key, value]) => shell[key] !== value)) t.fail(`${line} at ${limit}`);
    }
    t.ok(cancelled > 0, line);
    listenToProgress(undefined);
    await run("save");
  }
});

t.test("whatever is edited, dropped or undone, no output is stale", async (t) => {
  const typed = fc.constantFrom(
    ...[BILLED, BORN, "unseed POL-BILLED", "pivot 50", "findings", "why 5", "diff", "commit"],
    ...["undo", "undo", "redo", "branch b", "branch main", "branch delete b", "branch compare b"],
  );
  const place = fc.integer({ min: 2, max: 6 });
  const line = fc.oneof(
    { arbitrary: typed, weight: 4 },
    fc.tuple(place, typed).map(([number, command]) => `edit ${number} ${command}`),
    place.map((number) => `drop ${number}`),
  );
  const holds = fc.asyncProperty(
    fc.array(line, { minLength: 16, maxLength: 24 }),
    async (lines) => {
      const { cwd, run } = await saved(t);
      for (const each of lines)
        if ((await run(each)).includes("a fault in yearglass")) return false;
      await run("save");
      return (await differences(cwd)) === "";
    },
  );
  await t.resolves(fc.assert(holds, { seed: 6, numRuns: 8 }));
});
