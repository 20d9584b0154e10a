       IDENTIFICATION DIVISION.
       PROGRAM-ID. INTEREST.
      * Adds a year's interest to a bond that has not yet matured.
       DATA DIVISION.
       LINKAGE SECTION.
       01  BOND.
           05  BALANCE        PIC 9(5)V99.
           05  RATE           PIC V999.
      *TS2K WWNNNN
           05  NEXT-DUE       PIC 9(6).
      *TS2K WWNNNN
           05  MATURES        PIC 9(6).
       PROCEDURE DIVISION USING BOND.
      *@ REQUIRE RATE <= 0.1
           IF NEXT-DUE <= MATURES
               COMPUTE BALANCE ROUNDED = BALANCE * (1 + RATE)
               ADD 10000 TO NEXT-DUE
           END-IF
      *@ ASSERT BALANCE >= OLD (BALANCE)
           GOBACK.
