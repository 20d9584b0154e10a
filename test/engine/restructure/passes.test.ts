import t from "tap";
import { PASSES } from "../../../src/engine/restructure/coordinate.js";
import { codeOf, restructured } from "../../support/restructure.js";

const programOf = (code) => `PROGRAM-ID. P.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 X PIC 9 VALUE 0.
PROCEDURE DIVISION.
${code.replaceAll(". ", ".\n")}
`;

const EXAMPLES = {
  "add-end-if": [
    "A. IF X = 1 GO TO B. DISPLAY 1. B. GOBACK.",
    "A. IF X = 1 GO TO B END-IF. DISPLAY 1. B. GOBACK.",
  ],
  "rem-dots": [
    "A. IF X = 1 NEXT SENTENCE ELSE DISPLAY 1. DISPLAY 2. GO TO B. B. GOBACK.",
    "A. IF X = 1 CONTINUE ELSE DISPLAY 1 END-IF DISPLAY 2 GO TO B. B. GOBACK.",
  ],
  "elim-alter": [
    "A. ALTER G TO PROCEED TO C. G. GO TO B. B. DISPLAY 1. C. GOBACK.",
    "A. SET ROUTED-TO-C TO TRUE. G. EVALUATE TRUE WHEN ROUTED-TO-C GO TO C END-EVALUATE GO TO B. B. DISPLAY 1. C. GOBACK.",
  ],
  "elim-go-dep": [
    "A. GO TO B C DEPENDING ON X. DISPLAY 0. B. DISPLAY 1. C. GOBACK.",
    "A. EVALUATE X WHEN 1 GO TO B WHEN 2 GO TO C END-EVALUATE. DISPLAY 0. B. DISPLAY 1. C. GOBACK.",
  ],
  "elim-exit-section": [
    "S SECTION. A. IF X = 1 EXIT SECTION END-IF GO TO C. B. DISPLAY 1. C. DISPLAY 2. GO TO B. T SECTION. D. GOBACK.",
    "S SECTION. A. IF X = 1 GO TO S-END END-IF GO TO C. B. DISPLAY 1. C. DISPLAY 2. GO TO B. S-END. EXIT. T SECTION. D. GOBACK.",
  ],
  "add-bar-sec": [
    "A. IF X = 1 GO TO C. B. DISPLAY 1. C. DISPLAY 2.",
    "A. IF X = 1 GO TO C. B. DISPLAY 1. C. DISPLAY 2. END-OF-PROGRAM. GOBACK.",
  ],
  "elim-dead-code": [
    "A. GO TO C. DISPLAY 1. B. GO TO A. C. GOBACK.",
    "A. GO TO C. B. EXIT. C. GOBACK.",
  ],
  unwind: [
    "A. ADD 1 TO X. IF X > 5 GOBACK. PERFORM W. GOBACK. W. IF X < 3 GO TO A. DISPLAY X.",
    "A. ADD 1 TO X. IF X > 5 GOBACK. PERFORM W THRU W-END IF GOING-TO-A SET NOT-JUMPING TO TRUE GO TO A END-IF. GOBACK. W. IF X < 3 SET GOING-TO-A TO TRUE GO TO W-END END-IF DISPLAY X. W-END. EXIT.",
  ],
  "elim-go": [
    "A. IF X = 1 GO TO B END-IF DISPLAY 1. B. ADD 1 TO X IF X < 5 GO TO B END-IF. C. GOBACK.",
    "A. IF X = 1 CONTINUE ELSE DISPLAY 1 END-IF. B. PERFORM WITH TEST AFTER UNTIL NOT (X < 5) ADD 1 TO X END-PERFORM. C. GOBACK.",
  ],
  "move-par": [
    "A. IF X = 1 GO TO C END-IF. B. DISPLAY 1. C. GOBACK.",
    "A. IF X = 1 GO TO C END-IF. PERFORM B. C. GOBACK. B. DISPLAY 1.",
  ],
  distribute: [
    "A. IF X = 1 DISPLAY 1 GO TO C ELSE DISPLAY 2 GO TO C END-IF. B. DISPLAY 3. C. GOBACK.",
    "A. IF X = 1 DISPLAY 1 ELSE DISPLAY 2 END-IF GO TO C. B. DISPLAY 3. C. GOBACK.",
  ],
  "switch-pars": [
    "A. GO TO C. B. DISPLAY 1 GO TO D. C. DISPLAY 2 GO TO B. D. GOBACK.",
    "A. GO TO C. C. DISPLAY 2 GO TO B. B. DISPLAY 1 GO TO D. D. GOBACK.",
  ],
  "move-tail": [
    "A. ADD 1 TO X. B. DISPLAY X IF X < 5 GO TO A END-IF. C. GOBACK.",
    "A. ADD 1 TO X PERFORM B IF X < 5 GO TO A END-IF. C. GOBACK. B. DISPLAY X.",
  ],
  isolate: [
    "A. PERFORM B THRU D. B. IF X = 1 GO TO D END-IF. C. IF X = 2 GO TO E END-IF. D. DISPLAY 1. E. GOBACK.",
    "A. PERFORM B THRU D. B. IF X = 1 GO TO D END-IF. C. IF X = 2 PERFORM E END-IF. D. DISPLAY 1. E. GOBACK.",
  ],
  "close-loops": [
    "A. ADD 1 TO X. B. IF X < 3 GO TO A END-IF DISPLAY X IF X < 5 GO TO A END-IF. C. GOBACK.",
    "A-LOOP. PERFORM UNTIL A-IS-DONE PERFORM A THRU A-NEXT END-PERFORM SET NOT-JUMPING TO TRUE GO TO A-DONE. A. ADD 1 TO X. B. IF X < 3 GO TO A-NEXT END-IF DISPLAY X IF X < 5 GO TO A-NEXT END-IF SET A-IS-DONE TO TRUE. A-NEXT. EXIT. A-DONE. EXIT. C. GOBACK.",
  ],
  "add-flags": [
    "A. PERFORM 3 TIMES ADD 1 TO X IF X = 2 GO TO B END-IF END-PERFORM DISPLAY 1. B. GOBACK.",
    "A. PERFORM 3 TIMES IF GOING-TO-B CONTINUE ELSE ADD 1 TO X IF X = 2 SET GOING-TO-B TO TRUE END-IF END-IF END-PERFORM IF GOING-TO-B SET NOT-JUMPING TO TRUE ELSE DISPLAY 1 END-IF. B. GOBACK.",
  ],
  "unfold-par": [
    "A. PERFORM B GOBACK. B. PERFORM C. C. DISPLAY 1.",
    "A. PERFORM C GOBACK. B. PERFORM C. C. DISPLAY 1.",
  ],
  "flow-opt": [
    "A. IF X = 1 DISPLAY 1 ELSE IF X = 2 DISPLAY 2 ELSE IF X = 3 DISPLAY 3 ELSE DISPLAY 4 END-IF END-IF END-IF GOBACK.",
    "A. EVALUATE TRUE WHEN X = 1 DISPLAY 1 WHEN X = 2 DISPLAY 2 WHEN X = 3 DISPLAY 3 WHEN OTHER DISPLAY 4 END-EVALUATE GOBACK.",
  ],
  "elim-cont": [
    "A. IF X = 1 CONTINUE ELSE DISPLAY 1 END-IF CONTINUE GOBACK.",
    "A. IF NOT (X = 1) DISPLAY 1 END-IF GOBACK.",
  ],
  "norm-cond": [
    "A. IF NOT (X = 1) DISPLAY 1 END-IF GOBACK.",
    "A. IF X NOT = 1 DISPLAY 1 END-IF GOBACK.",
  ],
  "replace-par": [
    "A. PERFORM B PERFORM C GOBACK. B. DISPLAY 1. C. DISPLAY 1.",
    "A. PERFORM B PERFORM B GOBACK. B. DISPLAY 1. C. DISPLAY 1.",
  ],
  "rem-doubles": [
    "A. PERFORM B GOBACK. B. DISPLAY 1. C. DISPLAY 1.",
    "A. PERFORM B GOBACK. B. DISPLAY 1.",
  ],
  "rem-exit-par": [
    "A. PERFORM B THRU B-EXIT GOBACK. B. DISPLAY 1. B-EXIT. EXIT.",
    "A. PERFORM B GOBACK. B. DISPLAY 1.",
  ],
};

