      * PARAMETERS OF FULLYEAR.
       01  CENTURY-PARMS.
           05  CP-IN               PIC 99.
           05  CP-OUT              PIC 9(4).
