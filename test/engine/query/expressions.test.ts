import t from "tap";
import { Overlay } from "../../../src/engine/annotate/overlay.js";
import { modelOf } from "../../../src/engine/model/model.js";
import { alignmentOf, ExpressionTypes } from "../../../src/engine/query/expressions.js";
import { pivotedWindowsOf } from "../../../src/engine/query/pivots.js";
import { declarationOf } from "../../../src/engine/query/storage.js";
import { analysed } from "../../support/cobol.js";

const DATA = `
  01 DUE.
  *>TS2K WW
     05 YY PIC 99.
     05 MM PIC 99.
  01 WIDE PIC 9(4).
  01 N PIC 99.
  01 FULL PIC 9(4).`;

/** The first operation of a program, with the types of its statement's expressions. */
function first(text: string) {
  const { estate, typesOf } = analysed(`${DATA}\n${text}`);
  const types = typesOf(estate.programs[0]);
  const [operation] = modelOf(types.program).operations;
  const { statement } = operation;
  const expressions = new ExpressionTypes(types, statement, new Overlay([]).on(statement));
  return { types, operation, expressions };
}

t.test("a value is typed under its statement's annotations, or without them", async (t) => {
  const { types, operation, expressions } = first("*>TS2K ASSUME YY IS NN\nMOVE YY TO N");
  const plain = new ExpressionTypes(types, operation.statement);
  const [assumed, own] = [expressions, plain].map((each) => each.valueOf(operation.from).operand);
  t.strictSame([types.spell(assumed), types.spell(own)], ["NN", "WW"]);
  const declarations = [assumed, own].map((operand) =>
    declarationOf({ operand, spot: { offset: 0 } }),
  );
  t.strictSame([declarations[0], declarations[1].item.name], [undefined, "YY"]);
});

t.test("numbers are aligned on their points, and a literal is not aligned", async (t) => {
  const shiftIn = (text: string) => {
    const { types, operation, expressions } = first(text);
    const [from, to] = [operation.from, ...operation.to].map((each) => expressions.valueOf(each));
    return alignmentOf(types, "move", from, to)?.shift;
  };
  t.strictSame(["MOVE WIDE TO N", "MOVE DUE TO N", "MOVE 1 TO N"].map(shiftIn), [2, 0, undefined]);
});

t.test("a sum says what it does to its years", async (t) => {
  const typeOf = (formula: string) => {
    const { operation, expressions } = first(`COMPUTE WIDE = ${formula}`);
    return expressions.typeSum(operation.value);
  };
  t.match(typeOf("YY + 3"), { result: "dated", step: 3, hazards: [{ form: "forward" }] });
  t.match(typeOf("1900 + YY"), { addsCentury: true, borrowsCentury: false });
  t.match(typeOf("YY + 100 - YY"), { result: "nonyear", borrowsCentury: true });
  t.match(typeOf("98 - YY"), { isFromConstant: true });
  t.match(typeOf("FUNCTION MOD (YY + 1, 100)"), { wraps: true });
  t.match(typeOf("N + 1"), { hasYears: false });
});

t.test("a hand-coded window tells whether its pivot can be moved", async (t) => {
  const { types, operation } = first(
    "IF YY < 40 COMPUTE FULL = YY + 2000 ELSE COMPUTE FULL = YY + 1900 END-IF",
  );
  const [window] = pivotedWindowsOf(types);
  t.strictSame([window.hasPlainTest, window.isTestedAt(operation.statement)], [true, true]);
  t.strictSame(window.centuries.map(({ century }) => century).sort(), [19, 20]);
  t.ok(window.partsAsBefore(window.pivots, 40, 60));
  t.notOk(window.partsAsBefore([], 40, 60), "not if its literal stays");
});
