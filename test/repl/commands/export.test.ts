import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { BILLED, examples } from "../../support/examples.js";
import { needs, withExamples, yearglass } from "../../support/host.js";

t.test("the extension or a name chooses the format, and seeds count", async (t) => {
  const { run, files } = await examples(BILLED);
  for (const [words, start] of [
    ["a.HTML", /^<!doctype html>/],
    ["a.sarif.json", /^\{\n {2}"\$schema"/],
    ["a.json", /^\{\n {2}"version"/],
    ["out/a.csv", /^finding,/],
    ["a.txt", /^examples\/billing.cbl:33/],
    ["a.dat CSV", /^finding,/],
  ]) {
    t.match(await run(`export ${words}`), /^Wrote .*: 1 error, /);
    const text = files.text(words.split(" ")[0]);
    t.match(text, start);
    t.match(text, "POSTED-ON (YYYYNNNN) is moved to POL-BILLED");
  }
  t.match(await run("export a.pdf"), "ends in .pdf, so name the format");
  t.match(await run("export a htm"), "the nearest is html");
  t.match(await run("export examples"), "is a folder");
});

t.test("a report is replaced, another file on a second asking, and a source never", async (t) => {
  const { run, files } = await examples("export a.csv", BILLED);
  t.match(await run("export a.csv"), /^Wrote/);

  files.replace([{ path: "mine.csv", before: undefined, after: Buffer.from("my,own\r\n") }]);
  t.match(await run("export mine.csv"), "type the command again");
  t.equal(files.text("mine.csv"), "my,own\r\n");
  t.match(await run("export mine.csv"), /^Wrote/);
  t.equal(files.text("mine.csv"), files.text("a.csv"));

  for (const path of ["examples/renew.cbl", "./examples/copy/../copy/POLICY.cpy"]) {
    const before = files.text(path);
    await run(`export ${path} text`);
    t.match(await run(`export ${path} text`), "is a source file");
    t.equal(files.text(path), before);
  }
});

t.test("a notebook does not record it", async (t) => {
  const { files } = await examples("export report.html", "save work.md");
  t.notMatch(files.text("work.md"), "report.html");
});

t.test("on disk, a link to a source and a pipe are refused", needs("mkfifo"), async (t) => {
  const cwd = withExamples(t);
  symlinkSync("examples/renew.cbl", join(cwd, "link.txt"));
  execFileSync("mkfifo", [join(cwd, "pipe.csv")]);
  const input = "export link.txt\nexport link.txt\nexport pipe.csv\nexport 'my reports/a.csv'\n";
  const { stdout } = yearglass(["examples"], { cwd, input });
  t.match(stdout, /is a source file[^]*is a source file[^]*not an ordinary file[^]*Wrote/);
  t.match(readFileSync(join(cwd, "my reports/a.csv"), "utf8"), ",examples/renew.cbl,44,");
});
