import t from "tap";
import { removeHandles } from "../../../../src/engine/restructure/cics/remove-handles.js";
import { wrapCics } from "../../../../src/engine/restructure/cics/wrap.js";
import { cicsProgram, rewritten } from "../../../support/cics-programs.js";
import { compiled, fixed } from "../../../support/convert.js";
import { needs, scratch } from "../../../support/host.js";
import { codeOf } from "../../../support/restructure.js";

const removed = (procedures) => rewritten(removeHandles, cicsProgram(procedures));
const READ = "<READ FILE('F') INTO(REC)>";

t.test("a handler counts from when it runs, not from where it stands", async (t) => {
  const { text, flags } = removed(`A. ${READ}
    PERFORM SETTING
    <READ FILE('G') INTO(REC)>
    GOBACK.
    MISSING. GOBACK.
    SETTING. <HANDLE CONDITION NOTFND(MISSING)>.`);
  t.match(codeOf(text), "INTO(REC) END-EXEC PERFORM SETTING");
  t.match(codeOf(text), /'G'.* NOHANDLE END-EXEC .* WHEN DFHRESP\(NOTFND\) GO TO MISSING/);
  t.match(codeOf(text), "WHEN DFHRESP(LENGERR) MOVE 'AEIV' TO CICS-ABCODE");
  t.equal(flags, 0);
});

t.test("an item remembers which of two handlers ran last", async (t) => {
  const { text, flags } = removed(`A. <HANDLE CONDITION NOTFND(B)>
    IF N = 1
    <HANDLE CONDITION NOTFND(C)>
    END-IF
    ${READ}.
    B. GOBACK.
    C. GOBACK.`);
  t.match(codeOf(text), "IF N = 1 SET NOTFND-TO-C TO TRUE END-IF");
  t.match(codeOf(text), "WHEN EIBRESP = DFHRESP(NOTFND) AND NOTFND-TO-C GO TO C");
  t.equal(flags, 1);
});

t.test("a key is tested after a RECEIVE, and a command with RESP is left", async (t) => {
  const { text } = removed(`A. <HANDLE AID PF3(B)>
    <RECEIVE MAP('M') INTO(REC)>
    <RECEIVE MAP('N') RESP(CODE-1)>.
    B. GOBACK.`);
  t.match(text, "COPY DFHAID.");
  t.match(codeOf(text), "WHEN EIBAID = DFHPF3 GO TO B");
  t.match(codeOf(text), "RESP(CODE-1) END-EXEC. B.");
});

t.test("HANDLE ABEND is kept and reported", async (t) => {
  t.match(removed("A. <HANDLE ABEND LABEL(B)>.\nB. GOBACK."), {
    edits: { length: 0 },
    kept: [{ at: { line: 9 }, reason: "HANDLE ABEND is kept" }],
  });
});

t.test("what no response can stand for is refused", async (t) => {
  const { obstacle } = removed(`A. <HANDLE CONDITION OVERFLOW(B)>
    <SEND MAP('M') ACCUM>.
    B. GOBACK.`);
  t.match(obstacle, { at: { line: 10 }, reason: "handling OVERFLOW changes what this command" });
  const unremoved = cicsProgram("A. <HANDLE CONDITION NOTFND(A)>.");
  t.match(rewritten(wrapCics, unremoved).obstacle.reason, "remove the handles first");
});

t.test("a wrapped program runs with no translator", needs("cobc"), async (t) => {
  const { text, kept } = rewritten(
    wrapCics,
    cicsProgram(`A. <LINK PROGRAM('POLICY') COMMAREA(REC)
    RESP(CODE-1)>
    IF CODE-1 = DFHRESP(PGMIDERR) DISPLAY 'MISSING ' REC END-IF
    <RETURN>
    DISPLAY 'NEVER'.`),
  );
  t.strictSame(kept, []);
  const driver = fixed(`PROGRAM-ID. DRIVER.
    DATA DIVISION.
    WORKING-STORAGE SECTION.
    01 BLOCK-1 PIC X(100).
    PROCEDURE DIVISION.
    CALL 'CASE' USING BLOCK-1 BLOCK-1 STOP RUN.`);
  const wrapper = fixed(`PROGRAM-ID. CICSWRAP.
    DATA DIVISION.
    LINKAGE SECTION.
    01 REQUEST PIC X(60).
    01 EIB.
    05 FILLER PIC X(76).
    05 RESPONSE PIC S9(8) COMP.
    01 NAME-1 PIC X(6).
    01 AREA-1 PIC X(8).
    01 SIZE-1 PIC S9(8) COMP.
    PROCEDURE DIVISION USING REQUEST EIB NAME-1 AREA-1 SIZE-1.
    IF REQUEST (1:4) = 'LINK' AND SIZE-1 = 8
    MOVE NAME-1 TO AREA-1 MOVE 27 TO RESPONSE END-IF
    GOBACK.`);
  const texts = { "driver.cbl": driver, "main.cbl": text, "wrap.cbl": wrapper };
  t.strictSame(compiled(scratch(t), texts, Object.keys(texts))(), ["MISSING POLICY"]);
});

t.test("nothing is added after a transfer whose every failure leads elsewhere", async (t) => {
  const { text } = removed(`A. <HANDLE CONDITION PGMIDERR(B)>
    <XCTL PROGRAM('NEXT')>.
    B. <RETURN NOHANDLE>.`);
  t.match(codeOf(text), "PERFORM CICS-DEFAULT-ACTION END-EVALUATE. B.");
});

t.test("new entries go above the comments that head the next division", async (t) => {
  const program = cicsProgram(`A. <HANDLE CONDITION NOTFND(B)>\n${READ}.\nB. GOBACK.`);
  const headed = program.replace(/^.*PROCEDURE DIVISION/m, "      *> The code\n$&");
  t.match(rewritten(removeHandles, headed).text, /CICS-ABCODE PIC X\(4\)\.\n *\*> The code/);
});

t.test("a WHENEVER that a copybook brings into the data division is refused", async (t) => {
  const program = cicsProgram("A. EXEC SQL COMMIT END-EXEC.\nB. GOBACK.", "COPY EARLY.");
  const copybooks = { "EARLY.cpy": "           EXEC SQL WHENEVER SQLERROR GO TO B END-EXEC.\n" };
  t.match(rewritten(removeHandles, program, copybooks).obstacle, {
    at: { file: "EARLY.cpy" },
    reason: "a WHENEVER before the PROCEDURE DIVISION",
  });
});
