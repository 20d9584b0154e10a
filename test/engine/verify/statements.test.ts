/**
 * Each assertion is marked with its verdict, after `=>`. So is a statement with a subscript that is
 * not proved. A mark in quotes is a part of the caveat on that line.
 */
import t from "tap";
import { program } from "../../support/cobol.js";
import { verified } from "../../support/verify-oracle.js";

const headed = (environment, text, kind = "") =>
  program(text).replace(
    "CASE.\nDATA DIVISION.",
    `CASE${kind}.\nENVIRONMENT DIVISION.\n${environment}\nDATA DIVISION.`,
  );

const filed = (selects, text) =>
  headed(`INPUT-OUTPUT SECTION.\nFILE-CONTROL.\n${selects}`, `FILE SECTION.\n${text}`);

const CASES = {
  "a clause belongs to its own entry, whatever shares its line": `
    01 N PIC 99. 01 SHOWN PIC 99 BLANK WHEN ZERO.
    01 S BINARY-LONG. 01 U BINARY-LONG UNSIGNED.
    MOVE 1 TO N MOVE -1 TO S
    *>@ ASSERT N = 1 => proved
    *>@ ASSERT S < 0 => proved`,

  "a phrase belongs to its own statement, whatever shares its line": `
    01 N PIC 99.
    01 M PIC 99.
    INITIALIZE N INITIALIZE M WITH FILLER
    *>@ ASSERT N = 0 => proved
    COMPUTE N ROUNDED = 1.5 COMPUTE M ROUNDED MODE TRUNCATION = 1.5
    *>@ ASSERT N = 2 => proved
    *>@ ASSERT M = 2 => unsupported`,

  "a clause that REPLACE makes is seen": `
    IDENTIFICATION DIVISION. PROGRAM-ID. CASE.
    REPLACE ==HALVES== BY ==MODE TRUNCATION== ==HIDDEN== BY ==BLANK WHEN ZERO==.
    DATA DIVISION. WORKING-STORAGE SECTION.
    01 N PIC 99.
    01 G. 05 SHOWN PIC 99 HIDDEN.
    PROCEDURE DIVISION.
    COMPUTE N ROUNDED HALVES = 1.5
    *>@ ASSERT N = 2 => unsupported
    MOVE 0 TO SHOWN
    *>@ ASSERT G = '00' => unsupported
    GOBACK.`,

  "UNSIGNED-INT has no sign": `
    01 U UNSIGNED-INT.
    ACCEPT U
    *>@ ASSERT U >= 0 => proved`,

  "every target of a SET is set": `
    01 T PIC X VALUE 'B'.
    88 IS-A VALUE 'A'.
    01 U PIC X VALUE 'B'.
    88 IS-C VALUE 'C'.
    SET IS-A TO TRUE IS-C TO TRUE
    *>@ ASSERT U = 'B' => unsupported`,

  "ACCEPT sets its CONTROL KEY": `
    01 T PIC X.
    01 K PIC 99 VALUE 0.
    ACCEPT T CONTROL KEY K
    *>@ ASSERT K = 0 => unsupported`,

  "READ PRIOR is not READ NEXT": filed(
    "SELECT F ASSIGN TO 'F'.",
    `FD F.
    01 R PIC X.
    OPEN INPUT F
    READ F PRIOR
    *>@ ASSERT POSITION (F) = 1 => unsupported`,
  ),

  "a part of a JUSTIFIED item is not justified": `
    01 T PIC X(3) JUSTIFIED.
    MOVE 'A' TO T (1:3)
    *>@ ASSERT T = 'A  ' => proved
    MOVE 'A' TO T
    *>@ ASSERT T = '  A' => proved`,

  "SET is not followed on a JUSTIFIED item": `
    01 T PIC X(3) JUSTIFIED.
    88 IS-A VALUE 'A'.
    SET IS-A TO TRUE
    *>@ ASSERT T = '  A' => unsupported`,

  "a move onto its own later bytes is not followed": `
    01 T PIC X(4) VALUE 'ABCD'.
    MOVE T (2:3) TO T (1:3)
    *>@ ASSERT T = 'BCDD' => proved
    MOVE T (1:3) TO T (2:3)
    *>@ ASSERT T = 'BBCD' => unsupported`,

  "the number that letters give refutes nothing": `
    01 T PIC XX VALUE 'AB'.
    01 N PIC 99.
    MOVE T TO N
    *>@ ASSERT N = 12 => unsupported`,

  "a signed item may be spaces": `
    01 G.
    05 N PIC S99.
    MOVE SPACES TO G
    *>@ ASSERT N NOT = SPACES => unsupported`,

  "ACCEPT fills a view by the view's own PICTURE": `
    01 G.
    05 N PIC 99.
    05 S REDEFINES N PIC S99.
    ACCEPT S
    *>@ ASSERT S >= 0 => refuted`,

  "arithmetic that is not followed may put packed bytes over digits": `
    01 G.
    05 N PIC 99.
    05 P REDEFINES N PIC 999 COMP-3.
    COMPUTE P = FUNCTION SQRT (4)
    *>@ ASSERT N NUMERIC => unsupported`,

  "arithmetic that is not followed does not mend the item beside its table": `
    01 G.
    05 N PIC 99.
    05 E PIC 9 OCCURS 2.
    MOVE SPACES TO G
    COMPUTE E (1) = FUNCTION SQRT (4)
    *>@ ASSERT N NUMERIC => unsupported`,

  "INITIALIZE of a level 66 changes its bytes": `
    01 G VALUE '12'.
    05 A PIC 9.
    05 B PIC 9.
    66 BOTH RENAMES A THRU B.
    INITIALIZE BOTH
    *>@ ASSERT A = 1 => unsupported`,

  "a constant that divides by a zero quotient is false": `
    01 N PIC 9.
    *>@ ASSERT TRUNCATE (1 / (1 / 3 - 1 / 3), N) = 0 => refuted`,

  "TEST AFTER with two counters is followed turn by turn": `
    01 I PIC 9.
    01 J PIC 9.
    01 N PIC 99 VALUE 0.
    PERFORM TEST AFTER VARYING I FROM 1 BY 1 UNTIL I > 1 AFTER J FROM 1 BY 1 UNTIL J > 2
    ADD 1 TO N END-PERFORM
    *>@ ASSERT N = 6 => proved`,

  "SEARCH ALL needs nothing of its index": `
    01 G.
    05 E PIC 9 OCCURS 3 ASCENDING KEY E INDEXED BY X.
    SEARCH ALL E WHEN E (X) = 1 CONTINUE END-SEARCH
    *>@ ASSERT E (1) < 10 => proved`,

  "a statement that is not followed may set its own subscript": `
    01 T PIC X(4) VALUE '9,AB'.
    01 I PIC 9 VALUE 1.
    01 G.
    05 E PIC XX OCCURS 3.
    STRING T DELIMITED BY SIZE INTO E (I)
    UNSTRING T DELIMITED BY ',' INTO I E (I) => unsupported`,

  "SQL may return values from an UPDATE": `
    01 N PIC 9 VALUE 1.
    EXEC SQL UPDATE T SET A = 2 RETURNING A INTO :N END-EXEC
    *>@ ASSERT N = 1 => unsupported`,

  "SQL may fetch through a descriptor": `
    01 N PIC 9 VALUE 1.
    01 DA.
    05 P USAGE POINTER.
    SET P TO ADDRESS OF N
    EXEC SQL FETCH C USING DESCRIPTOR :DA END-EXEC
    *>@ ASSERT N = 1 => unsupported`,

  "a CICS command may jump to its handler": `
    01 N PIC 9 VALUE 1.
    FIRST-ONE.
    EXEC CICS HANDLE CONDITION NOTFND(MISSING) END-EXEC
    EXEC CICS DELETE FILE('F') RIDFLD('K') END-EXEC
    MOVE 2 TO N.
    MISSING.
    *>@ ASSERT N = 2 => unsupported`,

  "a call may come back into a RECURSIVE program": headed(
    "",
    `01 N PIC 9.
    MOVE 1 TO N
    CALL 'OTHER'
    *>@ ASSERT N = 1 => unsupported`,
    " IS RECURSIVE",
  ),

  "a call may move the index of a GLOBAL table": `
    01 G GLOBAL.
    05 E PIC 9 OCCURS 3 INDEXED BY X.
    SET X TO 1
    CALL 'INNER'
    *>@ ASSERT X = 1 => unsupported`,

  "a function of the program's own may change its arguments": headed(
    "CONFIGURATION SECTION.\nREPOSITORY. FUNCTION BUMP.",
    `01 A PIC 9 VALUE 1.
    01 B PIC 9 VALUE 1.
    01 C PIC 9 VALUE 1.
    IF FUNCTION BUMP (A) = 0 CONTINUE END-IF
    *>@ ASSERT A = 1 => unsupported
    DISPLAY FUNCTION BUMP (B)
    *>@ ASSERT B = 1 => unsupported
    MOVE BUMP (C) TO A
    *>@ ASSERT C = 1 => unsupported`,
  ),

  "ACCEPT sets the CRT STATUS": headed(
    "CONFIGURATION SECTION.\nSPECIAL-NAMES. CRT STATUS IS PRESSED.",
    `01 PRESSED PIC 9(4) VALUE 0.
    01 T PIC X.
    ACCEPT T AT 0101
    *>@ ASSERT PRESSED = 0 => unsupported`,
  ),

  "a file sets its second status item": filed(
    "SELECT F ASSIGN TO 'F' FILE STATUS FS VSAM-CODE.",
    `FD F.
    01 R PIC X.
    WORKING-STORAGE SECTION.
    01 FS PIC XX.
    01 VSAM-CODE PIC X(6) VALUE SPACES.
    OPEN INPUT F
    *>@ ASSERT VSAM-CODE = SPACES => unsupported`,
  ),

  "an OPTIONAL file may be absent": filed(
    "SELECT OPTIONAL F ASSIGN TO 'F' FILE STATUS FS.",
    `FD F.
    01 R PIC X.
    WORKING-STORAGE SECTION.
    01 FS PIC XX.
    OPEN INPUT F
    *>@ ASSERT FS = '05' IMPLIES LENGTH (F) = 0 => proved
    *>@ ASSERT FS NOT = '05' => refuted`,
  ),

  "a READ that fails may change the record": filed(
    "SELECT F ASSIGN TO 'F' FILE STATUS FS.",
    `FD F.
    01 R PIC X.
    WORKING-STORAGE SECTION.
    01 FS PIC XX.
    OPEN INPUT F
    MOVE 'A' TO R
    READ F
    *>@ ASSERT FS > '10' IMPLIES R = 'A' => unsupported`,
  ),

  "an end of file that nothing handles ends the run": filed(
    "SELECT F ASSIGN TO 'F'.",
    `FD F.
    01 R PIC X.
    OPEN INPUT F
    READ F
    *>@ ASSERT LENGTH (F) > 0 => proved`,
  ),

  "a record may hold what its REDEFINES describes": filed(
    "SELECT F ASSIGN TO 'F'.",
    `FD F.
    01 R.
    05 AMOUNT PIC 99.
    05 INITIALS REDEFINES AMOUNT PIC XX.
    05 DATED PIC 9(4).
    05 FILLER REDEFINES DATED.
    10 YY PIC 99.
    OPEN INPUT F
    READ F
    *>@ ASSERT YY NUMERIC => proved
    *>@ ASSERT INITIALS NOT = 'AB' => refuted`,
  ),

  "files with the SAME RECORD AREA keep their own kinds of data": filed(
    "SELECT F ASSIGN TO 'F'.\nSELECT G ASSIGN TO 'G'.\nI-O-CONTROL. SAME RECORD AREA FOR F G.",
    `FD F.
    01 N PIC 99.
    FD G.
    01 T PIC XX.
    OPEN INPUT G
    READ G
    *>@ ASSERT T NOT = 'AB' => refuted`,
  ),

  "a keyed file is found under a name that was replaced": filed(
    "SELECT F ASSIGN TO 'F' ORGANIZATION INDEXED RECORD KEY R FILE STATUS FS.",
    `FD F.
    01 R PIC X.
    WORKING-STORAGE SECTION.
    01 FS PIC XX.
    REPLACE ==THE-FILE== BY ==F==.
    MOVE 'A' TO R
    READ THE-FILE
    *>@ ASSERT R = 'A' => unsupported
    MOVE '00' TO FS
    DELETE THE-FILE
    *>@ ASSERT FS = '00' => unsupported`,
  ),

  "each file of an OPEN may start a USE procedure": filed(
    "SELECT F ASSIGN TO 'F' INDEXED RECORD KEY R.\nSELECT G ASSIGN TO 'G'.",
    `FD F.
    01 R PIC X.
    FD G.
    01 S PIC X.
    WORKING-STORAGE SECTION.
    01 N PIC 9 VALUE 0.
    DECLARATIVES. FAILED SECTION. USE AFTER ERROR PROCEDURE ON INPUT.
    NOTED. ADD 1 TO N
    CLOSE G. => "starts no other"
    END DECLARATIVES. MAIN SECTION. OPEN INPUT F G
    *>@ ASSERT N <= 1 => unsupported`,
  ),

  "GENERATE changes the counters of its report": filed(
    "SELECT F ASSIGN TO 'F'.",
    `FD F REPORT IS TOTALS.
    WORKING-STORAGE SECTION.
    01 N PIC 9 VALUE 1.
    REPORT SECTION. RD TOTALS CONTROL FINAL.
    01 ONE-LINE TYPE DETAIL LINE PLUS 1.
    05 COLUMN 1 PIC 9 SOURCE N.
    01 TYPE CONTROL FOOTING FINAL LINE PLUS 1.
    05 TOTAL COLUMN 1 PIC 99 SUM N.
    MOVE 0 TO TOTAL
    GENERATE ONE-LINE
    *>@ ASSERT TOTAL = 0 => unsupported`,
  ),

  "a WRITE that is not followed leaves the item after FROM as it was": filed(
    "SELECT F ASSIGN TO 'F' INDEXED RECORD KEY R.",
    `FD F.
    01 R PIC X.
    WORKING-STORAGE SECTION.
    01 T PIC X VALUE 'A'.
    WRITE R FROM T
    *>@ ASSERT T = 'A' => proved
    *>@ ASSERT R = 'A' => unsupported`,
  ),

  "WRITE FILE changes the status of its file": filed(
    "SELECT F ASSIGN TO 'F' FILE STATUS FS.",
    `FD F.
    01 R PIC X.
    WORKING-STORAGE SECTION.
    01 FS PIC XX VALUE SPACES.
    WRITE FILE F FROM 'A'
    *>@ ASSERT FS = SPACES => unsupported`,
  ),

  "a statement on a queue changes the queue's area": `
    01 T PIC X.
    COMMUNICATION SECTION.
    CD Q FOR INPUT.
    01 Q-AREA PIC X(87).
    MOVE SPACES TO Q-AREA
    RECEIVE Q MESSAGE INTO T
    *>@ ASSERT Q-AREA = SPACES => unsupported`,

  "ALLOCATE sets its pointer, and ADD CORRESPONDING a floating point field": `
    01 G VALUE LOW-VALUES.
    05 P POINTER.
    01 ONE.
    05 N PIC 9.
    05 F COMP-2.
    01 TWO.
    05 N PIC 9.
    05 F COMP-2.
    MOVE LOW-VALUES TO TWO
    ALLOCATE 4 CHARACTERS RETURNING P
    *>@ ASSERT G = LOW-VALUES => unsupported
    ADD CORRESPONDING ONE TO TWO
    *>@ ASSERT TWO (2:8) = LOW-VALUES => unsupported`,

  "a quotient that is the subject of an EVALUATE is read as in an IF": `
    01 N PIC 9.
    EVALUATE N / 3
    WHEN 1 CONTINUE => "quotient"
    END-EVALUATE`,

  "ALSO keeps a subscript in range, and THRU does not": `
    01 I PIC 9.
    01 N PIC 9.
    01 G.
    05 E PIC 9 OCCURS 3.
    EVALUATE I ALSO N
    WHEN 1 THRU 3 ALSO E (I) CONTINUE
    END-EVALUATE
    EVALUATE 3
    WHEN I + 9 THRU E (I) CONTINUE => refuted
    END-EVALUATE`,

  "a USE procedure of the program around may run": `
    IDENTIFICATION DIVISION. PROGRAM-ID. AROUND.
    DATA DIVISION. WORKING-STORAGE SECTION.
    01 N PIC 9 GLOBAL.
    PROCEDURE DIVISION.
    DECLARATIVES.
    FAILED SECTION. USE GLOBAL AFTER ERROR PROCEDURE ON INPUT.
    NOTED. MOVE 2 TO N.
    END DECLARATIVES.
    MAIN SECTION. CALL 'WITHIN'. GOBACK.
    IDENTIFICATION DIVISION. PROGRAM-ID. WITHIN.
    ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT F ASSIGN TO 'F'.
    DATA DIVISION. FILE SECTION. FD F. 01 R PIC X.
    PROCEDURE DIVISION.
    MOVE 1 TO N
    OPEN INPUT F
    *>@ ASSERT N = 1 => unsupported
    GOBACK.
    END PROGRAM WITHIN.
    END PROGRAM AROUND.`,

  "an operand is read once for all its receivers": `
    01 A PIC 99 VALUE 36.
    01 B PIC 99 VALUE 2.
    ADD A TO B A
    ADD A TO A B => "read once"
    *>@ ASSERT A = 44 AND B = 10 => proved`,

  "SEARCH counts its VARYING item on from where it was": `
    01 G VALUE '123'.
    05 E PIC 9 OCCURS 3 INDEXED BY X.
    01 N PIC 9 VALUE 5.
    SET X TO 1
    SEARCH E VARYING N WHEN E (X) = 3 CONTINUE END-SEARCH => "VARYING"
    *>@ ASSERT N = 7 => proved`,

  "a short COMP-5 item may have one byte or two": `
    01 N PIC S99 COMP-5.
    COMPUTE N = 127
    *>@ ASSERT N = 127 => proved
    COMPUTE N = 128
    *>@ ASSERT N = 128 => unsupported
    MOVE 200 TO N
    *>@ ASSERT N = 200 => unsupported`,

  "only ON SIZE ERROR guards a COMP-5 item": `
    01 N PIC S9(4) COMP-5 VALUE 1.
    ADD 40000 TO N ON SIZE ERROR CONTINUE END-ADD
    *>@ ASSERT N = 1 => proved
    ADD 40000 TO N NOT ON SIZE ERROR CONTINUE END-ADD
    *>@ ASSERT N = 1 => unsupported`,

  "ROUNDED takes a half away from zero, and the remainder is of the quotient before it": `
    01 Q PIC S9.
    01 R PIC S9.
    DIVIDE -7 BY 2 GIVING Q ROUNDED REMAINDER R
    *>@ ASSERT Q = -4 AND R = -1 => proved`,

  "a sum is cut to a P only after it is made": `
    01 N PIC S99P VALUE -20.
    ADD 5 TO N
    *>@ ASSERT N = -10 => proved`,

  "a result says what it rests on": `
    01 B PIC 99 COMP.
    01 N PIC 999 VALUE 123.
    01 T PIC XXX.
    01 J PIC X(4) JUSTIFIED.
    01 V REDEFINES J PIC 9(4).
    01 G.
    05 S PIC S9.
    MOVE N TO J => "JUSTIFIED"
    MOVE N TO B => "TRUNC(STD)"
    IF N / 2 = 61 CONTINUE END-IF => "quotient"
    IF T > N CONTINUE END-IF => "EBCDIC"
    IF G = T CONTINUE END-IF => "minus zero"
    IF V > 1 CONTINUE END-IF => "no number"
    IF S NUMERIC CONTINUE END-IF => "holds a number"
    *>@ ASSERT B = 23 => proved`,
};

async function check(t, text) {
  const lines = program(text)
    .split("\n")
    .map((line) => line.split(" => "));
  const source = lines.map(([code]) => code).join("\n");
  const { conditions, caveats, isComplete } = await verified(source);
  const isOn = (line) => (each) => (each.goal ?? each).site.at.line === line;
  const found = lines.map(([code, mark = ""], at) => {
    const said = caveats.filter(isOn(at + 1)).map(({ reason }) => reason);
    if (mark.startsWith('"')) return [code, said.join().includes(mark.slice(1, -1)) ? mark : ""];
    const statuses = conditions
      .filter(isOn(at + 1))
      .filter(({ goal, status }) => goal.kind === "assert" || status !== "proved")
      .map(({ status }) => status);
    return [code, ...statuses];
  });
  t.strictSame({ isComplete, lines: found }, { isComplete: true, lines });
}

for (const [name, text] of Object.entries(CASES)) t.test(name, (t) => check(t, text));
