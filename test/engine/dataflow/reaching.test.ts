import t from "tap";
import { ReachingDefinitions } from "../../../src/engine/dataflow/reaching.js";
import { lineOf, modelFor } from "../../support/model.js";

/** The writes of P that reach the DISPLAY. A `/` starts a new line. */
function reaching(procedure) {
  const model = modelFor(`
    01 P PIC 99.
    01 VIEW REDEFINES P PIC XX.
    01 X PIC 9.
    01 PTR POINTER.
    ${procedure.replaceAll(" / ", "\n")}`);
  const place = model.resolve.place(model.program.items[0]);
  const read = model.statements.find(({ verb }) => verb === "DISPLAY");
  return [...new ReachingDefinitions(model, place, () => true).at(read)]
    .map((each) =>
      each === "unknown" ? each : lineOf(model, each.operation.site).replace(/\.$/, ""),
    )
    .filter((each, index, all) => all.indexOf(each) === index)
    .sort()
    .join("; ");
}

t.test("which writes reach a read", async (t) => {
  for (const [procedure, wanted] of Object.entries({
    "DISPLAY P": "unknown",
    "MOVE 1 TO P / MOVE 2 TO P / DISPLAY P": "MOVE 2 TO P",
    "MOVE 1 TO P / MOVE 2 TO VIEW / DISPLAY P": "MOVE 2 TO VIEW",
    "MOVE 1 TO P / MOVE 2 TO P (1:1) / DISPLAY P": "MOVE 1 TO P; MOVE 2 TO P (1:1)",
    "MOVE 1 TO P / IF X = 1 / MOVE 2 TO P / END-IF / DISPLAY P": "MOVE 1 TO P; MOVE 2 TO P",
    "MOVE 1 TO P / GO TO B. / A. / MOVE 2 TO P. / B. / DISPLAY P": "MOVE 1 TO P",
    "MOVE 1 TO P. / A. / DISPLAY P / MOVE 2 TO P / GO TO A.": "MOVE 1 TO P; MOVE 2 TO P",
    "MOVE 1 TO P / PERFORM LOG / DISPLAY P / MOVE 2 TO P / PERFORM LOG / GOBACK. / LOG. / ADD 1 TO X. / LAST-ONE.":
      "MOVE 1 TO P",
    "PERFORM VARYING P FROM 1 BY 1 UNTIL X = 1 / DISPLAY P / END-PERFORM":
      "PERFORM VARYING P FROM 1 BY 1 UNTIL X = 1",
    "GOBACK. / DEAD. / MOVE 1 TO P / DISPLAY P": "MOVE 1 TO P",
    "MOVE 1 TO P / PERFORM A / GOBACK. / DEAD. / PERFORM A. / A. / DISPLAY P": "MOVE 1 TO P",
    "MOVE 1 TO P / CALL 'X' / DISPLAY P": "MOVE 1 TO P",
    "SET PTR TO ADDRESS OF P / MOVE 1 TO P / CALL 'X' / DISPLAY P": "MOVE 1 TO P; unknown",
    "GO TO NOWHERE / MOVE 1 TO P. / A. / DISPLAY P": "MOVE 1 TO P; unknown",
  }))
    t.equal(reaching(procedure), wanted, procedure);
});
