import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t, { type Test } from "tap";
import { Disk } from "../../../src/repl/host/disk.js";
import { defaultSettings } from "../../../src/repl/host/settings.js";
import { differencesView, replayNotebook } from "../../../src/repl/notebook/replay.js";
import { Shell } from "../../../src/repl/shell.js";
import { plainText } from "../../../src/repl/views/doc.js";
import { TODAY } from "../../support/cobol.js";
import { BILLED } from "../../support/examples.js";
import { scratch, withExamples, yearglass } from "../../support/host.js";

const [BOOK, POLICY] = ["notes/book.md", "examples/copy/POLICY.cpy"];

function replIn(folder: string): (line: string) => Promise<string> {
  const shell = new Shell(new Disk(folder), defaultSettings(TODAY));
  return async (line) => plainText((await shell.execute(line)).output);
}

const differences = async (folder: string): Promise<string> =>
  plainText(differencesView(await replayNotebook(new Disk(folder), BOOK)));

/** A copy of the examples, with a notebook of these commands. */
async function saved(t: Test, ...commands: string[]) {
  const cwd = withExamples(t);
  const run = replIn(cwd);
  for (const line of ["load examples", ...commands, `save ${BOOK}`]) await run(line);
  const read = (path: string): string => readFileSync(join(cwd, path), "utf8");
  const edit = (path: string, from: string | RegExp, to: string): void =>
    writeFileSync(join(cwd, path), read(path).replace(from, to));
  return { cwd, run, read, edit };
}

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

t.test("a damaged or newer notebook is refused, with the line", async (t) => {
  const { cwd, edit } = await saved(t);
  edit(BOOK, /```\n$/, "");
  await t.rejects(differences(cwd), /book.md:\d+: this cell is never closed/);
  edit(BOOK, "yearglass: 1", "yearglass: 99");
  t.match(yearglass(["replay", BOOK], { cwd }), { stderr: /book.md:2: .*format 99/, status: 2 });
});

t.test("open brings the state back, and asks before it drops changes", async (t) => {
  const { cwd, read } = await saved(t, BILLED);
  const run = replIn(cwd);
  await run("load examples");
  await run("opaque CLOCK");
  t.match(await run(`open ${BOOK}`), /^error: there are changes/);
  t.match(await run(`open ${BOOK}`), /› seed POL-BILLED[^]*Opened notes\/book.md/);
  t.equal(await run("commit"), "Wrote 1 annotation to POLICY.cpy.\n");
  t.match(read(POLICY), "*TS2K WWNNNN");
});

t.test("save never writes over a source, and asks before another notebook", async (t) => {
  const { cwd, read } = await saved(t);
  const run = replIn(cwd);
  await run(`save ${POLICY}`);
  t.match(await run(`save ${POLICY}`), /^error: .* exists and is not a notebook/);
  t.equal(read(POLICY), readFileSync(POLICY, "utf8"));
  t.match(await run(`save ${BOOK}`), /^error: .* holds other work/);
  t.match(await run(`save ${BOOK}`), /^Saved 0 cells/);
});
