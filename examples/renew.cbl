       IDENTIFICATION DIVISION.
       PROGRAM-ID. RENEW.
      * RENEWS THE POLICIES THAT HAVE RUN OUT, AND SHOWS THE AGE OF
      * EACH HOLDER, ON WHICH THE NEW PREMIUM DEPENDS.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT POLICIES ASSIGN TO 'policies.dat'
               ORGANIZATION IS LINE SEQUENTIAL.
       DATA DIVISION.
       FILE SECTION.
       FD  POLICIES.
           COPY POLICY.
       WORKING-STORAGE SECTION.
           COPY CENTURY.
       01  RUN-DATE                PIC 9(6).
       01  FILLER REDEFINES RUN-DATE.
           05  RUN-1               PIC 99.
           05  FILLER              PIC 9(4).
       01  NEW-TERM.
           05  NT-1                PIC 99.
           05  NT-2                PIC 9(4).
       01  THIS-YEAR               PIC 9(4).
       01  HOLDER-AGE              PIC S999.
       01  SHOWN-AGE               PIC ---9.
       01  END-SWITCH              PIC X VALUE 'N'.
           88  NO-MORE-POLICIES    VALUE 'Y'.
       PROCEDURE DIVISION.
       MAIN-LINE.
           ACCEPT RUN-DATE FROM DATE
           MOVE RUN-1 TO CP-IN
           CALL 'FULLYEAR' USING CENTURY-PARMS
           MOVE CP-OUT TO THIS-YEAR
           OPEN INPUT POLICIES
           PERFORM UNTIL NO-MORE-POLICIES
               READ POLICIES
                   AT END SET NO-MORE-POLICIES TO TRUE
                   NOT AT END PERFORM REVIEW-POLICY
               END-READ
           END-PERFORM
           CLOSE POLICIES
           GOBACK.
       REVIEW-POLICY.
           IF POL-EXPIRES < RUN-DATE
               PERFORM RENEW-POLICY
           ELSE
               DISPLAY POL-NUMBER ' IN FORCE TO ' POL-EXPIRES
           END-IF.
       RENEW-POLICY.
           MOVE POL-EXPIRES TO NEW-TERM
           ADD POL-TERM-YEARS TO NT-1
           MOVE NEW-TERM TO POL-EXPIRES
           MOVE POL-BORN-YY TO CP-IN
           CALL 'FULLYEAR' USING CENTURY-PARMS
           COMPUTE HOLDER-AGE = THIS-YEAR - CP-OUT
           MOVE HOLDER-AGE TO SHOWN-AGE
           DISPLAY POL-NUMBER ' RENEWED TO ' POL-EXPIRES
               ' AT AGE' SHOWN-AGE.
