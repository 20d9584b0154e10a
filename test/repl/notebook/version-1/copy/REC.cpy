      * EDITED BY HAND.
       01  REC.
           05  REC-DUE             PIC 9(6).
      *TS2K WWNNNN
           05  REC-PAID            PIC 9(6).
           05  REC-BATCH-DATE      PIC 9(6).
