import t from "tap";
import { analysed } from "../../support/cobol.js";

const DATA = `
  *TS2K WW
  01 Y PIC 99.
  88 IS-OLD VALUE 50 THRU 99.
  *TS2K WW
  01 X PIC XX.
  88 X-NEW VALUE '00' THRU '49'.
  *TS2K WWNNNN
  01 D PIC 9(6).
  *TS2K NNNNWW
  01 M PIC X(6).
  *TS2K NWWNNN
  01 J PIC 9(6) COMP-3.
  *TS2K NNWWNNN
  01 J7 PIC S9(7) COMP-3.
  01 F.
  05 F1 PIC 99.
  05 F2 PIC 99.
  01 FN REDEFINES F PIC 9(4).
  01 H.
  05 H1 PIC XX VALUE '19'.
  05 H2 PIC XX.
  01 W PIC 9(4).
  01 WX PIC X(4).
  01 L PIC 9(8).
  01 LX PIC X(8).
  01 L7 PIC 9(7).
  01 SPARE PIC 99.
  01 CUT PIC 99 VALUE 35.
  78 KUT VALUE 45.
  01 CUT4 PIC 9(4) VALUE 1950.
  01 CUTD PIC 9(6) VALUE 500101.
  01 C19 PIC 9(4) VALUE 1900.
  01 C20 PIC 9(4) VALUE 2000.
  01 PARMS.
  05 P-CUT PIC XX VALUE '60'.
  05 P-OLD PIC XX VALUE '19'.
  05 P-NEW PIC XX VALUE '20'.
  01 NOW.
  05 NOW-1 PIC 99.
  05 FILLER PIC 9(4).
  01 NOW8.
  05 N-CC PIC 99.
  05 N-YY PIC 99.
  05 FILLER PIC 9(4).
  01 NOW4 PIC 9(4).
  01 LIM4 PIC 9(4).
`;

