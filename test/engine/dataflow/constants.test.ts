import t from "tap";
import { constantsOf } from "../../../src/engine/dataflow/constants.js";
import { cases, numbered } from "../../support/cobol.js";
import { modelFor } from "../../support/model.js";

const TRIPLED = numbered(40, (n) => `78 K${n + 1} VALUE K${n} * K${n} * K${n}.`);

cases(t, {
  "a position is worked out through constants that each name the last three times": `
    78 K0 VALUE 1.
    ${TRIPLED}
    01 NOW PIC X(6).
    01 YEAR-PART PIC XX. *> WW
    ACCEPT NOW FROM DATE
    MOVE NOW (K40:2) TO YEAR-PART`,
});

/** The values of EDGE, with `?` if it may have others. */
function valuesAfter(statement) {
  const model = modelFor(`
    01 EDGE PIC 99 VALUE 10.
    88 LATE VALUE 50 WHEN SET TO FALSE 20.
    01 OTHER-ONE PIC 99 VALUE 30.
    SCREEN SECTION.
    01 FORM LINE 1 COLUMN 1 PIC 99 USING EDGE.
    ${statement}`);
  const { literals, only } = constantsOf(model).valuesOf(model.program.items[0]);
  return [...literals.map(({ value }) => value), ...(only ? [] : ["?"])].join(" ");
}

t.test("an item is constant only if nothing else may write it", async (t) => {
  for (const [statement, wanted] of Object.entries({
    "DISPLAY FORM": "10",
    "MOVE OTHER-ONE TO EDGE": "10 30",
    "SET LATE TO TRUE": "10 50",
    "SET LATE TO FALSE": "10 20",
    "ACCEPT FORM": "10 ?",
    "EXEC SQL CALL GETEDGE(:EDGE) END-EXEC": "10 ?",
    "EXEC CICS ASSIGN PROGRAM(EDGE) END-EXEC": "10 ?",
    "CALL 'X' USING ADDRESS OF EDGE": "10 ?",
    "IF ADDRESS OF EDGE = NULL CONTINUE END-IF": "10 ?",
    "EXEC CICS INQUIRE PROGRAM(EDGE) STATUS(OTHER-ONE) END-EXEC": "10",
    "EXEC CICS INQUIRE PROGRAM(EDGE) NEXT END-EXEC": "10 ?",
    "EXEC CICS INQUIRE TRANSACTION('X') PROGRAM(EDGE) END-EXEC": "10 ?",
    "EXEC CICS SET FILE(EDGE) OPEN END-EXEC": "10",
    "EXEC CICS HANDLE ABEND PROGRAM(EDGE) END-EXEC": "10",
    "EXEC SQL SELECT A + :EDGE INTO :OTHER-ONE FROM T WHERE SUBSTR(B, :EDGE) = 1 END-EXEC": "10",
    "EXEC SQL SELECT A INTO :OTHER-ONE :EDGE FROM T END-EXEC": "10 ?",
    "CALL 'X' USING BY CONTENT EDGE": "10",
  }))
    t.equal(valuesAfter(statement), wanted, statement);
});
