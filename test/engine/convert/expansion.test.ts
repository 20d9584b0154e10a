import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { program } from "../../support/cobol.js";
import { compiled, converted, expectPrints, fixed } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";

const KEYED = "*TS2K WWNNNN\n01 KEYED PIC 9(6).";
const GROWS = "*TS2K WWNNNN -> YYYYNNNN";

const CASES = {
  "VALUEs and level 88s get their centuries, and markers are repeated": {
    source: `
      ${GROWS}
      *TS2K ASSUME 980101 IS WWNNNN
      01 STARTS PIC 9(6) VALUE 980101.
      *TS2K ASSUME 950101 IS WWNNNN
      *TS2K ASSUME 051231 IS WWNNNN
      88 RECENT VALUE 950101 THRU 051231.
      88 NEVER VALUE 999999.
      ${GROWS}
      01 ENDS PIC X(6) VALUE '000000'.
      DISPLAY STARTS ' ' ENDS
      IF RECENT DISPLAY 'RECENT' END-IF
      SET NEVER TO TRUE
      MOVE '999999' TO ENDS
      DISPLAY STARTS ' ' ENDS`,
    prints: ["19980101 00000000", "RECENT", "99999999 99999999"],
  },
  "an empty date that is moved in stays empty": {
    source: `${KEYED}
      ${GROWS}
      01 FILED PIC 9(6).
      PERFORM 3 TIMES
      ACCEPT KEYED MOVE KEYED TO FILED DISPLAY FILED
      END-PERFORM`,
    input: ["000000", "999999", "000101"],
    prints: ["00000000", "99999999", "20000101"],
  },
  "today's date is taken with its century": {
    source: `
      ${GROWS}
      01 TODAY PIC 9(6).
      *TS2K WWNNN -> YYYYNNN
      01 JULIAN PIC 9(5).
      ${GROWS}
      01 STAMP PIC X(6).
      ACCEPT TODAY FROM DATE
      ACCEPT JULIAN FROM DAY
      MOVE FUNCTION CURRENT-DATE (3:6) TO STAMP
      DISPLAY TODAY ' ' JULIAN ' ' STAMP`,
    env: { COB_CURRENT_DATE: "2071/02/03 12:00:00" },
    prints: ["20710203 2071034 20710203"],
  },
  "one MOVE to receivers of two lengths, and MOVE CORRESPONDING": {
    source: `${KEYED}
      01 NEW-ONE.
      ${GROWS}
      05 DUE PIC 9(6).
      05 WHO PIC X VALUE 'N'.
      01 OLD-ONE.
      05 WHO PIC X VALUE 'O'.
      05 DUE PIC 9(6).
      ACCEPT KEYED
      MOVE KEYED TO DUE OF NEW-ONE DUE OF OLD-ONE
      DISPLAY NEW-ONE ' ' OLD-ONE
      ADD 10000 TO DUE OF OLD-ONE
      MOVE CORRESPONDING OLD-ONE TO NEW-ONE
      DISPLAY NEW-ONE`,
    input: ["991231"],
    prints: ["19991231N O991231", "20001231O"],
  },
  "a record that is moved to a flat item and back": {
    source: `${KEYED}
      01 POLICY.
      05 WHO PIC X(3) VALUE 'ANN'.
      ${GROWS}
      05 STARTS PIC 9(6).
      *TS2K NNNNWW -> NNNNYYYY
      05 ENDS PIC X(6) VALUE SPACES.
      01 SAVED PIC X(15).
      ACCEPT KEYED
      MOVE KEYED TO STARTS
      MOVE POLICY TO SAVED
      DISPLAY SAVED
      ACCEPT SAVED
      MOVE SAVED TO POLICY
      DISPLAY POLICY`,
    input: ["010203", "BOB980101123149"],
    prints: ["ANN010203", "BOB1998010112312049"],
  },
  "packed, binary and edited items": {
    source: `${KEYED}
      *TS2K NWWNNNN -> NYYYYNNNN
      01 PACKED PIC S9(7) COMP-3.
      *TS2K WWNN -> YYYYNN
      01 BIN PIC 9(4) COMP.
      *TS2K WWNNNN -> YYYYNNNN
      01 SHOWN PIC 99/99/99.
      01 MONTH PIC 9(4).
      ACCEPT KEYED
      MOVE KEYED TO PACKED
      MOVE PACKED TO SHOWN
      COMPUTE BIN = PACKED / 100
      MOVE BIN TO MONTH
      DISPLAY SHOWN ' ' MONTH ' ' LENGTH OF PACKED LENGTH OF BIN`,
    input: ["030415"],
    prints: ["2003/04/15 0304 54"],
  },
  "a table of constants and its view": {
    source: `${KEYED}
      01 RATES.
      *TS2K ASSUME '981001A' IS WWNNNNN
      05 FILLER PIC X(7) VALUE '981001A'.
      *TS2K ASSUME '011001B' IS WWNNNNN
      05 FILLER PIC X(7) VALUE '011001B'.
      01 FILLER REDEFINES RATES.
      05 RATE OCCURS 2.
      ${GROWS}
      10 FROM-DATE PIC 9(6).
      10 BAND PIC X.
      ACCEPT KEYED
      IF KEYED > FROM-DATE (1) AND < FROM-DATE (2)
      DISPLAY BAND (1) ' ' RATE (2).`,
    input: ["000101"],
    prints: ["A 20011001B"],
  },
  "STRING, a function's argument and a hand-coded window get the two digits that they had": {
    source: `
      *TS2K WW -> YYYY
      01 YEAR PIC 99.
      *TS2K WW
      01 KEYED PIC 99.
      01 LINE-OUT PIC X(5).
      01 WHOLE PIC 9(4).
      ACCEPT KEYED
      MOVE KEYED TO YEAR
      STRING 'FY ' YEAR DELIMITED BY SIZE INTO LINE-OUT
      COMPUTE WHOLE = FUNCTION YEAR-TO-YYYY (YEAR, 5)
      IF YEAR = 0 DISPLAY 'ZERO' END-IF
      DISPLAY LINE-OUT ' ' WHOLE ' ' YEAR`,
    input: ["00"],
    prints: ["ZERO", "FY 00 2000 2000"],
  },
  "a copybook, a called program and its other caller grow together": {
    source: {
      "DUE.cpy": fixed(`01 PARMS.\n${GROWS}\n05 DUE PIC 9(6).\n05 WHO PIC X.`),
      "main.cbl": fixed(
        program(
          `${KEYED}\nCOPY DUE.\nACCEPT KEYED\nMOVE KEYED TO DUE\nMOVE 'A' TO WHO\nCALL 'SHOW' USING PARMS\nCALL 'OTHER'`,
        ),
      ),
      "other.cbl": fixed(
        program(
          "01 MINE.\n05 WHEN-DUE PIC 9(6).\n05 FILLER PIC X VALUE 'B'.\nACCEPT WHEN-DUE FROM DATE\nCALL 'SHOW' USING MINE",
          "OTHER",
        ),
      ),
      "show.cbl": fixed(
        program(
          "LINKAGE SECTION.\n01 GIVEN.\n05 GIVEN-ON PIC 9(6).\n05 BY-WHOM PIC X.\nDISPLAY GIVEN-ON BY-WHOM",
          "SHOW",
          "GIVEN",
        ),
      ),
    },
    paths: ["main.cbl", "other.cbl", "show.cbl"],
    input: ["990101"],
    prints: ["19990101A", "20261221B"],
  },
};

