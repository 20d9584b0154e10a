import { cpSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { withoutKnown } from "../../src/reports/baseline/compare.js";
import { readBaseline, updateBaseline } from "../../src/reports/baseline/store.js";
import { analyse } from "../../src/engine/analysis/analysis.js";
import { load } from "../../src/workspace/load/load.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { reportOf } from "../../src/workspace/report/report.js";
import { program, TODAY } from "../support/cobol.js";
import { scratch, yearglass } from "../support/host.js";
import { memoryFiles } from "../support/memory.js";
import { written } from "../support/reports.js";

const FIXTURES = "test/reports/fixtures";
const fixture = (name) => readFileSync(join(FIXTURES, name), "utf8");
/** Users have files like this one. If it stops matching, mend the code and leave the file. */
const FROZEN = fixture("baseline-1.json");
const LEDGER = fixture("ledger.cbl");
const ESTATE = {
  "ledger.cbl": LEDGER,
  "OVERDUE.cpy": fixture("OVERDUE.cpy"),
  "known.json": FROZEN,
};

async function checked(texts, { paths = ["."], thisYear = 2026 } = {}) {
  const files = memoryFiles(texts);
  const { estate } = load(files, paths, defaultSettings(TODAY));
  const whole = await reportOf(analyse(estate, [], { strict: false, unknown: false, thisYear }));
  const stored = readBaseline(files, "known.json", true);
  const report = withoutKnown(whole, stored, files);
  const update = () => (updateBaseline(files, stored, whole), files.text("known.json"));
  const fresh = report.findings.map(({ severity, code, line }) => `${severity} ${code} ${line}`);
  return { report, update, outcome: [fresh, report.baseline.known.length, report.baseline.gone] };
}

const edited = (text) => ({ ...ESTATE, "ledger.cbl": text });
const withLine = (line) => edited(LEDGER.replace("002700", `           ${line}\n002700`));

t.test("a baseline of version 1 is read, and written again byte for byte", async (t) => {
  t.strictSame((await checked(ESTATE)).outcome, [[], 6, 0]);
  const sources = Object.fromEntries(Object.entries(ESTATE).slice(0, 2));
  t.equal((await checked(sources)).update(), FROZEN);
});

t.test("a change of layout alone changes nothing", async (t) => {
  for (const text of [
    `      * A new first line.\n\n${LEDGER}`,
    LEDGER.replace(/^00/gm, "77").replace(/LEDGER$/gm, "CHG-1234"),
    LEDGER.replace(/ +LEDGER$/gm, "").replace(
      "TODAY >= DUE-ON",
      "Today>=\n                DUE-ON *> why",
    ),
    LEDGER.replace(/^001900.*\n.*\n/m, "").replace(
      "002700",
      `${/^001900.*\n.*\n/m.exec(LEDGER)[0]}002700`,
    ),
    `>>SOURCE FREE\n${LEDGER.replace(/^\d{6}|LEDGER$/gm, "").replace(/^\*/m, "*>")}`,
  ]) {
    const { outcome, update } = await checked(edited(text));
    t.strictSame(outcome, [[], 6, 0]);
    t.equal(update(), FROZEN);
  }
});

t.test("a new statement is new, a mended one is gone, and a changed one is both", async (t) => {
  t.strictSame((await checked(withLine("ADD 2 TO THIS-YY."))).outcome, [
    ["warning year-arithmetic 27"],
    6,
    0,
  ]);
  t.strictSame((await checked(edited(LEDGER.replace("TODAY >=", "TODAY  =")))).outcome, [[], 5, 1]);
  t.strictSame((await checked(edited(LEDGER.replace("< 40", "< 45")))).outcome, [
    ["warning window-expiry 17"],
    5,
    1,
  ]);
});

t.test("one more of the same statement is new, and all of them are named", async (t) => {
  const { outcome, report } = await checked(withLine("IF TODAY >= DUE-ON\n           CONTINUE."));
  t.strictSame(outcome, [["warning year-order 27"], 6, 0]);
  t.match(
    await written(report, "text"),
    "the new one: ledger.cbl:19, ledger.cbl:21, ledger.cbl:27\n",
  );
});

t.test("a window that runs out is new, and stays known once it is accepted", async (t) => {
  const { outcome, update } = await checked(ESTATE, { thisYear: 2040 });
  t.strictSame(outcome, [["error window-expiry 17"], 5, 0]);
  const accepted = update();
  for (const thisYear of [2026, 2041])
    t.strictSame((await checked({ ...ESTATE, "known.json": accepted }, { thisYear })).outcome, [
      [],
      6,
      0,
    ]);
});

t.test("a new statement does not hide behind a known one with the same cause", async (t) => {
  const entries = "*TS2K WWNNNN\n01 SHORT PIC X(6).\n*TS2K YYYYNNNN\n01 LONG PIC X(8).";
  const first = `${entries}\nMOVE LONG TO SHORT`;
  const known = (await checked({ "a.cbl": program(first) })).update();
  const both = { "a.cbl": program(`${first}\nMOVE LONG (1:6) TO SHORT`) };
  t.strictSame((await checked(both)).outcome, [["error type-conflict 10"], 0, 0]);
  t.strictSame((await checked({ ...both, "known.json": known })).outcome, [
    ["error type-conflict 11"],
    1,
    0,
  ]);
});

t.test("files may move, but a second copy of one is new", async (t) => {
  const { "ledger.cbl": source, ...rest } = ESTATE;
  const moved = await checked({ ...rest, "old/ledger.cbl": source });
  t.strictSame(moved.outcome, [[], 6, 0]);
  t.equal(moved.update(), FROZEN.replaceAll('"ledger.cbl"', '"old/ledger.cbl"'));
  const { report } = await checked({ ...ESTATE, "a/ledger.cbl": source });
  t.strictSame(
    report.findings.map(({ file }) => file),
    Array(5).fill("a/ledger.cbl"),
  );
});

t.test(
  "what is known of a file that is not checked stays, until the file is deleted",
  async (t) => {
    const clean = { "clean.cbl": program("01 A PIC X."), "known.json": FROZEN };
    const part = await checked({ ...ESTATE, ...clean }, { paths: ["clean.cbl"] });
    t.strictSame([part.outcome, part.update()], [[[], 0, 0], FROZEN]);
    const rest = await checked(clean);
    t.strictSame([rest.outcome, JSON.parse(rest.update()).findings], [[[], 0, 6], []]);
  },
);

t.test("a baseline that cannot be used is refused, with the cause", async (t) => {
  for (const [text, message] of [
    [FROZEN.slice(0, 300), /damaged: known.json is not JSON/],
    [FROZEN.replace('"count": 1', '"count": 0'), /damaged: known.json: findings.0.count/],
    [
      FROZEN.replace('"version": 1', '"version": 2').replace("findings", "all"),
      /version 2.*upgrade yearglass/,
    ],
    [FROZEN.replace("    {", "<<<<<<< HEAD\n    {"), /known.json:5: .*merge conflict/],
    [LEDGER, /known.json is not a yearglass baseline/],
    ["", /known.json is not a yearglass baseline/],
  ])
    t.throws(() => readBaseline(memoryFiles({ "known.json": text }), "known.json", true), message);
  t.throws(() => readBaseline(memoryFiles({}), "known.json", false), /--update-baseline writes it/);
});

t.test("on the command line, only what is new fails", async (t) => {
  const home = scratch(t);
  cpSync(FIXTURES, join(home, "src"), { recursive: true });
  const check = (args, cwd = home) => yearglass(["check", "--today", TODAY, ...args], { cwd });
  t.match(check(["src", "--update-baseline"]), { status: 2, stderr: "--baseline" });
  writeFileSync(
    join(home, "yearglass.json"),
    '{ "baseline": "ci/known.json", "failOn": "warning" }',
  );
  t.match(check(["src", "--update-baseline"]), { status: 0, stderr: "6 added, 0 dropped" });
  t.match(check(["src", "--no-baseline"]), { status: 1, stdout: "1 error, 5 warnings;" });

  writeFileSync(join(home, "src/ledger.cbl"), withLine("ADD 2 TO THIS-YY.")["ledger.cbl"]);
  t.match(check(["src"]), {
    status: 1,
    stdout: /suppresses 6 findings; 0 places in it are gone\n.*: 1 warning beyond the baseline/,
  });
  mkdirSync(join(home, "deep"));
  renameSync(join(home, "src"), join(home, "deep/src"));
  const { status, stdout } = check(
    [".", "--baseline", "../ci/known.json", "--format", "json"],
    join(home, "deep"),
  );
  t.equal(status, 0, "a new warning passes unless --fail-on says otherwise");
  t.hasStrict(JSON.parse(stdout), {
    diagnostics: [{ code: "year-arithmetic", line: 27 }],
    baseline: { suppressed: 6, gone: 0 },
  });
  t.equal(check(["deep", "--no-baseline", "--fail-on", "never"]).status, 0);
});
