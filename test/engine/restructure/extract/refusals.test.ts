import t from "tap";
import { extracted, programOf } from "../../../support/extract.js";

const DATA = "01 A PIC 99.\n01 PTR POINTER.\nLINKAGE SECTION.\n01 L PIC X.";
const around = (inside, outside = "CONTINUE") =>
  programOf(
    DATA,
    `FIRST-ONE SECTION.\n${outside}.\nPERFORM PART\nGOBACK.\nAWAY.\nGOBACK.
     PART SECTION.\nPART-A.\n${inside}.\nPART-B.\nEXIT.`,
  );

/** What stands in the part, what stands before it, and the refusal after the text of its line. */
const CASES = [
  ["GO TO AWAY", undefined, /^GO TO AWAY. → this jump to AWAY leaves PART$/],
  ["CONTINUE", "GO TO PART-B", /^GO TO PART-B. → .*jumps to PART-B, in the middle of PART$/],
  ["CONTINUE", "PERFORM PART-B", /^PERFORM PART-B. → this range starts at PART-B/],
  ["CONTINUE", "PERFORM PART-A", /^PERFORM PART-A. → this range ends at PART-A/],
  ["GO TO PART-B", "ALTER PART-A TO PART-B", /^GO TO PART-B. → ALTER changes/],
  ["ENTRY 'SIDE'", undefined, /^ENTRY 'SIDE'. → an ENTRY/],
  ["PERFORM AWAY", undefined, /^GOBACK. → GOBACK would end only the subprogram/],
  ["EXIT PROGRAM", undefined, /^EXIT PROGRAM. → EXIT PROGRAM would end/],
  ["CLOSE F", undefined, /^CLOSE F. → CLOSE works on a file/],
  ["IF A = 1 PERFORM PART", undefined, /performed again while it is under way/],
  ["MOVE 1 TO NOWHERE", undefined, /^MOVE 1 TO NOWHERE. → NOWHERE is not declared/],
  ["MOVE TO", undefined, /^MOVE TO. → this statement could not be read/],
  ["COPY ABSENT", undefined, /^COPY ABSENT. → the copybook ABSENT is missing/],
  ["MOVE TALLY TO A", undefined, /a subprogram has a TALLY of its own/],
  ["DISPLAY FUNCTION MODULE-ID", undefined, /MODULE-ID gives another answer/],
  ["SET ADDRESS OF L TO PTR", undefined, /would not see a new address of L/],
  ["INITIALIZE A ALL TO VALUE", undefined, /needs the VALUE clauses/],
  ["MOVE 1 TO A", "REPLACE ==1== BY ==2==", /^MOVE 1 TO A. → REPLACE, COPY or a directive/],
  ["EXEC CICS IGNORE CONDITION ERROR END-EXEC", undefined, /would end with the subprogram/],
  [
    "EXEC CICS SYNCPOINT END-EXEC",
    "EXEC CICS HANDLE CONDITION ERROR(AWAY) END-EXEC",
    /^EXEC CICS SYNCPOINT.*not under the HANDLE/,
  ],
  ["CONTINUE", "EXEC CICS HANDLE AID PF3(PART-B) END-EXEC", /^EXEC CICS HANDLE.*jumps to PART-B/],
  [
    "EXEC SQL COMMIT END-EXEC",
    "EXEC SQL WHENEVER SQLERROR GO TO AWAY END-EXEC",
    /^EXEC SQL COMMIT.*WHENEVER/,
  ],
  [
    "EXEC SQL DELETE FROM T WHERE CURRENT OF C END-EXEC",
    "EXEC SQL DECLARE C CURSOR FOR SELECT X FROM T END-EXEC",
    /the cursor C is declared or used in the rest/,
  ],
];

for (const [inside, outside, expected] of CASES)
  t.match(extracted(around(inside, outside)).refusal, expected, `${inside}; ${outside ?? ""}`);

t.test("names", async (t) => {
  const source = around("CONTINUE", "CALL 'TAKEN'");
  t.match(
    extracted(source, "PRAT").refusal,
    /MAIN has no section or paragraph PRAT; the nearest is PART$/,
  );
  t.match(extracted(source, "PART-B THRU PART-A").refusal, /the end comes before the start/);
  t.match(extracted(source, "PART", "../x").refusal, /is no program name/);
  t.match(extracted(source, "PART", "taken").refusal, /already the name/);
});

t.test("a command that tests its own response is under no HANDLE CONDITION", async (t) => {
  const source = around(
    "EXEC CICS SYNCPOINT RESP(A) END-EXEC",
    "EXEC CICS HANDLE CONDITION ERROR(AWAY) END-EXEC",
  );
  t.equal(extracted(source).modes.A, "output");
});

t.test("a WHENEVER counts by its own words, wherever it stands", async (t) => {
  const commit = "EXEC SQL COMMIT END-EXEC";
  const whenever = "EXEC SQL WHENEVER SQLERROR GO TO AWAY END-EXEC";
  t.match(extracted(around(commit, `${whenever} CONTINUE`)).refusal, /WHENEVER at line/);
  const early = around(commit).replace(/ *LINKAGE/, `           ${whenever}.\n$&`);
  t.match(extracted(early).refusal, /WHENEVER at line/);
});

t.test("a REPLACE after other text on its line is not moved", async (t) => {
  const source = around("DISPLAY A. REPLACE ==1== BY ==2==");
  t.match(extracted(source).refusal, /this directive may bear on the rest/);
});

t.test("a part in a copybook", async (t) => {
  const sources = {
    "main.cbl": programOf("", "PERFORM PART\nGOBACK.\nCOPY BODY."),
    "BODY.cpy": "       PART.\n           DISPLAY 1.\n",
  };
  t.match(extracted(sources).refusal, /^PART. → PART is in a copybook/);
});

t.test("a name that is qualified by a file", async (t) => {
  const head =
    "ENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.\nFILE-CONTROL.\nSELECT F ASSIGN TO DISK.";
  const source = programOf(
    "FILE SECTION.\nFD F.\n01 R PIC X.",
    "PERFORM PART\nGOBACK.\nPART.\nMOVE SPACE\nTO R OF F.",
    head,
  );
  t.match(extracted(source).refusal, /^TO R OF F. → R is qualified by a file/);
});

t.test("an ambiguous name is refused only where it is written", async (t) => {
  const data = "EXEC SQL INCLUDE SQLCA END-EXEC.\n01 LOG.\n05 SQLCODE PIC 9.";
  const source = (text) => programOf(data, `PERFORM PART\nGOBACK.\nPART.\n${text}.`);
  t.match(extracted(source("DISPLAY SQLCODE")).refusal, /SQLCODE is ambiguous/);
  t.equal(extracted(source("EXEC SQL COMMIT END-EXEC")).modes.SQLCA, "both");
});
