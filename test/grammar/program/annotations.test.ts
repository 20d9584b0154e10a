import t from "tap";
import { cards, errorsOf, inData, inProcedure, read, statementsOf, unitOf } from "../reading.js";

const texts = ({ annotations }) => annotations.map(({ text }) => text);

t.test("annotations attach to the entry below, past comments", async (t) => {
  const text = cards(
    " PROGRAM-ID. P. WORKING-STORAGE SECTION.",
    "*TS2K WWNNNN",
    "* THE DAY IT FALLS DUE",
    " 01  A PIC 9(6). 01 B PIC 99.",
    " 01  C",
    "*ts2k YYYY",
    "     PIC 9(4).",
  );
  const { entries } = unitOf(text, {}, {});
  t.strictSame(entries.map(texts), [["WWNNNN"], [], ["YYYY"]]);
  t.strictSame(
    entries.map(({ startsLine }) => startsLine),
    [true, false, true],
  );
  t.strictSame(entries[0].annotations[0].at, { file: "case.cbl", line: 2, column: 7 });
});

t.test("and to the statement or WHEN below, not to the one around it", async (t) => {
  const [evaluate] = statementsOf(
    unitOf(inProcedure("EVALUATE A\n*>TS2K ONE\nWHEN 1\n*>TS2K TWO\n*>TS2K THREE\nMOVE A TO B")),
  );
  const [{ whens, body }] = evaluate.branches;
  t.strictSame([evaluate, whens[0], body[0]].map(texts), [[], ["ONE"], ["TWO", "THREE"]]);
});

t.test("they survive COPY and REPLACING", async (t) => {
  const { entries } = unitOf(inData("COPY C REPLACING ==05== BY ==10== ==:P:== BY ==IN==."), {
    C: "*>TS2K WW\n05 :P:-YEAR PIC 99.",
  });
  t.hasStrict(entries, [{ level: 10, annotations: [{ text: "WW", at: { file: "C", line: 1 } }] }]);
});

t.test("one that applies to nothing is reported", async (t) => {
  const places = (text) =>
    errorsOf(read(text, { C: "01 A PIC 9." })).map((each) => each.split(" T")[0]);
  t.strictSame(places(inData("01 A PIC 99. *>TS2K WW\n01 B PIC 99.")), ["bad-annotation 2:14"]);
  t.strictSame(places(inData("*>TS2K WW\nCOPY C.")), ["bad-annotation 2:1"]);
  t.strictSame(places(inProcedure("*>TS2K OPAQUE\nP. EXIT.")), ["bad-annotation 2:1"]);
});
