import t from "tap";
import { fixesFor } from "../../../src/engine/explain/fixes.js";
import { analysed, session } from "../../support/cobol.js";
import { BILLED, examples } from "../../support/examples.js";

t.test("fix only tries, until a letter is given", async (t) => {
  const { run } = await examples(BILLED);
  const offers = await run("fix 1");
  t.match(offers, /fix 1 a {2}COERCE POSTED-ON TO WWNNNN BY D4TO2N4\n +clears 1 error, makes none/);
  t.match(offers, "The program runs as before");
  t.match(await run("fix 2"), /^No annotation clears this window-expiry/);
  t.notMatch(await run("diff"), "COERCE");
  t.match(await run("fix 1 a"), "Gone: 1 error");
  t.match(await run("diff"), /\+ +\*TS2K COERCE .*\n +MOVE POSTED-ON TO POL-BILLED/);
});

t.test("each fix counts the errors that it makes and the warnings that it hides", async (t) => {
  const analysis = analysed(`
    *TS2K WWNNNN
    01 A PIC 9(6).
    01 B PIC 9(6).
    IF A = 981231 OR A < B CONTINUE END-IF
    IF B > A CONTINUE END-IF`);
  const error = analysis.findings.find(({ severity }) => severity === "error")!;
  t.strictSame(
    fixesFor(analysis, error).map(({ action, makes, hides }) => [
      action.kind,
      makes.length,
      hides.length > 0,
    ]),
    [
      ["assume", 0, false],
      ["unseed", 0, true],
    ],
  );
});

t.test("shared storage is offered ASSUME SEPARATE first", async (t) => {
  const { run } = await session(
    "*TS2K WWNNNN\n01 A PIC 9(6).\n*TS2K NNNNNN\n01 B REDEFINES A PIC 9(6).",
  );
  t.match(await run("fix 1 a"), /^ASSUME SEPARATE on B/);
  t.match(await run("findings"), /^No findings/);
});

t.test("all applies a fix to the whole group, and to nothing else", async (t) => {
  const { run } = await session(`
    *TS2K WWNNNN
    01 A PIC 9(6).
    *TS2K WWNNNN
    01 APART PIC X(6).
    MOVE 981231 TO A
    MOVE 970101 TO A
    MOVE 'NONE' TO APART`);
  t.match(await run("fix 1"), "It is one of a group of 2");
  t.match(await run("fix 1 a all"), "That clears 2 errors");
  t.match(await run("findings"), /NONE[^]*1 error\./);
});
