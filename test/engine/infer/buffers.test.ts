import t from "tap";
import { analysed, cases } from "../../support/cobol.js";

const LAYOUTS = (seed) => `
  01 HEADING-LINE.
     05 FILLER PIC X(21) VALUE 'RUN OF'.
     *TS2K ${seed}
     05 RUN-ON PIC X(8).
  01 DETAIL-LINE.
     05 HOLDER PIC X(22).`;

const printing = (seed) => ({
  "report.cbl": `
  IDENTIFICATION DIVISION. PROGRAM-ID. REPORTS.
  ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT LISTING ASSIGN TO PRINTER.
  DATA DIVISION. FILE SECTION.
  FD LISTING.
  01 PRINT-LINE PIC X(132).
  WORKING-STORAGE SECTION.
  01 TITLE-LINE PIC X(40) VALUE 'A TITLE THAT RUNS ACROSS THE DATE'.
  ${LAYOUTS(seed).replace("*TS2K", "*>TS2K")}
     05 AMOUNT PIC X(9). *> ?(9)
  PROCEDURE DIVISION.
  WRITE PRINT-LINE FROM TITLE-LINE
  WRITE PRINT-LINE FROM HEADING-LINE
  WRITE PRINT-LINE FROM DETAIL-LINE.`,
});

const overlaid = (seed, marks) => `
  01 DEBTOR.
     05 FILLER PIC X(10).
     *TS2K ${seed}
     05 OPENED PIC X(8).
     05 FILLER PIC X(22).
  01 STOCK.
     05 FILLER PIC X(10).
     05 WEIGHT PIC X(4). *> ????
     05 FILLER PIC X(26).
  01 SAVED.
     05 AS-DEBTOR PIC X(40).
     05 AS-STOCK REDEFINES AS-DEBTOR PIC X(40).
  MOVE DEBTOR TO AS-DEBTOR ${marks[0]}
  MOVE STOCK TO AS-STOCK ${marks[1]}`;

cases(t, {
  "plain text with a name for each layout is one buffer": overlaid("YYYYNNNN", [
    "*> untracked-flow",
    "",
  ]),
  "a two-digit year goes into such a buffer, and not out by another name": overlaid("WWNNNNNN", [
    "",
    "*> untracked-flow",
  ]),
  "the lines of a report are not unified with each other": printing("WWNNNNNN"),
  "a four-digit year does not spread through a buffer of several layouts, and that is said": `
    ${LAYOUTS("YYYYNNNN")}
       05 AMOUNT PIC X(9).             *> ?(9)
    01 MESSAGE-AREA PIC X(80).
    MOVE HEADING-LINE TO MESSAGE-AREA  *> untracked-flow
    MOVE MESSAGE-AREA TO DETAIL-LINE`,
  "a two-digit year is followed even there": `
    ${LAYOUTS("WWNNNNNN")}
       05 AMOUNT PIC X(9).
    01 MESSAGE-AREA PIC X(80).
    MOVE HEADING-LINE TO MESSAGE-AREA
    MOVE MESSAGE-AREA TO DETAIL-LINE   *> type-conflict`,
  "records of one layout pass through a buffer": `
    ${LAYOUTS("YYYYNNNN")}
    01 COPY-OF-HEADING.
       05 FILLER PIC X(21).
       05 COPIED PIC X(8).             *> YYYYNNNN
    01 MESSAGE-AREA PIC X(80).
    MOVE HEADING-LINE TO MESSAGE-AREA
    MOVE MESSAGE-AREA TO COPY-OF-HEADING`,
  "a table of lines does not make one type of the lines beneath it": `
    01 JOB-TEXT.
       05 FIRST-LINE PIC X(30) VALUE 'STEP 1 OF THE JOB'.  *> N(30)
       05 SECOND-LINE.
          *TS2K YYYYNNNN
          10 RUN-ON PIC X(8).
          10 FILLER PIC X(22).
    01 FILLER REDEFINES JOB-TEXT.                          *> untracked-flow
       05 JOB-LINE PIC X(30) OCCURS 2.`,
  "a marker fits a four-digit year, and a number that is no year does not": `
    *TS2K YYYY
    01 SHOWN-YEAR PIC X(4).
    MOVE '*' TO SHOWN-YEAR
    MOVE '98' TO SHOWN-YEAR            *> literal-date`,
});

t.test("a flow that cannot be followed is a warning only for a two-digit year", async (t) => {
  const severityFor = (type) =>
    analysed(`
      *TS2K ${type}
      01 DATED PIC X(8).
      01 PICKED PIC X(4).
      01 PLACE PIC 9.
      ACCEPT PLACE
      MOVE DATED (PLACE:4) TO PICKED`).findings.map(({ severity }) => severity);
  t.strictSame([severityFor("NNWWNNNN"), severityFor("YYYYNNNN")], [["warning"], ["note"]]);
});
