import t from "tap";
import { holdsFor } from "../../../src/engine/model/literals.js";
import { literalIn } from "../../../src/engine/model/place.js";
import { answerOf } from "../../../src/engine/model/predicate.js";
import { modelFor } from "../../support/model.js";

/** The values of A, from 0 to 9, for which the last test holds. B is 7. */
function holdsAt(statement) {
  const model = modelFor(`
    78 FIVE VALUE 5.
    01 A PIC 9.
    88 ODD-ONE VALUE 1 3 THRU FIVE.
    01 B PIC 9.
    ${statement} CONTINUE.`);
  const { predicate } = model.operations.findLast(({ kind }) => kind === "test");
  const holds = (digit) => {
    const number = (value) =>
      value.kind === "temporary"
        ? number(value.value)
        : Number(literalIn(value)?.value ?? { A: digit, B: 7 }[value.item.name]);
    return answerOf(predicate, ({ left, relation, right }) =>
      holdsFor(relation, number(left) - number(right)),
    );
  };
  return [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].filter(holds).join("");
}

t.test("every form of condition comes to comparisons", async (t) => {
  for (const [statement, wanted] of Object.entries({
    "IF A > 2 AND < FIVE": "34",
    "IF A = 1 OR B": "17",
    "IF A = 9 OR ODD-ONE": "13459",
    "IF NOT ODD-ONE": "026789",
    "EVALUATE A WHEN 2 THRU 4": "234",
    "EVALUATE A WHEN NOT 2 THRU 8": "019",
    "EVALUATE A WHEN > B": "89",
    "EVALUATE A WHEN OTHER": "0123456789",
    "EVALUATE TRUE WHEN ODD-ONE": "1345",
    "EVALUATE TRUE WHEN NOT ODD-ONE": "026789",
    "EVALUATE FALSE WHEN A > 1": "01",
    "EVALUATE ODD-ONE WHEN FALSE": "026789",
    "EVALUATE A > 3 WHEN ODD-ONE": "0245",
    "EVALUATE A ALSO B WHEN 1 THRU 2 ALSO 7": "12",
    "EVALUATE A ALSO B WHEN ANY ALSO 6": "",
    "PERFORM UNTIL A >= 8 CONTINUE END-PERFORM": "89",
  }))
    t.equal(holdsAt(statement), wanted, statement);
});
