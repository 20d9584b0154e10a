import t from "tap";
import { TODAY } from "../../../support/cobol.js";
import { compiled, fixed } from "../../../support/convert.js";
import { extracted, programOf } from "../../../support/extract.js";
import { needs, scratch } from "../../../support/host.js";
import { analyse } from "../../../../src/engine/analysis/analysis.js";
import { load } from "../../../../src/workspace/load/load.js";
import { defaultSettings } from "../../../../src/workspace/settings/settings.js";
import { memoryFiles } from "../../../support/memory.js";

const squeezed = (text) => text.replace(/\s+/g, " ");

function findingsIn(texts) {
  const { estate } = load(memoryFiles(texts), ["."], defaultSettings(TODAY));
  const { findings } = analyse(estate, [], { strict: false, unknown: false, thisYear: 2026 });
  return findings.map(({ code, site }) => `${site.at.file} ${code}`);
}

t.test("the caller and the subprogram", async (t) => {
  const { main, sub, file } = extracted(
    programOf(
      "* The rate.\n01 RATE PIC 99 VALUE 5.\n01 TOTAL PIC 999.\n01 SPARE PIC X.",
      `PERFORM PART 2 TIMES
       PERFORM SHARED
       GOBACK.
       * About the part.
       PART.
       * Inside it.
       PERFORM OWN PERFORM SHARED.
       * About its own.
       OWN.
       MOVE RATE TO TOTAL.
       SHARED.
       DISPLAY TOTAL.`,
    ),
  );
  t.equal(file, "SUB.cbl");
  const call = "CALL 'SUB' USING BY CONTENT RATE BY REFERENCE TOTAL END-CALL";
  t.equal(
    squeezed(main).split("PROCEDURE DIVISION. ")[1],
    `PERFORM 2 TIMES ${call} END-PERFORM PERFORM SHARED GOBACK. * About the part. PART. ${call}. SHARED. DISPLAY TOTAL. `,
  );
  t.equal(
    sub,
    `       IDENTIFICATION DIVISION.
       PROGRAM-ID. SUB.
      * Extracted from MAIN:
      *   PART
      * Parameters:
      *   input  RATE
      *   output TOTAL
       DATA DIVISION.
       LINKAGE SECTION.
      * The rate.
       01  RATE                        PIC 99.
       01  TOTAL                       PIC 999.
       PROCEDURE DIVISION USING
               RATE
               TOTAL.
       SUB-MAIN.
           PERFORM PART
           GOBACK.
      * About the part.
       PART.
      * Inside it.
           PERFORM OWN PERFORM SHARED.
      * About its own.
       OWN.
           MOVE RATE TO TOTAL.
       SHARED.
           DISPLAY TOTAL.
`,
  );
});

t.test("a section of subroutines goes with the section that performs it", async (t) => {
  const { main, sub } = extracted(
    programOf(
      "",
      `TOP-ONE SECTION.\nPERFORM PART\nGOBACK.\nPART SECTION.\nPERFORM STEP.
       PART-SUBROUTINES SECTION.\nSTEP.\nDISPLAY 1.`,
    ),
  );
  t.notMatch(main, /SUBROUTINES|STEP/);
  t.match(squeezed(sub), "PART SECTION. PERFORM STEP. PART-SUBROUTINES SECTION. STEP.");
});

t.test("a paragraph that control falls into, or that a HANDLE names, is copied", async (t) => {
  const { main } = extracted(
    programOf(
      "",
      `EXEC CICS HANDLE CONDITION ERROR(HANDLER) END-EXEC.
       PART.\nPERFORM NEXT-ONE PERFORM HANDLER.\nNEXT-ONE.\nDISPLAY 1.\nLAST-ONE.\nGOBACK.\nHANDLER.\nDISPLAY 2.`,
    ),
  );
  t.match(main, /DISPLAY 1[^]*DISPLAY 2/);
});

