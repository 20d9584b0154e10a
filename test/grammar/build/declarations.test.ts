import t from "tap";
import { inProcedure, read, spell, statementsOf, table, unitOf } from "../reading.js";

const fileOf = (select) =>
  unitOf(`PROGRAM-ID. P. FILE-CONTROL. SELECT ${select}.
    DATA DIVISION. FILE SECTION. FD F. 01 R PIC X.
    WORKING-STORAGE SECTION. 01 G. 05 W PIC X(80).`).files[0];

function assigned(clause) {
  const { assign } = fileOf(`F ASSIGN ${clause}`);
  if (assign?.kind !== "item") return assign ? `${assign.kind} ${assign.text}` : "none";
  return `${assign.isDynamic ? "dynamic " : ""}item ${spell(assign.item)}`;
}

table(t, "a file keeps its ASSIGN name", assigned, {
  "TO 'data/Master.dat'": "literal data/Master.dat",
  "TO DISK 'a.dat'": "literal a.dat",
  "TO PRINTER 'a.lst'": "literal a.lst",
  "TO UT-S-MASTER": "word UT-S-MASTER",
  "TO MASTER BACKUP": "word MASTER",
  "TO 2 UT-2400-S-TAPES": "word UT-2400-S-TAPES",
  "TO PRINTER": "word PRINTER",
  "TO DISK": "word DISK",
  "TO F": "word F",
  "TO EXTERNAL W": "word W",
  "TO W": "item W",
  "TO RANDOM W OF G": "item W OF G",
  "TO LINE ADVANCING FILE W": "item W",
  "USING W": "dynamic item W",
  "TO DYNAMIC UNDECLARED": "dynamic item UNDECLARED",
  "TO DISK FROM W": "dynamic item W",
  "TO MASTER USING W": "dynamic item W",
  "TO DISPLAY": "none",
});

t.test("a SELECT with no FD keeps its clauses", async (t) => {
  const { files } = unitOf("PROGRAM-ID. P. FILE-CONTROL. SELECT OPTIONAL F ASSIGN TO MASTER.");
  t.match(files, [{ optional: true, assign: { kind: "word", text: "MASTER" } }]);
});

table(t, "OPTIONAL", (words) => fileOf(`${words} ASSIGN TO X`).optional, {
  F: false,
  "OPTIONAL F": true,
  "NOT OPTIONAL F": false,
});

t.test("what the head of a program says holds in the programs within it", async (t) => {
  const outer = unitOf(`PROGRAM-ID. P. OPTIONS. ARITHMETIC STANDARD DEFAULT ROUNDED TRUNCATION.
    OBJECT-COMPUTER. X PROGRAM COLLATING SEQUENCE IS A.
    SPECIAL-NAMES. ALPHABET A IS EBCDIC CURSOR IS C CRT STATUS S.
    PROCEDURE DIVISION CHAINING N. GOBACK.
    PROGRAM-ID. Q. END PROGRAM Q. END PROGRAM P.`);
  const head = {
    roundingMode: "TRUNCATION",
    hasCollatingSequence: true,
    terminalItems: [{ name: "C" }, { name: "S" }],
  };
  t.match(outer, { ...head, chaining: true });
  t.match(outer.nested[0], head);
  t.notOk(outer.nested[0].chaining);
});

t.test("the collating sequence of a file is not that of its program", async (t) => {
  const unit = unitOf("PROGRAM-ID. P. SELECT F ASSIGN TO X COLLATING SEQUENCE IS A.");
  t.equal(unit.hasCollatingSequence, false);
});

t.test("declaratives and segments", async (t) => {
  const { sections, endDeclaratives } = unitOf(
    inProcedure(`DECLARATIVES. D SECTION. USE FOR DEBUGGING ON M. E SECTION. USE AFTER ERROR F.
      END DECLARATIVES. M SECTION 50. GOBACK.`),
  );
  t.match(sections, [
    { use: { isDebugging: true } },
    { use: { isDebugging: false } },
    { segment: 50 },
  ]);
  t.match(endDeclaratives, { line: 3, column: 7 });
});

t.test("each COPY and REPLACE is listed, with its extent", async (t) => {
  const { libraryStatements } = read(inProcedure("COPY A\nREPLACING X BY Y. GOBACK."), {
    A: "REPLACE ==B== BY ==C==.",
  });
  t.match(libraryStatements, [
    { verb: "COPY", at: { line: 2 }, end: { line: 3, column: 17 } },
    { verb: "REPLACE", at: { file: "A", origin: { kind: "copy" } } },
  ]);
});

t.test("a statement that cannot be read keeps the names in it", async (t) => {
  const [unit] = read(inProcedure("MOVE A (I) TO TO B. EXEC CICS READ INTO(C,) ) END-EXEC.")).units;
  t.strictSame(
    statementsOf(unit).map(({ names }) => names.map(spell).join(" ")),
    ["A I B", "C"],
  );
});
