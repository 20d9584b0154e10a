import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, normalize } from "node:path";
import t from "tap";
import { COMMANDS } from "../../../src/repl/commands/table.js";
import { BILLED } from "../../support/examples.js";
import { CLEAN_ENVIRONMENT, scratch, yearglass } from "../../support/host.js";
import { BOOK, replIn, saved, snapshot } from "../../support/notebook.js";

const cell = (command: string, output = ""): string =>
  `\n\`\`\`yearglass\n› ${command}\n${output}\`\`\`\n`;

t.test("opening a notebook of every command writes no file and runs no program", async (t) => {
  const { cwd, edit } = await saved(t);
  const examples = COMMANDS.filter(({ isOutside }) => !isOutside).map(({ example }) => example);
  const writers = ["accept all", "pivot 50", "convert all", "commit", "rules save", "RUN RENEW"];
  const withLoad = (line: string) => (line.startsWith("unload") ? [line, "load examples"] : line);
  const lines = [...writers, ...examples.flatMap(withLoad)];
  edit(BOOK, /$/, lines.map((line) => cell(line)).join(""));
  // A compiler that leaves a trace, and a place for temporary files that is watched too.
  for (const folder of ["bin", "tmp"]) mkdirSync(join(cwd, folder));
  writeFileSync(join(cwd, "bin/cobc"), `#!/bin/sh\n: > '${cwd}/ran'\nexit 1\n`);
  chmodSync(join(cwd, "bin/cobc"), 0o755);
  const temporary = join(cwd, "tmp");
  const env = {
    ...CLEAN_ENVIRONMENT,
    PATH: join(cwd, "bin"),
    TMPDIR: temporary,
    XDG_STATE_HOME: temporary,
  };

  const before = snapshot(cwd);
  const { stdout } = yearglass([BOOK], { cwd, env, input: "edit 1 load examples\n" });
  t.match(stdout, /Wrote POLICY.cpy[^]*Wrote yearglass-seeding.json[^]*2 cells not run[^]*Reran/);
  t.notMatch(stdout, "no program is loaded");
  t.strictSame(snapshot(cwd), before);
  yearglass(["replay", "--run", BOOK], { cwd, env });
  t.ok("ran" in snapshot(cwd), "the trace would have shown");
});

t.test("a command about the notebook is refused as a cell", async (t) => {
  const { cwd, read } = await saved(t);
  const good = read(BOOK);
  for (const { name, example } of COMMANDS.filter(({ isOutside }) => isOutside)) {
    writeFileSync(join(cwd, BOOK), good + cell(example));
    t.match(await replIn(cwd).run(`open ${BOOK}`), `${name} cannot be a cell`);
  }
});

/** All that a module imports, at any remove. The shell is what confines a command, and is passed over. */
function reachOf(path: string, seen = new Set<string>()): Set<string> {
  if (seen.has(path) || path === normalize("src/repl/shell/shell.ts")) return seen;
  seen.add(path);
  if (!path.startsWith(normalize("src/")) || /^src.(engine|grammar)/.test(path)) return seen;
  const code = readFileSync(path, "utf8").replace(/^import type [^;]*;/gm, "");
  for (const [, name] of code.matchAll(/(?:from |import\()"([^"]+)"/g))
    reachOf(name.startsWith(".") ? join(path, "..", name.replace(/\.js$/, ".ts")) : name, seen);
  return seen;
}

t.test("a cell has no way to a file or a program but through what it is handed", async (t) => {
  const hostModules =
    /^(node:)?(fs|fs\/promises|child_process|worker_threads)$|^write-file-atomic$/;
  const folder = "src/repl/commands";
  const table = readFileSync(join(folder, "table.ts"), "utf8");
  const imports = [...table.matchAll(/^import \{([^}]*)\} from "\.\/(.*)\.js"/gm)].map(
    ([, names, file]) => ({ count: names.match(/\w+/g).length, path: join(folder, `${file}.ts`) }),
  );
  t.equal(
    imports.reduce((sum, { count }) => sum + count, 0),
    COMMANDS.length,
    "every command is followed",
  );
  const named = imports
    .filter(({ path }) => [...reachOf(path)].some((name) => hostModules.test(name)))
    .flatMap(({ path, count }) => {
      const names = [...readFileSync(path, "utf8").matchAll(/^ {2}name: "(\w+)"/gm)];
      t.equal(names.length, count, `every command of ${path} is known by name`);
      return names.map(([, name]) => name);
    });
  const free = COMMANDS.filter(({ name }) => named.includes(name));
  t.ok(["run", "save"].every((name) => named.includes(name)));
  t.strictSame(
    free
      .filter(({ isOutside, runsPrograms }) => !isOutside && !runsPrograms)
      .map(({ name }) => name),
    [],
  );
});

t.test("control characters in a notebook do not reach the terminal", async (t) => {
  const { cwd, edit } = await saved(t, BILLED);
  const noise = "\x1b]0;x\x07\x9b2J\u202e\r!";
  edit(BOOK, /$/, `\n${noise}\n${cell(`type ${noise}`, `${noise}\n`)}${cell("run", `${noise}\n`)}`);
  edit(BOOK, "inputs:\n", `inputs:\n  - path: "\\e[2J"\n    sha256: ${"a".repeat(64)}\n`);
  const { stdout } = yearglass([BOOK], { cwd, input: "cells\ncells n1\ncells 3\ndrop n1\n" });
  const both = stdout + yearglass(["replay", BOOK], { cwd }).stdout;
  t.match(both, /\ufffd]0;x\ufffd[^]*\ufffd\[2J is gone/);
  t.notMatch(both, /[^\n\P{Cc}]|\u202e/u);
});

t.test("an input that is no plain file is not read", async (t) => {
  const { cwd, edit } = await saved(t);
  const folder = scratch(t).replaceAll("\\", "/");
  edit(BOOK, "path: examples/billing.cbl", `path: ${folder}`);
  t.match(await replIn(cwd).run(`open ${BOOK}`), `changed input: ${folder} is gone`);
});
