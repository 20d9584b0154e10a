import t from "tap";
import { accessesOf, bytesReplaced, isWrite } from "../../../src/engine/model/effects.js";
import { callsOut, exposedItems } from "../../../src/engine/model/exposure.js";
import { mayShareBytes, nameOf } from "../../../src/engine/model/place.js";
import { analysed } from "../../support/cobol.js";
import { lineOf, modelFor } from "../../support/model.js";

const estate = (statement, configuration = "") => `
  IDENTIFICATION DIVISION.
  PROGRAM-ID. CASE.
  ENVIRONMENT DIVISION.
  CONFIGURATION SECTION.
  ${configuration}
  INPUT-OUTPUT SECTION.
  FILE-CONTROL.
  SELECT F ASSIGN TO DISK FILE STATUS FS.
  DATA DIVISION.
  FILE SECTION.
  FD F.
  01 REC PIC X(4).
  WORKING-STORAGE SECTION.
  78 SECOND VALUE 2.
  01 FS PIC XX.
  01 A PIC 99.
  88 EARLY VALUE 0 THRU 49 WHEN SET TO FALSE 50.
  01 B PIC 99.
  01 G.
  05 YY PIC 99.
  05 FILLER PIC X.
  05 MM PIC 99.
  01 H.
  05 MM PIC 99.
  05 DD PIC 99.
  01 RATES.
  05 RATE COMP-2.
  05 LINK POINTER.
  05 DD PIC 99.
  01 T.
  05 ROW OCCURS 3 INDEXED BY IX.
  10 K PIC XX.
  10 V PIC X.
  01 LAST-ROW REDEFINES T.
  05 FILLER PIC X(6).
  05 LAST-K PIC XX.
  01 P POINTER.
  01 MIXED.
  05 LETTERS PIC AA.
  05 DIGITS PIC 99.
  05 SPELT REDEFINES DIGITS PIC XX.
  05 OTHER-TEXT PIC XX.
  COMMUNICATION SECTION.
  CD Q FOR INPUT.
  01 Q-AREA PIC X(87).
  REPORT SECTION.
  RD TOTALS.
  01 ONE-LINE TYPE DETAIL LINE PLUS 1.
  05 COLUMN 1 PIC 99 SOURCE A.
  SCREEN SECTION.
  01 FORM.
  05 LINE 1 COLUMN 1 PIC 99 USING A.
  PROCEDURE DIVISION.
  ${statement}.`;

/** Each write, with the bytes that it is sure to replace, or `?` where it is sure of none. */
function writes(statement, configuration) {
  const model = modelFor(estate(statement, configuration));
  const all = model.operations.flatMap((operation) =>
    accessesOf(operation)
      .filter(isWrite)
      .map((access) => {
        const spans = bytesReplaced(operation, access).map(({ from, to }) => `${from}-${to}`);
        return `${nameOf(access.target)} ${spans.join("+") || "?"}`;
      }),
  );
  return [...new Set(all)].join(", ");
}

