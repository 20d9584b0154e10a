import t from "tap";
import { InMemoryLinker } from "../../../src/engine/link/in-memory.js";
import { RunCache } from "../../../src/engine/link/run-cache.js";
import { INFERENCE } from "../../../src/engine/query/internal.js";
import { checkApart } from "../../../src/workspace/check/apart.js";
import { inProcess } from "../../support/batch.js";
import { analysed, cases, numbered, program } from "../../support/cobol.js";

const record = (fields) => `01 COMMON-AREA EXTERNAL.\n${fields}`;
const FIELDS = record(numbered(6, (index) => `05 F${index} PIC 9(6).`));
const STAMPED = record(
  "05 STAMP PIC X(21).\n05 ROW OCCURS 3.\n10 DUE PIC 9(6).\n10 RATE PIC 9(6)V99.",
);
const stored = (column) => `EXEC SQL INSERT INTO LOANS (${column}) VALUES (:H) END-EXEC`;
const placed = ({ code, file }) => `${code} ${file}`;

async function apart(texts) {
  const { brief, workers, jobs } = inProcess(texts, { sourceFormat: "free" });
  const { findings } = (await checkApart(brief, workers, { jobs: 2 })).report;
  const turns = (path) => jobs.filter((each) => each === path).length;
  return { findings, turns, jobs };
}

cases(t, {
  "a year goes from field to field, through programs that know nothing of each other": {
    "a.cbl": program(`${FIELDS}\nMOVE F2 TO F3\nADD 1 TO F3 *> year-arithmetic`, "A"),
    "b.cbl": program(`${FIELDS}\nMOVE F1 TO F2`, "B"),
    "c.cbl": program(`${FIELDS}\nACCEPT F1 FROM DATE`, "C"),
  },
  "a field is used through a view, a table or a copy of the record": {
    "a.cbl": program(`${FIELDS}\nACCEPT F4 FROM DATE`, "A"),
    "view.cbl": program(
      `${record("05 ALL-OF-IT PIC X(36).\n05 PARTS REDEFINES ALL-OF-IT.\n10 FILLER PIC X(24).")}
      10 LATE PIC 9(6).
      ADD 1 TO LATE *> year-arithmetic`,
      "VIEW",
    ),
    "table.cbl": program(
      `${record("05 EACH-ONE PIC 9(6) OCCURS 6.")}\nADD 1 TO EACH-ONE (5) *> year-arithmetic`,
      "TABLES",
    ),
    "copy.cbl": program(
      `${FIELDS}
      01 KEPT.
      05 FILLER PIC X(24).
      05 LATE PIC 9(6).
      MOVE COMMON-AREA TO KEPT
      ADD 1 TO LATE *> year-arithmetic`,
      "COPIES",
    ),
  },
  "a program has the type of a field that it does not use": {
    "a.cbl": program(`${record("05 DUE PIC 9(6).")}\nACCEPT DUE FROM DATE`, "A"),
    "b.cbl": program(record("05 DUE PIC 9(6). *> WWNNNN"), "B"),
  },
  "a year clashes with data that another program knows to be none": {
    "a.cbl": program(`${record("05 DUE PIC 9(6).")}\nACCEPT DUE FROM DATE`, "A"),
    "b.cbl": program(
      `01 COMMON-AREA EXTERNAL. *> type-conflict
      05 DUE PIC 9(6).
      *TS2K NNNNNN
      01 PRICE PIC 9(6).
      MOVE PRICE TO DUE`,
      "B",
    ),
  },
  "a year in part of a long field is passed on where a statement puts it": {
    "a.cbl": program(
      `${record("05 NOTES PIC X(40).")}\n01 D PIC X(6).\nACCEPT D FROM DATE\nMOVE D TO NOTES (1:6)`,
      "A",
    ),
    "b.cbl": program(
      `${record("05 DUE PIC 9(6).\n05 FILLER PIC X(34).")}\nADD 1 TO DUE *> year-arithmetic`,
      "B",
    ),
  },
  "a timestamp is passed on, and so is a table that has a date among other things": {
    "a.cbl": program(
      `${STAMPED}
      MOVE FUNCTION CURRENT-DATE TO STAMP
      ACCEPT DUE (1) FROM DATE
      MOVE DUE (1) TO RATE (1)`,
      "A",
    ),
    "b.cbl": program(
      `${STAMPED}
      01 SHORT-YEAR PIC 99. *> WW
      MOVE STAMP (3:2) TO SHORT-YEAR *> century-dropped
      ADD 1 TO DUE (2) *> year-arithmetic`,
      "B",
    ),
  },
  "a year that comes late to data that is known to be none is a conflict": {
    "clock.cbl": program(`01 H PIC X(6).\nACCEPT H FROM DATE\n${stored("OPENED")}`, "CLOCK"),
    "time.cbl": program(`*TS2K NNNNNN\n01 H PIC X(6).\n${stored("CLOSED")}`, "TIMES"),
    "caller.cbl": program(
      "01 H PIC X(6).\nEXEC SQL SELECT OPENED INTO :H FROM LOANS END-EXEC *> type-conflict\nCALL 'S' USING H",
      "CALLER",
    ),
    "s.cbl": program(`LINKAGE SECTION.\n01 H PIC X(6).\n${stored("CLOSED")}`, "S", "H"),
  },
  "a year that strays into an amount is not passed on, and that is said": {
    "a.cbl": program(
      `01 COMMON-AREA EXTERNAL. *> untracked-flow
      05 BALANCE PIC 9(6)V99.
      01 WORK PIC 9(6).
      ACCEPT WORK FROM DATE
      MOVE BALANCE TO WORK`,
      "A",
    ),
    "b.cbl": program(`${record("05 BALANCE PIC 9(6)V99.")}\nADD 1 TO BALANCE`, "B"),
  },
});

