import t from "tap";
import { comparisonsOf } from "../../../src/engine/model/predicate.js";
import { writtenAs, WrittenStatement } from "../../../src/engine/model/written.js";
import { printExpression } from "../../../src/grammar/index.js";
import { modelFor } from "../../support/model.js";

const DATA = `
  01 A PIC 99.
     88 SMALL VALUE 1 THRU 9.
  01 B PIC 99.
  01 ROWS.
     05 CELL PIC 99 OCCURS 9.
  01 SENT.
     05 INNER.
        10 N PIC 99.
     05 W PIC XX.
  01 KEPT.
     05 INNER.
        10 N PIC 99.
     05 W PIC XX.`;

function written(text: string): WrittenStatement {
  const { program, statements } = modelFor(`${DATA}\n${text}`);
  return new WrittenStatement(program, statements[0]);
}

const printed = (expressions) => expressions.map((each) => printExpression(each));
const assigned = ({ item, value }) => printed([item, value]).join(" = ");

t.test("each use of an item leads back to its own expression", async (t) => {
  const statement = written("IF A > B OR A < 3 OR > 7 CONTINUE END-IF");
  const subjects = comparisonsOf(statement.predicatesOf()[0]).map(({ left }) => writtenAs(left));
  t.not(subjects[0], subjects[1]);
  t.equal(subjects[1], subjects[2], "an abbreviation shares its subject");
});

t.test("the operands are those that the statement has, and none from a declaration", async (t) => {
  const operands = (text: string, isDeep = false) =>
    printed(written(text).operandsOf(undefined, isDeep));
  t.strictSame(operands("SET SMALL TO TRUE"), ["SMALL"]);
  t.strictSame(operands("IF SMALL AND B > 2 CONTINUE END-IF"), ["SMALL", "B", "2"]);
  t.strictSame(operands("MOVE CORRESPONDING SENT TO KEPT"), ["SENT", "KEPT"]);
  t.strictSame(operands("ADD A TO CELL (B)"), ["CELL (B)", "A"]);
  t.strictSame(operands("ADD A TO CELL (B)", true), ["CELL (B)", "B", "A"]);
});

t.test("a WHEN has its own operands, and its subject stays the statement's", async (t) => {
  const statement = written("EVALUATE A WHEN 1 THRU B CONTINUE WHEN OTHER CONTINUE END-EVALUATE");
  const nodes = [statement.statement, ...statement.whens];
  t.strictSame(
    nodes.map((node) => printed(statement.operandsOf(node))),
    [["A"], ["1", "B"], []],
  );
});

t.test("the fields of CORRESPONDING and the steps of VARYING are spelt out", async (t) => {
  t.strictSame(written("MOVE CORRESPONDING SENT TO KEPT").copies.map(assigned), [
    "N OF INNER OF KEPT = N OF INNER OF SENT",
    "W OF KEPT = W OF SENT",
  ]);
  const [sum, ...others] = written("SUBTRACT CORRESPONDING SENT FROM KEPT ROUNDED").sums;
  t.strictSame(
    [assigned(sum), sum.rounded, others],
    ["N OF INNER OF KEPT = N OF INNER OF KEPT - N OF INNER OF SENT", true, []],
  );
  t.equal(sum.value.left, sum.item, "the receiver is one expression, on both sides");
  const loop = written("PERFORM VARYING A FROM B UNTIL SMALL CONTINUE END-PERFORM");
  t.strictSame([...loop.copies, ...loop.sums].map(assigned), ["A = B", "A = A + 1"]);
});
