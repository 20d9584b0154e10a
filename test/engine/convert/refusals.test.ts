import t from "tap";
import { program } from "../../support/cobol.js";
import { converted, fixed } from "../../support/convert.js";

const GROWS = "*TS2K WWNNNN -> YYYYNNNN\n01 DUE PIC 9(6).";
const PAIR = "*TS2K WWNNNN\n01 ONE PIC 9(6).\n01 TWO PIC 9(6).";

t.test("a type error blocks conversion", async (t) => {
  const { isBlocked, errors, text } = converted(
    `${PAIR}\nMOVE 991231 TO ONE\nIF ONE < TWO STOP RUN.`,
  );
  t.ok(isBlocked);
  t.match(errors, [/^literal-date/]);
  t.notMatch(text(), /WIDEN/);
});

t.test("a year that needs a window and has none is refused", async (t) => {
  t.throws(() => converted(`${PAIR}\nIF ONE < TWO STOP RUN.`, {}), /some years have no window/);
});

const BLOCKED = {
  "passed to a program that is not loaded": [
    `${GROWS}\nCALL 'ELSEWHERE' USING DUE`,
    /passed to ELSEWHERE/,
  ],
  "from a caller that is not loaded": [
    { "sub.cbl": fixed(program(`LINKAGE SECTION.\n${GROWS}`, "SUB", "DUE")) },
    /caller of SUB that is not loaded/,
  ],
  "cut at a place that varies": [
    `${GROWS}\n01 I PIC 9.\nACCEPT I\nDISPLAY DUE (I:1)`,
    /not known before run time/,
  ],
  "kept in a database": [
    `${GROWS}\nEXEC SQL INSERT INTO T (D) VALUES (:DUE) END-EXEC`,
    /outside the program/,
  ],
  "under an OPAQUE view": [
    `${GROWS}\n*TS2K OPAQUE\n01 RAW REDEFINES DUE PIC X(6).`,
    /RAW has the same bytes/,
  ],
  "turned round to sort backwards": [
    `${GROWS}\n01 BACK PIC 9(6).\nCOMPUTE BACK = 999999 - DUE`,
    /all nines/,
  ],
};

for (const [name, [source, reason]] of Object.entries(BLOCKED)) {
  t.test(`an expansion that is asked for blocks conversion if its year is ${name}`, async (t) => {
    const { isBlocked, remarks } = converted(source);
    t.ok(isBlocked);
    t.match(remarks[0], reason);
  });
}

t.test("when all years are to grow, one that cannot is windowed instead", async (t) => {
  const source = `${PAIR}\nIF ONE < TWO CALL 'ELSEWHERE' USING ONE.`;
  const { isBlocked, remarks, text, changedAgain } = converted(source, {
    window: 1950,
    expandAll: true,
  });
  t.notOk(isBlocked);
  t.match(remarks[0], /^ONE: it is passed to ELSEWHERE/);
  t.match(text(), /01 ONE PIC 9\(6\)\.\s+01 TWO PIC 9\(8\)\.[^]*IF ONE-FULL < TWO CALL/);
  t.strictSame(changedAgain, []);
});

const LEFT = {
  "the order of a key": [
    "01 T.\n05 E OCCURS 9 ASCENDING KEY D.\n*TS2K WWNNNN\n10 D PIC 9(6).",
    /order of a key/,
  ],
  "a year as a subscript": [
    "*TS2K WW\n01 Y PIC 99.\n01 T.\n05 E PIC XX OCCURS 99.\nDISPLAY E (Y)",
    /table's size/,
  ],
  "a subtraction of something unknown": [
    `${PAIR}\n01 D PIC 9(6).\nCOMPUTE D = ONE - TWO`,
    /seed the other operand/,
  ],
  "a step on the low half of a full year": [
    "01 F.\n*TS2K CC\n05 C PIC 99.\n*TS2K YY\n05 Y PIC 99.\nSUBTRACT 1 FROM Y",
    /century before Y would stay/,
  ],
  "a statement that COPY REPLACING puts together": [
    {
      "main.cbl": fixed(
        program(`${PAIR}\nDISPLAY 1\n COPY TEST REPLACING ==:A:== BY ==ONE==.`).replace(
          /(DISPLAY 1\n.*\n)(PROCEDURE DIVISION.\n)/,
          "$2$1",
        ),
      ),
      "TEST.cpy": fixed("IF :A: < TWO STOP RUN."),
    },
    /COPY REPLACING/,
  ],
};

for (const [name, [source, reason]] of Object.entries(LEFT)) {
  t.test(`${name} is left as it is, and listed`, async (t) => {
    const { isBlocked, remarks, text } = converted(source);
    t.notOk(isBlocked);
    t.match(remarks, [reason]);
    t.notMatch(text(), /YEAR-CONVERSION/);
  });
}

const copier = (name, data) =>
  fixed(program(`${data}\nCONTINUE`, name).replace("GOBACK.", "COPY TEST.\nGOBACK."));

t.test(
  "statements in a copybook are converted once, and each program gets the paragraphs",
  async (t) => {
    const { text, remarks, findingsAfter } = converted({
      "a.cbl": copier("A", PAIR),
      "b.cbl": copier("B", PAIR),
      "TEST.cpy": fixed("IF ONE < TWO STOP RUN."),
    });
    t.strictSame([remarks, findingsAfter], [[], []]);
    t.equal(
      text("TEST.cpy"),
      fixed("PERFORM WIDEN-ONE\nPERFORM WIDEN-TWO\nIF ONE-FULL < TWO-FULL STOP RUN."),
    );
    for (const path of ["a.cbl", "b.cbl"]) t.match(text(path), /WIDEN-ONE\./);
  },
);

t.test("a copybook is not changed for one program's sake", async (t) => {
  const plain = "01 ONE PIC 9(6).\n01 TWO PIC 9(6).";
  const sources = {
    "a.cbl": copier("A", PAIR),
    "b.cbl": copier("B", plain),
    "TEST.cpy": fixed("IF ONE < TWO STOP RUN."),
  };
  const { texts, remarks } = converted(sources);
  t.match(remarks, [/need different changes/]);
  t.strictSame(texts, sources);
});
