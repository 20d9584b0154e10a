import t from "tap";
import { analysed, cases } from "../../support/cobol.js";

const fits = (type, picture, literal) =>
  analysed(`*TS2K ${type}\n01 A PIC ${picture}.\nIF A = ${literal} CONTINUE END-IF`).findings
    .length === 0;

t.test("which literals fit which years", async (t) => {
  const table = [
    ["WWNNNN", "9(6)", ["0", "ZERO", "000000", "999999", "ALL '9'"], ["991231", "101", "99"]],
    [
      "NNNNNNWW",
      "X(8)",
      ["SPACES", "'  '", "'00/00/00'", "'99/99/99'", "LOW-VALUES", "HIGH-VALUES", "X'FFFF'"],
      ["'01/01/00'"],
    ],
    ["WW", "99", ["00"], ["99", "7"]],
    ["YYYYNNNN", "9(8)", ["16010101", "29991231", "00010101", "99991231"], ["981106", "30000101"]],
    ["CCNN", "9(4)", ["1600", "2900", "9900"], ["1500", "3000"]],
    ["KYYNNN", "9(6)", ["100001", "99365"], ["200001"]],
  ];
  for (const [type, picture, good, bad] of table) {
    t.strictSame(
      [...good, ...bad].filter((literal) => fits(type, picture, literal)),
      good,
      type,
    );
  }
});

cases(t, {
  "a level 88 that names one year matters once it is tested or set": `
    *TS2K WW
    01 VINTAGE PIC XX.
    88 IDLE VALUE '76'.
    88 TESTED VALUE '77'.         *> literal-date
    88 CHOSEN VALUE '78'.         *> literal-date
    88 ENDLESS VALUE '99'.        *> literal-date
    IF TESTED SET CHOSEN TO TRUE END-IF`,
  "a literal's place never matters, and what it alone meets is a nonyear": `
    01 EXPIRES PIC 9(6).          *> WWNNNN
    88 NEVER VALUE 991231.        *> literal-date
    01 COUNTER PIC 999 VALUE 5.   *> NNN
    01 CLEARED PIC 999 VALUE 0.   *> ???
    01 STEPPED PIC 999.           *> ???
    MOVE 980101 TO EXPIRES        *> literal-date
    ADD 1 TO STEPPED
    ACCEPT EXPIRES FROM DATE`,
  "the rows of a table of dates are one error": `
    01 RATE-ROWS.
    05 FILLER PIC X(8) VALUE '87100105'.   *> literal-date
    05 FILLER PIC X(8) VALUE '88040107'.
    01 FILLER REDEFINES RATE-ROWS.
    05 RATE OCCURS 2.
    *TS2K WWNNNN
    10 RATE-FROM PIC X(6).
    10 RATE-PERCENT PIC 99.`,
  "every kind of condition compares, and only ordering is a hazard": `
    *TS2K WWNNNN
    01 CLAIMED PIC 9(6).
    01 A PIC 9(6).                *> WWNNNN
    01 B PIC 9(6).                *> WWNNNN
    01 C PIC 9(6).                *> WWNNNN
    01 D PIC 9(6).                *> WWNNNN
    01 E PIC 9(6).                *> WWNNNN
    01 ROWS-HELD.
    05 F PIC 9(6) OCCURS 5 INDEXED BY AT-ROW.  *> WWNNNN
    IF CLAIMED = A OR B CONTINUE END-IF
    IF CLAIMED > ZERO AND < 999999 CONTINUE END-IF
    EVALUATE CLAIMED
    WHEN C CONTINUE
    WHEN A THRU D CONTINUE        *> year-order
    END-EVALUATE
    SEARCH F
    WHEN F (AT-ROW) NOT < CLAIMED CONTINUE   *> year-order
    END-SEARCH
    PERFORM UNTIL A > B CONTINUE END-PERFORM *> year-order
    MOVE FUNCTION MAX (A B) TO E             *> year-order`,
  "four-digit years may be ordered, but not their low halves": `
    01 ONE PIC 9(8).
    01 TWO PIC 9(8).
    ACCEPT ONE FROM DATE YYYYMMDD
    IF ONE < TWO CONTINUE END-IF
    IF ONE (3:6) < TWO (3:6) CONTINUE END-IF  *> year-order`,
});
