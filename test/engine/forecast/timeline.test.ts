import t from "tap";
import { timelineOf } from "../../../src/engine/forecast/timeline.js";
import { analysed, program } from "../../support/cobol.js";

const FULL = "01 F.\n05 F1 PIC 99.\n05 F2 PIC 99.";
const windowOn = (name, pivot) =>
  `MOVE ${name} TO F2\nIF ${name} < ${pivot} MOVE 20 TO F1 ELSE MOVE 19 TO F1 END-IF`;
const disputes = (sources) =>
  timelineOf(analysed(sources)).disagreements.map(
    ({ item, digits }) => `${item} ${digits[0]}-${digits.at(-1)}`,
  );

t.test("every kind of window, soonest expiry first", async (t) => {
  const { entries } = timelineOf(
    analysed(`
      *TS2K WW@1940
      01 A PIC 99.
      *TS2K WW
      01 B PIC 99.
      01 C PIC 9(6).
      01 D PIC 9(5).
      01 AHEAD PIC S99 VALUE -10.
      01 ASKED PIC 99.
      01 W PIC 9(4).
      01 L PIC 9(8).
      01 J PIC 9(7).
      ${FULL}
      ACCEPT ASKED
      COMPUTE W = FUNCTION YEAR-TO-YYYY(B, ASKED)
      COMPUTE L = FUNCTION DATE-TO-YYYYMMDD(C)
      COMPUTE J = FUNCTION DAY-TO-YYYYDDD(D, AHEAD)
      COMPUTE W = FUNCTION YEAR-TO-YYYY(B, 20, 1999)
      ${windowOn("B", 50)}
      ADD 1900 A GIVING W`),
  );
  t.strictSame(
    entries.map(({ kind, subject, span, slides }) => [kind, subject, span?.last, slides]),
    [
      ["constant", "A", 1999, false],
      ["intrinsic", "B", 2019, false],
      ["stated", "A", 2039, false],
      ["hand-coded", "B", 2049, false],
      ["intrinsic", "D", 2016, true],
      ["intrinsic", "C", 2076, true],
      ["intrinsic", "B", undefined, true],
    ],
  );
});

t.test("an intrinsic's window may be given by a sum of constants", async (t) => {
  const { entries } = timelineOf(
    analysed(`
      01 B PIC 99.
      01 W PIC 9(4).
      78 AHEAD VALUE 20.
      COMPUTE W = FUNCTION YEAR-TO-YYYY(B, AHEAD + 5, 1999)`),
  );
  t.strictSame(entries[0].span, { first: 1925, last: 2024 });
});

t.test("pivots disagree about the same data, not about a shared work field", async (t) => {
  const data = `*TS2K WW\n01 A PIC 99.\n*TS2K WW\n01 B PIC 99.\n${FULL}`;
  const both = `${data}\n${windowOn("A", 30)}\n${windowOn("B", 50)}`;
  t.strictSame(disputes(`${both}\nIF A = B CONTINUE END-IF`), []);
  t.strictSame(disputes(`${both}\nMOVE A TO B`), ["A 30-49"]);
});

t.test("across programs: by a file's record and by a call, but not by a work area", async (t) => {
  const copy = "01 REC.\n*>TS2K WW\n05 BORN PIC 99.\n";
  const pair = (head) => ({
    "REC.cpy": copy,
    "a.cbl": program(`${head}\n${FULL}\n${windowOn("BORN", 30)}`, "A"),
    "b.cbl": program(`${head}\n${FULL}\n${windowOn("BORN", 60)}`, "B"),
  });
  t.strictSame(disputes(pair("FILE SECTION.\nFD F-IN.\nCOPY REC.\nWORKING-STORAGE SECTION.")), [
    "BORN 30-59",
  ]);
  t.strictSame(disputes(pair("COPY REC.")), []);
  const called = {
    "a.cbl": program(
      `*TS2K WW\n01 Y PIC 99.\n${FULL}\n${windowOn("Y", 30)}\nCALL 'B' USING Y`,
      "A",
    ),
    "b.cbl": program(`${FULL}\nLINKAGE SECTION.\n01 P PIC 99.\n${windowOn("P", 40)}`, "B", "P"),
  };
  t.strictSame(disputes(called), ["Y 30-39"]);
});
