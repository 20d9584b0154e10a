import t from "tap";
import { culpritsOf } from "../../../src/engine/explain/culprits.js";
import { analysed, program, session } from "../../support/cobol.js";
import { BILLED, examples } from "../../support/examples.js";

const places = (text: string): string[] => text.match(/(?<=^ {4})\w+\.\w+:\d+/gm) ?? [];

t.test("the chain crosses a copybook and a call", async (t) => {
  const { run } = await session({
    "D.cpy": "*>TS2K WWNNNN\n01 DUE PIC 9(6).\n",
    "a.cbl": program("COPY D.\n01 ARG PIC 9(6).\nMOVE DUE TO ARG\nCALL 'B' USING ARG", "A"),
    "b.cbl": program(
      "01 KEPT PIC 9(6).\nLINKAGE SECTION.\n01 P PIC 9(6).\nMOVE P TO KEPT",
      "B",
      "P",
    ),
  });
  t.strictSame(places(await run("why KEPT")), [
    "D.cpy:1",
    "D.cpy:2",
    "a.cbl:8",
    "a.cbl:9",
    "b.cbl:9",
  ]);
});

t.test("the chain is the shortest, and there is one for each seed", async (t) => {
  const { run } = await session(`
    01 A PIC 9(6).
    01 B PIC 9(6).
    01 C PIC 9(6).
    01 D PIC 9(6).
    01 LONE PIC 9(6).
    ACCEPT A FROM DATE
    MOVE A TO B
    MOVE B TO C
    MOVE A TO C
    MOVE C TO D`);
  t.strictSame(places(await run("why C")), ["case.cbl:11", "case.cbl:14"]);
  await run("seed D WWNNNN");
  t.match(await run("why C"), /(?=[^]*today's date)(?=[^]*your seed)[^]*and because/);
  t.match(await run("why LONE"), "No seed reaches it");
});

t.test("an item of a copybook is explained where it holds a year", async (t) => {
  const { run } = await examples();
  t.match(await run("why POL-EXPIRES"), /^POL-EXPIRES {2}in RENEW/);
  t.match(await run("why BILLING:POL-EXPIRES"), /^POL-EXPIRES {2}in BILLING/);
});

t.test("a conflict shows both types aligned, and a chain for each", async (t) => {
  const why = await (await examples(BILLED)).run("why 1");
  t.match(why, /POSTED-ON {3}Y Y Y Y N N N N {3}2 cut off\n +POL-BILLED {2}W W N N N N\n {21}▲/);
  t.strictSame(places(why), ["billing.cbl:21", "billing.cbl:22", "POLICY.cpy:10"]);
});

t.test("the likeliest culprit", async (t) => {
  const first = (text: string): string | undefined => {
    const analysis = analysed(text);
    return culpritsOf(analysis, analysis.findings[0]!)[0]?.cause;
  };
  t.equal(first("*TS2K NNNNWW\n01 A PIC 9(6).\nACCEPT A FROM DATE"), "seed");
  t.equal(first("*TS2K WWNNNN\n01 A PIC X(6).\nMOVE FUNCTION CURRENT-DATE (1:8) TO A"), "bug");
  t.equal(
    first("*TS2K WWNNNN\n01 A PIC 9(6).\n*TS2K NNNNNN\n01 B REDEFINES A PIC 9(6)."),
    "storage",
  );
});

t.test("impact lists items, statements and findings, across programs", async (t) => {
  const { run } = await examples();
  const impact = await run("impact RUN-DATE");
  t.match(impact, /FULLYEAR +W-2 +YY[^]*renew.cbl:50 +MOVE POL-EXPIRES[^]*window-expiry/);
  t.notMatch(impact, /OVERDUE|overdue.cbl|HOLDER-AGE/);
  t.match(await run("impact POL-BRANCH"), /^error: POL-BRANCH is not known to hold a year/);
});