for (const [pass, [before, after]] of Object.entries(EXAMPLES))
  t.test(pass, async (t) => t.equal(codeOf(restructured(programOf(before), { pass }).text), after));

t.test("cluster and rem-labels tidy what other passes have made", async (t) => {
  const code =
    "A. GO TO B C D DEPENDING ON X. DISPLAY 0 GO TO D. B. GO TO D. C. DISPLAY 2. D. GOBACK.";
  const { text, passes } = restructured(programOf(code));
  t.match(codeOf(text), "EVALUATE X WHEN 1 WHEN 3 CONTINUE WHEN 2 PERFORM C WHEN OTHER");
  t.ok(passes.includes("cluster"));

  const loop = "A. ADD 1 TO X. B. IF X < 3 GO TO A. DISPLAY X. IF X < 5 GO TO A. C. GOBACK.";
  const closed = restructured(programOf(loop));
  t.notMatch(codeOf(closed.text), /GO TO|-DONE\./);
});

t.test("EXIT PERFORM still ends every level of a loop that is written out", async (t) => {
  const code =
    "A. PERFORM VARYING X FROM 1 BY 1 UNTIL X > 2 AFTER TALLY FROM 1 BY 1 UNTIL TALLY > 2\n" +
    "IF X = TALLY EXIT PERFORM END-IF IF X = 2 GO TO B END-IF END-PERFORM DISPLAY X. B. GOBACK.";
  const after = codeOf(restructured(programOf(code)).text);
  t.match(after, "PERFORM UNTIL GOING-TO-B OR LOOP-IS-DONE OR X > 2");
  t.match(after, "SET LOOP-IS-DONE TO TRUE EXIT PERFORM");
});

