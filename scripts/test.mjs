// Bundles the tests with esbuild, which is far quicker than tap's own TypeScript loader, and
// runs them with tap. Arguments narrow the run to the test files whose paths start with them.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { join, normalize, relative } from "node:path";
import { bundle } from "./bundle.mjs";

const wanted = process.argv.slice(2).map((path) => normalize(path));
const tests = readdirSync("test", { recursive: true })
  .map((path) => join("test", path))
  .filter((path) => /\.test\.tsx?$/.test(path))
  .filter((path) => wanted.length === 0 || wanted.some((prefix) => path.startsWith(prefix)));
if (tests.length === 0) throw new Error(`No test file starts with ${wanted.join(" or ")}`);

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
  const built = tests.map((path) => join(outdir, relative("test", path)).replace(/\.tsx?$/, ".js"));
  const tap = join("node_modules", "tap", "dist", "esm", "run.mjs");
  process.exitCode = spawnSync(process.execPath, [tap, ...built], { stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(outdir, { recursive: true, force: true });
}
