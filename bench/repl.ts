/**
 * Times the screen, from writing a key to reading what it draws. Node cannot open a terminal by
 * itself, so the program is told that its pipes are one.
 */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { estate } from "./estate.js";
import { inScratch, median, milliseconds, row, YEARGLASS } from "./timing.js";

const AS_TERMINAL = `
  Object.assign(process.stdin, { isTTY: true, setRawMode() {} });
  Object.assign(process.stdout, { isTTY: true, columns: 160, rows: 50 });`;
const [CLEAR, RIGHT] = ["\x15", "\x1b[C"];
const TURNS = 21;
/** A person's pause between one thing and the next. */
const PAUSE_MS = 200;

interface Screen {
  /** Types some keys, and waits until what is drawn matches. */
  readonly type: (keys: string, pattern: RegExp) => Promise<number>;
  readonly stop: () => Promise<unknown>;
}

function start(cwd: string): Screen {
  fs.writeFileSync(join(cwd, ".terminal.cjs"), AS_TERMINAL);
  const env = { ...process.env, TERM: "xterm", XDG_STATE_HOME: join(cwd, ".state") };
  const args = ["--require", "./.terminal.cjs", YEARGLASS];
  const child = spawn(process.execPath, args, { cwd, env, stdio: ["pipe", "pipe", "inherit"] });
  child.stdout.setEncoding("utf8").resume();
  const drawn = (pattern: RegExp): Promise<void> =>
    new Promise((done) => {
      let seen = "";
      child.stdout.on("data", function look(text: string) {
        if (!pattern.test((seen += text))) return;
        child.stdout.off("data", look);
        done();
      });
    });
  return {
    type: (keys, pattern) => milliseconds(() => (child.stdin.write(keys), drawn(pattern))),
    stop: () => (child.kill(), once(child, "exit")),
  };
}

async function report(
  label: string,
  turns: number,
  measure: (turn: number) => Promise<number>,
): Promise<void> {
  const taken: number[] = [];
  for (let turn = 0; turn < turns; turn += 1) {
    await sleep(PAUSE_MS);
    taken.push(await measure(turn));
  }
  row(label, ...[median(taken), Math.max(...taken)].map((ms) => `${ms.toFixed(0)} ms`));
}

/** Each turn seeds another item, and each seed gives one new warning. */
const seeding = (screen: Screen, item: (turn: number) => string): Promise<void> =>
  report("a seed, to its findings", TURNS, (turn) =>
    screen.type(`seed ${item(turn)} WWNN\r`, /New: 1 warning/),
  );

async function oneProgram(cwd: string, runs: number): Promise<void> {
  await report("node -e 0", runs, () =>
    milliseconds(() => spawnSync(process.execPath, ["-e", "0"])),
  );
  await report("the first prompt", runs, async () => {
    const since = performance.now();
    const screen = start(cwd);
    await screen.type("", /›/);
    const taken = performance.now() - since;
    await screen.stop();
    return taken;
  });
  await report("load, as the first command", runs, async () => {
    const screen = start(cwd);
    await screen.type("", /›/);
    await sleep(5 * PAUSE_MS);
    const taken = await screen.type("load P00000.cbl\r", /Loaded/);
    await screen.stop();
    return taken;
  });

  const screen = start(cwd);
  await screen.type("", /›/);
  await screen.type("load P00000.cbl\r", /Loaded/);
  await report("a key's echo", TURNS, () => screen.type("x", /x/));
  await report("a completion", TURNS, async () => {
    await screen.type(`${CLEAR}seed STAMP-0-`, /seed STAMP-0-/);
    await sleep(PAUSE_MS);
    return screen.type("\t", /PIC 9/);
  });
  const stepped = (steps: number): RegExp => RegExp(`year step ${steps} `);
  await report("a typed step", TURNS, (turn) => screen.type(`${CLEAR}step\r`, stepped(turn + 1)));
  await report("a step by key", TURNS, (turn) => screen.type(RIGHT, stepped(TURNS + turn + 1)));
  await seeding(screen, (turn) => `RATE-0-${turn}`);
  await screen.stop();
}

async function manyPrograms(cwd: string): Promise<void> {
  const screen = start(cwd);
  await screen.type("", /›/);
  await report("load", 1, () => screen.type("load .\r", /Loaded/));
  await seeding(screen, (turn) => `P000${10 + turn}:RATE-${10 + turn}-0`);
  await screen.stop();
}

export async function repl(runs: number): Promise<void> {
  row("One program of 10,000 lines", "median", "worst");
  await inScratch(estate(1, 10_000), (folder) => oneProgram(folder, runs));
  row("1,000 programs of 300 lines");
  await inScratch(estate(1000, 300), manyPrograms);
}
