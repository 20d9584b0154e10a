      * POLICY MASTER RECORD, 53 BYTES.
       01  POLICY-RECORD.
           05  POL-NUMBER          PIC X(6).
           05  POL-PLAN            PIC X(12).
           05  POL-BORN.
               10  POL-BORN-YY     PIC 99.
               10  POL-BORN-MM     PIC 99.
               10  POL-BORN-DD     PIC 99.
           05  POL-EXPIRES         PIC 9(6).
           05  POL-BILLED          PIC X(6).
           05  POL-DUE-JULIAN      PIC 9(5).
           05  POL-PREMIUM         PIC 9(5)V99.
           05  POL-TERM-YEARS      PIC 99.
           05  POL-BRANCH          PIC XXX.
