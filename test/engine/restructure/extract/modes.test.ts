import t from "tap";
import { extracted, programOf } from "../../../support/extract.js";

const DATA = `
  78 TWO VALUE 2.
  01 A PIC 99 VALUE 1.
  88 A-ON VALUE 1.
  01 B PIC 99.
  01 PAIR.
  05 P PIC 99.
  05 Q PIC 99.
  66 WHOLE RENAMES P THRU Q.
  01 VIEW REDEFINES PAIR PIC X(4).
  01 PADDED.
  05 P PIC 99.
  05 FILLER PIC X.
  01 ROW.
  05 CELL PIC 9 OCCURS 2 INDEXED BY IX.
  01 N PIC 9.
  01 LIST.
  05 ITEM PIC 9 OCCURS 1 TO 5 DEPENDING ON N.
  01 MENUO PIC X(9).
  01 PTR POINTER.`;
const CICS = "DFHEIBLK:both DFHCOMMAREA:input";

const CASES = {
  "MOVE A TO B": "A:input B:output",
  "ADD A TO B": "A:input B:both",
  "MOVE 1 TO B DISPLAY B": "B:output",
  "DISPLAY B MOVE 1 TO B": "B:both",
  "IF A-ON MOVE 1 TO B END-IF": "A:input B:both",
  "IF A-ON MOVE 1 TO B ELSE MOVE 2 TO B END-IF": "A:input B:output",
  "IF A-ON NEXT SENTENCE END-IF MOVE 1 TO B": "A:input B:both",
  "EVALUATE A WHEN 1 MOVE 1 TO B END-EVALUATE": "A:input B:both",
  "EVALUATE A WHEN 1 MOVE 1 TO B WHEN OTHER MOVE 2 TO B": "A:input B:output",
  "PERFORM A TIMES MOVE 1 TO B END-PERFORM": "A:input B:both",
  "PERFORM VARYING B FROM 1 BY 1 UNTIL B > A\nCONTINUE END-PERFORM": "A:input B:output",
  "SET A-ON TO TRUE": "A:output",
  "COMPUTE B = A / 2": "A:input B:output",
  "COMPUTE B = 2 / A": "A:input B:both",
  "COMPUTE B = A ON SIZE ERROR CONTINUE": "A:input B:both",
  "MOVE 1 TO Q": "PAIR:both",
  "MOVE 1 TO Q P OF PAIR DISPLAY VIEW": "PAIR:output",
  "MOVE 1 TO Q DISPLAY VIEW MOVE 1 TO P OF PAIR": "PAIR:both",
  "MOVE SPACE TO WHOLE": "PAIR:output",
  "MOVE SPACE TO VIEW (1:3)": "PAIR:both",
  "MOVE SPACE TO VIEW (1:3) VIEW (4:)": "PAIR:output",
  "INITIALIZE PAIR PADDED ROW": "PADDED:both PAIR:output ROW:output",
  "MOVE CORR PADDED TO PAIR": "PADDED:input PAIR:both",
  "MOVE CORR PADDED TO PAIR MOVE 0 TO Q": "PADDED:input PAIR:output",
  "MOVE 1 TO CELL (1) CELL (2)": "ROW:output",
  "MOVE 1 TO CELL (1) CELL (A)": "A:input ROW:both",
  "MOVE SPACE TO LIST": "N:input LIST:both",
  "MOVE 1 TO N DISPLAY LIST": "LIST:input N:output",
  "DISPLAY LIST MOVE 1 TO N": "LIST:input N:both",
  "DISPLAY CELL (IX)": "ROW:input SUB-IX:input",
  "SET IX TO 1": "ROW:input SUB-IX:output",
  "SEARCH CELL WHEN A-ON CONTINUE": "A:input ROW:input SUB-IX:both",
  "MOVE LENGTH OF PAIR TO B": "PAIR:input B:output",
  "SET PTR TO ADDRESS OF B": "B:both PTR:output",
  "STRING A DELIMITED SIZE INTO B": "A:input B:both",
  "INSPECT A TALLYING B FOR ALL '1'": "A:input B:both",
  "ACCEPT B FROM DATE": "B:output",
  "ACCEPT B FROM ENVIRONMENT MENUO": "MENUO:input B:both",
  "ACCEPT B FROM ENVIRONMENT FUNCTION TRIM (MENUO)": "MENUO:input B:both",
  "MOVE 1 TO CELL (1) CELL (TWO)": "ROW:output",
  "CALL 'CEEDAYS' USING A MENUO B": "A:input MENUO:input SUB-RETURN-CODE:input B:both",
  "CALL 'X' USING B BY CONTENT A": "A:input SUB-RETURN-CODE:input B:both",
  "EXEC CICS WRITEQ TS QUEUE('Q') FROM(A) RESP(B) END-EXEC": `${CICS} A:input B:output`,
  "EXEC CICS READQ TS QUEUE('Q') INTO(A) END-EXEC": `${CICS} A:both`,
  "EXEC CICS SEND MAP('MENU') END-EXEC": `${CICS} MENUO:input`,
  "MOVE EIBCALEN TO B": `${CICS} B:output`,
  "EXEC SQL SELECT X INTO :B FROM T WHERE Y = :A END-EXEC": "A:input B:both",
  "EXEC SQL DELETE FROM T END-EXEC MOVE SQLCODE TO B": "SQLCA:both B:output",
};

for (const [statements, expected] of Object.entries(CASES)) {
  const { modes, refusal } = extracted(
    programOf(DATA, `PERFORM PART\nGOBACK.\nPART.\n${statements}.`),
  );
  const found =
    refusal ??
    Object.entries(modes)
      .map((pair) => pair.join(":"))
      .join(" ");
  t.equal(found, expected, statements);
}
