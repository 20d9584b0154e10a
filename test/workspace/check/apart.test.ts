import fc from "fast-check";
import t from "tap";
import { estate } from "../../../bench/estate.js";
import { checkApart } from "../../../src/workspace/check/apart.js";
import { checkWhole } from "../../../src/workspace/check/whole.js";
import { inProcess } from "../../support/batch.js";
import { program } from "../../support/cobol.js";
import { OBJECT_ESTATES } from "../../support/object-estates.js";

const FREE = { sourceFormat: "free" };
const everyOne = ({ findings }) => findings.flatMap((each) => [each, ...each.related]);
const placed = ({ code, file, line }) => `${code} ${file}:${line}`;
const flowOf = ({ flow }) => flow.map(({ file, line, text }) => `${file}:${line} ${text}`);

async function bothWays(texts, options = {}) {
  const { brief, workers } = inProcess(texts, FREE, options);
  const apart = await checkApart(brief, workers, { jobs: 2 });
  return [apart, await workers.whole([])];
}

const ESTATES = {
  "a year that goes through a utility and comes back in another argument": {
    "a.cbl": program(
      "01 D PIC 9(6).\n01 E PIC 9(6).\nACCEPT D FROM DATE\nCALL 'U' USING D E\nIF E < D CONTINUE END-IF",
      "A",
    ),
    "b.cbl": program(
      "01 K PIC X.\n*TS2K WWNNNN\n01 F PIC 9(6).\n01 G PIC 9(6).\nCALL 'U' USING F G\nADD 1 TO G",
      "B",
    ),
    "c.cbl": program("01 M PIC 9(6).\n01 N PIC 9(6).\nCALL 'U' USING M N\nADD 1 TO N", "C"),
    "u.cbl": program("LINKAGE SECTION.\n01 P PIC 9(6).\n01 Q PIC 9(6).\nMOVE P TO Q", "U", "P Q"),
  },
  "a callee that cuts the year, two calls down": {
    "a.cbl": program("01 D PIC 9(6).\nACCEPT D FROM DATE\nCALL 'B' USING D", "A"),
    "b.cbl": program("LINKAGE SECTION.\n01 P PIC X(6).\nCALL 'C' USING P", "B", "P"),
    "c.cbl": program("LINKAGE SECTION.\n01 Q.\n05 Q1 PIC X.\n05 Q2 PIC X(5).\nEXIT", "C", "Q"),
  },
  "a packed year with a stated window, handed back by a callee": {
    "a.cbl": program(
      "01 D PIC 9(5) COMP-3.\n*TS2K WW@1950NNN\n01 E PIC 9(5).\nCALL 'B' USING D\nMOVE D TO E",
      "A",
    ),
    "b.cbl": program("LINKAGE SECTION.\n*TS2K WW@1920NNN\n01 P PIC 9(5) COMP-3.\nEXIT", "B", "P"),
  },
  "EXTERNAL data on which two programs disagree": {
    "a.cbl": program("01 X PIC 9(6) EXTERNAL.\nACCEPT X FROM DATE", "A"),
    "b.cbl": program("01 X PIC 9(6) EXTERNAL.\nIF X < 981231 CONTINUE END-IF", "B"),
    "c.cbl": program("*TS2K NNNNWW\n01 X PIC 9(6) EXTERNAL.\nEXIT", "C"),
  },
  "nested programs, with a GLOBAL item and a name that another file has too": {
    "outer.cbl": program(`
      IDENTIFICATION DIVISION. PROGRAM-ID. OUTER.
      DATA DIVISION. WORKING-STORAGE SECTION.
      01 G PIC 9(6) GLOBAL.
      01 D PIC 9(6).
      PROCEDURE DIVISION. ACCEPT D FROM DATE CALL 'INNER' USING D
      ADD 1 TO G.
      IDENTIFICATION DIVISION. PROGRAM-ID. INNER.
      DATA DIVISION. LINKAGE SECTION.
      01 P PIC 9(6).
      PROCEDURE DIVISION USING P. MOVE P TO G.
      END PROGRAM INNER. END PROGRAM OUTER.`),
    "inner.cbl": program("LINKAGE SECTION.\n01 P PIC 9(6).\nADD 1 TO P", "INNER", "P"),
  },
  "a missing copybook, a file with no header, and a program that is not there": {
    "a.cbl": program(
      "COPY GONE.\nCOPY ALSO.\n01 D PIC 9(6).\nACCEPT D FROM DATE\nCALL 'Z' USING D",
    ),
    "also.cbl": "01 ALSO-ONE PIC X.\n",
    "stray.cbl": "01 STRAY PIC X.\n",
  },
};

