       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAYROLL.
      * Pays one week. Each employee has a ledger record and a time
      * card, and gets a new ledger record and a cheque.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT OLD-LEDGER ASSIGN TO 'OLDLEDGR'.
           SELECT TIME-CARDS ASSIGN TO 'CARDS'.
           SELECT NEW-LEDGER ASSIGN TO 'NEWLEDGR'.
           SELECT CHEQUES    ASSIGN TO 'CHEQUES'.
       DATA DIVISION.
       FILE SECTION.
       FD  OLD-LEDGER.
       01  WAS.
           05  WHO            PIC X(20).
           05  RATE           PIC 999V99.
           05  EARNED         PIC 9(6)V99.
           05  WORKED         PIC 9(4)V9.
           05  WEEKS-PAID     PIC 99.
           05  WEEK-HOURS     PIC 99V9 OCCURS 52.
       FD  TIME-CARDS.
       01  CARD.
           05  CARD-WHO       PIC X(20).
           05  CARD-HOURS     PIC 99V9.
       FD  NEW-LEDGER.
       01  NOW.
           05  WHO            PIC X(20).
           05  RATE           PIC 999V99.
           05  EARNED         PIC 9(6)V99.
           05  WORKED         PIC 9(4)V9.
           05  WEEKS-PAID     PIC 99.
           05  WEEK-HOURS     PIC 99V9 OCCURS 52.
       FD  CHEQUES.
       01  CHEQUE.
           05  PAYEE          PIC X(20).
           05  AMOUNT         PIC 9(5)V99.
       WORKING-STORAGE SECTION.
       01  FILES-ENDED        PIC 9 VALUE 0.
           88  NONE-ENDED     VALUE 0.
           88  BOTH-ENDED     VALUE 2.
       01  PAY                PIC 9(5)V99.
       01  WEEK               PIC 99.
       PROCEDURE DIVISION.
      *@ DEFINE DUE (R) AS
      *@   ROUND (RATE OF WAS (R) * CARD-HOURS (R), 9(5)V99)
      *@ DEFINE HOURS-FOR (R, W) AS
      *@   (W = WEEKS-PAID OF WAS (R) + 1 IMPLIES
      *@     WEEK-HOURS OF NOW (R, W) = CARD-HOURS (R)) AND
      *@   (W NOT = WEEKS-PAID OF WAS (R) + 1 IMPLIES
      *@     WEEK-HOURS OF NOW (R, W) = WEEK-HOURS OF WAS (R, W))
      *@ DEFINE IS-PAID (R) AS
      *@   WHO OF NOW (R) = WHO OF WAS (R) AND
      *@   RATE OF NOW (R) = RATE OF WAS (R) AND
      *@   EARNED OF NOW (R) = EARNED OF WAS (R) + DUE (R) AND
      *@   WORKED OF NOW (R) = WORKED OF WAS (R) + CARD-HOURS (R) AND
      *@   WEEKS-PAID OF NOW (R) = WEEKS-PAID OF WAS (R) + 1 AND
      *@   FORALL W (W >= 1 AND W <= 52 IMPLIES HOURS-FOR (R, W)) AND
      *@   PAYEE (R) = WHO OF WAS (R) AND AMOUNT (R) = DUE (R)
      *@ DEFINE ARE-PAID (N) AS
      *@   LENGTH (NEW-LEDGER) = N AND LENGTH (CHEQUES) = N AND
      *@   FORALL R (R >= 1 AND R <= N IMPLIES IS-PAID (R))
      *@ REQUIRE LENGTH (OLD-LEDGER) = LENGTH (TIME-CARDS)
      *@ REQUIRE FORALL R (WEEKS-PAID OF WAS (R) < 52)
       START-RUN.
           OPEN INPUT OLD-LEDGER TIME-CARDS
                OUTPUT NEW-LEDGER CHEQUES.
       NEXT-EMPLOYEE.
      *@ ASSERT NONE-ENDED AND
      *@   NOT ENDED (OLD-LEDGER) AND NOT ENDED (TIME-CARDS) AND
      *@   POSITION (TIME-CARDS) = POSITION (OLD-LEDGER)
      *@ ASSERT ARE-PAID (POSITION (OLD-LEDGER))
           READ OLD-LEDGER AT END ADD 1 TO FILES-ENDED.
           READ TIME-CARDS AT END ADD 1 TO FILES-ENDED.
           IF BOTH-ENDED GO TO END-RUN.
           IF NOT NONE-ENDED GO TO FILES-DIFFER.
           IF CARD-WHO NOT = WHO OF WAS GO TO BAD-RECORD.
       POST-LEDGER.
           MOVE CORRESPONDING WAS TO NOW.
           MULTIPLY RATE OF WAS BY CARD-HOURS GIVING PAY ROUNDED.
           ADD PAY TO EARNED OF NOW
               ON SIZE ERROR GO TO BAD-RECORD.
           ADD CARD-HOURS TO WORKED OF NOW
               ON SIZE ERROR GO TO BAD-RECORD.
           ADD 1 TO WEEKS-PAID OF NOW.
      *@ INVARIANT WEEK >= 1 AND WEEK <= 53 AND
      *@   FORALL W (W >= 1 AND W < WEEK IMPLIES
      *@     (W = WEEKS-PAID OF NOW IMPLIES
      *@       WEEK-HOURS OF NOW (W) = CARD-HOURS) AND
      *@     (W NOT = WEEKS-PAID OF NOW IMPLIES
      *@       WEEK-HOURS OF NOW (W) = WEEK-HOURS OF WAS (W)))
           PERFORM POST-WEEK VARYING WEEK FROM 1 BY 1 UNTIL WEEK > 52.
       WRITE-RESULTS.
           MOVE WHO OF WAS TO PAYEE.
           MOVE PAY TO AMOUNT.
           WRITE NOW.
           WRITE CHEQUE.
           GO TO NEXT-EMPLOYEE.
       POST-WEEK.
           IF WEEK = WEEKS-PAID OF NOW
               MOVE CARD-HOURS TO WEEK-HOURS OF NOW (WEEK)
           ELSE
               MOVE WEEK-HOURS OF WAS (WEEK)
                 TO WEEK-HOURS OF NOW (WEEK).
       END-RUN.
           CLOSE OLD-LEDGER TIME-CARDS NEW-LEDGER CHEQUES.
      *@ ASSERT ARE-PAID (LENGTH (OLD-LEDGER))
           STOP RUN.
       FILES-DIFFER.
      *@ ASSERT FALSE
           DISPLAY 'THE LEDGER AND THE CARDS DIFFER IN LENGTH'.
           STOP RUN.
       BAD-RECORD.
      *@ ASSERT CARD-WHO NOT = WHO OF WAS OR
      *@   EARNED OF WAS + DUE (POSITION (OLD-LEDGER)) > 999999.99 OR
      *@   WORKED OF WAS + CARD-HOURS > 9999.9
           DISPLAY 'CANNOT PAY ' WHO OF WAS.
           STOP RUN.
