import t from "tap";
import { prepare } from "../../../src/engine/restructure/prepare.js";
import { orRefused } from "../../../src/engine/restructure/source/rewrite.js";
import { fixed, printed, programOf } from "./print/printing.js";

const COPYBOOKS = {
  SAY: "           DISPLAY 'COPIED'.\n",
  OPEN: "           DISPLAY 'COPIED'\n",
  JUMP: "           GO TO A.\n",
  PARS: "       B.  EXIT.\n       C.  EXIT.\n",
  SWAP: "           REPLACE ==Q== BY ==R==.\n",
  WHOLE: "       PROCEDURE DIVISION.\n           GOBACK.\n",
};

const cards = (text) => fixed(`${text.replace(/^/gm, "      ")}\n`);
const prepared = (text) => orRefused(() => prepare(programOf(cards(text), COPYBOOKS)));

const FROZEN = {
  " A. COPY SAY.": /text from a copybook/,
  " A.\n COPY JUMP.\n GO TO A.": /text from a copybook/,
  " A.\n COPY OPEN.\n GO TO A.": /text from a copybook/,
  " A.\n COPY SAY. GO TO A.": /text from a copybook/,
  " A.\n COPY SAY.\n GO TO A.\n REPLACE ==Q== BY ==R==.": /text from a copybook/,
  " COPY PARS.": /starts in a copybook/,
  " A. GO TO A. NOTE THIS.": /NOTE at line 3/,
  " A.\nD    GO TO A\n     GO TO A.": /debugging lines/,
  " A. IF X = 1\nD    DISPLAY X.\n     GO TO A.": /debugging lines/,
  " A. IF X = 1\nD    DISPLAY X\n     GO TO A.": /debugging lines/,
  " A. DISPLAY 1.\nD    DISPLAY X\n     IF X = 1 GO TO A.": /debugging lines/,
};

t.test("text that cannot be written afresh freezes its paragraph", async (t) => {
  for (const [text, reason] of Object.entries(FROZEN))
    t.match(prepared(text).procedure.paragraphs[0].frozen, reason, text);
  const plain = " A. IF X = 1 THEN, GO TO A; END-IF..\n     EJECT\nD    DISPLAY X\n     DISPLAY 1.";
  t.equal(prepared(plain).procedure.paragraphs[0].frozen, undefined);
});

t.test("paragraphs that share a line or a COPY are glued", async (t) => {
  const { paragraphs } = prepared(" A. EXIT.\n COPY PARS.\n D. EXIT. E. EXIT.").procedure;
  t.strictSame(
    paragraphs.filter(({ glued }) => glued).map(({ name }) => name),
    ["C", "E"],
  );
});

t.test("nothing moves past a REPLACE", async (t) => {
  t.equal(prepared(" A. EXIT.\n REPLACE ==Q== BY ==R==.\n B. EXIT.").canMove, false);
  t.equal(prepared(" A. EXIT.\n COPY SWAP.\n B. EXIT.").canMove, false);
  t.equal(prepared(" A. EXIT.\n B. EXIT.").canMove, true);
});

t.test("copied sentences are performed, so that the jumps beside them can go", async (t) => {
  t.equal(
    printed(cards(" A.\n* Say it\n     COPY SAY.\n     GO TO A."), (same) => same, COPYBOOKS),
    cards(" A.\n     PERFORM A-TEXT.\n     GO TO A.\n A-TEXT.\n* Say it\n     COPY SAY."),
  );
});

const OBSTACLES = [
  [" A. GO TO NOWHERE.", 3, /NOWHERE names no/],
  [" A. EXIT.\n COPY ABSENT.", 4, /copybook .* is missing/],
  [" A. EXIT.\n     MOVE TO.", 4, /could not be read/],
  [" A. EXIT.\n >>IF Q DEFINED\n GOBACK.\n >>END-IF", 4, /conditionally/],
  [" A. EXIT.\n >>SOURCE FREE\n GOBACK.", 4, /format changes/],
  [
    " DECLARATIVES.\n D SECTION.\n USE FOR DEBUGGING ON A.\n END DECLARATIVES.\n A. EXIT.",
    5,
    /DEBUGGING/,
  ],
  [" S SECTION 50.\n A. GO TO B.\n B. ALTER A TO B.", 5, /S is an independent segment/],
];

t.test("an obstacle is given with its line", async (t) => {
  for (const [text, line, reason] of OBSTACLES)
    t.match(prepared(text).obstacle, { at: { line }, reason }, text);
  t.equal(prepared(" S SECTION 49.\n A. GO TO B.\n B. ALTER A TO B.").obstacle, undefined);
  const copied = programOf("       PROGRAM-ID. P.\n       COPY WHOLE.\n", COPYBOOKS);
  t.match(orRefused(() => prepare(copied)).obstacle, {
    at: { line: 2 },
    reason: /comes from a copybook/,
  });
});