/** Each with the first year of its window. */
const FIXED = {
  "MOVE Y TO F2 IF Y < 50 MOVE 20 TO F1 ELSE MOVE 19 TO F1.": 1950,
  "MOVE Y TO F2 IF Y < 50 MOVE 21 TO F1 ELSE MOVE 20 TO F1.": 2050,
  "IF Y < 30 COMPUTE W = Y + 2100 ELSE COMPUTE W = Y + 2000.": 2030,
  "COMPUTE W = Y + 2000 IF Y < 30 ADD 100 TO W.": 2030,
  "MOVE Y TO F2 IF Y > 70 MOVE 18 TO F1 ELSE MOVE 19 TO F1.": 1871,
  "MOVE Y TO F2 IF IS-OLD MOVE 19 TO F1 ELSE MOVE 20 TO F1.": 1950,
  "MOVE Y TO F2 IF NOT IS-OLD MOVE 20 TO F1 ELSE MOVE 19 TO F1.": 1950,
  "MOVE X TO H2 IF X-NEW MOVE '20' TO H1.": 1950,
  "MOVE X TO H2 IF X < P-CUT MOVE P-NEW TO H1 ELSE MOVE P-OLD TO H1.": 1960,
  "MOVE Y TO F2 IF Y < KUT MOVE 20 TO F1 ELSE MOVE 19 TO F1.": 1945,
  "MOVE Y TO F2 IF Y > 49 NEXT SENTENCE ELSE MOVE 20 TO F1 GO TO E1.\nMOVE 19 TO F1.\nE1.": 1950,
  "MOVE Y TO F2 IF Y >= 0 AND <= 49 MOVE 20 TO F1 ELSE MOVE 19 TO F1.": 1950,
  "MOVE Y TO F2 EVALUATE Y < 50 WHEN TRUE MOVE 20 TO F1 WHEN FALSE MOVE 19 TO F1 END-EVALUATE": 1950,
  "MOVE Y TO F2 EVALUATE TRUE WHEN IS-OLD MOVE 19 TO F1 WHEN OTHER MOVE 20 TO F1 END-EVALUATE": 1950,
  "MOVE Y TO F2 EVALUATE Y WHEN 50 THRU 99 MOVE 19 TO F1 WHEN 00 THRU 49 MOVE 20 TO F1 END-EVALUATE": 1950,
  "MOVE M(5:2) TO WX(3:2) IF M(5:2) < '50' MOVE '20' TO WX(1:2) ELSE MOVE '19' TO WX(1:2).": 1950,
  "COMPUTE W = Y + 2000 IF W > 2049 SUBTRACT 100 FROM W.": 1950,
  "MOVE Y TO W IF W < 50 ADD 2000 TO W ELSE ADD 1900 TO W.": 1950,
  "MOVE D TO L IF L < 500000 ADD 20000000 TO L ELSE ADD 19000000 TO L.": 1950,
  "IF Y < 50 ADD C20 Y GIVING W ELSE ADD C19 Y GIVING W.": 1950,
  "IF Y < 50 MOVE 2000 TO W ELSE MOVE 1900 TO W END-IF ADD Y TO W": 1950,
  "IF Y < 50 MOVE 2000 TO FN ELSE MOVE 1900 TO FN END-IF MOVE Y TO F2": 1950,
  "MOVE Y TO W IF W < 50 ADD 100 TO W END-IF ADD 1900 TO W": 1950,
  "COMPUTE W = Y + 2000 IF Y > 49 SUBTRACT 100 FROM W.": 1950,
  "COMPUTE W = Y + 1900 IF W < CUT4 ADD 100 TO W.": 1950,
  "MOVE Y TO F2 MOVE 19 TO F1 IF Y < 50 ADD 1 TO F1.": 1950,
  "MOVE Y TO F2 MOVE 19 TO F1 IF FN < 1950 MOVE 20 TO F1.": 1950,
  "MOVE D TO LX(3:6) IF D < CUTD MOVE '20' TO LX(1:2) ELSE MOVE '19' TO LX(1:2).": 1950,
  "MOVE D TO LX(3:6) IF D = ZERO MOVE ZERO TO LX ELSE IF D < 500101 MOVE '20' TO LX(1:2) ELSE MOVE '19' TO LX(1:2).": 1950,
  "IF J < 50000 COMPUTE L7 = J + 2000000 ELSE COMPUTE L7 = J + 1900000.": 1950,
  "IF J7 < 50000 COMPUTE L7 = J7 + 2000000 ELSE COMPUTE L7 = J7 + 1900000.": 1950,
  "MOVE X TO H2 IF FUNCTION NUMVAL(X) < 50 MOVE '20' TO H1 ELSE MOVE '19' TO H1.": 1950,
  "MOVE Y TO F2 IF Y = 0 MOVE 20 TO F1 ELSE MOVE 19 TO F1.": 1901,
  "MOVE Y TO F2 IF Y = 0 OR 1 OR 2 MOVE 20 TO F1 ELSE MOVE 19 TO F1.": 1903,
  "MOVE 50 TO SPARE MOVE Y TO F2 IF Y < SPARE MOVE 20 TO F1 ELSE MOVE 19 TO F1.": 1950,
  "MOVE Y TO F2 PERFORM WIN THRU WIN-X GOBACK.\nWIN. IF F2 < 50 GO TO W20. MOVE 19 TO F1. GO TO WIN-X.\nW20. MOVE 20 TO F1.\nWIN-X. EXIT.": 1950,
  "IF X < '50' STRING '20' X DELIMITED BY SIZE INTO WX ELSE STRING '19' X DELIMITED BY SIZE INTO WX.": 1950,
  "MOVE Y TO F2 IF Y < 50 MOVE 020 TO F1 ELSE MOVE +19 TO F1.": 1950,
};

