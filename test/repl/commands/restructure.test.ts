import { readFileSync } from "node:fs";
import t from "tap";
import { NAMED_TASKS } from "../../../src/workspace/restructure/tasks.js";
import { offerFor } from "../../../src/repl/worker/completion.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { session, TODAY } from "../../support/cobol.js";
import { fixed, HANDLING, LOOPING, OVERLAPPING } from "../../support/jumping.js";

const ARREARS = readFileSync("sessions/programs/arrears.cbl", "utf8");

async function repl(sources: Record<string, string> = { "a.cbl": ARREARS }) {
  const started = await session(sources, defaultSettings(TODAY));
  const drafted = (path = "a.cbl"): string =>
    Buffer.from(started.shell.session.estate.sources.get(path)!.bytes).toString();
  return { ...started, drafted };
}

t.test("it is a draft, with diff, undo and commit", async (t) => {
  const { run, files, drafted } = await repl();
  t.match(await run("restructure"), /^Restructured ARREARS\n.*\n.* 7 +→ 0 [^]*: 9 → 0 in/);
  t.notMatch(drafted(), "GO TO");
  t.match(drafted(), "* The rate was raised for businesses alone.");
  t.match(await run("diff"), /^- +IF N > 5 GO TO END-RUN/m);
  t.equal(files.text("a.cbl"), ARREARS);
  await run("undo");
  t.equal(drafted(), ARREARS);
  for (const line of ["redo", "commit"]) await run(line);
  t.equal(files.text("a.cbl"), drafted());
  t.match(await run("restructure"), "There is nothing to change in ARREARS.");
});

for (const [name, text] of Object.entries({ ARREARS, HANDLING })) {
  t.test(`stepping through ${name} gives the bytes of the one command`, async (t) => {
    const { run, drafted, files } = await repl({ "a.cbl": text });
    await run("restructure");
    const whole = drafted();
    await run("undo");
    const [, total] = /^Step 1 of (\d+): /.exec(await run("restructure step"))!;
    t.not(drafted(), whole);
    t.match(await run("restructure step 2"), /^Step 2 of [^]*^Step 3 of [^]* in 3 steps/m);
    await run("undo");
    t.match(await run("restructure step"), /^Step 2 of /);
    await run("restructure");
    t.equal(drafted(), whole, "restructure finishes the run");
    for (const line of ["undo", "commit"]) await run(line);
    t.match(await run("restructure step 999"), `Step 3 of ${total}`);
    await run("commit");
    t.equal(files.text("a.cbl"), whole, "a commit on the way changes nothing");
    t.match(await run("restructure step"), "nothing to change");
  });
}

t.test("another change to the text starts a new run", async (t) => {
  const { run } = await repl();
  for (const line of ["restructure step", "restructure elim-go-dep"]) await run(line);
  t.match(await run("restructure step"), /^Step 1 of/);
});

t.test("one pass shows its diff", async (t) => {
  const { run, drafted } = await repl();
  t.match(await run("restructure elim-go-dep"), /^\+ +EVALUATE LOAN-KIND/m);
  t.match(drafted(), "GO TO END-RUN");
  t.match(await run("restructure elim-alter"), "There is nothing to change");
  t.match(await run("restructure elim-goo"), /^error: .*the nearest is elim-go$/m);
  t.match(await run("restructure step 0"), /^error: 0 is not a count/);
  t.match(await run("restructure elim-go now"), /^error: now is not understood/);
});

t.test("the list, completion and the manual know every pass", async (t) => {
  const { run, shell } = await repl();
  const names = NAMED_TASKS.map(({ name }) => name);
  t.strictSame((await run("restructure passes")).match(/^[a-z-]+/gm), names);
  const offered = offerFor(shell, "restructure ").first.map(({ text }) => text);
  t.strictSame(offered, ["all", "step", "passes", ...names]);
  const page = readFileSync("docs/restructuring.md", "utf8");
  t.strictSame(
    names.filter((name) => !page.includes(`| \`${name}\``)),
    [],
  );
});

