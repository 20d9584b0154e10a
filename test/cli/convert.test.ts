import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { withExamples, yearglass } from "../support/host.js";

function inExamples(t) {
  const cwd = withExamples(t);
  return {
    cwd,
    run: (...args) => yearglass([...args, "--today", "2026-12-21"], { cwd }),
    read: (path) => readFileSync(join(cwd, path), "utf8"),
  };
}
const RENEW = readFileSync("examples/renew.cbl", "utf8");

t.test("with nowhere to write, it shows the diff and changes nothing", async (t) => {
  const { run, read } = inExamples(t);
  const { status, stdout } = run("convert", "examples", "--pivot", "40");
  t.equal(status, 0);
  t.match(stdout, /\+ +IF POL-EXPIRES-FULL < RUN-DATE-FULL[^]*Nothing was written/);
  t.equal(read("examples/renew.cbl"), RENEW);
});

t.test("--out gets every program, and only the copybooks that change", async (t) => {
  const { run, read, cwd } = inExamples(t);
  const programs = ["billing.cbl", "fullyear.cbl", "overdue.cbl", "renew.cbl"];
  t.equal(run("convert", "examples", "--pivot", "40", "--out", "windowed").status, 0);
  t.strictSame(readdirSync(join(cwd, "windowed")).sort(), programs);
  t.equal(read("windowed/billing.cbl"), read("examples/billing.cbl"));
  run("convert", "examples", "--pivot", "40", "--expand", "--out", "wide");
  t.strictSame(
    readdirSync(join(cwd, "wide")).sort(),
    ["CENTURY.cpy", "POLICY.cpy", ...programs, "migrate-policies.cbl"].sort(),
  );
  t.equal(read("examples/renew.cbl"), RENEW);
});

t.test("--in-place replaces the sources, and a second run finds nothing to do", async (t) => {
  const { run, read } = inExamples(t);
  const args = ["convert", "examples", "--window", "-60", "--in-place"];
  t.match(run(...args).stdout, /^--- [^]*The sources were replaced/);
  t.match(read("examples/renew.cbl"), /WIDEN-RUN-DATE/);
  t.match(JSON.parse(run(...args, "--format", "json").stdout), {
    converted: true,
    files: { length: 0 },
  });
});

t.test("an error blocks it, and nothing is written", async (t) => {
  const { run, cwd } = inExamples(t);
  appendFileSync(join(cwd, "examples/renew.cbl"), "           MOVE 991231 TO RUN-DATE.\n");
  const { status, stdout } = run("convert", "examples", "--pivot", "40", "--out", "out");
  t.equal(status, 1);
  t.match(stdout, /1 error blocks the conversion\n.*renew.cbl:59: error\[literal-date]/);
  t.notOk(existsSync(join(cwd, "out")));
});

t.test("it will not guess a window, or write over the sources by --out", async (t) => {
  const { run } = inExamples(t);
  t.match(run("convert", "examples", "--out", "out"), {
    status: 2,
    stderr: /no window.*--pivot 50/,
  });
  t.match(run("convert", "examples", "--pivot", "40", "--out", "examples"), {
    status: 2,
    stderr: /would write over the source/,
  });
});
