import t from "tap";
import { analysed, cases } from "../../support/cobol.js";

const DATA = `
  *TS2K WW
  01 Y PIC 99.
  88 IS-RECENT VALUE 0.
  *TS2K WWNNNN
  01 D PIC 9(6).
  01 F.
  05 F1 PIC 99.
  88 NINETEEN VALUE 19.
  88 TWENTY VALUE 20.
  05 F2 PIC 99.
  01 G.
  05 G1 PIC 9.
  05 G2 PIC 99.
  01 W PIC 9(4).
  01 L PIC 9(8).
  01 SPARE PIC 99.
  01 BASE PIC 9(4).
  01 CUT PIC 99 VALUE 35.
  01 OLD PIC XX VALUE '19'.
  01 NOW.
  05 NOW-1 PIC 99.
  05 FILLER PIC 9(4).
`;

function found(statements, data = DATA, thisYear = 2026) {
  const { findings } = analysed(`${data}MOVE Y TO F2 G2\n${statements}`, { thisYear });
  return findings.map(({ code, window }) => [code, window?.first, window?.last].join(" ").trim());
}

t.test("every form of a hand-coded window, and nothing else for it", async (t) => {
  const forms = {
    "IF Y > 40 MOVE 19 TO F1 ELSE MOVE 20 TO F1 END-IF": 1941,
    "IF 40 <= Y MOVE '19' TO F1 ELSE MOVE '20' TO F1 END-IF": 1940,
    "MOVE 20 TO F1 IF F2 NOT < 60 MOVE 19 TO F1 END-IF": 1960,
    "IF Y < CUT MOVE 20 TO F1 ELSE MOVE OLD TO F1 END-IF": 1935,
    "IF Y IS NUMERIC AND Y < 50 SET TWENTY TO TRUE ELSE SET NINETEEN TO TRUE END-IF": 1950,
    "EVALUATE Y WHEN 0 THRU 29 MOVE 20 TO F1 WHEN OTHER MOVE 19 TO F1 END-EVALUATE": 1930,
    "EVALUATE TRUE WHEN Y > 69 MOVE 19 TO F1 WHEN OTHER MOVE 20 TO F1 END-EVALUATE": 1970,
    "IF Y < 50 MOVE 1 TO G1 ELSE MOVE 0 TO G1 END-IF": 1950,
    "IF Y < 45 PERFORM NEW-ONE ELSE PERFORM OLD-ONE.\nGOBACK.\nNEW-ONE. MOVE 20 TO F1.\nOLD-ONE. MOVE 19 TO F1.": 1945,
    "IF Y > 55 MOVE 19 TO F1 GO TO DONE.\nMOVE 20 TO F1.\nDONE.": 1956,
    "IF Y < 50 MOVE 20 TO SPARE ELSE MOVE 19 TO SPARE END-IF MOVE SPARE TO F1": 1950,
    "IF Y < 50 COMPUTE W = Y + 2000 ELSE ADD 1900 Y GIVING W END-IF": 1950,
    "COMPUTE W = 1900 + Y\nIF Y < 38 ADD 100 TO W END-IF": 1938,
    "COMPUTE W = 1900 + Y\nIF W < 1960 ADD 100 TO W END-IF": 1960,
    "IF Y < 50 MOVE 2000 TO BASE ELSE MOVE 1900 TO BASE END-IF COMPUTE W = BASE + Y": 1950,
    "IF Y < 50 MOVE 20 TO SPARE ELSE MOVE 19 TO SPARE END-IF COMPUTE W = SPARE * 100 + Y": 1950,
    "IF D > 491231 COMPUTE L = D + 19000000 ELSE COMPUTE L = D + 20000000 END-IF": 1950,
    "MOVE D TO L\nIF D < 600000 MOVE 20 TO L (1:2) ELSE MOVE 19 TO L (1:2) END-IF": 1960,
    "IF Y > 30 STRING '19' Y DELIMITED SIZE INTO W ELSE STRING '20' Y DELIMITED SIZE INTO W END-IF": 1931,
  };
  for (const [statements, first] of Object.entries(forms)) {
    t.strictSame(found(statements), [`window-expiry ${first} ${first + 99}`], statements);
  }
  const withRange = DATA.replace("VALUE 0.", "VALUE 0 THRU 44.");
  t.strictSame(found("IF IS-RECENT MOVE 20 TO F1 ELSE MOVE 19 TO F1 END-IF", withRange), [
    "window-expiry 1945 2044",
  ]);
});