const SLIDING = {
  "ACCEPT NOW FROM DATE MOVE Y TO F2 IF Y > NOW-1 MOVE 19 TO F1 ELSE MOVE 20 TO F1.": 1927,
  "ACCEPT NOW8 FROM DATE YYYYMMDD MOVE Y TO F2 IF Y > N-YY COMPUTE F1 = N-CC - 1 ELSE MOVE N-CC TO F1.": 1927,
  "MOVE FUNCTION CURRENT-DATE(1:4) TO NOW4 COMPUTE LIM4 = NOW4 + 20 COMPUTE W = Y + 2000\nIF W > LIM4 SUBTRACT 100 FROM W.": 1947,
  "MOVE FUNCTION CURRENT-DATE(1:4) TO NOW4 COMPUTE W = Y + 2000\nIF W > NOW4 + 20 SUBTRACT 100 FROM W.": 1947,
  "MOVE FUNCTION CURRENT-DATE(1:4) TO NOW4 COMPUTE W = Y + 1900\nIF W < NOW4 - 80 ADD 100 TO W.": 1946,
  "MOVE FUNCTION CURRENT-DATE(1:4) TO NOW4 COMPUTE W = Y + 2000\nIF W > NOW4 SUBTRACT 100 FROM W.": 1927,
  "ACCEPT NOW FROM DATE MOVE Y TO F2 IF Y > NOW-1 + 20 MOVE 19 TO F1 ELSE MOVE 20 TO F1.": 1947,
  "ACCEPT NOW FROM DATE ADD 20 NOW-1 GIVING SPARE MOVE Y TO F2 IF SPARE < Y MOVE 19 TO F1 ELSE MOVE 20 TO F1.": 1947,
};

/** A level 88 or a constant that no window uses would be a finding of its own. */
function found(statements, thisYear = 2026) {
  const isUsed = (line) => !/^\s*88/.test(line) || statements.includes(line.trim().split(" ")[1]);
  const data = DATA.split("\n").filter(isUsed).join("\n");
  return analysed(data + statements, { thisYear }).findings.map(({ code, window }) =>
    [code, window?.first, window?.last].join(" ").trim(),
  );
}

const windowsIn = (statements, thisYear) =>
  found(statements, thisYear).filter((each) => /^(window|fixed)/.test(each));

t.test("windows as the patches of 1999 wrote them, and nothing else for them", async (t) => {
  for (const [statements, first] of Object.entries(FIXED))
    t.strictSame(found(statements), [`window-expiry ${first} ${first + 99}`], statements);
});

t.test("two tests that make one window each hold its pivot", async (t) => {
  t.strictSame(found("MOVE Y TO F2 IF Y < 50 MOVE 20 TO F1.\nIF Y NOT < 50 MOVE 19 TO F1."), [
    "window-expiry 1950 2049",
    "window-expiry 1950 2049",
  ]);
});

t.test("today's year against a pivot that is read at run time is no sliding window", async (t) => {
  for (const test of ["NOW-1 < SPARE", "SPARE > NOW-1"]) {
    const window = `MOVE NOW-1 TO F2 IF ${test} MOVE 20 TO F1 ELSE MOVE 19 TO F1.`;
    t.strictSame(found(`ACCEPT NOW FROM DATE ACCEPT SPARE ${window}`), ["window-expiry"]);
  }
});

t.test("a test of the decade alone is not read as a window, and is not passed over", async (t) => {
  const statements = "MOVE X TO H2 IF X(1:1) < '5' MOVE '20' TO H1 ELSE MOVE '19' TO H1.";
  t.ok(found(statements).includes("literal-date"));
});

t.test("windows that slide, on two digits or on four", async (t) => {
  for (const [statements, first] of Object.entries(SLIDING)) {
    t.strictSame(windowsIn(statements), [`window-expiry ${first} ${first + 99}`], statements);
    t.strictSame(windowsIn(statements, 2036), [`window-expiry ${first + 10} ${first + 109}`]);
  }
});

t.test("what only looks like a window or a century", async (t) => {
  for (const statements of [
    "IF SPARE < 50 MOVE 20 TO F1 ELSE MOVE 19 TO F1.",
    "MOVE Y TO F2 IF Y > 50 MOVE 21 TO SPARE ELSE MOVE 20 TO SPARE.",
    "MOVE Y TO F2 MOVE 21 TO F1",
    "ACCEPT NOW8 FROM DATE YYYYMMDD IF N-YY = 99 ADD 1 TO N-CC MOVE 0 TO N-YY END-IF",
    "MOVE FUNCTION CURRENT-DATE(1:4) TO NOW4 IF NOW4 > 2010 ADD 100 TO NOW4.",
    "MOVE FUNCTION CURRENT-DATE(1:4) TO NOW4 IF NOW4 < 1950 MOVE 1900 TO NOW4 ELSE MOVE 2000 TO NOW4.",
    "MOVE FUNCTION CURRENT-DATE(1:4) TO NOW4 MOVE 2000 TO NOW4",
  ])
    t.strictSame(windowsIn(statements), [], statements);
});