t.test("pretty-print changes only the layout", async (t) => {
  const code = "A. IF X = 1 DISPLAY 1 END-IF GOBACK.";
  const { text } = restructured(programOf(code), { pass: "pretty-print" });
  t.equal(codeOf(text), code);
  t.match(text, /^( *)IF X = 1\n\1 {4}DISPLAY 1\n\1END-IF$/m);
});

t.test("the end that add-bar-sec makes goes again if nothing needs it", async (t) => {
  const { text } = restructured(programOf("A. IF X = 1 GO TO B. DISPLAY 1. B. DISPLAY 2."));
  t.equal(codeOf(text), "A. IF X NOT = 1 DISPLAY 1 END-IF. B. DISPLAY 2.");
});

t.test("a pass with nothing to do changes nothing", async (t) => {
  const text = programOf("A.\n    GOBACK.");
  for (const { name } of PASSES.filter(({ name }) => name !== "pretty-print"))
    t.equal(restructured(text, { pass: name }).text, text, name);
});

t.test("a range that runs over the end of another is refused, with its line", async (t) => {
  const code =
    "M. PERFORM A THRU B. GO TO Z. A. PERFORM B THRU C. B. DISPLAY 1. C. DISPLAY 2. Z. GOBACK.";
  t.match(restructured(programOf(code)).refusal, {
    at: { line: 10 },
    reason: "B THRU C is performed while A THRU B is under way",
  });
});

t.test("a program is refused if one of its ALTERs must stay", async (t) => {
  const code = "A. COPY ROUTE. G. GO TO B. B. DISPLAY 1 GO TO C. C. GOBACK.";
  const copybooks = { "ROUTE.cpy": "IF X = 1 ALTER G TO PROCEED TO C END-IF.\n" };
  t.match(restructured(programOf(code), { copybooks }).refusal, {
    at: { file: "ROUTE.cpy" },
    reason: "its ALTERs must stay, since its paragraph holds text from a copybook",
  });
});

t.test("a loop that is written out keeps its decimal commas", async (t) => {
  const code =
    "A. PERFORM VARYING X FROM 0,5 BY 1,5 UNTIL X > 7,5 IF X = 2 GO TO B END-IF END-PERFORM DISPLAY 1. B. GOBACK.";
  const comma =
    "ENVIRONMENT DIVISION. CONFIGURATION SECTION. SPECIAL-NAMES. DECIMAL-POINT IS COMMA.";
  const { text } = restructured(programOf(code).replace("DATA", `${comma}\nDATA`));
  t.match(codeOf(text), /MOVE 0,5 TO X .* OR X > 7,5 .* ADD 1,5 TO X/);
});

t.test("EXIT does not come to stand before a PERFORM", async (t) => {
  const code = "A. IF X = 1 GO TO B ELSE EXIT. PERFORM C. B. GOBACK. C. DISPLAY 1.";
  t.match(codeOf(restructured(programOf(code)).text), "IF X NOT = 1 CONTINUE PERFORM C END-IF");
});

