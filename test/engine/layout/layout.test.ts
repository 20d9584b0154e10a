import t from "tap";
import { lengthened, readPicture } from "../../../src/engine/layout/picture.js";
import { analysed, cases } from "../../support/cobol.js";

/** `NAME offset size` for each item that has a name. */
const laidOut = (text) =>
  analysed(text)
    .estate.programs[0].items.filter(({ name }) => name !== "FILLER")
    .map(({ name, offset, size }) => `${name} ${offset} ${size}`);

t.test("every usage", async (t) => {
  const sizes = {
    "PIC S9(7) COMP-3": 4,
    "PIC 9(6) PACKED-DECIMAL": 4,
    "PIC 9 COMP": 2,
    "PIC S9(9) BINARY": 4,
    "PIC 9(10) COMP-4": 8,
    "PIC S9(4) COMP-5": 2,
    "PIC 9(7) COMP-X": 3,
    "PIC XX COMP-X": 2,
    "PIC 9(6) COMP-6": 3,
    "COMP-1": 4,
    "COMP-2": 8,
    INDEX: 4,
    POINTER: 4,
    "PROCEDURE-POINTER": 8,
    "BINARY-CHAR": 1,
    "BINARY-LONG": 4,
    "PIC N(5)": 10,
    "PIC 9(4) USAGE NATIONAL": 8,
    "PIC G(3) DISPLAY-1": 6,
    "PIC S99 SIGN TRAILING SEPARATE": 3,
    "PIC S99 SIGN LEADING": 2,
    "PIC VPP99": 2,
    "PIC $$,$$9.99DB": 11,
    "PIC +9.99E+99": 9,
    "PIC XXBXX0": 6,
  };
  for (const [clauses, size] of Object.entries(sizes))
    t.strictSame(laidOut(`01 A ${clauses}.`), [`A 0 ${size}`], clauses);
});

t.test("a group passes down its usage and sign", async (t) => {
  t.strictSame(
    laidOut("01 G COMP-3.\n05 A PIC 9(5).\n01 H SIGN LEADING SEPARATE.\n05 B PIC S9.\n05 C PIC 9."),
    ["G 0 3", "A 0 3", "H 0 3", "B 0 2", "C 2 1"],
  );
});

t.test("where IBM's slack bytes differ from GnuCOBOL's", async (t) => {
  t.strictSame(
    laidOut("01 R.\n05 A PIC X.\n05 B PIC S9(18) COMP SYNC."),
    ["R 0 12", "A 0 1", "B 4 8"],
    "a doubleword stands on a fullword",
  );
  t.strictSame(
    laidOut("01 R.\n05 A PIC X(7).\n05 G.\n10 B PIC S9(6) COMP SYNC."),
    ["R 0 12", "A 0 7", "G 8 4", "B 8 4"],
    "they go before a group",
  );
  t.strictSame(
    laidOut("01 R.\n05 T OCCURS 2.\n10 A PIC S9(6) COMP SYNC.\n10 B PIC X."),
    ["R 0 16", "T 0 8", "A 0 4", "B 4 1"],
    "and after an occurrence",
  );
});

t.test("DEPENDING ON takes the greatest count, and constants give counts", async (t) => {
  const text =
    "78 MOST VALUE 2 * 5.\n01 R.\n05 N PIC 99.\n05 T PIC X(MOST) OCCURS 1 TO MOST DEPENDING ON N.\n05 Z PIC X.";
  t.strictSame(laidOut(text), ["R 0 103", "N 0 2", "T 2 10", "Z 102 1"]);
});

t.test("RENAMES, TYPE and SAME AS", async (t) => {
  t.strictSame(
    laidOut(
      "01 R.\n05 A PIC X.\n05 B PIC XX.\n05 C PIC XXX.\n66 D RENAMES B THRU C.\n66 E RENAMES C.",
    ).slice(4),
    ["D 1 5", "E 3 3"],
  );
  t.strictSame(
    laidOut("01 T TYPEDEF.\n05 A PIC XX.\n01 R.\n05 P PIC X.\n05 Q TYPE T.\n01 S SAME AS Q."),
    ["R 0 3", "P 0 1", "Q 1 2", "A 1 2", "S 0 2", "A 0 2"],
  );
});

t.test("the positions of a picture that carry data", async (t) => {
  const read = (text, decimalPointIsComma = false) =>
    readPicture(text, { decimalPointIsComma, currencySigns: [], constant: () => undefined });
  t.match(read("++,++9.9"), {
    scale: 1,
    carrying: [
      { offset: 1, size: 1 },
      { offset: 3, size: 3 },
      { offset: 7, size: 1 },
    ],
  });
  t.match(read("9.999,99", true), { scale: 2 });
  t.strictSame([read("99PPP").scale, read("PP99").scale], [-3, 4]);
  t.equal(read("9(0)"), "the count 0 is less than 1");
});

t.test("an item's form has its sign, and what its picture says", async (t) => {
  const { items } = analysed(`78 SIZE-S VALUE 2.
    01 A PIC S9. 01 B PIC 9(SIZE-S)9. 01 C BINARY-LONG. 01 D BINARY-LONG UNSIGNED.
    01 E UNSIGNED-INT. 01 F BINARY-SHORT UNSIGNED. 05 G. 01 H PIC A(SIZE-S)A.
    01 T TYPEDEF BINARY-CHAR UNSIGNED. 01 I TYPE T.`).estate.programs[0];
  const forms = Object.fromEntries(items.map(({ name, form }) => [name, form]));
  t.strictSame(
    Object.keys(forms).filter((name) => forms[name].signed),
    ["A", "C"],
  );
  t.match(forms.B.picture, { runs: [{ symbol: "9", count: 3 }], constants: ["SIZE-S"] });
  t.strictSame([forms.B.picture.isAlphabetic, forms.H.picture.isAlphabetic], [false, true]);
});

t.test("a picture is lengthened in the manner in which it is written", async (t) => {
  t.equal(lengthened("S9(06)V99", 0, 2), "S9(08)V99");
  t.equal(lengthened("99/99/99", 6, 2), "99/99/9999");
});

cases(t, {
  "names that are missing or ambiguous are reported once": `
    01 A.
    05 SAME-NAME PIC X.
    01 B.
    05 SAME-NAME PIC X.
    01 C REDEFINES NOTHING PIC X.   *> undefined-name
    MOVE SPACE TO SAME-NAME OF A
    MOVE SPACE TO SAME-NAME         *> undefined-name
    MOVE 0 TO ABSENT-ONE            *> undefined-name
    MOVE 0 TO ABSENT-ONE RETURN-CODE`,
  "a missing copybook is one error, and offsets after it are not trusted": `
    01 PARTIAL.
    05 BEFORE-GAP PIC XX.           *> WW
    COPY NOWHERE.                   *> missing-copybook
    05 AFTER-GAP PIC XX.            *> ??
    *TS2K WWWW
    01 WHOLE PIC X(4).
    MOVE WHOLE TO PARTIAL
    MOVE 0 TO FROM-THAT-COPYBOOK`,
});
