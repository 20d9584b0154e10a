import t from "tap";
import { analyse } from "../../../src/engine/analysis/analysis.js";
import { acceptAll } from "../../../src/engine/seed/accept.js";
import { DEFAULT_RULES } from "../../../src/engine/seed/rules.js";
import { suggest } from "../../../src/engine/seed/suggest.js";
import { spell } from "../../../src/engine/types/spell.js";
import { program, analysed } from "../../support/cobol.js";

const suggested = (text: string): string[] =>
  suggest(analysed(text), DEFAULT_RULES).map(
    ({ item, candidates }) => `${item.name} ${spell(candidates[0]!.type)}`,
  );

t.test("the usual spellings", async (t) => {
  for (const [name, picture, type] of [
    ["BORN-YY", "99", "WW"],
    ["BORN-CCYY", "9(4)", "YYYY"],
    ["TAX-YEAR", "9(4)", "YYYY"],
    ["DUE-YYMMDD", "9(6)", "WWNNNN"],
    ["DUE-MMDDYY", "X(6)", "NNNNWW"],
    ["DUE-MMDDYY", "X(8)", "NNNNNNWW"],
    ["DUE-JULIAN", "9(5)", "WWNNN"],
    ["DUE-JULIAN", "9(7)", "YYYYNNN"],
    ["DUE-DT", "9(6)", "WWNNNN"],
    ["DUE_DATE2", "9(8)", "YYYYNNNN"],
    ["DUE-DATE", "X(10)", "YYYYNNNNNN"],
    ["DUE-YYMMDD", "S9(7) COMP-3", "?WWNNNN"],
    ["LAST-UPDATE-DATE", "9(6)", "WWNNNN"],
  ])
    t.strictSame(suggested(`01 ${name} PIC ${picture}.`), [`${name} ${type}`]);
});

t.test("a group of year, month and day, in any order", async (t) => {
  t.strictSame(
    suggested("01 G.\n05 G-MO PIC 99.\n05 FILLER PIC X.\n05 G-DA PIC 99.\n05 G-YR PIC 99."),
    ["G NNNNNWW"],
  );
});

t.test("what only looks like a date is passed over", async (t) => {
  for (const entry of [
    "LAST-UPDATE PIC X(6)",
    "WS-VALIDATE PIC X(8)",
    "TERM-YEARS PIC 99",
    "NO-OF-YEAR PIC 99",
    "YEAR-COUNT PIC 99",
    "YEAR-TO-DATE PIC 9(6)",
    "DUE-DATE PIC 9(4)V99",
    "DATE-FORMAT PIC X(8)",
  ])
    t.strictSame(suggested(`01 ${entry}.`), [], entry);
});

t.test("the one that types most comes first, and what has a type is left out", async (t) => {
  const text = `
    01 LONE-YY PIC 99.
    01 BUSY-YY PIC 99.
    01 A PIC 99.
    01 B PIC 99.
    01 RUN-DATE PIC 9(6).
    MOVE BUSY-YY TO A B
    ACCEPT RUN-DATE FROM DATE`;
  t.strictSame(
    suggest(analysed(text), DEFAULT_RULES).map(({ item, reach }) => `${item.name} ${reach}`),
    ["BUSY-YY 3", "LONE-YY 1"],
  );
});

t.test("a literal settles the order", async (t) => {
  t.strictSame(suggested("01 DUE-DATE PIC 9(6) VALUE 123198."), ["DUE-DATE NNNNWW"]);
});

t.test("fields settle the order, and those of an unrelated record do not", async (t) => {
  const divided = (...sizes: number[]): string[] =>
    suggested(
      `01 DUE-DATE PIC X(10).\n01 R REDEFINES DUE-DATE.\n${sizes.map((size) => `05 PIC X(${size}).`).join("\n")}`,
    );
  t.strictSame(divided(2, 1, 2, 1, 4), ["DUE-DATE NNNNNNYYYY"]);
  t.strictSame(divided(3, 1, 6), ["DUE-DATE YYYYNNNNNN"]);
});

t.test("accepting all: a guess gives way, and a firm name stands even in conflict", async (t) => {
  const codes = (other: string): string[] => {
    const start = analysed(
      `01 A-MMDDYY PIC 9(6).\n01 ${other} PIC 9(6).\nMOVE A-MMDDYY TO ${other}`,
    );
    const { findings } = analyse(start.estate, acceptAll(start, DEFAULT_RULES), start.options);
    return findings.map(({ code }) => code);
  };
  t.strictSame(codes("B-DATE"), []);
  t.strictSame(codes("B-YYMMDD"), ["type-conflict"]);
});

t.test("accepting all: a guess fits what other programs know, or is dropped", async (t) => {
  const accepted = () => {
    const start = analysed({
      "a.cbl": program("01 A-MMDDYY PIC 9(6).\nCALL 'B' USING A-MMDDYY", "A"),
      "b.cbl": program(`LINKAGE SECTION.\n01 DUE-DATE PIC 9(6).\nEXIT`, "B", "DUE-DATE"),
    });
    const changes = acceptAll(start, DEFAULT_RULES);
    return [
      changes.map(({ subject }) => subject),
      analyse(start.estate, changes, start.options).findings,
    ];
  };
  t.strictSame(accepted(), [["A-MMDDYY"], []]);
});

t.test("an empty date shows where its separators stand", async (t) => {
  t.strictSame(suggested("01 PAID-DATE PIC X(8) VALUE '00/00/00'."), ["PAID-DATE NNNNNNWW"]);
  t.strictSame(suggested("01 PAID-DATE PIC X(10) VALUE '00-00-0000'."), ["PAID-DATE NNNNNNYYYY"]);
});

t.test("a disagreement with parts that are all unknown is put in words", async (t) => {
  const text = `
    01 KEPT.
    05 KEPT-YY PIC 99.
    05 KEPT-MM PIC 99.
    MOVE KEPT-MM TO KEPT-YY`;
  const [first] = suggest(analysed(text), DEFAULT_RULES);
  t.equal(first?.evidence.at(-1), "but the flow gives another layout");
});