t.test("an SQL DECLARE stands once, above the SQL that needs it", async (t) => {
  const declare = "EXEC SQL DECLARE C1 CURSOR FOR SELECT N FROM T END-EXEC";
  const open = "EXEC SQL OPEN C1 END-EXEC";
  const after = (code) => restructured(programOf(code));
  const freed = {
    [`A. GO TO B. ${declare}. B. ${open} GOBACK.`]: `A. ${declare}. B. ${open} GOBACK.`,
    [`A. IF X = 1 GO TO B. ${declare}. B. ${open} GOBACK.`]: `A. IF X NOT = 1 CONTINUE ${declare} END-IF. B. ${open} GOBACK.`,
  };
  for (const [code, result] of Object.entries(freed)) t.equal(codeOf(after(code).text), result);

  const moving = `A. IF X = 1 GO TO C. B. ${declare} DISPLAY 1. C. ${open} GOBACK.`;
  const doubling = `A. EVALUATE X WHEN 1 DISPLAY 1 WHEN 2 GO TO B END-EVALUATE ${declare}. B. ${open} GOBACK.`;
  for (const code of [moving, doubling]) {
    const { text, kept } = after(`${code} Y. GO TO Z. Z. EXIT.`);
    t.strictSame(codeOf(text).match(/DECLARE|OPEN|GO TO Z/g), ["DECLARE", "OPEN"]);
    t.match(kept, [{ reason: "holds an SQL DECLARE" }]);
  }
});

t.test("an ENTRY stays a way in to what follows it", async (t) => {
  const kept = {
    "A. GO TO B. ENTRY 'E'. DISPLAY 1. B. GOBACK.": "an ENTRY stands after a jump",
    "A. IF X = 1 EXIT PARAGRAPH. GOBACK. ENTRY 'E'. GO TO B. B. GOBACK.": "an ENTRY stands after",
    "A. ENTRY 'E' ADD 1 TO X. B. IF X = 2 GO TO D END-IF. C. IF X < 5 GO TO A END-IF. D. GOBACK.":
      "A holds an ENTRY",
  };
  for (const [code, reason] of Object.entries(kept)) {
    const result = restructured(programOf(code));
    t.match(result.kept, [{ reason }], code);
    t.match(codeOf(result.text), /ENTRY 'E'\.? (?:DISPLAY 1|GO TO B|ADD 1 TO X)/);
    t.notMatch(codeOf(result.text), "PERFORM A");
  }
  const code = "A. ENTRY 'E'. IF X = 1 GO TO B. DISPLAY 1. B. GOBACK.";
  t.equal(
    codeOf(restructured(programOf(code)).text),
    "A. ENTRY 'E' IF X NOT = 1 DISPLAY 1 END-IF. B. GOBACK.",
  );
});

t.test("move-tail leaves a GO TO that is altered", async (t) => {
  const text = programOf("A. ALTER G TO C. B. ADD 1 TO X. G. GO TO B. C. GOBACK.");
  t.equal(restructured(text, { pass: "move-tail" }).text, text);
});

t.test("statements that a pass does not touch keep their lines", async (t) => {
  const head = "PROGRAM-ID. P.\nPROCEDURE DIVISION.\nA.\n";
  const text = (first, period) => `${head}${first}
      DISPLAY   2 *> two
      IF 2 = 2 DISPLAY 3
         DISPLAY 4
      END-IF${period}
      DISPLAY 5${period}
      GOBACK.
`;
  const open = text("      IF 1 = 1 DISPLAY 1.", ".");
  const closed = "      IF 1 = 1\n          DISPLAY 1\n      END-IF";
  t.equal(restructured(open, { pass: "add-end-if" }).text, text(`${closed}.`, "."));
  t.equal(restructured(open, { pass: "rem-dots" }).text, text(closed, ""));
});

t.test("a debugging line goes with each copy of its statement, and dies with it", async (t) => {
  const code =
    "A. >>D DISPLAY 'TURN'\nADD 1 TO X. IF X > 2 GO TO B. DISPLAY X. GO TO A. >>D DISPLAY 'DEAD'\nDISPLAY 0. B. GOBACK.";
  const turn = ">>D DISPLAY 'TURN' ADD 1 TO X";
  t.equal(
    codeOf(restructured(programOf(code)).text),
    `A. ${turn} PERFORM UNTIL X > 2 DISPLAY X ${turn} END-PERFORM. B. GOBACK.`,
  );
});

t.test("paragraphs with the same words differ once a REPLACE has come between", async (t) => {
  const code = (between) =>
    `A. PERFORM B PERFORM C GOBACK. B. DISPLAY 1. D. ${between} EXIT. C. DISPLAY 1.`;
  const after = (between) =>
    codeOf(restructured(programOf(code(between)), { pass: "replace-par" }).text);
  t.match(after(""), "PERFORM B PERFORM B");
  t.match(after("REPLACE ==1== BY ==2==."), "PERFORM B PERFORM C");
});
