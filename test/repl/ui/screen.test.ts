import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import t from "tap";
import { stateFolder } from "../../../src/workspace/base/state-folder.js";
import { Engine } from "../../../src/repl/ui/engine.js";
import { HistoryFile } from "../../../src/repl/ui/history-file.js";
import { liveRows } from "../../../src/repl/ui/layout.js";
import { Screen } from "../../../src/repl/ui/screen.js";
import { plainText } from "../../../src/reports/text/doc.js";
import { folded } from "../../../src/repl/views/fit.js";
import { scratch } from "../../support/host.js";

/** An engine that dies of any command, and answers all else. */
const FRAIL = `
  import { parentPort } from "node:worker_threads";
  parentPort.on("message", ({ request }) => {
    if (request.kind === "execute") throw new Error("broken on purpose");
    parentPort.postMessage({ kind: "done", printed: [], status: { branch: "main" } });
  });`;

function screenOn(t, script: string) {
  const path = join(scratch(t), "engine.mjs");
  writeFileSync(path, script);
  const engine = new Engine(pathToFileURL(path), {});
  t.teardown(() => engine.stop());
  const seen = { printed: "", status: undefined };
  const screen = new Screen(
    {
      engine,
      room: () => ({ columns: 80, rows: 19 }),
      print: (doc) => (seen.printed += plainText(doc)),
      draw() {},
      remember() {},
      leave: (status) => (seen.status = status),
    },
    [],
  );
  return { screen, seen };
}

async function until(holds: () => unknown): Promise<void> {
  while (!holds()) await sleep(5);
}

t.test("if the engine dies, the screen says so and starts another", async (t) => {
  const { screen, seen } = screenOn(t, FRAIL);
  screen.start(["load", "findings"]);
  screen.take("x");
  await until(() => seen.printed !== "" && screen.status);
  t.match(seen.printed, /^error: the engine has stopped: broken on purpose\nA new session starts/);
  t.match(screen, { editor: { before: "x" }, work: undefined });
  t.equal(seen.status, undefined);
});

t.test("an engine that cannot start is not tried for ever", async (t) => {
  const { screen, seen } = screenOn(t, "throw new Error('no good');");
  screen.start();
  await until(() => seen.status);
  t.strictSame(seen, { printed: "error: the engine has stopped: no good\n\n", status: 2 });
});

t.test("the live rows fit any terminal", async (t) => {
  const { screen } = screenOn(t, "");
  screen.frame = { lines: Array(60).fill(["日本語".repeat(40)]), keys: "keys", hasFilter: true };
  screen.take({ pasted: "note ".repeat(40).concat("\n").repeat(30) });
  for (const [columns, rows] of [
    [8, 2],
    [20, 5],
    [80, 24],
    [160, 50],
  ]) {
    const { view, prompt } = liveRows(screen, { columns, rows });
    const taken = [...view, ...prompt].flatMap((line) => folded(line, columns));
    t.equal(taken.length, view.length + prompt.length);
    t.ok(taken.length < rows);
  }
});

t.test("history is kept, trimmed, and left alone if it is from a later version", async (t) => {
  const path = join(scratch(t), "state", "history");
  const warnings = [];
  const file = () => new HistoryFile(path, (message) => warnings.push(message));
  file().add(["one", "two"]);
  t.strictSame(file().read(), ["one", "two"]);
  appendFileSync(path, "step\n".repeat(2500));
  t.equal(file().read().length, 1000);
  t.equal(readFileSync(path, "utf8").split("\n").length, 1002);
  t.strictSame(warnings, []);

  writeFileSync(path, "# yearglass history, version 2\nx\n");
  const later = file();
  t.strictSame(later.read(), []);
  later.add(["three"]);
  t.equal(readFileSync(path, "utf8"), "# yearglass history, version 2\nx\n");
  t.match(warnings.join("\n"), /^commands are not kept in .*newer version of yearglass$/);
});

t.test("each system has its place for history", async (t) => {
  const base = scratch(t);
  t.equal(stateFolder({ XDG_STATE_HOME: base }, "linux"), join(base, "yearglass"));
  t.equal(stateFolder({ LOCALAPPDATA: base }, "win32"), join(base, "yearglass"));
  t.match(stateFolder({ XDG_STATE_HOME: "here" }, "darwin"), join(".local", "state", "yearglass"));
});