for (const [name, each] of Object.entries(CASES)) {
  t.test(name, needs("cobc"), async (t) => void expectPrints(t, scratch(t), each));
}

const filing = (select, description, statements) =>
  fixed(`IDENTIFICATION DIVISION.
    PROGRAM-ID. CASE.
    ENVIRONMENT DIVISION.
    INPUT-OUTPUT SECTION.
    FILE-CONTROL.
    SELECT DUES ASSIGN TO 'DUES'
    ${select}.
    DATA DIVISION.
    FILE SECTION.
    FD DUES ${description}.
    01 DUE.
    05 WHO PIC X(3).
    ${GROWS}
    05 DUE-ON PIC 9(6).
    *TS2K NWWNNN -> NYYYYNNN
    05 PAID-ON PIC 9(6) COMP-3.
    05 AMOUNT PIC 99.
    WORKING-STORAGE SECTION.
    01 ACTION PIC X.
    01 KEYED PIC 9(6).
    01 JULIAN PIC 9(5).
    01 SHOWN PIC 9(8).
    PROCEDURE DIVISION.
    ACCEPT ACTION
    IF ACTION = 'W' OPEN OUTPUT DUES PERFORM 2 TIMES
    ACCEPT KEYED ACCEPT JULIAN
    MOVE 'ANN' TO WHO MOVE KEYED TO DUE-ON
    MOVE JULIAN TO PAID-ON MOVE 42 TO AMOUNT WRITE DUE
    END-PERFORM ELSE OPEN INPUT DUES PERFORM 2 TIMES
    ${statements}
    DISPLAY WHO ' ' DUE-ON ' ' PAID-ON ' ' AMOUNT
    END-PERFORM END-IF
    CLOSE DUES
    GOBACK.`);

const FILES = {
  "a sequential file": [
    filing(
      "ORGANIZATION SEQUENTIAL",
      "RECORD CONTAINS 15 CHARACTERS\nBLOCK CONTAINS 150",
      "READ DUES",
    ),
    ["ANN 20010203 02001034 42", "ANN 19991231 01999365 42"],
  ],
  "an indexed file, whose key is then in order": [
    filing("INDEXED ACCESS DYNAMIC RECORD KEY DUE-ON", "", "READ DUES NEXT"),
    ["ANN 19991231 01999365 42", "ANN 20010203 02001034 42"],
  ],
};

for (const [name, [source, prints]] of Object.entries(FILES)) {
  t.test(`the data of ${name} is migrated`, needs("cobc"), async (t) => {
    const cwd = scratch(t);
    compiled(cwd, { "main.cbl": source })(["W", "010203", "01034", "991231", "99365"], {
      DD_DUES: "old",
    });
    const { texts, text, remarks, findingsAfter, changedAgain } = converted({ "main.cbl": source });
    t.strictSame([remarks, findingsAfter, changedAgain], [[], [], []]);
    const migrate = compiled(cwd, texts, ["migrate-dues.cbl"]);
    t.strictSame(migrate([], { DD_OLDFILE: "old", DD_NEWFILE: "new" }), [
      "000000002 RECORDS MIGRATED",
    ]);
    t.strictSame(compiled(cwd, texts)(["R"], { DD_DUES: "new" }), prints);
    if (source.includes("CONTAINS"))
      t.match(text(), /RECORD CONTAINS 18 CHARACTERS\s+BLOCK CONTAINS 180/);
  });
}

t.test("a migration that cannot read its file says so and fails", needs("cobc"), async (t) => {
  const cwd = scratch(t);
  const migrate = compiled(cwd, converted({ "main.cbl": FILES["a sequential file"][0] }).texts, [
    "migrate-dues.cbl",
  ]);
  writeFileSync(join(cwd, "new"), "kept");
  t.throws(() => migrate([], { DD_OLDFILE: "absent", DD_NEWFILE: "new" }), {
    status: 16,
    stdout: /FILE STATUS 35/,
  });
  t.equal(readFileSync(join(cwd, "new"), "utf8"), "kept");
});