for (const [name, texts] of Object.entries(ESTATES)) {
  t.test(`file by file is as in one piece: ${name}`, async (t) => {
    const [apart, whole] = await bothWays(texts, { items: true, reasons: true });
    t.ok(whole.report.findings.length > 0);
    t.strictSame(apart.report.findings, whole.report.findings);
    t.strictSame(apart.report.programs, whole.report.programs);
    t.strictSame(apart.passedOver, whole.passedOver);
  });
}

for (const [name, texts] of Object.entries(OBJECT_ESTATES)) {
  t.test(`file by file, a year reaches ${name}`, async (t) => {
    const [apart, whole] = await bothWays(texts, { items: true });
    t.strictSame(apart.report.findings, whole.report.findings);
    t.strictSame(apart.report.programs, whole.report.programs);
  });
}

const ITEMS = ["P", "Q", "W"];
const item = fc.constantFrom(...ITEMS);
const statement = fc.oneof(
  fc.tuple(item, item).map(([from, to]) => `MOVE ${from} TO ${to}`),
  fc.tuple(item, item).map(([one, other]) => `IF ${one} < ${other} CONTINUE END-IF`),
  item.map((each) => `ADD 1 TO ${each}`),
  { weight: 3, arbitrary: fc.tuple(fc.nat(4), item, item) },
);
const programs = fc.array(
  fc.record({ seed: fc.option(item, { freq: 2 }), body: fc.array(statement, { maxLength: 4 }) }),
  { minLength: 2, maxLength: 5 },
);

function textsOf(all, calleeOf) {
  const entries = all.map(({ seed, body }, number) => {
    const lines = body.map((each) =>
      typeof each === "string"
        ? each
        : `CALL 'P${calleeOf(number, each[0])}' USING ${each[1]} ${each[2]}`,
    );
    const data = ["WORKING-STORAGE SECTION.", "01 W PIC 9(6).", "LINKAGE SECTION."];
    const own = ["01 P PIC 9(6).", "01 Q PIC 9(6).", seed ? `ACCEPT ${seed} FROM DATE` : "EXIT"];
    return [`p${number}.cbl`, program([...data, ...own, ...lines].join("\n"), `P${number}`, "P Q")];
  });
  return Object.fromEntries(entries);
}

t.test("generated programs get the same findings either way", async (t) => {
  let crossing = 0;
  for (const all of fc.sample(programs, { seed: 2038, numRuns: 120 })) {
    const texts = textsOf(all, (number, ahead) => number + 1 + (ahead % 2));
    const [apart, whole] = (await bothWays(texts)).map(({ report }) => everyOne(report));
    crossing += apart.filter(({ file, flow }) => flow.some((each) => each.file !== file)).length;
    t.strictSame(apart.map(placed), whole.map(placed));
  }
  t.ok(crossing > 20, "many of them come by way of another program");
});

t.test(
  "programs that call each other in a ring settle, with the same findings either way",
  async (t) => {
    for (const all of fc.sample(programs, { seed: 2039, numRuns: 60 })) {
      const texts = textsOf(all, (_, callee) => callee % all.length);
      const [apart, whole] = (await bothWays(texts)).map(({ report }) =>
        everyOne(report).map(placed),
      );
      t.strictSame(apart, whole);
    }
  },
);

t.test("a date is followed down a long chain of calls, in a few jobs for each", async (t) => {
  const DEPTH = 350;
  const link = (number, last) =>
    program(`LINKAGE SECTION.\n01 P PIC 9(6).\n${last}`, `P${number}`, "P");
  const texts = { "first.cbl": link(0, "ACCEPT P FROM DATE\nCALL 'P1' USING P") };
  for (let number = 1; number < DEPTH; number++)
    texts[`p${number}.cbl`] = link(number, `CALL 'P${number + 1}' USING P`);
  texts["last.cbl"] = link(DEPTH, "ADD 1 TO P");
  const { brief, workers, jobs } = inProcess(texts, FREE);
  const { findings } = (await checkApart(brief, workers, { jobs: 2 })).report;
  t.strictSame(findings.map(placed), ["year-arithmetic last.cbl:7"]);
  t.equal(flowOf(findings[0])[0], "first.cbl:7 ACCEPT P FROM DATE");
  t.ok(jobs.length < 6 * DEPTH);
});

