// Bundles the tap tests with esbuild and runs each with plain Node, since tap's own loaders take
// seconds for each file. Arguments narrow the run to the test files whose paths start with them.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, normalize, relative, resolve } from "node:path";
import { Parser } from "tap-parser";
import { bundle } from "./bundle.mjs";

/** Only a test that hangs comes near it, unless a property test is given many more cases. */
const TIMEOUT_SECONDS = Number(process.env.TAP_TIMEOUT ?? 200);

/** The one test that makes a connection. */
const INSTALLING = normalize("test/project/install");

/** These start first, in this order, so that no core is left with a long file at the end. */
const SLOWEST = [
  INSTALLING,
  "test/workspace/write",
  "test/engine/convert",
  "test/repl/ui",
  "test/repl/commands/run",
  "test/workspace/check",
  "test/repl/shell",
  "test/repl/notebook",
].map((path) => normalize(path));

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/**
 * Packages that look for files of their own, and those that the product does not bundle. The rest
 * are bundled, tap too, since to load them file by file takes longer than most tests.
 */
const NOT_BUNDLED = ["eslint", "tcompare", ...Object.keys(dependencies)];

function turnOf(path) {
  const index = SLOWEST.findIndex((prefix) => path.startsWith(prefix));
  return index < 0 ? SLOWEST.length : index;
}

const wanted = process.argv.slice(2).map((path) => normalize(path));
const tests = readdirSync("test", { recursive: true })
  .map((path) => join("test", path))
  .filter((path) => /\.test\.tsx?$/.test(path))
  .filter((path) => wanted.length === 0 || wanted.some((prefix) => path.startsWith(prefix)))
  .sort()
  .sort((one, other) => turnOf(one) - turnOf(other));
if (tests.length === 0) throw new Error(`No test file starts with ${wanted.join(" or ")}`);

const total = { passed: 0, failed: 0, skipped: 0 };

function report(path, seconds, error, output) {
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
  const verdict = `${hasFailed ? "FAIL" : "ok  "} ${path} (${passed}) ${seconds.toFixed(1)} s`;
  console.log([verdict, ...skips].join("\n"));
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
      // Node reads these certificates at every start, and the tests start it hundreds of times.
      ...(path.startsWith(INSTALLING) ? {} : { NODE_EXTRA_CA_CERTS: undefined }),
      TAP_TIMEOUT: String(TIMEOUT_SECONDS),
      XDG_STATE_HOME: resolve(outdir, "state"),
    },
    timeout: TIMEOUT_SECONDS * 1000,
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
  };
  const start = performance.now();
  return new Promise((done) =>
    execFile(process.execPath, ["--enable-source-maps", built], options, (error, stdout, stderr) =>
      done(report(path, (performance.now() - start) / 1000, error, { stdout, stderr })),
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
    external: NOT_BUNDLED,
    sourcemap: true,
    sourcesContent: false,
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
