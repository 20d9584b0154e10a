import t from "tap";
import { overlapsIn } from "../../../src/engine/dataflow/overlap.js";
import { readProcedure } from "../../../src/engine/model/control/read.js";
import { routinesOf } from "../../../src/engine/dataflow/routines.js";
import { program } from "../../support/cobol.js";
import { programOf } from "../../support/restructure.js";

const read = (text) => readProcedure(programOf(program(`01 N PIC 9.\n${text}`)));

/** What the program's start reaches without a PERFORM. */
function reached(text) {
  const { procedure } = read(text);
  const { members } = routinesOf(procedure).of({ from: procedure.entries[0] });
  return procedure.paragraphs
    .filter(({ label }) => members.has(label))
    .map(({ name }) => name)
    .join(" ");
}

t.test("control goes where COBOL sends it", async (t) => {
  t.equal(reached("A. DISPLAY 1. B. GO TO D. C. DISPLAY 2. D."), "A B D");
  t.equal(reached("A. GO TO C DEPENDING ON N. B. GOBACK. C."), "A B C", "out of range");
  t.equal(reached("A. IF N = 1 NEXT SENTENCE END-IF GOBACK. B."), "A B");
  t.equal(reached("A. IF N = 1 CONTINUE END-IF GOBACK. B."), "A");
  t.equal(reached("A. ALTER B TO D. B. GO TO E. C. EXIT. D. GOBACK. E."), "A B D E");
  t.equal(reached("A. PERFORM C. B. EXIT. C."), "A", "a range that never returns");
  t.equal(reached("A. PERFORM C UNTIL N = 1. B. GOBACK. C."), "A B", "which may not be run");
  t.equal(reached("A. EXIT PROGRAM. B."), "A B", "EXIT PROGRAM in what may be a main program");
  t.equal(
    reached("DISPLAY 1. S SECTION. A. GO TO X. X. GOBACK. T SECTION. X. EXIT. Y."),
    "CASE-START A X",
  );
});

t.test("a name that means nothing is a gap", async (t) => {
  t.match(read("A. GO TO NOWHERE.").gaps, [{ reason: "NOWHERE names no one paragraph" }]);
  t.match(read("A. ALTER B TO A. B. DISPLAY 1.").gaps, [{ reason: "does not start with a GO" }]);
});

t.test("ranges overlap only where compilers differ", async (t) => {
  const overlaps = (text) =>
    overlapsIn(read(`M. ${text}`).procedure).map(({ confinedTo }) =>
      confinedTo ? "confined" : "whole",
    );
  const rest = "GOBACK. A. PERFORM B THRU D. GO TO C. B. EXIT. C. EXIT. D. EXIT. E.";
  t.strictSame(overlaps(`PERFORM A THRU C. ${rest}`), ["whole"]);
  t.strictSame(overlaps(`PERFORM A THRU E. ${rest}`), [], "one inside the other");
  t.strictSame(overlaps(`PERFORM A THRU D. ${rest}`), ["confined"], "one end");
  t.strictSame(overlaps("PERFORM B THRU C. PERFORM C THRU D. " + rest), [], "never together");
  t.strictSame(overlaps("PERFORM A. GOBACK. A. IF N = 1 PERFORM A. B."), ["confined"]);
  const escape = "PERFORM A THRU Z. GOBACK. B. IF N = 1 GO TO Z. A. PERFORM B. Z. EXIT. Y.";
  t.strictSame(overlaps(escape), ["confined"]);
  t.strictSame(overlaps("PERFORM A. GOBACK. A. IF N = 1 GO TO M. B."), [], "a fresh start");
});

t.test("a section and its last paragraph are two ends, once a range is abandoned", async (t) => {
  const overlaps = (second) =>
    overlapsIn(
      read(`A. PERFORM S. PERFORM ${second}. GOBACK. S SECTION. B. IF N = 1 GO TO A. Z SECTION.`)
        .procedure,
    ).length;
  t.equal(overlaps("S"), 0);
  t.ok(overlaps("B") > 0);
});
