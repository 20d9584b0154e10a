       IDENTIFICATION DIVISION.
       PROGRAM-ID. PAYBUG.
      * PAYROLL with a bug put in: the pay is cut off, and not rounded.
       COPY 'payroll.cbl' REPLACING
           ==IDENTIFICATION DIVISION. PROGRAM-ID. PAYROLL.== BY ====
           ==PAY ROUNDED== BY ==PAY==.
