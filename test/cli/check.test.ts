import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import t from "tap";
import { TODAY } from "../support/cobol.js";
import { CLEAN_ENVIRONMENT, withExamples, yearglass } from "../support/host.js";

const CHECK = ["check", "examples", "--today", TODAY];

t.test("text: warnings give status 0, and an error 1", async (t) => {
  const { stdout, stderr, status } = yearglass(CHECK);
  t.match(stdout, /^examples\/renew.cbl:44:12: warning\[year-order]: .*\n +44 │ IF POL-EXPIRES/m);
  t.match(stdout, /\n4 programs: 4 warnings; 2 of 9 .*\n$/);
  t.strictSame([stderr, status, stdout.includes("\x1b")], ["", 0, false]);
  t.match(yearglass(["--today", "2030-01-01", "check", "examples"]), {
    stdout: /error\[window-expiry]/,
    status: 1,
  });
});

t.test("JSON has the programs, their items, and each finding's flow", async (t) => {
  const args = [...CHECK, "--format", "json", "--items", "--accept-suggestions"];
  const { version, programs, diagnostics } = JSON.parse(yearglass(args).stdout);
  t.equal(version, 1);
  t.hasStrict(programs[0], { file: "examples/billing.cbl", name: "BILLING", complete: true });
  t.hasStrict(programs[0].items[3], { name: "POL-BORN", offset: 18, size: 6, type: "WWNNNN" });
  t.hasStrict(diagnostics[0], { code: "window-expiry", window: { first: 1930, last: 2029 } });
  t.hasStrict(diagnostics[1], {
    code: "year-arithmetic",
    severity: "warning",
    file: "examples/overdue.cbl",
    line: 31,
    column: 12,
    flow: [{ file: "examples/overdue.cbl", line: 20, text: "ACCEPT RUN-DAY FROM DAY" }],
  });
});

t.test("a job that cannot be done gives status 2 and one line", async (t) => {
  for (const [args, message] of [
    [["check", "exampels"], /the nearest is examples/],
    [["check", "examples", "--today", "2030-02-30"], /is not a date/],
    [["check", "examples", "--format", "jsn"], /text, json/],
    [["explain", "year-ordr"], /the nearest is year-order/],
  ] as const) {
    const { stdout, stderr, status } = yearglass(args);
    t.match(stderr, message);
    t.strictSame([stdout, stderr.trim().split("\n").length, status], ["", 1, 2]);
  }
});

t.test("yearglass.json sets what options do, and options win", async (t) => {
  const cwd = withExamples(t);
  const write = (settings: object): void =>
    writeFileSync(join(cwd, "yearglass.json"), JSON.stringify(settings));
  mkdirSync(join(cwd, "lib"));
  renameSync(join(cwd, "examples/copy"), join(cwd, "lib/copy"));
  t.match(yearglass(CHECK, { cwd }), { stdout: /missing-copybook[^]*not read in full/, status: 1 });
  write({ include: ["lib/copy"], today: "2031-01-01", format: "json" });
  const { diagnostics } = JSON.parse(yearglass(["check", "examples"], { cwd }).stdout);
  t.hasStrict(diagnostics[0], { code: "window-expiry", severity: "error" });
  t.match(yearglass([...CHECK, "--format", "text"], { cwd }), { stdout: "4 warnings", status: 0 });
  write({ stirct: true });
  t.match(yearglass(CHECK, { cwd }), { stderr: /yearglass.json: .*stirct/, status: 2 });
});

t.test("a check loads no screen, and no format but its own", async (t) => {
  const parts = ["node_modules/ink/", "node_modules/zod/", "reports/baseline/", "report/layouts"];
  const formats = [
    "reports/text/report",
    "reports/json.",
    "reports/html/",
    "reports/sarif",
    "reports/csv",
  ];
  const outputs = JSON.parse(readFileSync(".build/outputs.json", "utf8"));
  const loadedFor = (format: string): string[] => {
    const env = { ...CLEAN_ENVIRONMENT, NODE_DEBUG: "esm" };
    const { stderr } = yearglass([...CHECK, "--format", format], { env, maxBuffer: Infinity });
    const chunks = new Set(stderr.match(/(?<=Translating StandardModule )file:\S+/g));
    const modules = [...chunks]
      .flatMap((url) => Object.keys(outputs[`dist/${basename(url)}`]?.inputs ?? {}))
      .join("\n");
    return [...parts, ...formats].filter((part) => modules.includes(part));
  };
  t.strictSame(loadedFor("text"), ["reports/text/report"]);
  t.strictSame(loadedFor("html"), ["report/layouts", "reports/html/"]);
});

t.test("neither --help nor the first prompt waits for the parser", async (t) => {
  const outputs = JSON.parse(readFileSync(".build/outputs.json", "utf8"));
  for (const entry of ["src/cli/main.ts", "src/cli/repl.ts", "src/repl/ui/terminal.ts"]) {
    const chunks = new Set(
      Object.keys(outputs).filter((path) => outputs[path].entryPoint === entry),
    );
    for (const chunk of chunks) {
      for (const { kind, path } of outputs[chunk].imports)
        if (kind === "import-statement" && path in outputs) chunks.add(path);
    }
    const modules = [...chunks].flatMap((chunk) => Object.keys(outputs[chunk].inputs));
    t.ok(modules.includes(entry));
    t.strictSame(
      modules.filter((path) => path.endsWith(".ne")),
      [],
      entry,
    );
  }
});