t.test("what each statement may and must write", async (t) => {
  for (const [statement, wanted] of Object.entries({
    "MOVE 1 TO A B": "A 0-2, B 0-2",
    "MOVE 'X' TO G (2:2)": "G 1-3",
    "MOVE 'X' TO G (A:2)": "G ?",
    "MOVE 'X' TO K (SECOND)": "K 3-5",
    "MOVE 'X' TO K (A)": "K ?",
    "MOVE CORRESPONDING H TO G": "MM 3-5",
    "ADD CORRESPONDING G TO H": "MM 0-2",
    "ADD CORRESPONDING RATES TO RATES": "RATE 0-8, DD 12-14",
    "JSON PARSE H INTO G INDICATING YY IS JSON NULL USING 'Y' IN B": "G ?, YY ?, B ?",
    "INITIALIZE G": "G 0-2+3-5",
    "INITIALIZE G REPLACING NUMERIC BY A": "G ?",
    "SET EARLY TO FALSE": "A 0-2",
    "ADD 1 TO A": "A 0-2",
    "ADD 1 TO A ON SIZE ERROR CONTINUE": "A ?",
    "DIVIDE B INTO A": "A ?",
    "DIVIDE A BY 4 GIVING A REMAINDER B": "A 0-2, B 0-2",
    "PERFORM VARYING A FROM 1 BY 1 UNTIL A > 2 CONTINUE END-PERFORM": "A 0-2",
    "SEARCH ROW WHEN K (IX) = 'X' CONTINUE": "IX ?",
    "STRING A DELIMITED SIZE INTO G POINTER B": "G ?, B ?",
    "INSPECT G TALLYING A FOR ALL 'X'": "A ?",
    "ACCEPT G FROM DATE": "G 0-5",
    "ACCEPT G": "G ?",
    "ACCEPT FORM": "FORM ?, A ?",
    "READ F INTO G": "REC ?, FS ?, G ?",
    "WRITE REC FROM G": "REC 0-4, FS ?",
    "OPEN INPUT F": "FS ?",
    "CALL 'X' USING A BY CONTENT B": "A ?, RETURN-CODE ?",
    "CALL 'CEEDAYS' USING A B G H": "G ?, H ?, RETURN-CODE ?",
    "EXEC SQL CALL P(:A) END-EXEC": "A ?",
    "EXEC SQL SELECT X INTO :A FROM Y WHERE Z = :B END-EXEC": "A ?",
    "ALLOCATE 4 CHARACTERS RETURNING P": "P ?",
    "FREE P": "P ?",
    "INITIATE TOTALS": "FS ?, ONE-LINE ?",
    "ACCEPT Q MESSAGE COUNT": "Q-AREA ?",
    "IF A > B DISPLAY G": "",
  }))
    t.equal(writes(statement), wanted, statement);
});

t.test("ACCEPT sets the CRT STATUS, unless it reads the clock", async (t) => {
  const names = "SPECIAL-NAMES. CRT STATUS IS B.";
  t.equal(writes("ACCEPT G", names), "G ?, B ?");
  t.equal(writes("ACCEPT G FROM DATE", names), "G 0-5");
});

t.test("a user's function may change its arguments, and an intrinsic may not", async (t) => {
  const repository = "REPOSITORY. FUNCTION BUMP FUNCTION TRIM INTRINSIC.";
  t.equal(writes("DISPLAY BUMP (K (A), B + 1)", repository), "K ?");
  t.equal(writes("DISPLAY TRIM (G)", repository), "");
});

t.test("INITIALIZE replaces in the fields of a category, but for redefinitions", async (t) => {
  const { operations } = modelFor(estate("INITIALIZE MIXED REPLACING ALPHANUMERIC BY FS"));
  t.strictSame(operations[0].replacing[0].fields.map(nameOf), ["OTHER-TEXT"]);
});

t.test("a callee can reach an item whose address is taken", async (t) => {
  const model = modelFor(estate("SET P TO ADDRESS OF G CALL 'X' USING H"));
  t.strictSame(
    exposedItems(model).map(({ name }) => name),
    ["G"],
  );
  t.strictSame(model.operations.map(callsOut), [false, true]);
});

t.test("CICS fills an option in one command that it reads in another", async (t) => {
  t.match(writes("EXEC CICS ASSIGN PROGRAM(G) RESP(A) END-EXEC"), /^G \?, A 0-2/);
  t.notMatch(writes("EXEC CICS LINK PROGRAM(G) COMMAREA(H) END-EXEC"), /\bG\b/);
});

t.test("the fields of one table share no bytes, but a view over it does", async (t) => {
  const { program } = modelFor(estate("CONTINUE"));
  const item = (name) => program.items.find((each) => each.name === name);
  t.notOk(mayShareBytes(item("K"), item("V")));
  t.ok(mayShareBytes(item("K"), item("ROW")));
  t.ok(mayShareBytes(item("K"), item("LAST-K")));
  t.notOk(mayShareBytes(item("YY"), item("G").children[2]));
});

t.test(
  "operations are numbered in the order of the source, and a WHEN has its own site",
  async (t) => {
    const model = modelFor(estate("EVALUATE A\nWHEN 1\nMOVE 1 TO B\nEND-EVALUATE"));
    t.strictSame(
      model.operations.map(({ id, kind, site }) => [id, kind, lineOf(model, site)]),
      [
        [0, "copy", "EVALUATE A"],
        [1, "test", "WHEN 1"],
        [2, "copy", "MOVE 1 TO B"],
      ],
    );
  },
);

t.test("a word in a phrase that is not declared is no error", async (t) => {
  const { findings } = analysed(estate("WRITE REC AFTER ADVANCING NO-SUCH-CHANNEL"));
  t.strictSame(findings, []);
});
