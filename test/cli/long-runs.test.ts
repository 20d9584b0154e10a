import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { journalPaths } from "../../src/workspace/write/places.js";
import { program } from "../support/cobol.js";
import { BIN, needs, scratch, yearglass } from "../support/host.js";
import { JOBS, workplace } from "../support/writing.js";

const NODE_OPTIONS = `--import ${pathToFileURL(resolve("test/support/faults.mjs"))}`;
/** Under this, work on z.cbl never ends, and passes no checkpoint. */
const HANGING = { ...process.env, NODE_OPTIONS, HANG_ON: "z.cbl" };

/** A bulky member makes the estate count as large, so that it is checked file by file. */
function estate(t, isLarge = false): string {
  const cwd = scratch(t);
  const body = "01 D PIC 9(6).\n01 E PIC 9(6).\nACCEPT D FROM DATE\nIF D < E CONTINUE END-IF";
  for (const name of ["a", "z"]) writeFileSync(join(cwd, `${name}.cbl`), program(body, name));
  for (const name of isLarge ? ["BULK1", "BULK2"] : [])
    writeFileSync(join(cwd, name), Buffer.alloc(4 << 20));
  return cwd;
}

/** Runs the program, and sends it a signal once its standard error matches. */
async function interrupted(line: string, options, cue = /hanging/, signal = "SIGINT") {
  const child = spawn(process.execPath, [BIN, ...line.split(" ")], { env: HANGING, ...options });
  const result = { stdout: "", stderr: "" };
  child.stdin.write(options.input ?? "");
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (text) => {
      result[name] += text;
      if (!child.killed && cue.test(result[name])) child.kill(signal);
    });
  }
  const [status] = await once(child, "close");
  return { ...result, status };
}

const LIMIT = "z.cbl.*could not be analysed: it took over 2 s";

for (const [line, rest] of Object.entries({
  "check . --accept-suggestions": "a.cbl.*year-order",
  "check . --format html": "year-order",
  "convert . --window 1950 --in-place": "Nothing was written",
  "restructure . --format json": '"file": "a.cbl"',
  "flow .": "a.cbl",
})) {
  t.test(`${line}: a program that passes the time limit is named`, async (t) => {
    const args = [...line.split(" "), "--time-limit", "2"];
    const { stdout, stderr, status } = yearglass(args, { cwd: estate(t), env: HANGING });
    t.match(stdout + stderr, new RegExp(LIMIT, "s"));
    t.match(stdout, new RegExp(rest));
    t.equal(status, 1);
  });
}

t.test("Ctrl-C gives the report of the finished programs, and no baseline", async (t) => {
  const cwd = estate(t, true);
  const line = "check . --jobs 1 --format json --baseline known.json --update-baseline";
  const { stdout, stderr, status } = await interrupted(line, { cwd });
  t.match(JSON.parse(stdout), {
    partial: true,
    programs: { length: 1, 0: { file: "a.cbl" } },
    diagnostics: [
      { code: "limit", file: "z.cbl", message: "interrupted (checking, 1 of 2 programs done)" },
      { code: "year-order", file: "a.cbl" },
    ],
  });
  t.match(stderr, "known.json is not updated");
  t.strictSame([status, existsSync(join(cwd, "known.json"))], [130, false]);
});

t.test("a partial report is marked in every format, and for any signal", async (t) => {
  const cwd = estate(t);
  for (const format of ["text", "html", "sarif", "csv"]) {
    const result = await interrupted(`check . --format ${format}`, { cwd }, /hanging/, "SIGTERM");
    t.match(result, { stdout: "so the report is partial", status: 143 }, format);
  }
});

t.test("a log names a slow program, and the others are finished meanwhile", async (t) => {
  const named = /^yearglass: after \d+ s: scanning, 1 of 2 files done; z.cbl has taken \d+ s$/m;
  const cwd = estate(t);
  const [check, flow] = await Promise.all(
    ["check . --jobs 2", "flow ."].map((line) => interrupted(line, { cwd }, named)),
  );
  t.match(check.stdout, /a.cbl.*year-order[^]*Partial report of an interrupted check. 1 program:/);
  t.strictSame([flow.stdout, flow.status], ["", 130]);
});

for (const line of [
  "convert . --in-place",
  "restructure .",
  "verify .",
  "compare a.cbl z.cbl",
  ".",
]) {
  t.test(`${line}: Ctrl-C stops work that has no checkpoint, and says where`, async (t) => {
    t.match(await interrupted(line, { cwd: estate(t) }), {
      stderr: /yearglass: interrupted \(.*scanning, .*\); the unfinished work has changed no file/,
      status: 130,
    });
  });
}

t.test("Ctrl-C ends a piped session that waits for input", async (t) => {
  const { status } = await interrupted("a.cbl", { cwd: estate(t) }, /Loaded 1 program/);
  t.equal(status, 130);
});

t.test("Ctrl-C leaves nothing of a program that compare runs", needs("cobc"), async (t) => {
  const [cwd, TMPDIR] = [scratch(t), scratch(t)];
  const spin = "01 N PIC 9 VALUE 0.\nPERFORM UNTIL N = 1 CONTINUE END-PERFORM";
  writeFileSync(join(cwd, "a.cbl"), program(spin, "A"));
  const env = { ...process.env, NODE_OPTIONS: "", TMPDIR };
  const result = await interrupted("compare a.cbl a.cbl --limit 100", { cwd, env }, /comparing/);
  t.strictSame([result.status, readdirSync(TMPDIR)], [130, []]);
});

for (const [job, { args, input }] of Object.entries(JOBS)) {
  t.test(`${job}: Ctrl-C waits for the write in hand`, async (t) => {
    const { cwd, env, tree, reset } = workplace(t);
    yearglass(args, { cwd, env, input });
    const fresh = tree();
    reset();
    const interrupting = { ...env, NODE_OPTIONS, INTERRUPT_WRITE: "1" };
    const after = input && `${input}\nsave later.md\n`;
    t.match(yearglass(args, { cwd, env: interrupting, input: after }), {
      stderr: "finishing a write before stopping",
      status: 130,
    });
    t.strictSame([tree(), journalPaths()], [fresh, []]);
  });
}

t.test("Ctrl-C waits for a baseline to be written", async (t) => {
  const cwd = estate(t);
  const env = { ...process.env, NODE_OPTIONS, INTERRUPT_WRITE: "1" };
  const args = ["check", ".", "--baseline", "known.json", "--update-baseline"];
  t.equal(yearglass(args, { cwd, env }).status, 130);
  t.equal(JSON.parse(readFileSync(join(cwd, "known.json"), "utf8")).findings.length, 2);
  t.strictSame(readdirSync(cwd).sort(), ["a.cbl", "known.json", "z.cbl"]);
});
