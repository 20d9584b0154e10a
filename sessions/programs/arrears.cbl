       IDENTIFICATION DIVISION.
       PROGRAM-ID. ARREARS.
      * Lists the loans that are past due, with the fee for each.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LOAN-VALUES.
           05  FILLER          PIC X(18) VALUE 'A10012026113012000'.
           05  FILLER          PIC X(18) VALUE 'A10122027030108000'.
           05  FILLER          PIC X(18) VALUE 'A10222026091590000'.
           05  FILLER          PIC X(18) VALUE 'A10332026010100000'.
           05  FILLER          PIC X(18) VALUE 'A10472026060104000'.
       01  LOANS REDEFINES LOAN-VALUES.
           05  LOAN            OCCURS 5.
               10  LOAN-ID     PIC X(4).
               10  LOAN-KIND   PIC 9.
               10  LOAN-DUE    PIC 9(8).
               10  LOAN-OWED   PIC 9(5).
       01  RUN-DATE            PIC 9(8).
       01  N                   PIC 9 VALUE 0.
       01  OWED                PIC 9(5).
       01  RATE                PIC 99.
       01  FEE                 PIC 9(5).
       01  TOTAL-FEES          PIC 9(6) VALUE 0.
       PROCEDURE DIVISION.
       MAIN-LINE SECTION.
       BEGIN-RUN.
           ACCEPT RUN-DATE FROM DATE YYYYMMDD.
       NEXT-LOAN.
           ADD 1 TO N.
           IF N > 5 GO TO END-RUN.
           IF LOAN-DUE (N) NOT < RUN-DATE GO TO NEXT-LOAN.
           GO TO PERSONAL BUSINESS NEXT-LOAN
               DEPENDING ON LOAN-KIND (N).
           DISPLAY LOAN-ID (N) ' IS OF NO KNOWN KIND'.
           GO TO NEXT-LOAN.
       PERSONAL.
           MOVE 2 TO RATE.
           GO TO CHARGE.
       BUSINESS.
      * The rate was raised for businesses alone.
           MOVE 5 TO RATE.
       CHARGE.
           MOVE LOAN-OWED (N) TO OWED.
           PERFORM WORK-OUT-FEE.
           DISPLAY LOAN-ID (N) ' FEE ' FEE.
           GO TO NEXT-LOAN.
       END-RUN.
           DISPLAY 'TOTAL ' TOTAL-FEES.
           STOP RUN.
       WORK-OUT-FEE SECTION.
       FEE-START.
           COMPUTE FEE = OWED * RATE / 100.
           IF FEE < 1000 GO TO FEE-ADD.
           MOVE 1000 TO FEE.
       FEE-ADD.
           ADD FEE TO TOTAL-FEES.
