import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { BILLED } from "../../support/examples.js";
import { CLEAN_ENVIRONMENT, scratch, yearglass } from "../../support/host.js";
import { BOOK, differences, POLICY, replIn, saved, snapshot } from "../../support/notebook.js";

t.test(
  "a notebook is Markdown with no absolute path, and replays where it is copied",
  async (t) => {
    const { cwd, read } = await saved(t, "note Why *this* date?", "nonsense", "type RUN-DATE");
    t.match(read(BOOK), /^---\nyearglass: 1\ntoday: 2026-12-21\nroot: \.\.\n/);
    t.match(read(BOOK), /path: examples\/copy\/POLICY.cpy\n +sha256: [0-9a-f]{64}\n/);
    t.match(
      read(BOOK),
      "```\n\nWhy *this* date?\n\n```yearglass\n› type RUN-DATE\nRUN-DATE  WWNNNN",
    );
    t.notMatch(read(BOOK), cwd);
    const copy = scratch(t);
    cpSync(cwd, copy, { recursive: true });
    t.equal(await differences(copy), "");
  },
);

t.test("it replays after its own commit, and before it without writing", async (t) => {
  const { cwd, read } = await saved(t, BILLED, "why 1", "reject 1", "commit", "why 1", "suggest");
  t.match(read(POLICY), "TS2K");
  t.equal(await differences(cwd), "");
  cpSync(POLICY, join(cwd, POLICY));
  t.equal(await differences(cwd), "");
  t.notMatch(read(POLICY), "TS2K");
});

t.test("it replays an edit that was made between two cells", async (t) => {
  const { cwd, run, edit } = await saved(t, "type POL-BILLED");
  edit(POLICY, /^/, "      * NEW\n");
  for (const line of ["reload", "type POL-BILLED", "save"]) await run(line);
  t.equal(await differences(cwd), "");
});

t.test("a changed input is named, beside the outputs that it changes", async (t) => {
  const { cwd, edit } = await saved(t, "type POL-BRANCH");
  edit(POLICY, "PIC XXX", "PIC XX");
  t.match(
    await differences(cwd),
    /^changed input: examples\/copy\/POLICY.cpy has changed[^]*-POL-BRANCH {2}\?{3} .*\n\+POL-BRANCH {2}\?{2} /,
  );
});

t.test("a changed output fails with a diff, and --update rewrites it", async (t) => {
  const { cwd, read, edit } = await saved(t, "note Kept.", "type RUN-DATE");
  const original = read(BOOK);
  edit(BOOK, "RUN-DATE  WWNNNN", "RUN-DATE  NNNNWW");
  t.match(yearglass(["replay", BOOK], { cwd }), {
    stdout: /cell 2: type RUN-DATE[^]*\n-RUN-DATE {2}NNNNWW.*\n\+RUN-DATE {2}WWNNNN/,
    status: 1,
  });
  t.equal(yearglass(["replay", "--update", BOOK], { cwd }).status, 0);
  t.equal(read(BOOK), original);
});

t.test("open brings the state back, and asks before it drops changes", async (t) => {
  const { cwd, read } = await saved(t, BILLED);
  const { run } = replIn(cwd);
  await run("load examples");
  await run("opaque CLOCK");
  t.match(await run(`open ${BOOK}`), /^error: there are changes/);
  t.match(await run(`open ${BOOK}`), /› seed POL-BILLED[^]*Opened notes\/book.md/);
  t.equal(await run("commit"), "Wrote 1 annotation to POLICY.cpy.\n");
  t.match(read(POLICY), "*TS2K WWNNNN");
});

t.test("save never writes over a source, and asks before another notebook", async (t) => {
  const { cwd, read } = await saved(t);
  const { run } = replIn(cwd);
  await run(`save ${POLICY}`);
  t.match(await run(`save ${POLICY}`), /^error: .* exists and is not a notebook/);
  t.equal(read(POLICY), readFileSync(POLICY, "utf8"));
  t.match(await run(`save ${BOOK}`), /^error: .* holds other work/);
  t.match(await run(`save ${BOOK}`), /^Saved 0 cells/);
});

const CONVERSION = ["accept all", "pivot 50", "convert all", "diff", "commit", "findings"];