t.test("copybooks", async (t) => {
  const { sub, kept, main } = extracted({
    "main.cbl": programOf(
      "COPY PLAIN REPLACING ==:T:== BY ==IN==.\nCOPY VALUED.",
      "COPY USER.\nGOBACK.\nPART.\nMOVE IN-X TO V PERFORM TELL.\nCOPY TELLER.",
    ),
    "PLAIN.cpy": fixed("01 :T:-REC.\n05 :T:-X PIC 9."),
    "VALUED.cpy": fixed("01 V PIC 9 VALUE 1.\n88 V-ON VALUE 1."),
    "USER.cpy": fixed("PERFORM PART."),
    "TELLER.cpy": fixed("TELL.\nDISPLAY V."),
  });
  t.match(squeezed(sub), "COPY PLAIN REPLACING ==:T:== BY ==IN==. 01 V PIC 9. 88 V-ON VALUE 1.");
  t.match(squeezed(sub), "TELL. DISPLAY V.");
  t.match(main, "COPY TELLER.");
  t.match(kept, [/comes from a copybook/]);
});

t.test("free format in lower case, with a name that is made", async (t) => {
  const source = `identification division.\nprogram-id. main.\ndata division.\nworking-storage section.
01 a pic 9.\nprocedure division.\n  perform add-tax\n  goback.\nadd-tax.\n  move 1 to a.\n`;
  const { main, sub, file } = extracted(source, "add-tax", null);
  t.match(file, /^addt[a-z0-9]{4}\.cbl$/);
  const name = file.slice(0, 8);
  t.match(main, `\n  call '${name}' using\n`);
  t.match(sub, `identification division.\nprogram-id. ${name}.\n*> Extracted`);
  t.not(extracted(source.replace("main", "other"), "add-tax", null).file, file);
  t.match(extracted(source, "add-tax", "AddTax").sub, "program-id. 'AddTax'.");
});

t.test("storage that may have another name is never copied", async (t) => {
  const data = "01 A PIC 9.\n01 P POINTER.\nLINKAGE SECTION.\n01 L PIC 9.";
  const { main, modes } = extracted(programOf(data, "SET P TO ADDRESS OF A.\nPART.\nDISPLAY A L."));
  t.strictSame(modes, { A: "input", L: "input" });
  t.match(squeezed(main), "USING BY REFERENCE A L END-CALL");
});

t.test("years flow through the CALL", async (t) => {
  const source = programOf(
    "*TS2K YYNNNN\n01 DUE PIC 9(6).\n01 KEPT PIC 9(6).\n01 OTHER-ONE PIC 9(6).",
    "PERFORM PART\nIF KEPT > OTHER-ONE DISPLAY 1 END-IF\nGOBACK.\nPART.\nMOVE DUE TO KEPT.",
  );
  const { texts, sub } = extracted(source);
  t.match(sub, "*TS2K YYNNNN");
  t.strictSame(findingsIn({ "main.cbl": source }), ["main.cbl year-order"]);
  t.strictSame(findingsIn(texts), ["main.cbl year-order"]);
});

t.test("CICS's blocks go first, and check reads both programs", async (t) => {
  const { main, sub, texts } = extracted(
    programOf(
      "01 A PIC 9.\nCOPY DFHAID.",
      "PART.\nIF EIBAID = DFHENTER\nEXEC CICS SEND FROM(A) END-EXEC.",
    ),
  );
  t.match(squeezed(main), "USING BY REFERENCE DFHEIBLK DFHCOMMAREA BY CONTENT A");
  t.match(
    squeezed(sub),
    "LOCAL-STORAGE SECTION. COPY DFHAID. LINKAGE SECTION. 01 DFHCOMMAREA PIC X.",
  );
  t.strictSame(findingsIn(texts), []);
  const bare = extracted(programOf("", "PART.\nEXEC CICS SYNCPOINT END-EXEC."));
  t.match(squeezed(bare.main), "LINKAGE SECTION. 01 DFHCOMMAREA PIC X. PROCEDURE DIVISION.");
  t.match(squeezed(bare.sub), "PROCEDURE DIVISION USING DFHEIBLK DFHCOMMAREA.");
});

