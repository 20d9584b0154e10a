/** Small programs with jumps, for the tests of the commands that restructure. */

/** Lines in fixed format, from column 8. */
export const fixed = (...lines: string[]): string =>
  lines.map((line) => `       ${line}\n`).join("");

const program = (name: string, ...body: string[]): string =>
  fixed(
    ...["IDENTIFICATION DIVISION.", `PROGRAM-ID. ${name}.`, "DATA DIVISION."],
    ...["WORKING-STORAGE SECTION.", "01  N PIC 9 VALUE 0.", "PROCEDURE DIVISION.", ...body],
  );

export const LOOPING = program(
  "LOOPING",
  ...["A.", "    ADD 1 TO N.", "    DISPLAY N.", "    IF N < 3 GO TO A.", "    GOBACK."],
);

export const OVERLAPPING = program(
  "OVERLAP",
  ...["A.", "    PERFORM B THRU C.", "    GO TO Z.", "B.", "    PERFORM C THRU D."],
  ...["C.", "    DISPLAY 1.", "D.", "    DISPLAY 2.", "Z.", "    GOBACK."],
);

export const HANDLING = program(
  "HANDLING",
  ...["A.", "    EXEC CICS HANDLE CONDITION NOTFND(MISSING) END-EXEC."],
  ...["    EXEC CICS READ FILE('F') INTO(N) RIDFLD(N) END-EXEC.", "    GO TO DONE."],
  ...["MISSING.", "    MOVE 0 TO N.", "DONE.", "    EXEC CICS RETURN END-EXEC."],
);
