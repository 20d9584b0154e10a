import t from "tap";
import { errorsOf, inData, namesOf, read, spell, table, unitOf } from "../reading.js";

const entryOf = (text) => unitOf(inData(text)).entries[0];

table(t, "picture strings", (text) => entryOf(`01 A PIC ${text}`).picture.text, {
  "s9(6)v99.": "S9(6)V99",
  "IS 99/99/99.": "99/99/99",
  "$$,$$9.99CR BLANK WHEN ZERO.": "$$,$$9.99CR",
  "**,**9.99-.": "**,**9.99-",
  "+9.9E+99.": "+9.9E+99",
  "ZZ9..": "ZZ9.",
  "X(SIZE-OF-A).": "X(SIZE-OF-A)",
  "X(3)VALUE'A'.": "X(3)",
  "U BYTE-LENGTH 8 UTF-8.": "X(8)",
  "X,VALUE 'A'.": "X",
});

table(t, "usages", (text) => entryOf(`01 A ${text}.`).usage, {
  "PIC 9 COMPUTATIONAL": "binary",
  "COMP-1": "float-short",
  "USAGE IS COMP-2": "float-long",
  "PIC 9 COMP-3": "packed",
  "PIC 9 COMP-5": "comp-5",
  "PIC X COMP-X": "comp-x",
  "BINARY-LONG UNSIGNED": "binary-long",
  "PIC G DISPLAY-1": "national",
  "POINTER VALUE NULL": "pointer",
  "OBJECT REFERENCE ACCOUNT": "pointer",
});

t.test("clauses", async (t) => {
  const rows = {
    "01 A PIC X(6) DATE FORMAT YYXXXX.": { dateFormat: { pattern: "YYXXXX" } },
    "01 A PIC S9 SIGN LEADING SEPARATE.": { sign: { leading: true, separate: true } },
    "05 REDEFINES B PIC 9 SYNC.": { level: 5, redefines: { text: "B" }, synchronized: true },
    "66 A RENAMES B THRU C.": { renames: { from: { name: "B" }, through: { name: "C" } } },
    "01 A IS TYPEDEF STRONG GLOBAL.": { typedef: true, global: true },
    "01 A TYPE DAY-TYPE BASED.": { typeName: { text: "DAY-TYPE" }, based: true },
    "01 A PIC X ANY LENGTH.": { anyLength: true },
    "01 A CONSTANT AS 19.": { level: 78, values: [{ from: { value: "19" } }] },
    "78 A VALUE B + 1.": { level: 78, values: [{ from: { operator: "+" } }] },
    "01 A SQL TYPE IS CLOB (2 K).": { picture: { text: "X(2052)" } },
    "01 A PIC 9(4) IS SPECIAL-NAMES CRT STATUS.": { picture: { text: "9(4)" } },
  };
  for (const [text, wanted] of Object.entries(rows)) t.hasStrict(entryOf(text), wanted, text);
});

const values = (text) =>
  entryOf(`88 A ${text}.`).values.map(({ from, through }) => [spell(from), spell(through)].join());

table(t, "values", values, {
  "VALUES ARE 0 THRU 49, 99 WHEN SET TO FALSE IS 50": ["0,49", "99,"],
  "VALUE 'E' OR 'L'": ["'E',", "'L',"],
});

t.test("OCCURS, with its phrases in any order", async (t) => {
  for (const text of [
    "OCCURS 1 TO 9 TIMES DEPENDING ON N ASCENDING KEY IS K INDEXED BY I PIC X",
    "PIC X OCCURS 1 TO 9 INDEXED I ASCENDING K DEPENDING N",
    "OCCURS 1 TO 9 DEPENDING N PIC X ASCENDING K INDEXED I",
  ]) {
    const occurs = {
      least: { value: "1" },
      times: { value: "9" },
      dependingOn: { name: "N" },
      keys: [{ item: { name: "K" } }],
      indexes: [{ text: "I" }],
    };
    t.hasStrict(entryOf(`05 A ${text}.`), { occurs, picture: { text: "X" } }, text);
  }
});

t.test("reports, screens and queues", async (t) => {
  const unit = unitOf(`PROGRAM-ID. P. DATA DIVISION.
    COMMUNICATION SECTION. CD Q FOR INITIAL INPUT MESSAGE DATE IS SENT STATUS KEY IS STATE.
    REPORT SECTION. RD R CONTROLS ARE FINAL A PAGE LIMIT 60 LINES HEADING 1 FIRST DETAIL 5.
    01 ROW TYPE DETAIL LINE PLUS 1. 02 COLUMN 1 PIC 99 SOURCE YEAR GROUP INDICATE.
    01 TYPE CF FINAL. 02 COLUMN 1 PIC 99 SUM A B UPON ROW RESET ON FINAL.
    SCREEN SECTION. 01 FORM BLANK SCREEN. 05 LINE 1 COL + 2 PIC 99 FROM OLD TO YEAR AUTO.`);
  const fields = unit.entries
    .filter(({ shows }) => shows)
    .map(({ section, shows, fills = [] }) => [section, shows.map(spell), fills.map(spell)]);
  t.strictSame(fields, [
    ["report", ["YEAR"], []],
    ["report", ["A", "B"], []],
    ["screen", ["OLD"], ["YEAR"]],
  ]);
  t.strictSame(unit.otherNames, ["SENT", "STATE"]);
  t.hasStrict(unit.files, [{ kind: "queue" }, { kind: "report" }]);
});

t.test("a missing period is supplied", async (t) => {
  const unit = unitOf(
    inData("01 A PIC 99 VALUE\n01\n01 B\n05 C PIC X\n05 DATE PIC X\nPROCEDURE DIVISION."),
  );
  t.strictSame(namesOf(unit), ["A", "B", "C", "DATE"]);
});

t.test("a bad entry keeps its level and name, and costs no other", async (t) => {
  const file = read(inData("01 A.\n05 B PIC 9 OCCURS.\n95 X PIC 9.\n05 C PIC 9."));
  t.strictSame(
    file.units[0].entries.map(({ name, unread }) => name.text + (unread ? "?" : "")),
    ["A", "B?", "C"],
  );
  t.match(errorsOf(file), [
    /^syntax 3:18 Expected a number.* period/,
    /^syntax 4:1 Expected a level/,
  ]);
});

t.test("a usage of another dialect is a name if a statement uses it", async (t) => {
  const entries = "01 G.\n05 COMP-X PIC 99.\n05 BINARY PIC 99.\n05 COMP-6 PIC 99.";
  const unit = unitOf(inData(`${entries}\nPROCEDURE DIVISION. MOVE COMP-X TO BINARY.`));
  t.strictSame(namesOf(unit), ["G", "COMP-X", "BINARY", "FILLER"]);
  t.notOk(unit.entries[1].usage);
});
