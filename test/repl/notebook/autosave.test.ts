import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join, resolve } from "node:path";
import t, { type Test } from "tap";
import { autosaveFolder } from "../../../src/repl/notebook/autosave.js";
import { plainText } from "../../../src/reports/text/doc.js";
import { BILLED } from "../../support/examples.js";
import { CLEAN_ENVIRONMENT, scratch, withExamples } from "../../support/host.js";
import { BOOK, differences, replIn, saved, snapshot } from "../../support/notebook.js";

function interactiveIn(cwd: string) {
  const repl = replIn(cwd);
  repl.shell.isInteractive = true;
  return { ...repl, greeting: () => plainText(repl.shell.greeting()) };
}

function withStateFolder(t: Test): () => string[] {
  process.env.XDG_STATE_HOME = scratch(t);
  const folder = autosaveFolder();
  return () =>
    Object.keys(snapshot(process.env.XDG_STATE_HOME)).map((path) => resolve(folder, "../..", path));
}

/** Runs this same file as a session of its own, and kills that once it has done the commands. */
async function killedAfter(cwd: string, ...lines: string[]): Promise<void> {
  const child = spawn(process.execPath, [process.argv[1], cwd, ...lines], {
    env: { ...CLEAN_ENVIRONMENT, XDG_STATE_HOME: process.env.XDG_STATE_HOME },
    stdio: ["pipe", "ignore", "inherit", "pipe"],
  });
  await once(child.stdio[3], "data");
  child.kill("SIGKILL");
  await once(child, "exit");
}

function tests(): void {
  t.test("work is offered back after a kill, in its own folder", async (t) => {
    const files = withStateFolder(t);
    const { cwd, read } = await saved(t);
    await killedAfter(cwd, `open ${BOOK}`, BILLED, "commit", "note Mine.", "branch b", "pivot 70");
    t.equal(statSync(files()[0]).mode & 0o077, 0);
    t.equal(statSync(autosaveFolder()).mode & 0o077, 0);

    const elsewhere = interactiveIn(scratch(t));
    t.match(elsewhere.greeting(), /^1 session elsewhere left unsaved work/);
    t.match(await elsewhere.run("recover"), "no unsaved work from this folder");
    t.match(await elsewhere.run("recover list"), /^1 .* 5 cells of notes\/book.md, in /);

    const { run, greeting, shell } = interactiveIn(cwd);
    t.match(greeting(), /^Unsaved work is left from .*: 5 cells of notes\/book.md\.\n`recover`/);
    const text = await run("load examples", "recover");
    t.match(text, /Mine\.[^]*Recovered 5 cells/);
    t.notMatch(text, /changed input|--- cell/);
    t.strictSame([shell.branch, shell.session.window, greeting()], ["b", 1970, ""]);
    t.equal(files().length, 1, "it is kept again, in case of another kill");
    t.match(await run("quit"), "neither committed nor saved");
    await run("save");
    t.match(read(BOOK), "› pivot 70");
    t.equal(await differences(cwd), "");
    t.strictSame(files(), []);
  });

  t.test("two sessions keep apart, and a clean end leaves nothing", async (t) => {
    const files = withStateFolder(t);
    const cwd = withExamples(t);
    const [one, other] = [interactiveIn(cwd), interactiveIn(cwd)];
    await replIn(cwd).run("load examples", BILLED);
    await one.run("load examples");
    t.strictSame(files(), [], "neither a script nor a mere load is kept");
    await one.run(BILLED);
    await other.run("note Other.");
    t.equal(files().length, 2);
    t.equal(interactiveIn(cwd).greeting(), "");
    await one.run("quit", "quit");
    t.match(
      files()
        .map((path) => readFileSync(path, "utf8"))
        .join(),
      /^[^›]*Other\.[^›]*$/,
    );
    other.shell.close();
    t.strictSame(files(), []);
  });

  t.test("what cannot be read stays until it is discarded", async (t) => {
    const files = withStateFolder(t);
    const { cwd, run } = interactiveIn(scratch(t));
    await run("note Mine.");
    const later = join(autosaveFolder(), `${process.pid}-1-0.json`);
    renameSync(files()[0], later);
    writeFileSync(later, readFileSync(later, "utf8").replace('"version":1', '"version":2'));
    const next = interactiveIn(cwd);
    t.match(await next.run("recover 1"), "from a later yearglass");
    t.strictSame(files(), [later]);
    await next.run("recover discard 1");
    t.strictSame(readdirSync(autosaveFolder()), []);
  });

  t.test("a state folder that cannot be written costs one warning", async (t) => {
    withStateFolder(t);
    mkdirSync(join(autosaveFolder(), ".."));
    writeFileSync(autosaveFolder(), "");
    const { run, shell, greeting } = interactiveIn(scratch(t));
    t.equal(greeting(), "");
    t.match(await run("pivot 50"), "warning: your work is not being saved");
    t.notMatch(await run("pivot 60"), "warning");
    t.notMatch(shell.entries[0].output, "warning");
  });
}

const [, , folder, ...lines] = process.argv;
if (folder === undefined) {
  tests();
} else {
  await interactiveIn(folder).run(...lines);
  writeSync(3, "done");
  process.stdin.resume();
}
