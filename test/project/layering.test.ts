import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { ESLint } from "eslint";
import t, { type Test } from "tap";
import { CLEAN_ENVIRONMENT, scratch } from "../support/host.js";

const eslint = new ESLint();

async function brokenBy(layer: string, code: string): Promise<(string | null)[]> {
  const [result] = await eslint.lintText(code, { filePath: `src/${layer}/part/probe.ts` });
  return result!.messages.map(({ ruleId }) => ruleId);
}

const IMPORTS = ["no-restricted-imports"];

t.test("only the operation that reads a conversion back may call the converter", async (t) => {
  const code = 'export { convert } from "../../engine/convert/convert.js";';
  for (const layer of ["workspace", "repl", "cli", "api"])
    t.strictSame(await brokenBy(layer, code), IMPORTS);
  t.strictSame(await brokenBy("repl", 'import "node:fs";'), []);
});

t.test("grammar and engine have no input or output", async (t) => {
  for (const layer of ["grammar", "engine"]) {
    for (const name of ["node:fs", "fs", "ink"])
      t.strictSame(await brokenBy(layer, `import "${name}";`), IMPORTS);
    t.strictSame(await brokenBy(layer, "Date.now();"), ["no-restricted-globals"]);
    t.strictSame(await brokenBy(layer, 'await import("node:fs");'), ["no-restricted-syntax"]);
  }
});

const LEAF = "export const leaf = 1;\nexport type Leaf = number;\n";
const importing = (path: string): string =>
  `${LEAF}import { leaf as other } from "${path}.js";\nother;\n`;
const importingType = (path: string): string =>
  `${LEAF}import type { Leaf as Other } from "${path}.js";\nexport type Both = Other;\n`;

/** A tree that keeps to the layers. Each breach below is one or two files more. */
const SOUND = {
  "grammar/lex/a.ts": LEAF,
  "grammar/index.ts": importing("./lex/a"),
  "engine/solve/a.ts": importing("../../grammar/index"),
  "engine/query/a.ts": importing("../solve/a"),
  "workspace/a.ts": importingType("../engine/query/a"),
  "repl/views/a.ts": importing("../../workspace/a"),
  "repl/commands/a.ts": importing("../views/a"),
};

function layersOf(t: Test, more: Record<string, string>): [number | null, string] {
  const cwd = scratch(t);
  for (const [path, code] of Object.entries({ ...SOUND, ...more })) {
    mkdirSync(dirname(join(cwd, "src", path)), { recursive: true });
    writeFileSync(join(cwd, "src", path), code);
  }
  const options = { cwd, env: CLEAN_ENVIRONMENT, encoding: "utf8" } as const;
  const { status, stderr } = spawnSync(process.execPath, [resolve("scripts/layers.mjs")], options);
  return [status, stderr];
}

t.test("a tree that keeps to the layers passes", async (t) => {
  t.strictSame(layersOf(t, {}), [0, ""]);
});

const LATER = /^src\/workspace\/b.ts imports a later layer: src\/cli\/a.ts\n$/;
const CIRCLE = /^folders in a circle: .*src\/repl\/views\/b.ts imports .*\n$/;
const BREACHES: Record<string, [Record<string, string>, RegExp]> = {
  "a value from a later layer": [
    { "cli/a.ts": LEAF, "workspace/b.ts": importing("../cli/a") },
    LATER,
  ],
  "a type from a later layer": [
    { "cli/a.ts": LEAF, "workspace/b.ts": importingType("../cli/a") },
    LATER,
  ],
  "a later layer that is loaded on demand": [
    { "cli/a.ts": LEAF, "workspace/b.ts": 'await import("../cli/a.js");\n' },
    LATER,
  ],
  "the solver, past the queries": [
    { "repl/views/b.ts": importingType("../../engine/solve/a") },
    /^src\/repl\/views\/b.ts imports the solver, past engine\/query: .*\n$/,
  ],
  "the grammar, past its index": [
    { "engine/solve/b.ts": importing("../../grammar/lex/a") },
    /^src\/engine\/solve\/b.ts imports the grammar, past its index: .*\n$/,
  ],
  "two folders in a circle, for a type": [
    { "repl/views/b.ts": importingType("../commands/a") },
    CIRCLE,
  ],
  "a folder and its subfolder in a circle": [
    { "repl/views/part/a.ts": importing("../a"), "repl/views/b.ts": importing("./part/a") },
    CIRCLE,
  ],
  "a folder that is in no layer": [{ "extra/a.ts": LEAF }, /^src\/extra\/a.ts is in no layer\n$/],
};

for (const [name, [files, message]] of Object.entries(BREACHES))
  t.test(
    `the check of layers fails on ${name}`,
    async (t) => void t.match(layersOf(t, files), [1, message]),
  );
