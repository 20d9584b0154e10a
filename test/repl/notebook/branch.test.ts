import t from "tap";
import { BILLED, examples } from "../../support/examples.js";
import { BOOK, differences, POLICY, replIn, saved } from "../../support/notebook.js";

const BORN = "seed POL-BORN WWNNNN";

t.test("each branch has its own state and its own undo", async (t) => {
  const { run, shell } = await examples("pivot 30", "branch Late", BILLED, "branch main");
  t.notMatch(await run("findings"), "type-conflict");
  t.match(
    await run("branch"),
    "* main  4 warnings; pivot 30\n  late  1 error, 4 warnings; pivot 30; 1 uncommitted change\n",
  );
  t.equal(await run("undo"), "Undid: pivot 30\n");
  t.match(await run("branch late"), /^On late: 1 error, 4 warnings; pivot 30/);
  t.equal(shell.branch, "late");
  t.equal(await run("undo"), `Undid: ${BILLED}\n`);
});

t.test("mistakes are named, and a deleted branch can be brought back", async (t) => {
  const { run } = await examples("branch late", BILLED);
  t.match(await run("branch delete late"), "you are on late");
  t.match(await run("branch compare mian"), "there is no branch mian; the nearest is main");
  t.match(await run("branch compare late"), "that is late twice");
  t.match(await run("branch delete"), /^error: write branch/);
  t.match(await run("branch a/b"), "no name for a branch");
  await run("branch main");
  await run("branch delete late");
  t.notMatch(await run("branch"), "late");
  await run("drop 5");
  t.match(await run("branch"), "late  1 error");
});

t.test("a comparison shows the seeds, windows and findings that differ", async (t) => {
  const { run } = await examples(BORN, "branch late", BILLED, "pivot 70", "window 1920 POL-BORN");
  const text = await run("branch compare main");
  t.match(text, /Seeds on one branch only\n {2}main {2}POL-BORN {2}WWNNNN /);
  t.match(text, "late  POL-BILLED  WWNNNN  POLICY.cpy:10");
  t.match(text, /late {2}the window 1970–2069 is chosen\n {2}late {2}POL-BORN {2}1920–2019/);
  t.match(
    text,
    /Findings on one branch only[^]* {2}late {2}error\[type-conflict] {2}billing.cbl:33/,
  );
  t.notMatch(text, "overdue.cbl");
});

t.test("a commit is no difference, though it moves lines", async (t) => {
  const { run } = await examples("seed DAYS-LATE NNNNN", "branch b", "commit");
  t.match(await run("branch compare main"), /Seeds are the same[^]*Findings are the same/);
});

t.test("after a commit on one branch, another writes nothing twice", async (t) => {
  const shared = [BILLED, BORN, "reject POL-DUE-JULIAN", "branch b", "seed POL-BORN NNNNWW"];
  const { cwd, run, read } = await saved(t, ...shared, "branch main", "commit");
  t.match(await run("branch b"), /caught up with the new text of\sexamples\/copy\/POLICY.cpy/);
  t.equal(await run("commit"), "Wrote 1 annotation to POLICY.cpy, and took out 1.\n");
  t.strictSame(read(POLICY).match(/TS2K \w+/g), ["TS2K NNNNWW", "TS2K WWNNNN"]);
  t.equal(JSON.parse(read("yearglass-seeding.json")).rejected.length, 1);
  await run("branch main", "save");
  t.equal(await differences(cwd), "");
});

t.test("a conversion that another branch's commit has overtaken is never written", async (t) => {
  const converted = ["branch b", "accept all", "pivot 50", "convert all"];
  const { run, read } = await saved(t, ...converted, "branch main", BILLED, "commit");
  const committed = read(POLICY);
  t.match(await run("branch b"), "The uncommitted conversion is dropped");
  t.match(await run("undo", "commit"), "nothing was written");
  t.equal(read(POLICY), committed);
});

t.test("branches are saved, and an edit before they part reaches both", async (t) => {
  const { cwd } = await saved(t, "pivot 30", "branch b", BILLED, "branch compare main");
  const { run, shell } = replIn(cwd);
  await run(`open ${BOOK}`, "edit 2 pivot 60");
  t.equal(shell.branch, "b");
  t.match(await run("branch"), /main {2}4 warnings; pivot 60\n\* b +1 error, 4 warnings; pivot 60/);
});

t.test("open asks before it drops another branch's changes, or a note", async (t) => {
  for (const lines of [["branch b", BILLED, "branch main"], ["note Mine."]]) {
    const { run } = await saved(t);
    t.match(await run(...lines, `open ${BOOK}`), "neither committed nor saved");
  }
});