t.test("a pivot that is worked out from today slides", async (t) => {
  const statements =
    "ACCEPT NOW FROM DATE\nCOMPUTE SPARE = NOW-1 + 20\nIF Y > SPARE MOVE 19 TO F1 ELSE MOVE 20 TO F1 END-IF";
  t.strictSame(found(statements), ["year-arithmetic", "window-expiry 1947 2046"]);
  t.strictSame(found(statements, DATA, 2050), ["year-arithmetic", "window-expiry 1971 2070"]);
});

t.test("a pivot that is read at run time gives a window with no years", async (t) => {
  t.strictSame(found("ACCEPT SPARE\nIF Y > SPARE MOVE 19 TO F1 ELSE MOVE 20 TO F1 END-IF"), [
    "window-expiry",
  ]);
});

t.test("it is an error once today's year is past the last", async (t) => {
  const severityIn = (thisYear) =>
    analysed(`${DATA}IF Y < 30 ADD 2000 Y GIVING W ELSE ADD 1900 Y GIVING W END-IF`, { thisYear })
      .findings[0].severity;
  t.strictSame([severityIn(2029), severityIn(2030)], ["warning", "error"]);
});

cases(t, {
  "a constant century, however it is put there": `
    *TS2K WW
    01 Y PIC 99.
    01 HEADING-YEAR.              *> YYYY
    05 FILLER PIC XX VALUE '19'.  *> fixed-century
    05 SHOWN PIC 99.
    01 W PIC 9(4).                *> YYYY
    01 FLAGGED.
    05 IS-OPEN PIC 9.             *> N
    05 OPENED PIC 99.
    MOVE Y TO SHOWN OPENED
    MOVE 1 TO IS-OPEN
    ADD 2000 Y GIVING W           *> fixed-century`,
  "a century that another test chooses is neither a window nor constant": `
    *TS2K WW
    01 Y PIC 99.
    01 ERA PIC X.
    01 F.                         *> YYYY
    05 F1 PIC 99.
    05 F2 PIC 99.
    MOVE Y TO F2
    IF ERA = '1' MOVE 20 TO F1 ELSE MOVE 19 TO F1 END-IF`,
});

t.test("a pivot that the program may set has no years, whatever its VALUE", async (t) => {
  const window = "IF Y < CUT MOVE 20 TO F1 ELSE MOVE 19 TO F1 END-IF";
  t.strictSame(found(`ACCEPT CUT\n${window}`), ["window-expiry"]);
});

t.test("a window is followed through the program's own control flow", async (t) => {
  const qualified = `IF Y < 50 PERFORM SET-IT OF LATE ELSE PERFORM SET-IT OF EARLY.
    GOBACK. LATE SECTION. SET-IT.
    MOVE 20 TO F1. EARLY SECTION. SET-IT. MOVE 19 TO F1. LAST-ONE.`;
  const pastExit = `IF Y < 50 PERFORM L1 THRU L3 ELSE MOVE 19 TO F1. GOBACK.
    L1. MOVE 1 TO SPARE. L2. EXIT. L3. MOVE 20 TO F1. LAST-ONE.`;
  const negated =
    "EVALUATE FALSE ALSO SPARE WHEN Y < 50 ALSO ANY MOVE 19 TO F1 WHEN OTHER MOVE 20 TO F1.";
  const toSections = `IF Y < 50 GO TO SA ELSE GO TO SB. SA SECTION. A1. MOVE 1 TO SPARE. A2.
    MOVE 20 TO F1. GOBACK. SB SECTION. B1. MOVE 2 TO SPARE. B2. MOVE 19 TO F1.`;
  for (const text of [qualified, pastExit, negated, toSections])
    t.strictSame(found(text), ["window-expiry 1950 2049"], text);
});