t.test("uncommitted seeds survive, on data and on statements that move", async (t) => {
  for (const command of ["restructure", "restructure step 999"]) {
    const { run, files } = await repl();
    await run("seed LOAN-DUE YYYYNNNN");
    await run("assume 43 OWED IS NNNNN");
    t.notMatch(await run(command), /dropped|left as it is/);
    t.match(await run("type LOAN-DUE"), "YYYYNNNN");
    await run("commit");
    t.match(files.text("a.cbl"), /\*TS2K YYYYNNNN\n +10 +LOAN-DUE/);
    t.match(files.text("a.cbl"), /\*TS2K ASSUME OWED IS \S+\n +MOVE LOAN-OWED/);
  }
});

t.test("a program that is refused is left, and the others go on", async (t) => {
  const { run, drafted } = await repl({ "a.cbl": OVERLAPPING, "b.cbl": LOOPING });
  for (const command of ["restructure", "restructure step"])
    t.match(await run(command), /^OVERLAP is left as it is\n +a.cbl:11\n.*is performed while/);
  t.match(await run("restructure all"), /^Restructured 1 of 2 programs[^]*OVERLAP: /);
  t.equal(drafted(), OVERLAPPING);
  t.notMatch(drafted("b.cbl"), "GO TO");
});

t.test("HANDLE stays if the jumps cannot go", async (t) => {
  const text = OVERLAPPING.replace(
    "       A.\n",
    fixed(
      "A.",
      "    EXEC CICS HANDLE CONDITION NOTFND(Z) END-EXEC",
      "    EXEC CICS DELETE FILE('F') RIDFLD(N) END-EXEC",
    ),
  );
  const { run, drafted } = await repl({ "a.cbl": text });
  t.match(await run("restructure"), /^OVERLAP is left as it is\n +a.cbl:13\n/);
  t.equal(drafted(), text);
});

t.test("a file may hold several programs", async (t) => {
  const ended = (text: string, name: string): string => text + fixed(`END PROGRAM ${name}.`);
  const second = ended(OVERLAPPING, "OVERLAP");
  const text = ended(LOOPING, "LOOPING") + second + ended(ARREARS, "ARREARS");
  const { run, drafted } = await repl({ "a.cbl": text });
  const [, line] = /Restructured 2 of 3[^]*a.cbl:(\d+)/.exec(await run("restructure all"))!;
  t.match(drafted().split("\n")[Number(line) - 1], "PERFORM C THRU D");
  t.ok(drafted().includes(second));
  t.notMatch(drafted().replace(second, ""), "GO TO");
});

t.test("a program that another copies is left alone", async (t) => {
  const outer = fixed(
    ...["IDENTIFICATION DIVISION.", "PROGRAM-ID. OUTER.", "PROCEDURE DIVISION.", "    GOBACK."],
    ...["COPY 'a.cbl'.", "END PROGRAM OUTER."],
  );
  const { run } = await repl({ "a.cbl": LOOPING + fixed("END PROGRAM LOOPING."), "b.cbl": outer });
  t.match(await run("restructure all"), /^Restructured 0 of [^]*b.cbl copies this file/);
  t.match(await run("diff"), "nothing to commit");
});

t.test("extract shows the parameters, and commit writes the subprogram", async (t) => {
  const { run, files } = await repl();
  for (const line of ["unload", "load a.cbl"]) await run(line);
  t.match(await run("extract WORK-OUT-FEES"), /^error: .*the nearest is WORK-OUT-FEE$/m);
  t.match(await run("extract WORK-OUT-FEE as"), /^error: write extract/);
  const shown = await run("extract work-out-fee as fees");
  t.match(shown, /The parameters that ARREARS passes[^]*^ +OWED +input$/m);
  t.match(await run("programs"), "FEES");
  const [, path] = /^New: (\S+),/m.exec(shown)!;
  await run("commit");
  t.match(files.text(path), /PROGRAM-ID\. +FEES/);
  t.match(files.text("a.cbl"), /CALL ['"]FEES['"]/);
});
