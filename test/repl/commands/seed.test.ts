import t from "tap";
import { program, session } from "../../support/cobol.js";
import { BILLED, examples } from "../../support/examples.js";

const added = (diff: string): string[] => diff.match(/(?<=^\+ +\*>?TS2K ).*/gm) ?? [];

t.test("seed shows its effect, replaces an earlier seed, and writes nothing", async (t) => {
  const { run, files } = await examples();
  t.match(await run(BILLED), /New: 1 error[^]*type-conflict] {2}billing.cbl:33/);
  t.match(await run("seed pol-billed yyyynn"), "Gone: 1 error");
  await run("seed POL-EXPIRES WWNNNN -> YYYYNNNN");
  t.strictSame(added(await run("diff")), ["WWNNNN -> YYYYNNNN", "YYYYNN"]);
  t.notMatch(files.text("examples/copy/POLICY.cpy"), "TS2K");
});

t.test("unseed takes off a seed, and says when there is none", async (t) => {
  const { run } = await examples(BILLED);
  t.match(await run("unseed POL-BILLED"), /^Took WWNNNN off POL-BILLED[^]*Gone: 1 error/);
  t.equal(await run("diff"), "There is nothing to commit.\n");
  t.match(await run("unseed RUN-DATE"), /^error: RUN-DATE has no annotation of its own; why/);
});

t.test("a name that may mean two items is not guessed at", async (t) => {
  const { run } = await session("01 A.\n05 YY PIC 99.\n01 B.\n05 YY PIC 99.");
  t.equal(await run("seed YY WW"), "error: YY may mean YY OF A, or YY OF B\n");
  await run("seed YY IN B WW");
  t.match(await run("type YY"), /YY OF A +\?\?.*\nYY OF B +WW/);
});

t.test("assume and coerce hold for one statement", async (t) => {
  const { run } = await examples(BILLED);
  t.match(await run("coerce 33 posted-on to wwnnnn by d4to2n4"), "Gone: 1 error");
  t.match(await run("type POSTED-ON"), "YYYYNNNN");
  t.match(await run("unseed BILLING:33"), "New: 1 error");
  t.match(await run("assume billing.cbl:33 POSTED-ON IS WWNNNNNN"), "Gone: 1 error");
  t.equal(await run("assume 33 CLOCK IS WW"), "error: billing.cbl:33 never uses CLOCK\n");
  t.match(await run("assume 3 CLOCK IS WW"), /^error: there is no statement or entry at/);
});

t.test("opaque and separate stop a flow", async (t) => {
  const { run } = await examples("use RENEW");
  await run("opaque NEW-TERM");
  t.match(await run("type NT-1"), "??");
  t.match(await run("opaque NEW-TERM"), /^error: .* already/);
  await run("separate RUN-DATE");
  t.match(await run("type RUN-1"), "??");
  t.match(await run("separate THIS-YEAR"), /^error: THIS-YEAR shares its storage with no other/);
});

t.test("annotate makes seeds of inferred types", async (t) => {
  const { run } = await examples("annotate POL-EXPIRES", "annotate RUN-*");
  t.strictSame(added(await run("diff")), ["WWNNNN", "WWNNN", "WWNNNN", "WW"]);
  t.match(await run("type BILLING:POL-EXPIRES"), /^POL-EXPIRES +WWNNNN/);
});

t.test("annotate leaves alone an item on which programs disagree", async (t) => {
  const { run } = await session({
    "D.cpy": "01 SHARED PIC X(6).\n",
    "a.cbl": program("COPY D.\nACCEPT SHARED FROM DATE", "A"),
    "b.cbl": program("COPY D.\nMOVE FUNCTION CURRENT-DATE TO SHARED", "B"),
  });
  t.match(await run("annotate all"), /^SHARED is left alone/);
  t.strictSame(added(await run("diff")), []);
});

t.test("assume reaches every statement on a line", async (t) => {
  const { run } = await session(`
    01 A PIC 9(6).
    01 B PIC 9(6).
    01 C PIC 9(6).
    MOVE A TO B MOVE B TO C`);
  t.match(
    await run("assume 9 C IS WWNNNN"),
    /^Put ASSUME C IS WWNNNN above statement 2 of case.cbl:9/,
  );
  t.match(await run("unseed 9"), /^Took ASSUME C IS WWNNNN off/);
  t.match(await run("assume 9.2 B IS WWNNNN"), /^Put/);
  t.match((await run("type C")) + (await run("type A")), /^C +WWNNNN.*\nA +\?{6}/);
  t.equal(await run("assume 9.3 B IS WWNNNN"), "error: case.cbl:9 has only 2 statements\n");
});
