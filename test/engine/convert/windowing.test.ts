import t from "tap";
import { compiled, converted, expectPrints } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";

const DATES = `
  *TS2K WWNNNN
  01 ONE PIC 9(6).
  *TS2K WWNNNN
  01 TWO PIC 9(6).`;
const YEARS = `
  *TS2K WW
  01 A PIC 99.
  *TS2K WW
  01 B PIC 99.`;
const TABLE = `
  01 ALL-DATES.
  *TS2K WWNNNN
  05 DUE PIC X(6) OCCURS 3 INDEXED BY IX.
  *TS2K WWNNNN
  01 CUT PIC X(6).
  01 I PIC 9.
  01 J PIC 9.`;
const FILL = "ACCEPT ALL-DATES\nACCEPT CUT";

const CASES = {
  "blank, zero and endless dates keep their places": {
    source: `
      *TS2K WWNNNN
      01 ONE PIC X(6).
      01 TWO PIC X(6).
      ACCEPT TWO
      MOVE SPACES TO ONE PERFORM TEST-IT
      MOVE LOW-VALUES TO ONE PERFORM TEST-IT
      MOVE ZEROS TO ONE PERFORM TEST-IT
      MOVE ALL '9' TO ONE PERFORM TEST-IT
      MOVE HIGH-VALUES TO ONE PERFORM TEST-IT
      STOP RUN.
      TEST-IT.
      IF ONE < TWO DISPLAY 'BELOW' ELSE DISPLAY 'ABOVE'.
      LAST-ONE.`,
    input: ["991231"],
    prints: ["BELOW", "BELOW", "BELOW", "ABOVE", "ABOVE"],
  },
  "abbreviated conditions, with an assumed literal and a test for an empty date": {
    source: `${DATES}
      ACCEPT ONE
      ACCEPT TWO
      *TS2K ASSUME 980101 IS WWNNNN
      IF ONE > 980101 AND NOT > TWO OR = ZERO DISPLAY 'IN'.
      IF TWO NOT < ONE AND NOT = ONE DISPLAY 'LATER'.`,
    input: ["990601", "030101"],
    prints: ["IN", "LATER"],
  },
  "EVALUATE with ranges, partial conditions and TRUE": {
    source: `${YEARS}
      ACCEPT A
      ACCEPT B
      EVALUATE A
      *TS2K ASSUME 95 IS WW
      WHEN 95 THRU B DISPLAY 'RANGE'
      WHEN OTHER DISPLAY 'OUT'
      END-EVALUATE
      EVALUATE TRUE
      WHEN A > B DISPLAY 'AFTER'
      WHEN A < B DISPLAY 'BEFORE'
      END-EVALUATE`,
    input: ["99", "05"],
    prints: ["RANGE", "BEFORE"],
  },
  "a level 88 whose range crosses the century": {
    source: `
      *TS2K WW
      01 A PIC 99.
      *TS2K ASSUME 95 IS WW
      *TS2K ASSUME 05 IS WW
      88 RECENT VALUE 95 THRU 05.
      ACCEPT A
      IF RECENT DISPLAY 'RECENT'.
      ACCEPT A
      IF NOT RECENT DISPLAY 'NOT'.`,
    input: ["01", "50"],
    prints: ["RECENT", "NOT"],
  },
  "a loop over a paragraph, and one that tests after its body": {
    source: `${YEARS}
      ACCEPT A
      ACCEPT B
      PERFORM SHOW THRU SHOW-END UNTIL A > B
      PERFORM WITH TEST AFTER UNTIL B < A
      ADD 1 TO A DISPLAY A
      END-PERFORM
      STOP RUN.
      SHOW.
      DISPLAY A ADD 1 TO A.
      SHOW-END.
      EXIT.
      LAST-ONE.`,
    input: ["99", "00"],
    prints: ["99", "00", "02"],
  },
  "VARYING a year up to the last of the window, with an inner loop": {
    source: `${YEARS}
      01 Y PIC 99.
      01 I PIC 9.
      ACCEPT A
      ACCEPT B
      PERFORM VARYING Y FROM A BY 25 UNTIL Y > B
      AFTER I FROM 1 BY 1 UNTIL I > 2
      DISPLAY Y I
      END-PERFORM`,
    input: ["99", "49"],
    prints: ["991", "992", "241", "242", "491", "492"],
  },
  "VARYING a subscript never looks past the table": {
    source: `${TABLE}
      ${FILL}
      PERFORM VARYING I FROM 1 BY 1 UNTIL I > 3 OR DUE (I) > CUT
      DISPLAY DUE (I)
      END-PERFORM`,
    input: ["980101990101010101", "050101"],
    prints: ["980101", "990101", "010101"],
  },
  "SEARCH stops at the first date that is later, or at the end": {
    source: `${TABLE}
      ${FILL}
      PERFORM 2 TIMES
      SET IX TO 1
      SEARCH DUE AT END DISPLAY 'NONE'
      WHEN DUE (IX) > CUT DISPLAY DUE (IX)
      END-SEARCH
      ACCEPT CUT
      END-PERFORM`,
    input: ["980101990101010101", "990601", "020101"],
    prints: ["010101", "NONE"],
  },
  "SIZE ERROR no longer fires at the century": {
    source: `${YEARS}
      01 FAILS PIC 9 VALUE 0.
      01 SPAN PIC 9.
      ACCEPT A
      ACCEPT B
      ADD 5 TO A ON SIZE ERROR ADD 1 TO FAILS.
      ADD 5 TO B ON SIZE ERROR DISPLAY 'NO'
      NOT ON SIZE ERROR DISPLAY B.
      COMPUTE SPAN = B - A ON SIZE ERROR DISPLAY 'WIDE'.
      DISPLAY A FAILS`,
    input: ["98", "20"],
    prints: ["25", "WIDE", "030"],
  },
  "ADD CORRESPONDING tests for SIZE ERROR once": {
    source: `
      01 TERM.
      05 YY PIC 99 VALUE 5.
      05 HITS PIC 9 VALUE 6.
      01 DUE.
      *TS2K WW
      05 YY PIC 99.
      05 HITS PIC 9.
      ACCEPT DUE
      PERFORM 2 TIMES
      ADD CORRESPONDING TERM TO DUE
      ON SIZE ERROR DISPLAY 'FULL ' DUE
      NOT ON SIZE ERROR DISPLAY DUE
      END-ADD
      END-PERFORM`,
    input: ["970"],
    prints: ["026", "FULL 076"],
  },
  "a packed date with a spare digit, and a binary year": {
    source: `${DATES}
      01 PACKED PIC S9(7) COMP-3.
      01 BIN PIC S9(4) COMP.
      01 SHOWN PIC 9(7).
      *TS2K WW
      01 A PIC 99.
      ACCEPT ONE
      ACCEPT TWO
      MOVE ONE TO PACKED
      ADD 30000 TO PACKED
      IF PACKED > TWO MOVE PACKED TO SHOWN DISPLAY SHOWN.`,
    input: ["980215", "991231"],
    prints: ["0010215"],
  },
  "a count of days goes on past 1999": {
    source: `${YEARS}
      01 DAYS PIC 9(7).
      ACCEPT A
      COMPUTE DAYS = A * 365
      DISPLAY DAYS`,
    input: ["01"],
    prints: ["0036865"],
  },
  "counts that rest on 1900 keep their old values": {
    source: `${YEARS}
      01 MONTHS PIC 999.
      01 FOURS PIC 99.
      01 REST PIC 9.
      01 AGE PIC S99 SIGN LEADING SEPARATE.
      PERFORM 2 TIMES
      ACCEPT A
      COMPUTE MONTHS = (A - 83) * 12
      DIVIDE A BY 4 GIVING FOURS REMAINDER REST
      COMPUTE AGE = 98 - A
      DISPLAY MONTHS ' ' FOURS ' ' REST ' ' AGE
      END-PERFORM`,
    input: ["88", "01"],
    prints: ["060 22 0 +10", "216 25 1 -03"],
  },
  "sums within a condition, and MAX": {
    source: `${YEARS}
      01 LATEST PIC 99.
      ACCEPT A
      ACCEPT B
      IF A + 3 > B DISPLAY 'NEAR' END-IF
      IF B - A = 2 DISPLAY 'TWO' END-IF
      COMPUTE LATEST = FUNCTION MAX (A B)
      DISPLAY LATEST`,
    input: ["99", "01"],
    prints: ["NEAR", "TWO", "01"],
  },
  "coercions are carried out, both ways": {
    source: `${DATES}
      *TS2K YYYYNNNN
      01 WHOLE PIC X(8).
      *TS2K NNNNWW
      01 TRAILS PIC X(6).
      01 FULL-TRAILS PIC X(8).
      ACCEPT ONE
      ACCEPT TRAILS
      *TS2K COERCE ONE TO YYYYNNNN BY D2TO4N4
      MOVE ONE TO WHOLE
      *TS2K COERCE WHOLE TO WWNNNN BY D4TO2N4
      MOVE WHOLE TO TWO
      *TS2K COERCE TRAILS TO NNNNYYYY BY N4D2TO4
      MOVE TRAILS TO FULL-TRAILS
      *TS2K COERCE ONE TO YYYYNNNN BY D2TO4N4
      IF ONE = WHOLE DISPLAY WHOLE ' ' TWO ' ' FULL-TRAILS.`,
    input: ["030415", "123199"],
    prints: ["20030415 030415 12311999"],
  },
  "each year goes by its own window": {
    source: `
      *TS2K WW@1940
      01 BORN PIC 99.
      *TS2K WW
      01 NOW PIC 99.
      01 AGE PIC 999.
      ACCEPT BORN
      ACCEPT NOW
      COMPUTE AGE = NOW - BORN
      DISPLAY AGE`,
    input: ["45", "45"],
    prints: ["100"],
  },
  "a window that slides with the year in which the program runs": {
    source: `${YEARS}
      ACCEPT A
      ACCEPT B
      IF A < B DISPLAY 'EARLIER' ELSE DISPLAY 'LATER'.`,
    request: { window: -60 },
    input: ["80", "79"],
    env: { COB_CURRENT_DATE: "2040/01/01 12:00:00" },
    prints: ["EARLIER"],
  },
  "a constant century that is added gives way to the window": {
    source: `${YEARS}
      01 WHOLE PIC 9(4).
      ACCEPT A
      ADD 1900 A GIVING WHOLE
      DISPLAY WHOLE`,
    input: ["07"],
    prints: ["2007"],
  },
};

