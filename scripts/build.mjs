import { chmodSync, rmSync } from "node:fs";
import { bundle } from "./bundle.mjs";

rmSync("dist", { recursive: true, force: true });
await bundle({
  entryPoints: { yearglass: "src/repl/main.ts", worker: "src/repl/live/worker.ts" },
  outdir: "dist",
  // write-file-atomic reads __filename, which an ES module does not have.
  external: ["write-file-atomic"],
});
chmodSync("dist/yearglass.js", 0o755);
