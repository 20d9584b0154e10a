import t from "tap";
import { cases, check, program } from "../../support/cobol.js";

const COPIER = program(
  "LINKAGE SECTION.\n01 SENT PIC X(6).\n01 TAKEN PIC X(6).\nMOVE SENT TO TAKEN",
  "COPIER",
  "SENT TAKEN",
);

cases(t, {
  "types go down to a callee and come back up": {
    "main.cbl": program(`
      01 TODAY PIC 9(6).
      01 FILLED PIC 9(5).         *> WWNNN
      01 WHICH PIC X(8) VALUE 'JUDGE'.
      ACCEPT TODAY FROM DATE
      CALL WHICH USING TODAY FILLED`),
    "judge.cbl": program(
      `
      01 LIMIT-HELD PIC 9(6).     *> WWNNNN
      LINKAGE SECTION.
      01 GIVEN PIC 9(6).          *> WWNNNN
      01 ANSWER PIC 9(5).
      ACCEPT ANSWER FROM DAY
      IF GIVEN > LIMIT-HELD CONTINUE END-IF   *> year-order`,
      "JUDGE",
      "GIVEN ANSWER",
    ),
  },
  "a utility does not join its callers' types": {
    "copier.cbl": COPIER,
    "main.cbl": program(`
      *TS2K WWNNNN
      01 DATED PIC X(6).
      *TS2K NNNNNN
      01 PRICE PIC X(6).
      *TS2K NNNNWW
      01 AMERICAN PIC X(6).
      01 A PIC X(6).              *> WWNNNN
      01 B PIC X(6).              *> NNNNNN
      01 C PIC X(6).              *> NNNNWW
      01 D PIC X(6).              *> ??????
      01 E PIC X(6).
      CALL 'COPIER' USING DATED A
      CALL 'COPIER' USING PRICE B
      CALL 'COPIER' USING AMERICAN C
      CALL 'COPIER' USING E D`),
  },
  "arithmetic in a callee carries a year back": {
    "step.cbl": program(
      "LINKAGE SECTION.\n01 A PIC 9(4).\n01 B PIC 9(4).\nCOMPUTE B = A + 1",
      "STEP",
      "A B",
    ),
    "main.cbl": program(
      "*TS2K YYYY\n01 NOW PIC 9(4).\n01 LATER PIC 9(4). *> YYYY\nCALL 'STEP' USING NOW LATER",
    ),
  },
  "an argument that does not fit is the CALL's error": {
    "long.cbl": program("LINKAGE SECTION.\n*TS2K YYYYNNNN\n01 A PIC X(8).", "LONG", "A"),
    "main.cbl": program(
      "01 NOW PIC X(6).\nACCEPT NOW FROM DATE\nCALL 'LONG' USING NOW *> type-conflict",
    ),
  },
  "only a two-digit year that leaves is reported": `
    01 SHORT-ONE PIC 9(6).
    01 LONG-ONE PIC 9(8).
    01 WHICH PIC X(8).
    ACCEPT SHORT-ONE FROM DATE ACCEPT LONG-ONE FROM DATE YYYYMMDD ACCEPT WHICH
    CALL 'ABSENT' USING LONG-ONE
    CALL 'ABSENT' USING BY CONTENT SHORT-ONE   *> year-call
    CALL WHICH USING SHORT-ONE                 *> year-call`,
  "LINK and XCTL, round in a circle": {
    "menu.cbl": program(
      `
      01 PASSED PIC X(6).
      01 NEXT-ONE PIC X(8).
      LINKAGE SECTION.
      01 DFHCOMMAREA PIC X(6).
      ACCEPT PASSED FROM DATE
      MOVE 'DETAIL' TO NEXT-ONE
      EXEC CICS XCTL PROGRAM(NEXT-ONE) COMMAREA(PASSED) END-EXEC`,
      "MENU",
    ),
    "detail.cbl": program(
      `
      01 HELD PIC X(6).           *> WWNNNN
      LINKAGE SECTION.
      01 DFHCOMMAREA.
      05 FILLER PIC X OCCURS 1 TO 32767 DEPENDING ON EIBCALEN.
      MOVE DFHCOMMAREA (1:EIBCALEN) TO HELD
      EXEC CICS LINK PROGRAM('MENU') COMMAREA(HELD) END-EXEC`,
      "DETAIL",
    ),
  },
  "EXTERNAL items and CICS queues are shared by name": {
    "a.cbl": program("01 COMMON-DAY PIC 9(6) EXTERNAL.\nACCEPT COMMON-DAY FROM DATE", "A"),
    "b.cbl": program(
      "01 COMMON-DAY PIC 9(6) EXTERNAL.\nEXEC CICS WRITEQ TS QUEUE('DAYS') FROM(COMMON-DAY) END-EXEC",
      "B",
    ),
    "c.cbl": program(
      "01 TAKEN PIC X(6). *> WWNNNN\nEXEC CICS READQ TS QUEUE('DAYS') INTO(TAKEN) END-EXEC",
      "C",
    ),
    "d.cbl": program("*TS2K NNNNWW\n01 COMMON-DAY PIC 9(6) EXTERNAL. *> type-conflict", "D"),
  },
  "nested programs see GLOBAL items, and no others": {
    "outer.cbl": program(`
      IDENTIFICATION DIVISION. PROGRAM-ID. OUTER.
      DATA DIVISION. WORKING-STORAGE SECTION.
      01 SHARED-DAY PIC 9(6) GLOBAL.    *> WWNNNN
      01 PRIVATE-DAY PIC 9(5).          *> WWNNN
      PROCEDURE DIVISION. CALL 'INNER' USING PRIVATE-DAY.
      IDENTIFICATION DIVISION. PROGRAM-ID. INNER.
      DATA DIVISION. LINKAGE SECTION.
      01 GIVEN PIC 9(5).
      PROCEDURE DIVISION USING GIVEN.
      ACCEPT SHARED-DAY FROM DATE ACCEPT GIVEN FROM DAY
      DISPLAY PRIVATE-DAY.              *> undefined-name
      END PROGRAM INNER. END PROGRAM OUTER.`),
  },
  "a seed in a copybook serves every program, and its findings come once": {
    "SEASON.cpy": "*>TS2K WW\n01 SEASON PIC 99 VALUE 98. *> literal-date\n",
    "a.cbl": program("COPY SEASON.\nADD 1 TO SEASON *> year-arithmetic", "A"),
    "b.cbl": program("COPY SEASON.\nADD 2 TO SEASON *> year-arithmetic", "B"),
  },
});

t.test("under --strict no type crosses a call", async (t) => {
  const main = program(
    "*TS2K WWNNNN\n01 A PIC X(6).\n01 B PIC X(6). *> ??????\nCALL 'COPIER' USING A B *> year-call",
  );
  check(t, { "copier.cbl": COPIER, "main.cbl": main }, { strict: true });
});

t.test("a long chain of moves does not overflow the stack", async (t) => {
  const links = Array.from({ length: 12_000 }, (_, index) => index);
  const entries = links.map((index) => `01 H${index} PIC 99.`);
  const moves = links.slice(1).map((index) => `MOVE H${index - 1} TO H${index}`);
  check(
    t,
    ["*TS2K WW", ...entries, ...moves, `ADD 1 TO H${links.at(-1)} *> year-arithmetic`].join("\n"),
  );
});
