/** Ways of writing that are right before conversion, and must not be made wrong by it. */
import t from "tap";
import { compiled, converted } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";

const REQUESTS = { window: { window: 1950 }, expansion: { window: 1950, expandAll: true } };
const year = (name: string): string => `*TS2K WW\n01 ${name} PIC 99.`;
const date = (name: string): string => `*TS2K WWNNNN\n01 ${name} PIC 9(6).`;
const set = (name: string, digits: string): string =>
  `*TS2K ASSUME ${digits} IS WW${"N".repeat(digits.length - 2)}\nMOVE ${digits} TO ${name}`;
const says = (condition: string): string => `IF ${condition}\nDISPLAY 'Y' ELSE DISPLAY 'N' END-IF`;

/** The cases of one table are one program, since compiling is what takes the time. */
interface Idiom {
  readonly data: readonly string[];
  readonly code: readonly string[];
  readonly prints: readonly string[];
  /** What must be listed, by both kinds of conversion. */
  readonly listed?: RegExp;
}

const IDIOMS: Record<string, Idiom> = {
  "a packed date is not read before its NUMERIC test": {
    data: [
      "01 UNSET.\n*TS2K NWWNNNN\n05 UNSET-DAY PIC S9(7) COMP-3.",
      "*TS2K NWWNNNN\n01 SET-DAY PIC S9(7) COMP-3.",
    ],
    code: [
      "MOVE SPACES TO UNSET\nACCEPT SET-DAY FROM DATE",
      says("UNSET-DAY NUMERIC AND UNSET-DAY > SET-DAY"),
      "EVALUATE TRUE WHEN UNSET-DAY NOT NUMERIC DISPLAY 'NONE'",
      "WHEN UNSET-DAY < SET-DAY DISPLAY 'PAST' END-EVALUATE",
      "COMPUTE UNSET-DAY = SET-DAY - 300000",
      says("UNSET-DAY NUMERIC AND UNSET-DAY < SET-DAY"),
    ],
    prints: ["N", "NONE", "Y"],
  },
  "INSPECT counts no digit of a century": {
    data: ["01 SCANNED PIC X(6).\n01 TWOS PIC 9 VALUE 0."],
    code: ["ACCEPT SCANNED FROM DATE", "INSPECT SCANNED TALLYING TWOS FOR ALL '2'\nDISPLAY TWOS"],
    prints: ["3"],
  },
  "both ways of taking a length agree": {
    data: ["01 MEASURED PIC X(6)."],
    code: ["ACCEPT MEASURED FROM DATE", says("FUNCTION LENGTH (MEASURED) = LENGTH OF MEASURED")],
    prints: ["Y"],
  },
  "the low half of a year goes by its own century": {
    data: [
      "01 PEOPLE.\n05 PERSON OCCURS 2.\n*TS2K WWNNNN\n10 JOINED PIC 9(6).",
      "*TS2K YYYYNNNN\n10 BORN.\n15 BORN-CC PIC 99.\n15 BORN-YY PIC 99.\n15 FILLER PIC 9(4).",
      "01 APART PIC 999.",
    ],
    code: [
      "*TS2K ASSUME '19350101' IS YYYYNNNN\nMOVE '19350101' TO BORN (1)",
      "*TS2K ASSUME '19600101' IS YYYYNNNN\nMOVE '19600101' TO BORN (2)",
      says("BORN-CC (1) = BORN-CC (2)\nAND BORN-YY (1) < BORN-YY (2)"),
      says("BORN (1) (3:6) < FUNCTION CURRENT-DATE (3:6)"),
      "COMPUTE APART = BORN-YY (2) - BORN-YY (1) DISPLAY APART",
    ],
    prints: ["Y", "Y", "025"],
  },
  "a century that is never stored, or is a flag, is not taken": {
    data: [
      "*TS2K YYYYNNNN\n01 STALE.\n05 FILLER PIC 99 VALUE 0.\n05 STALE-YMD PIC 9(6).",
      "*TS2K NKYYNNNN\n01 FLAGGED.\n05 FILLER PIC XX.\n05 FLAGGED-YMD PIC 9(6).",
      date("OLD-DAY"),
    ],
    code: [
      "ACCEPT STALE-YMD FROM DATE",
      "*TS2K ASSUME '01010101' IS NKYYNNNN\nMOVE '01010101' TO FLAGGED",
      set("OLD-DAY", "990101"),
      says("STALE-YMD > OLD-DAY AND FLAGGED-YMD > OLD-DAY"),
    ],
    prints: ["Y"],
  },
  "a date with a century flag is cut to six digits": {
    data: ["*TS2K KYYNNNN\n01 CYMD PIC 9(7).\n01 YMD PIC 9(6).", date("YMD-2")],
    code: [
      "*TS2K ASSUME 1010101 IS KYYNNNN\nMOVE 1010101 TO CYMD\nMOVE CYMD TO YMD",
      set("YMD-2", "990101"),
      says("YMD > YMD-2"),
    ],
    prints: ["Y"],
  },
  "the greatest year so far starts at zero": {
    data: [year("SEEN"), "01 LATEST PIC 99 VALUE 0."],
    code: [set("SEEN", "95"), "IF SEEN > LATEST MOVE SEEN TO LATEST END-IF", says("LATEST = SEEN")],
    prints: ["Y"],
    listed: /LATEST starts at 00/,
  },
  "a zero year is still zero, however it was set": {
    data: [
      "01 PARTS.\n*TS2K WW\n05 PART-YY PIC 99 VALUE 0.\n05 PART-MD PIC 9(4) VALUE 0.",
      `${year("LONE")}\n88 NO-YEAR VALUE 0.`,
    ],
    code: [
      says("PARTS = ZEROS"),
      "MOVE 0 TO PART-YY PART-MD",
      says("PARTS = ZEROS"),
      `INITIALIZE LONE\n${says("NO-YEAR")}`,
      `MOVE 0 TO LONE\n${says("NO-YEAR AND LONE IS ZERO")}`,
    ],
    prints: ["Y", "Y", "Y", "Y"],
  },
  "a zero year beside a real month is 2000": {
    data: ["01 PERIOD.\n*TS2K WW\n05 PERIOD-YY PIC 99.\n05 PERIOD-MM PIC 99.", year("PAST")],
    code: [
      set("PAST", "98"),
      "MOVE ZERO TO PERIOD-YY MOVE 1 TO PERIOD-MM",
      says("PERIOD-YY > PAST"),
    ],
    prints: ["Y"],
  },
  "a test for zero shares its subject with an ordering": {
    data: [year("GIVEN"), year("CEILING")],
    code: [set("GIVEN", "95"), set("CEILING", "97"), says("GIVEN > 0 AND < CEILING")],
    prints: ["Y"],
    listed: /GIVEN is needed both with and without its century/,
  },
  "a range of all years": {
    data: [`${year("ANY-YY")}\n*TS2K ASSUME 99 IS WW\n88 IS-VALID VALUE 0 THRU 99.`],
    code: [set("ANY-YY", "04"), says("IS-VALID")],
    prints: ["Y"],
    listed: /2000 THRU 1999, which is empty/,
  },
  "a sum is tested for leaving its century": {
    data: [year("START-YY"), "01 TERM PIC 99 VALUE 10."],
    code: [set("START-YY", "95"), says("START-YY - TERM < 0")],
    prints: ["N"],
    listed: /whether the sum leaves its century/,
  },
  "a difference allows for the century itself": {
    data: [year("THEN-YY"), year("NOW-YY"), "01 AGE PIC 999."],
    code: [
      set("THEN-YY", "95"),
      set("NOW-YY", "26"),
      "COMPUTE AGE = NOW-YY + 100 - THEN-YY DISPLAY AGE",
    ],
    prints: ["031"],
    listed: /a century of its own/,
  },
  "a date is turned round by multiplying": {
    data: [date("ISO-DAY"), "01 US-DAY PIC 9(6)."],
    code: [set("ISO-DAY", "261221"), "COMPUTE US-DAY = ISO-DAY * 100.0001 DISPLAY US-DAY"],
    prints: ["122126"],
    listed: /turns the date round/,
  },
  "a leap test multiplies back": {
    data: [year("LEAP-YY"), year("LEAP-2"), "01 FOURS PIC 99.\n01 BACK PIC 999."],
    code: [
      set("LEAP-YY LEAP-2", "04"),
      "DIVIDE 4 INTO LEAP-YY GIVING FOURS\nMULTIPLY FOURS BY 4 GIVING BACK",
      says("BACK = LEAP-YY"),
      says("FUNCTION INTEGER (LEAP-2 / 4) * 4 = LEAP-2"),
    ],
    prints: ["Y", "Y"],
    listed: /the leap test is left/,
  },
  "a count of days gives the day of the week": {
    data: [year("WEEK-YY"), "01 DAYS PIC 9(7).\n01 WEEKS PIC 9(7).\n01 REST PIC 9."],
    code: [
      set("WEEK-YY", "98"),
      "COMPUTE DAYS = WEEK-YY * 365\nDIVIDE DAYS BY 7 GIVING WEEKS REMAINDER REST DISPLAY REST",
    ],
    prints: ["0"],
  },
  "a date goes through an OPAQUE field and back": {
    data: ["01 SENT PIC X(6).\n*TS2K WWNNNN\n01 GOT PIC X(6).\n*TS2K OPAQUE\n01 RAW PIC X(6)."],
    code: [
      "ACCEPT SENT FROM DATE MOVE SENT TO RAW MOVE RAW TO GOT",
      says("GOT = SENT AND SENT = RAW"),
    ],
    prints: ["Y"],
  },
  "a date is ordered against an OPAQUE field": {
    data: ["01 KNOWN PIC X(6).\n*TS2K OPAQUE\n01 HIDDEN PIC X(6) VALUE '261220'."],
    code: ["ACCEPT KNOWN FROM DATE", says("KNOWN > HIDDEN")],
    prints: ["Y"],
    listed: /HIDDEN is compared with a year/,
  },
  "one ADD steps a year and a counter": {
    data: [year("STEPPED"), year("BEFORE-YY"), "01 TURNS PIC 999 VALUE 5."],
    code: [
      set("STEPPED BEFORE-YY", "99"),
      "ADD 2 TO STEPPED TURNS",
      says("STEPPED > BEFORE-YY AND TURNS = 7"),
    ],
    prints: ["Y"],
  },
  "a window's ranges keep their outer ends": {
    data: ["01 WHOLE.\n05 CC PIC 99.\n*TS2K YY\n05 YY PIC 99."],
    code: [
      set("YY", "75"),
      "EVALUATE YY WHEN 0 THRU 97 MOVE 20 TO CC\nWHEN 98 THRU 99 MOVE 19 TO CC END-EVALUATE",
      "DISPLAY WHOLE",
    ],
    prints: ["1975"],
  },
  "a window is two tests of level 88s": {
    data: [
      "01 WHOLE-2.\n05 CC-2 PIC 99.\n*TS2K YY\n05 YY-2 PIC 99.",
      "88 IS-NEW VALUE 0 THRU 19.\n88 IS-OLD VALUE 20 THRU 99.",
    ],
    code: [
      set("YY-2", "26"),
      "IF IS-NEW MOVE 20 TO CC-2 END-IF\nIF IS-OLD MOVE 19 TO CC-2 END-IF\nDISPLAY WHOLE-2",
    ],
    prints: ["2026"],
  },
  "a parameter that was not passed is not read": {
    data: ["01 TODAY PIC 9(6).\nLINKAGE SECTION.", date("UNSENT")],
    code: [
      "ACCEPT TODAY FROM DATE",
      "EVALUATE TRUE WHEN TODAY NOT = 0 DISPLAY 'NONE'\nWHEN UNSENT < TODAY DISPLAY 'LATE' END-EVALUATE",
    ],
    prints: ["NONE"],
  },
};

