import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { bundle } from "./bundle.mjs";
import { noticesFor } from "./notices.mjs";

const ENTRIES = {
  yearglass: "src/cli/main.ts",
  "shell-worker": "src/repl/worker/worker.ts",
  "check-worker": "src/workspace/check/worker.ts",
  "command-worker": "src/cli/worker.ts",
  api: "src/api/index.ts",
};

const OPTIONS = {
  outdir: "dist",
  // Only what cannot be bundled is a dependency: write-file-atomic reads __filename, which an ES
  // module does not have, and piscina starts its threads from a file of its own. iconv-lite loads
  // its large tables on use, and in a bundle every start would pay for them.
  external: Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies),
  metafile: true,
  // Less text is quicker to compile. The names stay, for the stacks that YEARGLASS_DEBUG shows.
  minifyWhitespace: true,
  minifySyntax: true,
};

rmSync("dist", { recursive: true, force: true });
// Built together, they would share dozens of small files, and each costs time at every start.
const outputs = {};
for (const [name, path] of Object.entries(ENTRIES)) {
  const { metafile } = await bundle({ ...OPTIONS, entryPoints: { [name]: path } });
  Object.assign(outputs, metafile.outputs);
}
chmodSync("dist/yearglass.js", 0o755);
// The package has one file of declarations, so the second is put in the place of its import.
const declarations = ["api", "reports"].map((name) => readFileSync(`src/${name}/contract.d.ts`));
writeFileSync("dist/api.d.ts", declarations.join("\n").replace(/^.* from "\..*\n+/gm, ""));
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor({ outputs }));
// Which modules went into each file, for the tests of what a command loads.
mkdirSync(".build", { recursive: true });
writeFileSync(".build/outputs.json", JSON.stringify(outputs));