t.test("a copybook is read once, and a program that passes no date is solved once", async (t) => {
  const { files, brief, workers, jobs } = inProcess(Object.fromEntries(estate(20, 60)));
  const reads = t.capture(files, "read", files.read.bind(files));
  await checkApart(brief, workers, { jobs: 1 });
  const copybooks = reads.calls.map(({ args }) => args[0]).filter((path) => path.endsWith(".cpy"));
  t.equal(copybooks.length, 8);
  t.equal(jobs.filter((path) => path === "P00001.cbl").length, 1);
});

t.test("a file that fails is reported, and the rest finish", async (t) => {
  const texts = Object.fromEntries(estate(5, 60));
  for (const settings of [{}, { acceptSuggestions: true }]) {
    const { brief, workers } = inProcess(texts, settings);
    const failed = { failure: "it ran out of memory" };
    const failing = {
      file: async (path, inputs) => (path === "P00002.cbl" ? failed : workers.file(path, inputs)),
      whole: async (without) => (without.includes("P00002.cbl") ? workers.whole(without) : failed),
    };
    const { programs, findings } = (await checkWhole(brief, failing, { jobs: 1 })).report;
    const limit = findings.filter(({ code }) => code === "limit");
    t.strictSame(limit.map(placed), ["limit P00002.cbl:1"]);
    t.equal(limit[0].message, "This file could not be analysed: it ran out of memory.");
    t.strictSame(
      programs.filter(({ complete }) => !complete).map(({ name }) => name),
      ["P00002"],
    );
    t.equal(programs.length, 6);
    t.ok(findings.some(({ code, file }) => code === "year-order" && file === "P00004.cbl"));
  }
});

const limitsIn = ({ report }) => report.findings.filter(({ code }) => code === "limit");

t.test("each slow program is left out of the whole, and none is tried apart", async (t) => {
  const texts = Object.fromEntries(estate(5, 60));
  const { brief, workers, jobs } = inProcess(texts, { acceptSuggestions: true });
  const slowIn = (slow) => ({
    ...workers,
    async whole(without) {
      const file = slow.find((path) => !without.includes(path));
      return file ? { failure: "it was slow", file } : workers.whole(without);
    },
  });
  const checked = await checkWhole(brief, slowIn(["P00001.cbl", "P00002.cbl"]), { jobs: 1 });
  t.strictSame(limitsIn(checked).map(placed), ["limit P00001.cbl:1", "limit P00002.cbl:1"]);
  t.ok(checked.report.findings.some(({ file }) => file === "P00004.cbl"));
  const all = Object.keys(texts).filter((path) => path.endsWith(".cbl"));
  t.equal(limitsIn(await checkWhole(brief, slowIn(all), { jobs: 1 })).length, all.length);
  t.strictSame(jobs, []);
});

t.test("if no program is at fault, the report is of the files apart, and says so", async (t) => {
  const { brief, workers } = inProcess(Object.fromEntries(estate(5, 60)), { conformance: true });
  const failing = { ...workers, whole: async () => ({ failure: "it ran out of memory" }) };
  const checked = await checkWhole(brief, failing, { jobs: 1 });
  t.match(limitsIn(checked), [{ message: "could not be analysed together: it ran out of memory" }]);
  t.equal(checked.report.programs.length, 6);
});

t.test("wherever it is interrupted, it reports the programs that it has finished", async (t) => {
  const texts = ESTATES["a callee that cuts the year, two calls down"];
  const counts = [];
  for (let last = 0; last < 5; last += 1) {
    const { brief, workers, jobs } = inProcess(texts, FREE);
    const stop = new AbortController();
    const file = async (path, inputs) => {
      if (jobs.length < last) return workers.file(path, inputs);
      stop.abort();
      return { failure: "its thread was ended" };
    };
    const checked = await checkApart(brief, { file }, { jobs: 1, interruption: stop.signal });
    t.strictSame([stop.signal.aborted, limitsIn(checked)], [true, []]);
    counts.push(checked.report.programs.length);
  }
  t.strictSame(counts, [0, 1, 2, 3, 3]);
});

t.test("progress counts programs and not copybooks, and names the one in hand", async (t) => {
  const { brief, workers } = inProcess(Object.fromEntries(estate(5, 60)));
  const all = [];
  await checkApart(brief, workers, { jobs: 1, onProgress: (progress) => all.push(progress) });
  const first = all.filter(({ stage }) => stage === "checking");
  t.strictSame([...new Set(first.map(({ total }) => total))], [6]);
  t.equal(first.at(-1).done, 6);
  t.ok(
    all.every(({ total }) => total <= 6),
    "one that is analysed again counts once",
  );
  t.ok(first.some(({ file }) => file === "P00003.cbl"));
});
