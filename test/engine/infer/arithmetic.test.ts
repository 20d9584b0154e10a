import t from "tap";
import { analysed, cases } from "../../support/cobol.js";

cases(t, {
  "a date plus or minus a nonyear keeps its type, in either direction and any order": `
    01 FIRST-ONE PIC 9(4).        *> YYYY
    01 SECOND-ONE PIC 9(4).       *> YYYY
    01 THIRD-ONE PIC 9(4).        *> YYYY
    *TS2K YYYY
    01 KNOWN PIC 9(4).
    01 EARLIER PIC 9(4).          *> YYYY
    01 TERM PIC 99.               *> ??
    COMPUTE THIRD-ONE = SECOND-ONE - TERM
    ADD TERM FIRST-ONE GIVING SECOND-ONE
    COMPUTE FIRST-ONE = KNOWN + 1
    COMPUTE KNOWN = EARLIER + 5`,
  "a year minus a year is a nonyear, and operands are never unified": `
    *TS2K YYYY
    01 NOW PIC 9(4).
    01 MAYBE-BORN PIC 9(4).       *> ????
    01 UNDECIDED PIC 999.         *> ???
    01 SINCE PIC 999.             *> NNN
    01 UNTIL-THEN PIC 999.        *> NNN
    COMPUTE UNDECIDED = NOW - MAYBE-BORN
    COMPUTE SINCE = NOW - 1987
    COMPUTE UNTIL-THEN = 2050 - NOW`,
  "powers of ten only move digits": `
    01 TODAY PIC 9(6).
    01 YEAR-PART PIC 99.          *> WW
    01 REST-PART PIC 9(4).        *> NNNN
    01 REBUILT PIC 9(6).          *> WW????
    *TS2K YYYY
    01 WHOLE PIC 9(4).
    01 LOW-1 PIC 99.              *> WW
    01 LOW-2 PIC 99.              *> WW
    ACCEPT TODAY FROM DATE
    DIVIDE TODAY BY 10000 GIVING YEAR-PART
    MOVE TODAY TO REST-PART
    COMPUTE REBUILT = YEAR-PART * 10000 + REST-PART
    COMPUTE LOW-1 = FUNCTION MOD (WHOLE, 100)   *> century-dropped
    COMPUTE LOW-2 = WHOLE - 2000                *> century-dropped`,
  "hazards are found wherever arithmetic stands": `
    *TS2K WW
    01 CROP PIC 99.
    01 SOWN PIC 99.               *> WW
    01 TOTALS.
    05 YIELD PIC 9 OCCURS 20.
    01 SHORT-COUNT PIC 9.
    IF SOWN = CROP - 1 CONTINUE END-IF          *> year-arithmetic
    MOVE 0 TO YIELD (CROP - 80)                 *> year-arithmetic
    COMPUTE SHORT-COUNT = CROP - 90             *> year-arithmetic
    PERFORM VARYING SOWN FROM CROP BY 1 UNTIL SOWN = CROP   *> year-arithmetic
    CONTINUE END-PERFORM`,
});

t.test("the message gives the values for which it goes wrong", async (t) => {
  const data =
    "*TS2K WW\n01 Y PIC 99.\n*TS2K WWNNN\n01 J PIC 9(5).\n01 K PIC 9(5).\n*TS2K WWNNNN\n01 D PIC 9(6).\n01 R PIC S9(7).\n01 S PIC 9.\n";
  const messages = {
    "SUBTRACT 1 FROM Y": /00 - 1 gives -1, not 99/,
    "ADD 25 TO Y": /from year 75 on it overflows/,
    "ADD 10000 TO D": /99 \+ 1 gives 100/,
    "COMPUTE R = J - K": /one day counts as 636, and 00001 - 99365 gives -99364/,
    "COMPUTE R = Y * 365": /multiplied by 365.* from 36135 in year 99/,
    "COMPUTE K = 99999 - J": /taken from 99999/,
    "DIVIDE Y BY 4 GIVING R REMAINDER S": /leap year/,
  };
  for (const [statement, message] of Object.entries(messages)) {
    t.match(
      analysed(data + statement).findings,
      { length: 1, 0: { code: "year-arithmetic", message } },
      statement,
    );
  }
});
