import { ESLint } from "eslint";
import t from "tap";

const eslint = new ESLint();

async function brokenBy(layer: string, code: string): Promise<(string | null)[]> {
  const [result] = await eslint.lintText(code, { filePath: `src/${layer}/part/probe.ts` });
  return result!.messages.map(({ ruleId }) => ruleId);
}

const IMPORTS = ["no-restricted-imports"];

t.test("imports go one way", async (t) => {
  t.strictSame(await brokenBy("grammar", 'import "../../engine/analysis.js";'), IMPORTS);
  t.strictSame(await brokenBy("grammar", 'export * from "../../repl/shell.js";'), IMPORTS);
  t.strictSame(await brokenBy("engine", 'import "../../repl/shell.js";'), IMPORTS);
  t.strictSame(await brokenBy("engine", 'import "../../grammar/lex/lexer.js";'), IMPORTS);
  t.strictSame(await brokenBy("engine", 'import "../../grammar/index.js";'), []);
  t.strictSame(await brokenBy("repl", 'import "../../engine/analysis.js";\nimport "node:fs";'), []);
});

t.test("grammar and engine have no input or output", async (t) => {
  for (const layer of ["grammar", "engine"]) {
    for (const name of ["node:fs", "fs", "ink"])
      t.strictSame(await brokenBy(layer, `import "${name}";`), IMPORTS);
    t.strictSame(await brokenBy(layer, "Date.now();"), ["no-restricted-globals"]);
    t.strictSame(await brokenBy(layer, 'await import("node:fs");'), ["no-restricted-syntax"]);
  }
});
