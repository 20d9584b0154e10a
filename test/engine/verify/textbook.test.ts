import t from "tap";
import { verdictCases } from "../../support/verify.js";

verdictCases(t, {
  "a date is its year, its month and its day": `
    01 D PIC 9(8).
    01 FILLER REDEFINES D.
    05 Y PIC 9(4).
    05 M PIC 99.
    05 DD PIC 99.
    01 E PIC 9(8).
    01 FILLER REDEFINES E.
    05 Y2 PIC 9(4).
    05 M2 PIC 99.
    05 D2 PIC 99.
    *>@ ASSERT D = Y * 10000 + M * 100 + DD
    DISPLAY D
    *>@ ASSERT D < E IMPLIES Y < Y2 OR (Y = Y2 AND M < M2)
    *>@   OR (Y = Y2 AND M = M2 AND DD < D2)`,
  "a binary search of a table in rising order": `
    01 T.
    05 E PIC 999 OCCURS 30.
    01 WANTED PIC 999.
    01 LO PIC 99 VALUE 1.
    01 HI PIC 99 VALUE 30.
    01 MID PIC 99.
    *>@ REQUIRE FORALL K (FORALL L (
    *>@   K >= 1 AND K < L AND L <= 30 IMPLIES E (K) < E (L)))
    *>@ INVARIANT LO >= 1 AND LO <= HI AND HI <= 30 AND FORALL K (
    *>@   K >= 1 AND K <= 30 AND E (K) = WANTED IMPLIES K >= LO AND K <= HI)
    PERFORM UNTIL LO = HI
    COMPUTE MID = (LO + HI) / 2
    IF E (MID) < WANTED COMPUTE LO = MID + 1 ELSE MOVE MID TO HI END-IF
    END-PERFORM
    *>@ ASSERT EXISTS K (K >= 1 AND K <= 30 AND E (K) = WANTED)
    *>@   IMPLIES E (LO) = WANTED
    DISPLAY LO
    *> refuted
    *>@ ASSERT E (LO) = WANTED`,
  "division by repeated subtraction": `
    01 A PIC 9(4).
    01 B PIC 99.
    01 Q PIC 9(4) VALUE 0.
    01 R PIC 9(4).
    *>@ REQUIRE B > 0
    MOVE A TO R
    *>@ INVARIANT A = Q * B + R
    PERFORM UNTIL R < B SUBTRACT B FROM R ADD 1 TO Q END-PERFORM
    *>@ ASSERT A = Q * B + R AND R < B`,
  "the sum of the first numbers, which overflows a short total": `
    01 N PIC 99.
    01 I PIC 999.
    01 TOTAL PIC 9(4) VALUE 0.
    01 SHORT-TOTAL PIC 999.
    *>@ INVARIANT I >= 1 AND I <= N + 1 AND 2 * TOTAL = I * (I - 1)
    PERFORM VARYING I FROM 1 BY 1 UNTIL I > N ADD I TO TOTAL END-PERFORM
    MOVE TOTAL TO SHORT-TOTAL
    *>@ ASSERT 2 * TOTAL = N * (N + 1)
    DISPLAY TOTAL
    *> refuted
    *>@ ASSERT SHORT-TOTAL = TOTAL`,
  "no invariant need say that a file is not read past its end": `
    IDENTIFICATION DIVISION.
    PROGRAM-ID. COUNTS.
    ENVIRONMENT DIVISION.
    INPUT-OUTPUT SECTION.
    FILE-CONTROL.
    SELECT F ASSIGN TO 'F'.
    DATA DIVISION.
    FILE SECTION.
    FD F.
    01 R PIC X.
    WORKING-STORAGE SECTION.
    01 N PIC 9(4) VALUE 0.
    01 DONE PIC X VALUE 'N'.
    PROCEDURE DIVISION.
    *>@ REQUIRE LENGTH (F) < 9999
    OPEN INPUT F
    *>@ INVARIANT N = POSITION (F) AND (DONE = 'Y' IMPLIES ENDED (F))
    *>@   AND (ENDED (F) IMPLIES DONE = 'Y')
    PERFORM UNTIL DONE = 'Y'
    READ F AT END MOVE 'Y' TO DONE NOT AT END ADD 1 TO N END-READ
    END-PERFORM
    *>@ ASSERT N = LENGTH (F)
    GOBACK.`,
});
