import t from "tap";
import { cases, program } from "../../support/cobol.js";

cases(t, {
  "a seed spreads against the direction of a move, and splits what it meets": `
    *TS2K NNNNWW
    01 ISSUED PIC X(6).
    01 KEYED  PIC X(6).           *> NNNNWW
    01 PARTS.
    05 FRONT PIC XXX.             *> NNN
    05 BACK  PIC XXX.             *> NWW
    MOVE KEYED TO ISSUED PARTS`,
  "numbers meet on the decimal point, text on the left, and JUSTIFIED on the right": `
    *TS2K WWNNN
    01 JULIAN   PIC 9(5).
    01 WIDE     PIC 9(7)V99.      *> ??WWNNN??
    01 SIGNED-1 PIC S9(5) SIGN LEADING SEPARATE.  *> ?WWNNN
    01 SCALED   PIC 99PPP.        *> WW
    01 AS-TEXT  PIC X(7).         *> WWNNN??
    01 AT-RIGHT PIC X(7) JUST.    *> ??WWNNN
    01 FROM-TEXT PIC 9(8).        *> ?WWNNN??
    MOVE JULIAN TO WIDE SIGNED-1 SCALED AS-TEXT AT-RIGHT
    MOVE AS-TEXT TO FROM-TEXT`,
  "an edited item takes digits between its characters, and gives them back": `
    *TS2K NNNNWW
    01 RAW     PIC 9(6).
    01 SLASHED PIC Z9/99/99.      *> NNNNNNWW
    01 SPACED  PIC XXBXXBXX.      *> NNNNNNWW
    01 COPIED  PIC X(8).          *> NNNNNNWW
    01 AGAIN   PIC 9(6).          *> NNNNWW
    MOVE RAW TO SLASHED SPACED
    MOVE SLASHED TO COPIED AGAIN`,
  "packed and binary digits survive a plain buffer": `
    01 STORED.
    *TS2K P<NWWNNNN>
    05 OPENED PIC S9(7) COMP-3.
    *TS2K YYYY
    05 MODEL  PIC 9(4) COMP.
    01 CARRIER PIC X(20).
    01 LOADED.
    05 SIX    PIC 9(6) COMP-3.    *> P<WWNNNN>
    05 HALF   PIC S9(4) BINARY.   *> B<YYYY>
    01 WIDE   PIC N(4).           *> U<YYYY>
    MOVE STORED TO CARRIER
    MOVE CARRIER TO LOADED
    MOVE HALF TO WIDE`,
  "cutting packed bytes is harmless unless they hold a year": `
    01 AMOUNT PIC S9(7) COMP-3.
    01 FILLER REDEFINES AMOUNT.
    05 FILLER PIC X.
    05 FILLER PIC XXX.
    01 LATER PIC S9(7) COMP-3.
    01 FILLER REDEFINES LATER.    *> untracked-flow
    05 FILLER PIC X.
    05 FILLER PIC XXX.
    ACCEPT LATER FROM DATE`,
  "an item's bytes may be moved into its own digits": `
    01 PACKED PIC 9(3) COMP-3.
    01 BYTES REDEFINES PACKED PIC XX.
    01 OTHER-ONE PIC 9(3) COMP-3.   *> P<???>
    01 OTHER-BYTES REDEFINES OTHER-ONE PIC XX.
    MOVE BYTES TO PACKED
    MOVE PACKED TO OTHER-BYTES`,
  "views, renamings and tables share types": `
    01 LEDGER.
    05 MONTHS OCCURS 12.
    10 POSTED PIC 9(6).           *> WWNNNN
    10 FILLER REDEFINES POSTED.
    15 POSTED-1 PIC 99.           *> WW
    15 FILLER PIC 9(4).
    01 CARRIER PIC X(72).         *> (WWNNNN)(12)
    01 PAIR.
    05 ONE PIC XX.
    05 TWO PIC X(4).
    66 BOTH-OF-THEM RENAMES ONE THRU TWO.  *> WWNNNN
    ACCEPT POSTED (3) FROM DATE
    MOVE LEDGER TO CARRIER
    MOVE CARRIER (67:6) TO PAIR`,
  "a table of characters is read by position": `
    01 SCANNED PIC X(6).
    01 FILLER REDEFINES SCANNED.
    05 LETTER PIC X OCCURS 6.
    01 PLACE PIC 9.
    01 ONE PIC X.                 *> N
    ACCEPT SCANNED FROM DATE
    ACCEPT PLACE
    IF LETTER (PLACE) = SPACE CONTINUE END-IF
    MOVE LETTER (6) TO ONE
    MOVE LETTER (PLACE) TO ONE    *> untracked-flow`,
  "a position that is a constant is known": `
    *TS2K NNWWNN
    01 TAGGED PIC X(6).
    01 FIXED-AT PIC 9 VALUE 3.
    01 HOW-LONG PIC 9.
    01 A PIC XX.                  *> WW
    01 B PIC XX.                  *> WW
    01 C PIC X(4).                *> WWNN
    ACCEPT HOW-LONG
    MOVE TAGGED (FIXED-AT:2) TO A
    MOVE TAGGED (LENGTH OF A + 1:2) TO B
    MOVE TAGGED (3:HOW-LONG) TO C
    MOVE TAGGED (2:5) TO TAGGED (1:5)   *> untracked-flow`,
  "CORRESPONDING pairs by name, at each level": `
    01 SENT.
    05 INNER.
    *TS2K WW
    10 CROP PIC 99.
    *TS2K WW
    05 LOOSE PIC 99.
    01 TAKEN.
    05 INNER.
    10 LOOSE PIC 99.              *> ??
    10 CROP PIC 999.              *> ?WW
    MOVE CORRESPONDING SENT TO TAKEN`,
  "a year has halves": `
    *TS2K YYYYNNNN
    01 LONG-ONE PIC 9(8).
    01 SHORT-ONE PIC 9(6).        *> WWNNNN
    01 SPLIT.
    05 HIGH-PART PIC 99.          *> CC
    05 LOW-PART PIC 99.           *> YY
    01 DIGIT PIC X.
    MOVE LONG-ONE TO SHORT-ONE    *> century-dropped
    MOVE LONG-ONE (1:2) TO HIGH-PART
    MOVE LONG-ONE (3:2) TO LOW-PART
    MOVE LONG-ONE (4:1) TO DIGIT  *> type-conflict`,
  "padding never fits a century, whichever type is known first": `
    01 SIX PIC 9(6).
    01 EIGHT PIC 9(8).
    01 UNTYPED PIC 9(8).          *> ??WWNNNN
    MOVE SIX TO EIGHT UNTYPED     *> type-conflict
    ACCEPT SIX FROM DATE
    ACCEPT EIGHT FROM DATE YYYYMMDD`,
  "the records of one file share their bytes, and READ INTO and WRITE FROM are moves": {
    "files.cbl": program(`
      IDENTIFICATION DIVISION. PROGRAM-ID. FILES.
      ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
      SELECT RAW ASSIGN TO 'RAW'. SELECT WORK ASSIGN TO 'WORK'.
      SELECT KEPT ASSIGN TO 'KEPT' ORGANIZATION INDEXED
      RECORD KEY IS KEPT-NUMBER
      ALTERNATE RECORD KEY IS KEPT-ON.    *> year-key
      DATA DIVISION. FILE SECTION.
      FD RAW.
      *TS2K NNWW
      01 DETAIL-LINE PIC X(4).
      01 SAME-BYTES PIC X(6).             *> NNWW??
      *TS2K ASSUME SEPARATE
      01 TRAILER-LINE PIC X(4).           *> ????
      SD WORK.
      01 WORK-RECORD. 05 FILLER PIC XX. 05 WORK-ON PIC XX.
      FD KEPT.
      01 KEPT-RECORD. 05 KEPT-NUMBER PIC XX. 05 KEPT-ON PIC XX.
      WORKING-STORAGE SECTION.
      01 HELD PIC X(4).                   *> NNWW
      PROCEDURE DIVISION.
      READ RAW INTO HELD
      WRITE KEPT-RECORD FROM HELD
      SORT WORK ASCENDING KEY WORK-ON USING RAW GIVING RAW.  *> year-key`),
  },
  "INITIALIZE binds nothing, unless it is given an item": `
    *TS2K WW
    01 CROP PIC 99.
    01 FIELDS.
    05 A PIC 99.                  *> WW
    05 B PIC XX.                  *> ??
    INITIALIZE CROP REPLACING NUMERIC BY 5
    INITIALIZE FIELDS REPLACING NUMERIC BY CROP`,
  addresses: `
    *TS2K WWNN
    01 PERIOD PIC X(4).
    01 WHERE-IT-IS POINTER.
    01 REAL-NUMBER COMP-2.
    LINKAGE SECTION.
    01 LAID-OVER PIC X(4).        *> WWNN
    SET ADDRESS OF LAID-OVER TO ADDRESS OF PERIOD
    SET WHERE-IT-IS TO ADDRESS OF PERIOD   *> untracked-flow
    MOVE PERIOD TO REAL-NUMBER             *> untracked-flow`,
  "STRING and UNSTRING are followed while positions are known": `
    *TS2K WW
    01 CROP PIC 99.
    01 GROWER PIC X(8).
    01 TAG PIC X(8).              *> NNWWNWW?
    01 NOTE-LINE PIC X(20).
    01 A PIC XX.                  *> NN
    01 B PIC 999.                 *> ???
    01 C PIC XX.                  *> WW
    STRING 'FY ' CROP DELIMITED BY SPACE '/' CROP DELIMITED BY SIZE INTO TAG
    STRING GROWER DELIMITED BY SPACE CROP DELIMITED BY SIZE INTO NOTE-LINE  *> untracked-flow
    UNSTRING TAG INTO A C
    UNSTRING TAG DELIMITED BY '/' INTO B    *> untracked-flow
    INSPECT TAG REPLACING ALL SPACE BY ZERO
    INSPECT NOTE-LINE REPLACING FIRST 'YY' BY CROP  *> untracked-flow`,
});
