import { chmodSync, rmSync } from "node:fs";
import { bundle } from "./bundle.mjs";

rmSync("dist", { recursive: true, force: true });
await bundle({
  entryPoints: {
    yearglass: "src/repl/main.ts",
    "shell-worker": "src/repl/live/worker.ts",
    "check-worker": "src/repl/batch/worker.ts",
  },
  outdir: "dist",
  // write-file-atomic reads __filename, which an ES module does not have.
  // piscina starts its threads from a file of its own.
  external: ["write-file-atomic", "piscina"],
});
chmodSync("dist/yearglass.js", 0o755);
