import t from "tap";
import { errorsOf, namesOf, outline, read, spell, table, unitOf } from "../reading.js";

const tree = (units) =>
  units
    .map(({ kind, name, nested }) => `${kind} ${name.text}${nested[0] ? `{${tree(nested)}}` : ""}`)
    .join(", ");

function units(text) {
  const file = read(text);
  return [tree(file.units), ...errorsOf(file)].join("; ");
}

table(t, "units", units, {
  "PROGRAM-ID. A. PROGRAM-ID. B IS COMMON. END PROGRAM B. END PROGRAM A. PROGRAM-ID. C.":
    "program A{program B}, program C",
  "PROGRAM-ID. A. ID DIVISION. PROGRAM-ID. 'b'.": "program A, program B",
  "PROGRAM-ID A\nDATA DIVISION": "program A",
  "PROGRAM-ID. SORT.": "program SORT",
  "FUNCTION-ID. F. PROCEDURE DIVISION RETURNING R. GOBACK. END FUNCTION F.": "function F",
  "INTERFACE-ID. I. PROCEDURE DIVISION. METHOD-ID. M. END METHOD M. END INTERFACE I.":
    "interface I{method M}",
  [`CLASS-ID. K INHERITS FROM B. ID DIVISION. FACTORY. PROCEDURE DIVISION.
    METHOD-ID. NEW. END METHOD NEW. END FACTORY.
    OBJECT. PROCEDURE DIVISION. METHOD-ID. GET PROPERTY Y. END METHOD. END OBJECT. END CLASS K.`]:
    "class K{method NEW, method Y}",
  "PROCEDURE DIVISION. GOBACK.": "program CASE",
  "DISPLAY 'HELLO'.": "program CASE",
  "@OPTIONS MAIN\nPROGRAM-ID. A.": "program A",
  "PROGRAM-ID. A.\n01 SECTION.\nMOVE DIVISION.":
    'program A; syntax 2:1 Expected a division, a section or one of their paragraphs, but found "01".; ' +
    'syntax 3:1 Expected a division, a section or one of their paragraphs, but found "MOVE".',
  "STRAY TEXT\nPROGRAM-ID. A.": 'program A; syntax 1:1 Expected PROGRAM-ID, but found "STRAY".',
});

t.test("the environment division", async (t) => {
  const unit = unitOf(`PROGRAM-ID. P. ENVIRONMENT DIVISION. CONFIGURATION SECTION.
    SOURCE-COMPUTER. IBM-370. OBJECT-COMPUTER. IBM-370 MEMORY SIZE 8 WORDS.
    SPECIAL-NAMES. C01 IS NEW-PAGE UPSI-0 ON STATUS IS RERUNNING CLASS HEX IS '0' THRU '9'
      SYMBOLIC CHARACTERS BEL IS 8 ESC IS 28 OLD-ORDER IS 1 THRU 9
      CURRENCY SIGN IS 'EUR' WITH PICTURE SYMBOL 'u'.
    INPUT-OUTPUT SECTION. FILE-CONTROL.
      SELECT F ASSIGN TO F-PATH INDEXED RECORD KEY K ALTERNATE KEY BOTH = Y M WITH DUPLICATES
        COLLATING SEQUENCE OF K IS ASCII.
      SELECT S ASSIGN TO S-PATH.
    I-O-CONTROL. APPLY WRITE-ONLY ON F SAME RECORD AREA FOR F S.
    DATA DIVISION. FILE SECTION.
    FD F RECORDING MODE F BLOCK CONTAINS 0 RECORDS LABEL RECORDS STANDARD. 01 R PIC X.
    SD S. 01 T PIC X.
    WORKING-STORAGE SECTION. 01 S-PATH PIC X(80).`);
  t.strictSame(unit.otherNames, [
    "NEW-PAGE",
    "RERUNNING",
    "HEX",
    "BEL",
    "ESC",
    "OLD-ORDER",
    "F-PATH",
    "BOTH",
  ]);
  t.strictSame(unit.currencySigns, ["U"]);
  t.strictSame(
    unit.files.map(({ name, kind, keys }) => [
      name.text,
      kind,
      ...keys.map((key) => spell(key.item)),
    ]),
    [
      ["F", "file", "K", "Y", "M"],
      ["S", "sort"],
    ],
  );
  t.hasStrict(unit.sameRecordAreas, [[{ text: "F" }, { text: "S" }]]);
  t.strictSame(
    unit.entries.map(({ file }) => file),
    ["F", "S", undefined],
  );
});

t.test(
  "a PROCEDURE DIVISION header with no period takes no paragraph as a parameter",
  async (t) => {
    const unit = unitOf(`PROGRAM-ID. P. LINKAGE SECTION. 01 A PIC X. 01 B PIC X.
PROCEDURE DIVISION USING A\nB\nMAIN.\n    GOBACK.`);
    t.strictSame(
      unit.parameters.map(({ item }) => item.name),
      ["A", "B"],
    );
    t.equal(outline(unit), "MAIN: GOBACK");
  },
);

t.test("a damaged header is one error, and what it opens is read", async (t) => {
  for (const [data, procedure, line] of [
    ["WORKING-STORGE SECTION.", "PROCEDURE DIVISION.", 2],
    ["WORKING-STORAGE SECTION.", "PROCEDURE DIVISON.", 4],
    ["WORKING-STORAGE SECTION.", "PROCEDUR DIVISION.", 4],
    ["WORKING-STORAGE SECTION.", "", 5],
  ]) {
    const { units, errors } = read(
      ["PROGRAM-ID. P.", data, "01 A PIC X.", procedure, "M. MOVE 1 TO A. GOBACK."].join("\n"),
    );
    t.strictSame(
      [errors.map(({ at }) => at.line), namesOf(units[0]), outline(units[0])],
      [[line], ["A"], "M: MOVE. GOBACK"],
    );
  }
});
