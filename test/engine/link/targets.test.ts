import { INFERENCE } from "../../../src/engine/query/internal.js";
import t from "tap";
import { analysed, program } from "../../support/cobol.js";

/** The programs that the last call may reach, with `?` if there may be others. */
function targets(procedure: string): string {
  const text = program(`
    01 WHICH PIC X(8).
    01 MENU-NAME PIC X(8) VALUE 'MENU'.
    01 FLAG PIC X.
    ACCEPT WHICH.
    ${procedure}`);
  const call = analysed({ "main.cbl": text })[INFERENCE].systems[0]!.calls.at(-1)!;
  return call.open ? "?" : call.targets.toSorted().join();
}

const ONWARD = "ONWARD.\nEXEC CICS XCTL PROGRAM(WHICH) COMMAREA(FLAG) END-EXEC.";

t.test("a MOVE on every way to a call settles its target", async (t) => {
  t.equal(targets("MOVE 'A' TO WHICH\nMOVE 'Y' TO FLAG\nCALL WHICH"), "A");
  t.equal(targets("MOVE 'A' TO WHICH\nIF FLAG = 'Y' MOVE 'B' TO WHICH END-IF\nCALL WHICH"), "A,B");
  t.equal(targets("MOVE MENU-NAME TO WHICH\nIF FLAG = 'Y' CALL WHICH END-IF"), "MENU");
  t.equal(targets(`MOVE 'A' TO WHICH\nPERFORM ONWARD\nGOBACK.\n${ONWARD}`), "A");
  t.equal(targets("GOBACK\nMOVE 'A' TO WHICH\nCALL WHICH"), "A");
  // XCTL does not come back, so the ACCEPT never runs.
  t.equal(targets(`MOVE 'A' TO WHICH\nPERFORM ONWARD\nACCEPT WHICH.\n${ONWARD}`), "A");
});

t.test("any other way to the call leaves its target open", async (t) => {
  for (const procedure of [
    "IF FLAG = 'Y' MOVE 'B' TO WHICH END-IF\nCALL WHICH",
    "MOVE 'A' TO WHICH\nMOVE FLAG TO WHICH (1:1)\nCALL WHICH",
    "MOVE 'A' TO WHICH\nPERFORM ASK\nCALL WHICH.\nASK.\nACCEPT WHICH.\nLAST-ONE.",
    "MOVE 'A' TO WHICH\nPERFORM 2 TIMES CALL WHICH ACCEPT WHICH END-PERFORM",
    `MOVE 'A' TO WHICH\nPERFORM ONWARD\nACCEPT WHICH.\n${ONWARD.replace("XCTL", "LINK")}\nLAST-ONE.`,
    `IF FLAG = 'Y' GO TO ONWARD.\nMOVE 'A' TO WHICH\nPERFORM ONWARD\nGOBACK.\n${ONWARD}`,
    `PERFORM ONWARD\nMOVE 'A' TO WHICH\nPERFORM ONWARD\nGOBACK.\n${ONWARD}`,
  ])
    t.equal(targets(procedure), "?", procedure);
});
