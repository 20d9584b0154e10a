import t from "tap";
import { analysed, cases } from "../../support/cobol.js";

cases(t, {
  "ASSUME and COERCE hold for one statement": `
    *TS2K WWNNNN
    01 BRIEF PIC 9(6).
    *TS2K YYYYNNNN
    01 AMPLE PIC X(8).
    01 SPARE PIC 9(6).            *> NNNNNN
    *TS2K COERCE BRIEF TO YYYYNNNN BY D2TO4N4
    IF BRIEF < AMPLE CONTINUE END-IF
    *TS2K assume BRIEF is N(6)
    MOVE BRIEF TO SPARE
    *TS2K ASSUME 10203 IS WWNNNN
    MOVE 10203 TO BRIEF
    MOVE AMPLE TO BRIEF (1:6)     *> type-conflict`,
  "ASSUME serves a VALUE and a level 88, and a long annotation goes on after a plus": `
    *TS2K WWNN
    *TS2K + NN
    *TS2K ASSUME 970315 IS WWNNNN
    01 STARTED PIC 9(6) VALUE 970315.   *> WWNNNN
    *TS2K ASSUME 991231 IS WWNNNN
    88 AT-LAST VALUE 991231.`,
  "OPAQUE leaves a hole in its record": `
    01 MESSAGE-AREA.
    05 SENT-ON PIC XX.            *> WW
    *TS2K OPAQUE
    05 BODY PIC XX.               *> ??
    *TS2K WWWW
    01 ONE PIC X(4).
    *TS2K WWNN
    01 TWO PIC X(4).
    MOVE ONE TO MESSAGE-AREA
    MOVE TWO TO MESSAGE-AREA
    MOVE '98' TO BODY`,
  "years of a library are their own kind": `
    *TS2K AA(FISCAL)
    01 ONE PIC XX.
    01 TWO PIC XX.                *> AA(FISCAL)
    *TS2K AA(SCHOOL)
    01 THREE PIC XX.
    *TS2K WW
    01 FOUR PIC XX.
    IF ONE < TWO CONTINUE END-IF  *> year-order
    MOVE ONE TO THREE             *> type-conflict
    MOVE ONE TO FOUR              *> type-conflict`,
  "a window is taken on by a bare year, and stops at a century": `
    *TS2K WW@1920
    01 BORN PIC 99.
    01 CARRIED PIC 99.            *> WW@1920
    *TS2K YYYY
    01 WHOLE PIC 9(4).
    *TS2K WW@-60
    01 MATURES PIC 99.
    MOVE BORN TO CARRIED WHOLE (3:2)
    MOVE WHOLE TO MATURES         *> century-dropped
    MOVE CARRIED TO MATURES       *> window-mismatch`,
  "one cause is one error": `
    *TS2K WWNNNN
    01 DATED PIC X(6).
    *TS2K NNNNNN
    01 PRICE PIC X(6).
    *TS2K NNNNNN
    01 WEIGHT PIC X(6).
    01 PRINT-LINE PIC X(80).
    MOVE DATED TO PRINT-LINE
    MOVE PRICE TO PRINT-LINE      *> type-conflict
    MOVE WEIGHT TO PRINT-LINE`,
});

t.test("a bad annotation names its cause, and is ignored", async (t) => {
  const causes = {
    "*TS2K WWNNNN\n01 A PIC X(8).": /WWNNNN has size 6, but A has 8 bytes/,
    "*TS2K WWNNNN\n01 A PIC S9(7) COMP-3.": /size 6, but A has 7 digits/,
    "*TS2K P<WW>\n01 A PIC 99.": /is packed, but A is not/,
    "*TS2K YYMMDD\n01 A PIC X(6).": /MMDD is not understood/,
    "*TS2K WWNN -> YYYYNNN\n01 A PIC X(4).": /is not WWNN with its years changed/,
    "*TS2K ASSUME SEPARATE\n01 A PIC X.": /shares its storage with no other item/,
    "01 A PIC XX.\n*TS2K WW\nMOVE SPACE TO A": /belongs above a data item/,
    "01 A PIC XX.\n*TS2K ASSUME B IS WW\nMOVE SPACE TO A": /never uses B/,
    "01 A PIC XX.\n*TS2K ASSUME A IS YYYY\nMOVE SPACE TO A": /size 4, but A has size 2/,
    "01 A PIC XX.\n*TS2K COERCE A TO WW BY D2TO4\nDISPLAY A": /D2TO4 gives YYYY, not WW/,
  };
  for (const [text, cause] of Object.entries(causes)) {
    t.match(analysed(text).findings, { length: 1, 0: { code: "bad-annotation", message: cause } });
  }
});

cases(t, {
  "an element of OCCURS 0 has a type, and no place in its record": `
    01 HEADER.
    *TS2K WWNNNN
    05 MORE PIC 9(6) OCCURS 0.    *> WWNNNN
    05 REST PIC X(6).             *> ??????
    01 COPIED PIC 9(6).           *> WWNNNN
    MOVE MORE (1) TO COPIED`,
});

cases(
  t,
  {
    "--strict: a four-digit year has no halves, and every literal is a nonyear": `
      *TS2K YYYY
      01 WHOLE PIC 9(4).
      01 HALF PIC 99.
      MOVE WHOLE TO HALF          *> type-conflict
      MOVE 1999 TO WHOLE          *> literal-date
      MOVE ZERO TO WHOLE          *> literal-date`,
    "--strict: only a year alone may be added to": `
      *TS2K WW
      01 CROP PIC 99.
      01 NEXT-CROP PIC 99.        *> WW
      *TS2K WWNNNN
      01 DATED PIC 9(6).
      01 ONE PIC 99.
      01 TWO PIC 99.
      COMPUTE NEXT-CROP = CROP + 1    *> year-arithmetic
      ADD 10000 TO DATED              *> type-conflict year-arithmetic
      IF ONE < TWO CONTINUE END-IF    *> unknown-operand`,
  },
  { strict: true },
);