t.test("descriptions and the environment keep their meaning", needs("cobc"), async (t) => {
  const source = programOf(
    `FILE SECTION.
     FD F.
     01 SHORT-ONE PIC X(2).
     01 LONG-ONE PIC X(4).
     WORKING-STORAGE SECTION.
     78 WIDTH VALUE 3.
     78 TWICE VALUE WIDTH * 2.
     01 PRICE PIC 9V99 VALUE 1,5.
     88 CHEAP VALUE 0,5 THRU 1,75.
     01 FILLER.
     05 EDITED PIC WW9,99.
     05 BLANKED PIC 9(WIDTH) BLANK WHEN ZERO.
     05 SHIFTED PIC X(TWICE) JUST RIGHT.
     05 SIGNED-ONE PIC S9 SIGN LEADING SEPARATE.
     01 SORTED VALUE '312213'.
     05 ROW OCCURS WIDTH DESCENDING KEY K ASCENDING J
     INDEXED BY IX.
     10 K PIC 9.
     10 J PIC 9.
     01 LETTER PIC X VALUE 'B'.
     01 I PIC 9.
     01 M PIC 9.`,
    `MOVE 'WXYZ' TO LONG-ONE
     PERFORM PART THRU PART-END VARYING I FROM 1 BY 1
     UNTIL I > 1 AFTER M FROM 1 BY 1 UNTIL M > 1
     SET I TO IX
     DISPLAY EDITED '|' BLANKED '|' SHIFTED '|' SIGNED-ONE I
     GOBACK.
     PART.
     MOVE PRICE TO EDITED MOVE 0 TO BLANKED MOVE -1 TO SIGNED-ONE
     MOVE LONG-ONE TO SHIFTED
     IF CHEAP AND LETTER < 'A' AND SHORT-ONE IS LATE
     DISPLAY 'YES' END-IF
     SEARCH ALL ROW WHEN K (IX) = 1 CONTINUE.
     PART-END.
     EXIT.`,
    `ENVIRONMENT DIVISION.
     CONFIGURATION SECTION.
     OBJECT-COMPUTER. ANY-ONE PROGRAM COLLATING SEQUENCE BACK.
     SPECIAL-NAMES. ALPHABET BACK IS 'B' 'A'
     CLASS LATE IS 'W' THRU 'Z'
     CURRENCY SIGN IS 'W' DECIMAL-POINT IS COMMA.
     INPUT-OUTPUT SECTION.
     FILE-CONTROL. SELECT F ASSIGN TO 'F'.`,
  );
  const { texts, kept } = extracted(source, "PART THRU PART-END");
  t.match(kept, [/cannot have AFTER/]);
  const printed = compiled(scratch(t), texts, ["main.cbl", "SUB.cbl"], ["-std=default"])();
  t.strictSame(printed, ["YES", " W1,50|   |  WXYZ|-13"]);
});

t.test("a program with CHAINING passes nothing BY CONTENT", needs("cobc"), async (t) => {
  const source = programOf("01 A PIC X VALUE 'A'.", "PERFORM PART STOP RUN.\nPART.\nDISPLAY A.");
  const { texts } = extracted(source.replace("PROCEDURE DIVISION", "$& CHAINING A"));
  t.strictSame(compiled(scratch(t), texts, ["main.cbl", "SUB.cbl"], ["-std=default"])(), ["A"]);
});

t.test("an entry is described by its own clauses, however they are written", async (t) => {
  const data = `01 R.
    05 A PIC 99. 05 B PIC 99 BLANK WHEN ZERO.
    05 C BINARY-LONG. 05 D UNSIGNED-INT.
    05 E PIC 99 HIDDEN.
    05 F FLOAT-DECIMAL-16.
    05 G PIC 99 BLA
    05 H OCCURS 2 DOWNWARD K.
    10 K PIC 9.`;
  const head = "REPLACE ==HIDDEN== BY ==BLANK ZERO==\n==DOWNWARD== BY ==DESCENDING==.";
  const source = programOf(data, "PERFORM PART\nGOBACK.\nPART.\nDISPLAY R.", head);
  const { sub } = extracted(source.replace("BLA\n", "BLA\n      -    NK WHEN ZERO.\n"));
  t.match(
    squeezed(sub),
    "05 A PIC 99. 05 B PIC 99 BLANK WHEN ZERO. 05 C BINARY-LONG. 05 D UNSIGNED-INT. " +
      "05 E PIC 99 BLANK WHEN ZERO. 05 F FLOAT-DECIMAL-16. 05 G PIC 99 BLANK WHEN ZERO. " +
      "05 H OCCURS 2 DESCENDING KEY K.",
  );
});

t.test("RECURSIVE is seen on a line of its own", async (t) => {
  const source = programOf("", "PERFORM PART\nGOBACK.\nPART.\nDISPLAY 1.", "", "MAIN\nRECURSIVE");
  t.match(extracted(source).sub, "PROGRAM-ID. SUB RECURSIVE.");
});
