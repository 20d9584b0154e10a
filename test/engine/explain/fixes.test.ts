import t from "tap";
import { fixesFor } from "../../../src/engine/explain/fixes.js";
import { analysed, program, session } from "../../support/cobol.js";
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

t.test("a year that an unrelated view cuts leads first to ASSUME SEPARATE", async (t) => {
  const { run } = await session(`
    01 SHARED-AREA PIC X(12).
    01 AS-ADDRESS REDEFINES SHARED-AREA.
    05 HOUSE PIC X(3).
    05 STREET PIC X(9).
    01 AS-CARD REDEFINES SHARED-AREA.
    05 ENDS-OUT PIC X(8).
    05 FILLER PIC X(4).
    *TS2K YYYYNNNN
    01 ENDS-ON PIC X(8).
    MOVE ENDS-ON TO ENDS-OUT`);
  t.match(await run("why 1"), "1. shared storage: AS-CARD may reuse");
  t.match(await run("fix 1"), /fix 1 a {2}ASSUME SEPARATE on AS-CARD/);
});

t.test("a parameter that clashes with several callers is offered as OPAQUE", async (t) => {
  const { run } = await session({
    "main.cbl": program(`
      *TS2K YYYYNNNN
      01 ONE PIC X(8).
      *TS2K YYYYNNNN
      01 TWO PIC X(8).
      CALL 'ECHO' USING ONE
      CALL 'ECHO' USING TWO`),
    "echo.cbl": program(
      `01 COUNTED.
      05 HOW-LONG PIC S9(4) BINARY.
      05 FILLER PIC X(6).
      01 SHOWN PIC X(8).
      LINKAGE SECTION.
      01 GIVEN PIC X(8).
      MOVE GIVEN TO SHOWN
      MOVE COUNTED TO SHOWN`,
      "ECHO",
      "GIVEN",
    ),
  });
  const offers = await run("fix 1");
  t.match(offers, /fix 1 a {2}OPAQUE on GIVEN.*\n +clears 2 errors/);
  const [, letter] = /fix 1 (\w) {2}ASSUME ONE/.exec(offers)!;
  t.match(await run(`fix 1 ${letter}`), "Gone: 1 error. No new findings.");
});
