import t from "tap";
import { check, program } from "../../support/cobol.js";
import { compiled, converted, fixed } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";

const SOURCES = {
  "main.cbl": fixed(
    program(`*TS2K WWNNNN
    01 DUE PIC X(6).
    ACCEPT DUE
    CALL 'LATE' USING DUE`),
  ),
  "late.cbl": fixed(
    program(
      `01 TODAY PIC X(6).
    LINKAGE SECTION.
    01 GIVEN PIC X ANY LENGTH.
    ACCEPT TODAY FROM DATE
    IF GIVEN < TODAY DISPLAY 'LATE' ELSE DISPLAY 'DUE' END-IF`,
      "LATE",
      "GIVEN",
    ),
  ),
};

t.test("a converted comparison reads no further than the argument", needs("cobc"), async (t) => {
  const { texts, findingsAfter } = converted(SOURCES);
  const run = compiled(scratch(t), texts, ["main.cbl", "late.cbl"], ["-std=default"]);
  t.strictSame([run(["991231"]), run(["300101"]), findingsAfter], [["LATE"], ["DUE"], []]);
});

t.test("a year that passes through ANY LENGTH keeps its two digits", async (t) => {
  const { text, remarks } = converted(SOURCES, { window: 1950, expandAll: true });
  t.match(remarks.join(), /GIVEN has ANY LENGTH/);
  t.match([text(), text("late.cbl")], [/DUE PIC X\(6\)/, /GIVEN PIC X ANY LENGTH/]);
});

t.test("a literal makes nonyears of the rest, however long that is", async (t) => {
  check(
    t,
    "LINKAGE SECTION.\n*TS2K WW\n01 GIVEN PIC X ANY LENGTH. *> WWN…\nMOVE 'AB' TO GIVEN (3:)",
  );
});

t.test("a seed on ANY LENGTH speaks of its first positions", async (t) => {
  check(
    t,
    `01 YEAR-PART PIC XX. *> WW
    LINKAGE SECTION.
    *TS2K NNWW
    01 GIVEN PIC X ANY LENGTH. *> NNWW
    MOVE GIVEN (3:2) TO YEAR-PART`,
  );
});
