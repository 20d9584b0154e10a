// Bundles the tap tests with esbuild and runs each with plain Node, since tap's own loaders take
// seconds for each file. Arguments narrow the run to the test files whose paths start with them.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, normalize, relative, resolve } from "node:path";
import { Parser } from "tap-parser";
import { bundle } from "./bundle.mjs";

/** Only a test that hangs comes near it, unless a property test is given many more cases. */
const TIMEOUT_SECONDS = Number(process.env.TAP_TIMEOUT ?? 200);

const wanted = process.argv.slice(2).map((path) => normalize(path));
const tests = readdirSync("test", { recursive: true })
  .map((path) => join("test", path))
  .filter((path) => /\.test\.tsx?$/.test(path))
  .filter((path) => wanted.length === 0 || wanted.some((prefix) => path.startsWith(prefix)))
  .sort();
if (tests.length === 0) throw new Error(`No test file starts with ${wanted.join(" or ")}`);

const total = { passed: 0, failed: 0, skipped: 0 };

function report(path, error, output) {
  const [failures, skips] = [[], []];
  let passed = 0;
  const parser = new Parser();
  parser.on("result", (result) => {
    if (result.skip) skips.push(`  skipped ${result.fullname}: ${result.skip}`);
    else if (result.ok) passed += 1;
    else failures.push(result);
  });
  parser.end(output.stdout);
  const hasFailed = error !== null || failures.length > 0 || passed + skips.length === 0;
  console.log([`${hasFailed ? "FAIL" : "ok  "} ${path} (${passed})`, ...skips].join("\n"));
  for (const { fullname, diag } of failures) {
    const detail = diag?.diff ?? diag?.stack ?? JSON.stringify(diag, undefined, 2);
    const line = diag?.at?.lineNumber ? ` (line ${diag.at.lineNumber})` : "";
    console.log(`  not ok: ${fullname}${line}\n${String(detail).replace(/^/gm, "    ")}`);
  }
  if (hasFailed) console.log(error?.killed ? "  it ran out of time" : output.stderr);
  total.passed += passed;
  total.skipped += skips.length;
  total.failed += Math.max(failures.length, Number(hasFailed));
}

function run(path, built) {
  const options = {
    env: {
      ...process.env,
      TAP_TIMEOUT: String(TIMEOUT_SECONDS),
      XDG_STATE_HOME: resolve(outdir, "state"),
    },
    timeout: TIMEOUT_SECONDS * 1000,
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
  };
  return new Promise((done) =>
    execFile(process.execPath, ["--enable-source-maps", built], options, (error, stdout, stderr) =>
      done(report(path, error, { stdout, stderr })),
    ),
  );
}

mkdirSync(".build", { recursive: true });
const outdir = mkdtempSync(join(".build", "test-"));
try {
  await bundle({
    entryPoints: tests,
    outdir,
    outbase: "test",
    packages: "external",
    sourcemap: true,
  });
  const waiting = tests.values();
  const work = async () => {
    for (const path of waiting) {
      await run(path, join(outdir, relative("test", path)).replace(/\.tsx?$/, ".js"));
    }
  };
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
} finally {
  rmSync(outdir, { recursive: true, force: true });
}
console.log(`${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`);
process.exitCode = total.failed > 0 ? 1 : 0;
