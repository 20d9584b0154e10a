import t from "tap";
import { flowOf } from "../../../src/engine/explain/reasons.js";
import { InMemoryLinker } from "../../../src/engine/link/in-memory.js";
import { RunCache } from "../../../src/engine/link/run-cache.js";
import { INFERENCE } from "../../../src/engine/query/internal.js";
import { checkApart } from "../../../src/workspace/check/apart.js";
import { inProcess } from "../../support/batch.js";
import { analysed, cases, program, session } from "../../support/cobol.js";

const taking = (name: string, body: string, data = ""): string =>
  program(
    `WORKING-STORAGE SECTION.\n${data}\nLINKAGE SECTION.\n01 P PIC 9(6).\n${body}`,
    name,
    "P",
  );

const passing = (callee: string): string =>
  program(`01 D PIC 9(6).\nACCEPT D FROM DATE\nCALL '${callee}' USING D`, "MAIN");

t.test("the example in worklist.ts takes the turns that it lists", async (t) => {
  const { systems } = analysed({
    "main.cbl": program(
      "01 D PIC 9(6).\n01 E PIC 9(6) EXTERNAL.\nACCEPT D FROM DATE\nCALL 'COPIER' USING D E",
      "MAIN",
    ),
    "copier.cbl": program(
      "LINKAGE SECTION.\n01 A PIC 9(6).\n01 B PIC 9(6).\nMOVE A TO B",
      "COPIER",
      "A B",
    ),
    "other.cbl": program("01 E PIC 9(6) EXTERNAL.\nADD 1 TO E", "USER"),
  })[INFERENCE];
  const linker = new InMemoryLinker(systems, new RunCache());
  const turns: string[] = [];
  function* noted() {
    for (const batch of linker.worklist.settleTypes()) {
      turns.push(batch.map((place) => systems[place].program.name).join());
      yield batch;
    }
  }
  linker.solve(noted());
  t.strictSame(turns, ["COPIER,USER", "MAIN", "COPIER", "MAIN", "USER"]);
});

cases(t, {
  "a year comes back from a program's call of itself": {
    "again.cbl": taking(
      "AGAIN",
      "ACCEPT P FROM DATE\nCALL 'AGAIN' USING W\nADD 1 TO W *> year-arithmetic",
      "01 W PIC 9(6).",
    ),
  },
  "a year comes back round a ring, whichever program is solved first": {
    "a.cbl": taking(
      "A",
      "ACCEPT P FROM DATE\nCALL 'B' USING W\nADD 1 TO W *> year-arithmetic",
      "01 W PIC 9(6).",
    ),
    "b.cbl": taking(
      "B",
      "ACCEPT P FROM DATE\nCALL 'A' USING W\nADD 1 TO W *> year-arithmetic",
      "01 W PIC 9(6).",
    ),
  },
});

t.test("calls may be nested to any depth", async (t) => {
  const DEPTH = 400;
  const texts = { "first.cbl": passing("P1"), "last.cbl": taking(`P${DEPTH}`, "ADD 1 TO P") };
  for (let level = 1; level < DEPTH; level++)
    texts[`p${level}.cbl`] = taking(`P${level}`, `CALL 'P${level + 1}' USING P`);
  const analysis = analysed(texts);
  t.match(analysis.findings, [{ code: "year-arithmetic", site: { at: { file: "last.cbl" } } }]);
  t.equal(flowOf(analysis, analysis.findings[0])[0].site.at.file, "first.cbl");
});

t.test("impact follows a year into a callee's context, two calls down", async (t) => {
  // Only a run that has the year ties LATER to P.
  const { run } = await session({
    "main.cbl": passing("MIDDLE"),
    "middle.cbl": taking("MIDDLE", "CALL 'INNER' USING P"),
    "inner.cbl": taking("INNER", "COMPUTE LATER = P + 10000", "01 LATER PIC 9(6)."),
  });
  await run("program MAIN");
  t.match(await run("impact D"), /LATER/);
});

t.test(
  "a context that no call passes in the end is dropped, in memory and file by file",
  async (t) => {
    const texts = {
      // At first only D is known to be a date. E becomes one through shared data.
      "main.cbl": program(
        "01 D PIC 9(6).\n01 E PIC 9(6) EXTERNAL.\nACCEPT D FROM DATE\nCALL 'U' USING D E",
        "MAIN",
      ),
      "other.cbl": program("*TS2K NNNNWW\n01 E PIC 9(6) EXTERNAL.\nEXIT", "OTHER"),
      "u.cbl": program(
        "LINKAGE SECTION.\n01 A PIC 9(6).\n01 B PIC 9(6).\nADD 1 TO A B",
        "U",
        "A B",
      ),
    };
    const { brief, workers } = inProcess(texts, { sourceFormat: "free" });
    const [apart, whole] = [await checkApart(brief, workers, { jobs: 1 }), await workers.whole([])];
    t.strictSame(apart.report.findings, whole.report.findings);
    t.equal(analysed(texts).contexts().length, 3, "one for each program");
  },
);

t.test("a link leads to the last run of the other program, not to an earlier one", async (t) => {
  // Shared data has U solved again, and changes the type of none of its parameters.
  const { systems, solutionOf } = analysed({
    "main.cbl": passing("U"),
    "u.cbl": taking("U", "MOVE E TO K", "01 E PIC 9(6) EXTERNAL.\n01 K PIC 9(6)."),
    "x.cbl": program("01 E PIC 9(6) EXTERNAL.\nACCEPT E FROM DATE", "X"),
  })[INFERENCE];
  const [main, utility] = systems.map(({ program }) => solutionOf(program));
  const lastBy = ({ steps }, rule) => steps.findLast(({ constraint }) => constraint.rule === rule);
  const callee = lastBy(main, "call").constraint.right.ranges[0].area.link.solution;
  t.ok(lastBy(callee, "shared"), "the callee's run has its import");
  t.ok(lastBy(utility, "caller").constraint.left.ranges[0].area.link.solution === main);
});