t.test("after convert and commit it replays, and saves to the same bytes", async (t) => {
  const { cwd, read } = await saved(t, ...CONVERSION, "note Done.", "note Twice.");
  t.match(read(BOOK), /path: examples\/migrate-.*\n +sha256: null\n +revisions/);
  const before = snapshot(cwd);
  t.notMatch(await replIn(cwd).run(`open ${BOOK}`), /changed input|--- cell|not on disk/);
  await replIn(cwd).run(`open ${BOOK}`, "save");
  t.strictSame(snapshot(cwd), before);

  rmSync(join(cwd, "examples"), { recursive: true });
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  t.equal(await differences(cwd), "");
});

t.test("the folder, the width, the day and the language make no difference", async (t) => {
  const { cwd } = await saved(t, "today", "windows", "suggest", "help");
  const clock =
    "const Real = Date; globalThis.Date = class extends Real { constructor(...given) { super(...(given.length ? given : [3e12])); } static now = () => 3e12; }";
  const env = {
    ...CLEAN_ENVIRONMENT,
    NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(clock)}`,
    COLUMNS: "20",
    LC_ALL: "de_DE.UTF-8",
    TZ: "Pacific/Kiritimati",
  };
  t.match(yearglass([], { env, input: "today" }).stdout, "Today is 2065");
  t.match(yearglass(["replay", join(cwd, BOOK)], { cwd: scratch(t), env }), {
    stdout: /5 cells replayed, with the same output/,
    status: 0,
  });
});

t.test("a checkout with CRLF line ends replays, and work goes on from it", async (t) => {
  const sample = "sample examples/data/portfolio.dat POLICY-RECORD";
  const { cwd, read, edit } = await saved(t, sample, "reject 1", BILLED, "commit", "list");
  t.match(read(BOOK), "\ndata:\n");
  for (const path of Object.keys(snapshot(cwd))) edit(path, /\n/g, "\r\n");
  t.equal(await differences(cwd), "");

  const { run } = replIn(cwd);
  t.notMatch(await run(`open ${BOOK}`), "not on disk");
  t.match(await run("seed POL-BORN WWNNNN", "commit"), /^Wrote 1 annotation/);
  await run("save");
  t.notMatch(read(POLICY) + read(BOOK), /[^\r]\n/);
  for (const path of Object.keys(snapshot(cwd))) edit(path, /\r\n/g, "\n");
  t.equal(await differences(cwd), "");
});

t.test("it replays files that came and went between two cells", async (t) => {
  const { cwd, run, edit } = await saved(t, "programs");
  mkdirSync(join(cwd, "examples/new"));
  cpSync("examples/overdue.cbl", join(cwd, "examples/new/late.cbl"));
  edit("examples/new/late.cbl", "OVERDUE.", "LATE.");
  rmSync(join(cwd, "examples/billing.cbl"));
  t.match(await run("reload", "programs"), "LATE");
  await run("save");
  t.equal(await differences(cwd), "");
  rmSync(join(cwd, "examples/new"), { recursive: true });
  t.equal(await differences(cwd), "");
});

t.test("inputs that are gone or new are named, and so is changed data", async (t) => {
  const { cwd, edit } = await saved(t, "sample examples/data/portfolio.dat POLICY-RECORD");
  cpSync("examples/billing.cbl", join(cwd, "examples/other.cbl"));
  rmSync(join(cwd, "examples/overdue.cbl"));
  edit("examples/data/portfolio.dat", /^./, "#");
  const text = await differences(cwd);
  t.match(text, "examples/overdue.cbl is gone");
  t.match(text, "examples/other.cbl is read now");
  t.match(text, "examples/data/portfolio.dat has changed");
});

t.test("--update does not put an error in the place of a result", async (t) => {
  const { cwd, read, edit } = await saved(t, "type POL-BRANCH");
  const original = read(BOOK);
  edit(POLICY, "POL-BRANCH", "POL-OFFICE");
  t.match(yearglass(["replay", "--update", BOOK], { cwd }), {
    stderr: /book.md:\d+: this cell now fails/,
    status: 2,
  });
  t.equal(read(BOOK), original);
});

t.test("a notebook saved through a link to a folder finds its sources", async (t) => {
  const { cwd, run } = await saved(t);
  mkdirSync(join(cwd, "far/away"), { recursive: true });
  symlinkSync(join(cwd, "far/away"), join(cwd, "near"), "junction");
  await run("save near/linked.md");
  t.equal(await differences(cwd, "near/linked.md"), "");
  t.match(await run("save"), /^Saved/);
});
