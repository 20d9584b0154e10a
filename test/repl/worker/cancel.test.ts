import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { listenToProgress } from "../../../src/engine/base/progress.js";
import { decodeSource, parseProgram } from "../../../src/grammar/index.js";
import {
  afterWriting,
  CancelFlag,
  Cancelled,
  setCancelFlag,
  stopIfCancelled,
  withCleanup,
} from "../../../src/workspace/base/cancel.js";
import { Disk } from "../../../src/workspace/files/disk.js";
import { launch } from "../../../src/workspace/run/process.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { COMMANDS } from "../../../src/repl/commands/table.js";
import { Shell } from "../../../src/repl/shell/shell.js";
import { plainText } from "../../../src/reports/text/doc.js";
import { program, TODAY } from "../../support/cobol.js";
import { BILLED } from "../../support/examples.js";
import { scratch, withExamples } from "../../support/host.js";

const flag = new CancelFlag();
setCancelFlag(flag);
t.afterEach(() => flag.reset());

/** Runs a line, and cancels it at one report or checkpoint. It gives nothing if that stopped it. */
async function cancelledAt(shell: Shell, line: string, report: number) {
  let seen = 0;
  const count = () => {
    if (seen++ === report) flag.cancel();
    stopIfCancelled();
  };
  listenToProgress(count, count);
  try {
    return plainText((await shell.execute(line)).output);
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  } finally {
    flag.reset();
  }
}

t.test("wherever a command is cancelled, it changes nothing, and works afterwards", async (t) => {
  const [shell, undisturbed] = [0, 1].map(
    () => new Shell(new Disk(withExamples(t)), defaultSettings(TODAY), COMMANDS),
  );
  const copybook = () => readFileSync(join(shell.home.root, "examples/copy/POLICY.cpy"), "utf8");
  for (const line of ["load examples", BILLED, "accept all", "save a.md", "open a.md", "commit"]) {
    const [state, text] = [shell.session, copybook()];
    let output;
    let report = 0;
    while ((output = await cancelledAt(shell, line, report)) === undefined) {
      if (shell.session !== state || copybook() !== text) t.fail(`${line} at ${report}`);
      report += 1 + (report >> 1);
    }
    t.equal(report > 0, line !== "save a.md", `${line} was cancelled`);
    t.equal(output, await cancelledAt(undisturbed, line, Infinity));
  }
});

t.test("a write is never started and then given up", async (t) => {
  const disk = new Disk(scratch(t));
  const write = (path: string) =>
    disk.replace([{ path, before: undefined, after: Buffer.from("A") }]);
  write("one");
  t.strictSame([flag.cancel(), flag.abandon(), flag.isCancelled], [false, false, false]);
  afterWriting();
  t.ok(flag.isCancelled, "what came too late takes effect after the write");
  t.throws(() => write("two"), new Cancelled());
  t.notOk(existsSync(join(disk.root, "two")));
});

t.test("a program that is running is killed", async (t) => {
  const cwd = scratch(t);
  writeFileSync(join(cwd, "forever.js"), "setInterval(() => {}, 1000);");
  const running = launch(process.execPath, ["forever.js"], { cwd, env: {}, seconds: 3600 });
  flag.cancel();
  await t.rejects(running, new Cancelled());
});

t.test("a thread is not killed while it has something to clean up", async (t) => {
  t.equal(await withCleanup(async () => flag.abandon()), false);
  t.ok(flag.abandon());
  await t.rejects(
    withCleanup(async () => t.fail("it started")),
    new Cancelled(),
  );
});

t.test("one long program can be cancelled as it is parsed", async (t) => {
  const text = program(`01 A PIC X.\n${"MOVE A TO A\n".repeat(100)}`);
  const { source } = decodeSource("a.cbl", Buffer.from(text), { sourceFormat: "free" });
  listenToProgress(undefined, stopIfCancelled);
  flag.cancel();
  t.throws(() => parseProgram(source, () => ({ sought: [] })), new Cancelled());
});
