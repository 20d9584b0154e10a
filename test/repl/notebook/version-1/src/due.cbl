       IDENTIFICATION DIVISION.
       PROGRAM-ID. DUE.
      * A FENCE IN A COMMENT: ```
       DATA DIVISION.
       WORKING-STORAGE SECTION.
           COPY REC.
       01  RUN-DATE                PIC 9(6).
       PROCEDURE DIVISION.
           ACCEPT RUN-DATE FROM DATE
           IF REC-DUE < RUN-DATE
               DISPLAY 'LATE'
           END-IF
           GOBACK.
