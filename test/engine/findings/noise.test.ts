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

t.test("a record that IMS only carries is a note, and a search by its year is not", async (t) => {
  const program = (call: string): string => `
    01 CODED PIC X(4).
    01 PCB PIC X(4).
    01 OTHER-AREA PIC X(6).
    01 TODAY PIC X(6).
    ACCEPT TODAY FROM DATE
    CALL ${call}`;
  t.strictSame(found(program("'CBLTDLI' USING CODED PCB TODAY")), ["note year-call +0"]);
  t.strictSame(found(program("'CBLTDLI' USING CODED PCB OTHER-AREA TODAY")), [
    "warning year-call +0",
  ]);
  t.strictSame(found(program("'AGEING' USING CODED PCB TODAY")), ["warning year-call +0"]);
});

t.test("UNSTRING into a known date is a note, and out of one is a warning", async (t) => {
  const program = (from: string, into: string): string => `
    01 LINE-IN PIC X(20).
    *TS2K WWNNNN
    01 DUE PIC X(6).
    UNSTRING ${from} DELIMITED BY ',' INTO ${into}`;
  t.strictSame(found(program("LINE-IN", "DUE")), ["note untracked-flow +0"]);
  t.strictSame(found(program("DUE", "LINE-IN")), ["warning untracked-flow +0"]);
});

t.test("ORDER BY on a column with a two-digit year is an ordering", async (t) => {
  const program = (order: string): string => `
    *TS2K WWNNNN
    01 DUE PIC X(6).
    01 WHO PIC X(6).
    EXEC SQL DECLARE C CURSOR FOR SELECT NAME, B.DUE_ON AS D FROM BILL B ORDER BY ${order} END-EXEC
    EXEC SQL FETCH C INTO :WHO, :DUE END-EXEC`;
  for (const order of ["DUE_ON", "NAME, B.DUE_ON DESC", "2", "D ASC FOR READ ONLY"])
    t.strictSame(found(program(order)), ["warning year-order +0"], order);
  for (const order of ["NAME", "1 DESC"]) t.strictSame(found(program(order)), [], order);
});
