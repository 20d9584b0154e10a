import fc from "fast-check";
import t from "tap";
import { estate } from "../../../bench/estate.js";
import { analyse } from "../../../src/engine/analysis/analysis.js";
import { addition } from "../../../src/engine/annotate/edits.js";
import { flowOf } from "../../../src/engine/explain/reasons.js";
import { load } from "../../../src/workspace/load/load.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { TODAY } from "../../support/cobol.js";
import { memoryFiles } from "../../support/memory.js";

const OPTIONS = { strict: false, unknown: false, thisYear: 2026 };
const loaded = (programs) =>
  load(memoryFiles(Object.fromEntries(estate(programs, 40))), ["."], defaultSettings(TODAY)).estate;

function seed({ programs }, [program, name, type]) {
  const { items } = programs.find((each) => each.name === program);
  return addition(items.find((item) => item.name.startsWith(name)).entry, type, name);
}

t.test("a seed solves again only the programs that it reaches", async (t) => {
  const all = loaded(120);
  const before = analyse(all, [], OPTIONS);
  const solvedAgain = (...where) => {
    const start = analyse(all, [], OPTIONS);
    const after = analyse(all, [seed(all, where)], OPTIONS);
    const isNew = (program) => after.typesOf(program) !== start.typesOf(program);
    return all.programs.filter(isNew).map(({ name }) => name);
  };
  t.equal(before.findings.length, 31);
  t.strictSame(solvedAgain("P00070", "RATE", "WWNN"), ["P00070"], "not those that call it");
  t.strictSame(solvedAgain("P00048", "RATE", "WWNN"), ["P00048", "WIDEN"], "nor WIDEN's callers");
  t.equal(solvedAgain("WIDEN", "GIVEN", "WWNNNN").length, 31, "all that pass it a date");
});

t.test("what is remembered never changes a result", async (t) => {
  const shown = (analysis) =>
    analysis.findings.map((finding) => [
      finding.message,
      ...flowOf(analysis, finding).map(({ site: { at }, note }) => `${at.file}:${at.line} ${note}`),
    ]);
  const where = fc.oneof(
    fc.tuple(
      fc.constantFrom("P00000", "P00001", "P00004"),
      fc.constantFrom("MASTER-DUE", "MASTER-OPENED", "STAMP"),
      fc.constantFrom("WWNNNN", "NNNNWW", "WW@1950NNNN"),
    ),
    fc.constant(["WIDEN", "GIVEN", "WWNNNN"]),
    fc.constant(["P00004", "LONG-DATE", "NNNNYYYY"]),
  );
  const used = loaded(6);
  for (const seeds of fc.sample(fc.array(where, { maxLength: 3 }), { seed: 7, numRuns: 60 })) {
    const [again, afresh] = [used, loaded(6)].map((all) =>
      analyse(
        all,
        seeds.map((each) => seed(all, each)),
        OPTIONS,
      ),
    );
    t.strictSame(shown(again), shown(afresh));
  }
});
