import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { chainOfMoves, estate, writeAll } from "../../../bench/estate.js";
import { Pool } from "../../../src/workspace/check/pool.js";
import { scratch, yearglass } from "../../support/host.js";

const WORKER = `import { parentPort } from "node:worker_threads";
export default ({ number, value: job }) => {
  parentPort.postMessage({ number, value: { stage: "checking", done: 0, total: 1, file: job } });
  if (job === "throw") throw new RangeError("too deep");
  if (job === "exit") process.exit(3);
  const hoard = [];
  while (job === "hoard") hoard.push(new Array(100000).fill(hoard.length));
  while (job === "spin");
  return { done: job };
};`;

t.test("a job that crashes or runs away fails alone", async (t) => {
  const path = join(scratch(t), "worker.mjs");
  writeFileSync(path, WORKER);
  const options = { module: pathToFileURL(path), threads: 1, megabytes: 32 };
  const [patient, hasty] = [100, 0.2].map((seconds) => new Pool({ ...options, seconds }));
  t.teardown(() => Promise.all([patient.close(), hasty.close()]));
  t.match(await hasty.run("spin"), { failure: /^it took over 0.2 s/, file: "spin" });
  for (const [job, failure] of [
    ["throw", /fault in yearglass itself: too deep$/],
    ["exit", /fault in yearglass itself/],
    ["hoard", /ran out of memory/],
  ]) {
    t.match(await patient.run(job), { failure });
    t.strictSame(await patient.run("next"), { done: "next" });
  }
});

const check = (cwd, ...args) =>
  yearglass(["check", ".", "--today", "2026-12-21", ...args], { cwd, maxBuffer: Infinity });

t.test("an estate that is checked file by file gives the same bytes for any --jobs", async (t) => {
  const cwd = scratch(t);
  writeAll(cwd, estate(60, 100));
  // A bulky member makes the estate count as large, and takes no time to pass over.
  writeFileSync(join(cwd, "BULK"), Buffer.alloc(4 << 20));
  const [one, three] = ["1", "3"].map((jobs) => check(cwd, "--format", "json", "--jobs", jobs));
  t.equal(JSON.parse(one.stdout).diagnostics.length, 16);
  t.equal(three.stdout, one.stdout);
  t.equal(three.stderr, "");
  t.match(check(cwd, "--jobs", "0"), { status: 2, stderr: "0 is not a number of jobs" });
});

t.test("a long chain of moves does not overflow the stack", async (t) => {
  const cwd = scratch(t);
  writeAll(cwd, chainOfMoves(20_000));
  const { diagnostics } = JSON.parse(check(cwd, "--format", "json").stdout);
  t.equal(diagnostics.find(({ code }) => code === "year-order").flow.length, 31);
});