for (const [kind, request] of Object.entries(REQUESTS)) {
  t.test(`idioms keep their answers under ${kind}`, needs("cobc"), async (t) => {
    const idioms = Object.values(IDIOMS);
    const result = converted(
      [
        ...idioms.flatMap(({ data }) => data),
        ...idioms.flatMap(({ code }) => [...code, "DISPLAY '/'"]),
      ].join("\n"),
      request,
    );
    t.strictSame([result.errors, result.changedAgain], [[], []]);
    const printed = compiled(scratch(t), result.texts)().join(" ").split("/");
    Object.entries(IDIOMS).forEach(([name, { prints, listed }], index) => {
      t.equal(printed[index]?.trim(), prints.join(" "), name);
      if (listed) t.match(result.remarks.join("\n"), listed, `${name}: it is listed`);
    });
  });
}

const JULIAN = "*TS2K WWNNN\n01 A PIC 9(5).\n*TS2K WWNNN\n01 B PIC 9(5).\n01 N PIC S9(5).";
const TABLE = "01 T.\n05 E PIC 9 OCCURS 20.";
const FULL = "01 W.\n05 CC PIC 99.\n*TS2K YY\n05 YY PIC 99.";
const chooses = (test: string): string => `IF ${test}\nMOVE 20 TO CC ELSE MOVE 19 TO CC END-IF`;
const STAYS: Record<string, [string, RegExp]> = {
  "tests for year 00": [`${FULL}\n${chooses("YY = 00")}`, /names single years/],
  "lists its years": [`${FULL}\n${chooses("YY = 00 OR 01 OR 02")}`, /names single years/],
  "has a gap": [
    `${FULL}\nIF YY < 20 MOVE 20 TO CC\nELSE IF YY > 60 MOVE 19 TO CC END-IF END-IF`,
    /gives some years no century/,
  ],
  "shares its pivot with one that reads it otherwise": [
    `${FULL}\n01 PIVOT PIC 99 VALUE 20.\n${chooses("YY < PIVOT")}\n${chooses("YY <= PIVOT")}`,
    /another window has the same pivot/,
  ],
};

