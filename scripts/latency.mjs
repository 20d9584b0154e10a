// Times the screen on a program of 10,000 lines, from writing a key to reading what it draws.
// Node cannot open a terminal by itself, so the program is told that its pipes are one.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const AS_TERMINAL = `
  Object.assign(process.stdin, { isTTY: true, setRawMode() {} });
  Object.assign(process.stdout, { isTTY: true, columns: 160, rows: 50 });`;
const DATES = 2500;

function longProgram() {
  const numbers = Array.from({ length: DATES }, (_, index) => index + 1);
  const lines = [
    ...["IDENTIFICATION DIVISION.", "PROGRAM-ID. LONG.", "DATA DIVISION."],
    ...["WORKING-STORAGE SECTION.", "01 DUE-0 PIC 9(6).", "01 SUM-0 PIC 9(6)."],
    ...numbers.flatMap((n) => [`01 DUE-${n} PIC 9(6).`, `01 SUM-${n} PIC 9(6).`]),
    ...["PROCEDURE DIVISION.", "    ACCEPT DUE-0 FROM DATE."],
    ...numbers.flatMap((n) => [
      `    MOVE DUE-${n - 1} TO DUE-${n}.`,
      `    MOVE SUM-${n - 1} TO SUM-${n}.`,
    ]),
  ];
  return lines.map((line) => `       ${line}\n`).join("");
}

const folder = mkdtempSync(join(tmpdir(), "yearglass-"));
writeFileSync(join(folder, "long.cbl"), longProgram());
writeFileSync(join(folder, "terminal.cjs"), AS_TERMINAL);

function start() {
  const args = ["-r", "./terminal.cjs", resolve("dist/yearglass.js"), "long.cbl"];
  const env = { ...process.env, TERM: "xterm", XDG_STATE_HOME: folder };
  const child = spawn(process.execPath, args, { cwd: folder, env, stdio: ["pipe", "pipe", 2] });
  child.stdout.setEncoding("utf8").resume();
  const time = (keys, pattern) =>
    new Promise((done) => {
      const since = performance.now();
      let seen = "";
      child.stdout.on("data", function look(text) {
        if (!pattern.test((seen += text))) return;
        child.stdout.off("data", look);
        done(performance.now() - since);
      });
      child.stdin.write(keys);
    });
  return { time, stop: () => new Promise((done) => child.on("exit", done).kill()) };
}

async function report(name, times, once) {
  const taken = [];
  for (let turn = 0; turn < times; turn += 1) {
    await sleep(50);
    taken.push(await once(turn));
  }
  taken.sort((one, other) => one - other);
  const [median, worst] = [taken[times >> 1], taken.at(-1)].map((ms) => ms.toFixed(1));
  console.log(`${name.padEnd(20)} median ${median} ms, worst ${worst} ms`);
}

await report("node -e 0", 9, () => {
  const since = performance.now();
  spawnSync(process.execPath, ["-e", "0"]);
  return performance.now() - since;
});
await report("first prompt", 9, async () => {
  const since = performance.now();
  const { time, stop } = start();
  await time("", /›/);
  const taken = performance.now() - since;
  await stop();
  return taken;
});

const { time, stop } = start();
await time("", /LONG · main/);
await report("a key's echo", 31, () => time("x", /x/));
await time("\x15", /›/);
await report("a completion", 31, async () => {
  await time("\x15seed DUE-", /seed DUE-/);
  await sleep(50);
  return time("\t", /PIC 9/);
});
await report("a typed step", 31, (turn) => time("\x15step\r", RegExp(`year step ${turn + 1} `)));
await report("a step by key", 31, (turn) => time("\x1b[C", RegExp(`year step ${turn + 32} `)));
await stop();
rmSync(folder, { recursive: true });