t.test("each two-digit year that is not passed on is named, in a warning", async (t) => {
  const { findings } = analysed(`${record("05 FEE PIC 9(6)V99.\n05 TAX PIC 9(6)V99.")}
    01 D PIC 9(6).
    ACCEPT D FROM DATE
    MOVE D TO FEE TAX`);
  t.match(findings, [{ severity: "warning", message: /in FEE/, related: [{ message: /in TAX/ }] }]);
});

t.test("a file is woken only by a field that it uses, and once by many that agree", async (t) => {
  const texts = {
    "user.cbl": program(`${FIELDS}\nADD 1 TO F0`, "USER"),
    "other.cbl": program(`${FIELDS}\nADD 1 TO F5`, "OTHER"),
  };
  for (let index = 0; index < 10; index++)
    texts[`p${index}.cbl`] = program(`${FIELDS}\nACCEPT F0 FROM DATE`, `P${index}`);
  const { findings, turns } = await apart(texts);
  t.strictSame(findings.map(placed), ["year-arithmetic user.cbl"]);
  t.strictSame(["user.cbl", "other.cbl", "p7.cbl"].map(turns), [2, 1, 1]);
});

t.test("programs that each date a field of one record settle in two rounds", async (t) => {
  const texts = {};
  for (let index = 0; index < 12; index++)
    texts[`p${index}.cbl`] = program(`${FIELDS}\nACCEPT F${index % 6} FROM DATE`, `P${index}`);
  let rounds = 0;
  const linker = new InMemoryLinker(analysed(texts)[INFERENCE].systems, new RunCache());
  linker.solve(linker.worklist.settleTypes(() => (rounds += 1)));
  t.equal(rounds, 2);
});

t.test("when the turns run out, the year that is left over is reported", async (t) => {
  const LENGTH = 45;
  const fields = record(numbered(LENGTH + 1, (index) => `05 F${index} PIC 9(6).`));
  const texts = { "first.cbl": program(`${fields}\nACCEPT F0 FROM DATE`, "FIRST") };
  // Each uses the whole record, so every step of the year wakes them all.
  for (let index = 0; index < LENGTH; index++) {
    const body = `01 KEPT PIC X(300).\nMOVE COMMON-AREA TO KEPT\nMOVE F${index} TO F${index + 1}`;
    texts[`p${999 - index}.cbl`] = program(`${fields}\n${body}`, `P${index}`);
  }
  const { findings, jobs } = await apart(texts);
  t.equal(jobs.length, LENGTH + 1 + 800);
  t.match(findings, [
    { code: "untracked-flow", severity: "warning", message: /has in F\d+ cannot be followed into/ },
  ]);
});