for (const [name, each] of Object.entries(CASES)) {
  t.test(name, needs("cobc"), async (t) => void expectPrints(t, scratch(t), each));
}

const PIVOTED = (test) => `${YEARS}
  01 WHOLE.
  05 CENT PIC 99.
  05 YEAR PIC 99.
  01 LIMIT-YY PIC 99 VALUE 20.
  PERFORM 2 TIMES
  ACCEPT A
  MOVE A TO YEAR
  ${test}
  DISPLAY WHOLE
  END-PERFORM`;

const PIVOTS = {
  "below the pivot": "IF A < 20 MOVE 20 TO CENT ELSE MOVE 19 TO CENT END-IF",
  "above the year before it": "MOVE 20 TO CENT\nIF A > 19 MOVE 19 TO CENT END-IF",
  "held in a constant": "IF A < LIMIT-YY MOVE 20 TO CENT\nELSE MOVE 19 TO CENT END-IF",
  "as ranges":
    "EVALUATE A WHEN 0 THRU 19 MOVE 20 TO CENT\nWHEN 20 THRU 99 MOVE 19 TO CENT END-EVALUATE",
};

for (const [name, test] of Object.entries(PIVOTS)) {
  t.test(`a hand-coded pivot is moved: ${name}`, needs("cobc"), async (t) => {
    const { texts, remarks, changedAgain, text } = converted(PIVOTED(test), { window: 1965 });
    t.strictSame([remarks.length, changedAgain], [1, []]);
    t.match(remarks[0], "20 to 64 changes its century");
    t.notMatch(text(), /YEAR-CONVERSION/, "only its constants change");
    t.strictSame(compiled(scratch(t), texts)(["64", "65"]), ["2064", "1965"]);
  });
}

