import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { scratch, yearglass } from "../support/host.js";
import { HANDLING, LOOPING, OVERLAPPING } from "../support/jumping.js";

function folderOf(t, sources: Record<string, string>) {
  const cwd = scratch(t);
  mkdirSync(join(cwd, "src"));
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(cwd, "src", name), text);
  return {
    run: (...args: string[]) => yearglass(args, { cwd }),
    read: (path: string) => readFileSync(join(cwd, path), "utf8"),
    list: (path: string) => readdirSync(join(cwd, path)).sort(),
  };
}

t.test("it shows the diff, and writes only when told where", async (t) => {
  const { run, read } = folderOf(t, { "a.cbl": LOOPING });
  const shown = /^- +IF N < 3 GO TO A[^]*Nothing was written/m;
  t.match(run("restructure", "src"), { status: 0, stdout: shown });
  t.equal(read("src/a.cbl"), LOOPING);
  t.equal(run("restructure", "src", "--in-place").status, 0);
  t.notMatch(read("src/a.cbl"), "GO TO");
});

t.test("a refused program is copied as it is, with status 1", async (t) => {
  const { run, read } = folderOf(t, { "a.cbl": LOOPING, "b.cbl": OVERLAPPING });
  const { status, stdout } = run("restructure", "src", "--out", "out", "--format", "json");
  t.equal(status, 1);
  t.equal(read("out/b.cbl"), OVERLAPPING);
  const lines = (path: string): number => read(path).split("\n").length - 1;
  t.match(JSON.parse(stdout), {
    programs: [
      { name: "LOOPING", status: "changed", goTos: { before: 1, after: 0 } },
      {
        status: "refused",
        remarks: [{ file: "src/b.cbl", line: 11, message: /compilers differ/ }],
      },
    ],
    total: {
      goTos: { before: 2, after: 1 },
      lines: {
        before: lines("src/a.cbl") + lines("src/b.cbl"),
        after: lines("out/a.cbl") + lines("out/b.cbl"),
      },
    },
  });
});

t.test("only what is named is done", async (t) => {
  const { run, read } = folderOf(t, { "a.cbl": HANDLING });
  t.equal(run("restructure", "src", "--pass", "remove-handles", "--out", "one").status, 0);
  t.notMatch(read("one/a.cbl"), /^ {7} *EXEC CICS HANDLE/m);
  t.match(read("one/a.cbl"), "GO TO DONE");
  run("restructure", "src", "--pass", "all", "--wrap-cics", "--out", "two");
  t.notMatch(read("two/a.cbl"), /^ {7}.*(GO TO|EXEC CICS READ)/m);
  t.match(run("restructure", "src", "--pass", "elim"), { status: 2, stderr: /no pass elim/ });
});

t.test("--extract writes the subprogram too", async (t) => {
  const text = readFileSync("sessions/programs/arrears.cbl", "utf8");
  const { run, list } = folderOf(t, { "a.cbl": text, "b.cbl": LOOPING });
  t.equal(run("restructure", "src", "--extract", "work-out-fee", "--out", "out").status, 0);
  t.equal(list("out").length, 3);
  t.match(run("restructure", "src", "--extract", "NONE"), { status: 2, stderr: /no section NONE/ });
});

t.test("flow draws every program in one graph", async (t) => {
  const { run } = folderOf(t, { "a.cbl": LOOPING, "b.cbl": OVERLAPPING });
  t.match(run("flow", "src"), { status: 0, stdout: /^LOOPING: 1 paragraph[^]*^OVERLAP: 5/m });
  t.match(run("flow", "src", "--format", "dot").stdout, /digraph[^]*p0n0 -> p0n0[^]*cluster_p1/);
});
