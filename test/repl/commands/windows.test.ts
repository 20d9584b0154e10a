import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { session, TODAY } from "../../support/cobol.js";
import { withExamples, yearglass } from "../../support/host.js";

const SOURCE = `
  01 REC.
  *TS2K WWNNNN
  05 DUE PIC 9(6).
  01 PAID PIC 9(6).
  01 OTHER-ONE PIC 99.
  MOVE DUE TO PAID
  IF DUE < PAID CONTINUE END-IF`;

t.test("window, pivot and today change the state, and undo takes that back", async (t) => {
  const { run, shell } = await session(SOURCE);
  t.match(await run("window"), /No window is chosen/);
  t.match(await run("pivot 50"), /1950–2049: fails from 2050/);
  t.match(await run("today 2050-01-01"), /failed in 2050/);
  t.match(await run("window -60"), /now 1990–2089/);
  await run("undo");
  t.equal(shell.session.window, 1950);
  t.match(await run("window 50"), /^error: 50 is not a window/);
  t.match(await run("today 2030-02-30"), /^error: 2030-02-30 is not a date/);
});

t.test("an item's window is a seed, and reaches what the item reaches", async (t) => {
  const { run, shell } = await session(SOURCE);
  t.match(await run("pivot 40 DUE"), "It also holds for PAID.");
  t.match(await run("type PAID"), /WW@1940NNNN/);
  t.equal(shell.session.window, undefined);
  t.match(await run("windows"), /1940–2039 +fails from 2040\n.*DUE, stated/);
  t.match(await run("try 30 50"), /No comparison or sum changes/);
  t.match(await run("try 30 50 DUE"), /30 < 26 +false +true +false\n/);
  await run("window none DUE");
  t.notMatch(await run("type PAID"), /@/);
  t.match(await run("pivot 40 OTHER-ONE"), /^error: OTHER-ONE is not known to hold a two-digit/);
});

t.test("a sample judges pivots, and its file is an input of the notebook", async (t) => {
  const cwd = withExamples(t);
  const data = "examples/data/portfolio.dat";
  const born = readFileSync(join(cwd, data), "utf8")
    .match(/(?<=^.{18})\d\d/gm)
    .map(Number);
  const moved = born.filter((digits) => digits >= 30 && digits < 50).length;
  const input = `sample ${data} POLICY-RECORD\ntry 50 POL-BORN-YY\nsave n.md\n`;
  const { stdout, status } = yearglass(["examples", "--today", TODAY], { cwd, input });
  t.equal(status, 0);
  t.match(stdout, /No one pivot fits/);
  t.match(stdout.split("› try")[1], new RegExp(`pivot 50 +${moved} \\(1931–1949\\) +0\n`));
  t.equal(yearglass(["replay", "n.md"], { cwd }).status, 0);
  appendFileSync(join(cwd, data), "\n");
  t.match(yearglass(["replay", "n.md"], { cwd }), {
    status: 1,
    stdout: /portfolio.dat has changed/,
  });
});