t.test("a hand-coded pivot can be made to slide", needs("cobc"), async (t) => {
  const { texts, changedAgain } = converted(PIVOTED(PIVOTS["above the year before it"]), {
    window: -60,
  });
  const run = compiled(scratch(t), texts);
  t.strictSame(run(["65", "66"]), ["2065", "1966"]);
  t.strictSame(run(["79", "80"], { COB_CURRENT_DATE: "2040/06/01 12:00:00" }), ["2079", "1980"]);
  t.strictSame(changedAgain, []);
});

t.test(
  "the window that conversion wrote can be moved later, to other centuries too",
  needs("cobc"),
  async (t) => {
    const first = converted(
      `${YEARS}\nACCEPT A\nADD 0 TO B\nACCEPT B\nIF A < B DISPLAY 'EARLIER' ELSE DISPLAY 'LATER'.`,
    );
    const { texts, remarks } = converted(first.texts, { window: 2010 });
    t.match(remarks.join(), /^the window moves from 1950-2049 to 2010-2109[^;]*2050 to 2109$/);
    t.strictSame(compiled(scratch(t), texts)(["10", "09"]), ["EARLIER"]);
    t.match(texts["main.cbl"].toString(), /MOVE '21' TO/);
  },
);

t.test("a user-defined year goes through its library", needs("cobc"), async (t) => {
  const { texts, remarks, findingsAfter } = converted(`
    *TS2K AA(LETTERS)
    01 A PIC XX.
    *TS2K AA(LETTERS)
    01 B PIC XX.
    ACCEPT A
    ACCEPT B
    IF A < B DISPLAY 'EARLIER' ELSE DISPLAY 'LATER'.`);
  const library = `       IDENTIFICATION DIVISION.
       PROGRAM-ID. LETTERS.
       DATA DIVISION.
       LINKAGE SECTION.
       01 ACTION PIC X(6).
       01 CODED PIC XX.
       01 WHOLE PIC 9(4).
       PROCEDURE DIVISION USING ACTION CODED WHOLE.
           IF ACTION = 'WIDEN' AND CODED = 'ZZ' MOVE 1999 TO WHOLE.
           IF ACTION = 'WIDEN' AND CODED = 'AA' MOVE 2000 TO WHOLE.
           GOBACK.\n`;
  t.strictSame([remarks, findingsAfter], [[], []]);
  const run = compiled(scratch(t), { ...texts, "letters.cbl": library }, [
    "main.cbl",
    "letters.cbl",
  ]);
  t.strictSame(run(["ZZ", "AA"]), ["EARLIER"]);
});