for (const [name, [source, reason]] of Object.entries(STAYS)) {
  t.test(`a window that ${name} is listed, and not changed`, async (t) => {
    const { remarks, conversion } = converted(source);
    t.match(remarks[0], reason);
    t.equal(conversion.edits.size, 0);
  });
}

t.test("a test for year 00 is not made to slide", async (t) => {
  t.equal(converted(`${FULL}\n${chooses("YY = 00")}`, { window: -60 }).conversion.edits.size, 0);
});

const LISTED: Record<string, [string, RegExp]> = {
  "a count that outgrows its field": [
    `${year("Y")}\n01 N PIC 999.\nCOMPUTE N = Y * 8`,
    /N may need another digit/,
  ],
  "a count that leaves the program": [
    `${year("Y")}\nLINKAGE SECTION.\n01 N PIC 9(5).\nCOMPUTE N = Y * 365`,
    /values of N that were stored or are expected elsewhere/,
  ],
  "a sum that changes its own subscript": [
    "01 T.\n*TS2K WW\n05 Y PIC 99 OCCURS 3.\n01 I PIC 9.\nADD 1 TO Y (I) I",
    /changes its own subscript, I/,
  ],
  "a difference of days": [`${JULIAN}\nCOMPUTE N = A - B`, /count of days only within one year/],
  "a date that may mean never": [`${date("D")}\n${set("D", "991231")}`, /if it means "never"/],
  "a long step": [`${year("Y")}\nADD 65 TO Y`, /65 years away/],
  "a sum as a subscript": [`${year("Y")}\n${TABLE}\nDISPLAY E (Y - 80)`, /the table's size/],
  "a sum that is passed": [
    `${year("Y")}\nCALL 'OTHER' USING BY VALUE Y + 1`,
    /cannot be converted here/,
  ],
  "the greatest of a whole table": [
    `01 T.\n*TS2K WW\n05 Y PIC 99 OCCURS 3.\n${year("M")}\nCOMPUTE M = FUNCTION MAX (Y (ALL))`,
    /holds its year in a table/,
  ],
  "a pivot that is also a century": [
    `${year("Y")}\n01 F PIC 9(4).\n01 N PIC 9(6).\n01 TWENTY PIC 99 VALUE 20.
     IF Y < TWENTY COMPUTE F = 2000 + Y
     ELSE COMPUTE F = 1900 + Y END-IF
     COMPUTE N = TWENTY * 3`,
    /its pivot TWENTY is also used/,
  ],
};

for (const [name, [source, reason]] of Object.entries(LISTED)) {
  t.test(`${name} is listed`, async (t) => t.match(converted(source).remarks.join("\n"), reason));
}

t.test("a field with a fixed place on a screen does not grow", async (t) => {
  const source = `${date("D")}\nSCREEN SECTION.\n01 S.\n05 LINE 1 COLUMN 1 PIC 9(6) USING D.\nDISPLAY S`;
  const { remarks, text } = converted(source, REQUESTS.expansion);
  t.match(remarks, [/has a fixed place in a screen/]);
  t.notMatch(text(), /9\(8\)/);
});

t.test("a date grows although INSPECT fills its blanks", async (t) => {
  const source = `${date("D")}\nINSPECT D REPLACING ALL SPACES BY ZEROS`;
  t.match(converted(source, REQUESTS.expansion).text(), /D PIC 9\(8\)/);
});

t.test("an item that keeps its size is cut by the old length of one that grows", async (t) => {
  const { text, remarks } = converted(
    `*TS2K WWNNNN -> YYYYNNNN\n01 D PIC X(6).\n01 LINE-OUT PIC X(20).\n01 I PIC 9.
     MOVE D TO LINE-OUT (1:LENGTH OF D)
     MOVE '*' TO LINE-OUT (FUNCTION LENGTH (D) + 1:1)
     ACCEPT I\nDISPLAY LINE-OUT (9:I + LENGTH OF D)`,
  );
  t.match(text(), /MOVE D \(3:6\) TO LINE-OUT \(1:6\)/);
  t.match(text(), /TO LINE-OUT \(7:1\)/);
  t.match(remarks.join("\n"), /LINE-OUT keeps its size, and is cut by the length/);
});
