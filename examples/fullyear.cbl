       IDENTIFICATION DIVISION.
       PROGRAM-ID. FULLYEAR.
      * YEAR 2000 PROJECT, MARCH 1999. GIVES A YEAR ITS CENTURY.
      * TEMPORARY, UNTIL THE MASTER FILE IS REBUILT.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  CUT-OFF                 PIC 99 VALUE 30.
       01  WORK-AREA.
           05  W-1                 PIC 99.
           05  W-2                 PIC 99.
       LINKAGE SECTION.
           COPY CENTURY.
       PROCEDURE DIVISION USING CENTURY-PARMS.
           MOVE CP-IN TO W-2
           IF CP-IN < CUT-OFF
               MOVE 20 TO W-1
           ELSE
               MOVE 19 TO W-1
           END-IF
           MOVE WORK-AREA TO CP-OUT
           GOBACK.
