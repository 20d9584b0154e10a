import t from "tap";
import { analysed } from "../../support/cobol.js";

const found = (text: string): string[] =>
  analysed(text).findings.map(
    ({ code, severity, related }) => `${severity} ${code} +${related.length}`,
  );

t.test("numbers that are no four-digit years are one error for each seed", async (t) => {
  const text = `
    *TS2K YYYY
    01 ACROSS PIC 9(4).
    *TS2K YYYY
    01 DOWNWARD PIC 9(4).
    01 SPARE PIC 9(4).
    MOVE ACROSS TO SPARE
    MOVE 20 TO ACROSS
    MOVE 35 TO SPARE
    MOVE 50 TO DOWNWARD`;
  t.strictSame(found(text), ["error literal-date +1", "error literal-date +0"]);
});

t.test("a commarea that the program takes back is a note on RETURN alone", async (t) => {
  const program = (restore: string, leave: string): string => `
    01 KEPT PIC X(6).
    01 DFHCOMMAREA PIC X(6).
    01 ONWARD PIC X(8).
    ${restore}
    ACCEPT KEPT FROM DATE
    EXEC CICS ${leave} COMMAREA(KEPT) END-EXEC`;
  const restore = "MOVE DFHCOMMAREA TO KEPT";
  t.strictSame(found(program(restore, "RETURN TRANSID('MENU')")), ["note year-call +0"]);
  t.strictSame(found(program("", "RETURN TRANSID('MENU')")), ["warning year-call +0"]);
  t.strictSame(found(program(restore, "XCTL PROGRAM(ONWARD)")), ["warning year-call +0"]);
});
