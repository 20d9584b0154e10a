import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join, resolve } from "node:path";
import t from "tap";
import { HistoryFile } from "../../../src/repl/ui/history-file.js";
import { program } from "../../support/cobol.js";
import { scratch, yearglass } from "../../support/host.js";

const pipeAt = (path: string) => execFileSync("mkfifo", [path]);

function workplace(t) {
  const cwd = scratch(t);
  writeFileSync(join(cwd, "a.cbl"), program("COPY REC.\n01 D PIC 9(6).\nEXIT"));
  mkdirSync(join(cwd, "copy"));
  writeFileSync(join(cwd, "copy/REC.cpy"), "01 REC PIC X.\n");
  const run = (line: string, input = "") => {
    const { stdout, stderr, status } = yearglass(line.split(" "), { cwd, input });
    return { said: stdout + stderr, status };
  };
  return { cwd, run };
}

t.test("what is not an ordinary file is refused by name, wherever a file is read", async (t) => {
  const { cwd, run } = workplace(t);
  pipeAt(join(cwd, "odd.md"));
  for (const [line, input] of [
    ["check odd.md"],
    ["check a.cbl --baseline odd.md"],
    ["check a.cbl --baseline odd.md --update-baseline"],
    ["check a.cbl --accept-suggestions --seeding-rules odd.md"],
    ["a.cbl --seeding-rules odd.md"],
    ["replay odd.md"],
    ["odd.md"],
    ["a.cbl", "save odd.md"],
    ["a.cbl", "sample odd.md D"],
    ["compare a.cbl a.cbl --data odd.md"],
    ["compare a.cbl a.cbl --input odd.md"],
  ]) {
    const said = /cannot read \S*odd\.md: it is a pipe, not an ordinary file/;
    t.match(run(line, input), { said, status: 2 }, `${line} ${input ?? ""}`);
  }
});

t.test("a baseline may come from a command", async (t) => {
  const { cwd, run } = workplace(t);
  writeFileSync(join(cwd, "b.cbl"), program("01 D PIC 9(6).\nACCEPT D FROM DATE\nADD 1 TO D"));
  run("check b.cbl --baseline known.json --update-baseline");
  const line = `"$0" "$1" check b.cbl --baseline <(cat known.json)`;
  const said = execFileSync("bash", ["-c", line, process.execPath, resolve("dist/yearglass.js")], {
    cwd,
  });
  t.match(String(said), "suppresses 1 finding");
});

const MAKERS = {
  "a pipe": pipeAt,
  "a folder": (path: string) => mkdirSync(path),
  "a device": (path: string) => symlinkSync("/dev/zero", path),
  "a socket": (path: string) => once(createServer().listen(path).unref(), "listening"),
};

for (const [kind, make] of Object.entries(MAKERS)) {
  t.test(`${kind} is no file of settings`, async (t) => {
    const { cwd, run } = workplace(t);
    await make(join(cwd, "yearglass.json"));
    t.match(run("check a.cbl"), { said: `cannot read yearglass.json: it is ${kind}`, status: 2 });
  });
}

t.test(
  "a pipe that is found as a program or a copybook is named, and the rest is read",
  async (t) => {
    const { cwd, run } = workplace(t);
    for (const name of ["b.cbl", "REC.cpy", "log"]) pipeAt(join(cwd, name));
    t.match(
      run("check a.cbl").said,
      "Copybook REC cannot be read: cannot read REC.cpy: it is a pipe",
    );
    const { diagnostics } = JSON.parse(run("check . --format json").said);
    t.strictSame(
      diagnostics.map(({ message }) => message),
      ["cannot read b.cbl: it is a pipe, not an ordinary file"],
    );
  },
);

t.test("a pipe in the place of the history is given up", async (t) => {
  const path = join(scratch(t), "history");
  pipeAt(path);
  const warnings = [];
  const history = new HistoryFile(path, (warning) => warnings.push(warning));
  t.strictSame(history.read(), []);
  history.add(["help"]);
  t.match(warnings, [/it is a pipe/]);
});
