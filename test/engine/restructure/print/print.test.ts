import t from "tap";
import {
  anyOf,
  branch,
  isSet,
  not,
  performOf,
  setFlag,
  textStep,
} from "../../../../src/engine/model/control/steps.js";
import { coordinate } from "../../../../src/engine/restructure/coordinate.js";
import { prepare } from "../../../../src/engine/restructure/prepare.js";
import { sourceOf } from "../../../grammar/reading.js";
import { fixed, pretty, printed, programOf, replacing } from "./printing.js";

const withoutJumps = replacing(({ kind }) => (kind === "jump" ? [] : undefined));
const tagged = (line, tag) => line.padEnd(72) + tag;
const reordered =
  (...labels) =>
  (procedure) => ({ ...procedure, paragraphs: labels.map((at) => procedure.paragraphs[at]) });

function becomes(name, change, before, after) {
  t.test(name, async (t) => t.equal(printed(fixed(before), change), fixed(after)));
}

becomes(
  "statements are put one to a line, with the terminators that they need",
  pretty,
  `
       A. IF X = 1 THEN ADD 1 TO X ON SIZE ERROR ADD 1 TO Y
           ELSE READ F AT END MOVE 1 TO X, MOVE 2 TO Y.
           EVALUATE X WHEN 1 WHEN 2 GOBACK WHEN OTHER END-EVALUATE.
  `,
  `
       A.
           IF X = 1
               ADD 1 TO X
                   ON SIZE ERROR
                       ADD 1 TO Y
                       END-ADD
               END-ADD
           ELSE
               READ F
                   AT END
                       MOVE 1 TO X
                       MOVE 2 TO Y
               END-READ
           END-IF.
           EVALUATE X
               WHEN 1
               WHEN 2
                   GOBACK
               WHEN OTHER
                   CONTINUE
           END-EVALUATE.
  `,
);

becomes(
  "a bare statement does not take the next phrase of the one around it",
  withoutJumps,
  `
       A.  ADD 1 TO X ON SIZE ERROR COMPUTE Y = 1 GO TO A
           NOT ON SIZE ERROR GO TO A.
           CALL 'Q' ON EXCEPTION DISPLAY 'NO' GO TO A
           NOT ON EXCEPTION GOBACK.
  `,
  `
       A.
           ADD 1 TO X
               ON SIZE ERROR
                   COMPUTE Y = 1
                   END-COMPUTE
               NOT ON SIZE ERROR
                   CONTINUE
           END-ADD.
           CALL 'Q'
               ON EXCEPTION
                   DISPLAY 'NO'
                   CONTINUE
               NOT ON EXCEPTION
                   GOBACK
           END-CALL.
  `,
);

becomes(
  "ON has no terminator, so a PERFORM closes it",
  replacing(({ kind }) => (kind === "period" ? [] : undefined)),
  `
       A.  ON 1 DISPLAY 'FIRST' ELSE DISPLAY 'LATER'.
           GOBACK.
  `,
  `
       A.
           PERFORM
               ON 1
                   DISPLAY 'FIRST'
               ELSE
                   DISPLAY 'LATER'
           END-PERFORM
           GOBACK.
  `,
);

becomes(
  "leading sentences keep their lines, and an emptied paragraph has EXIT",
  withoutJumps,
  `
       A. MOVE 1 TO X.  MOVE 2 TO X. GO TO B.
       B.  GO TO A.
  `,
  `
       A. MOVE 1 TO X.  MOVE 2 TO X.
       B.
           EXIT.
  `,
);

becomes(
  "a line's number, tag and comment go with its first text",
  withoutJumps,
  `
000100 A.
${tagged("000200     IF X = 1 MOVE 1 TO Y GO TO A", "TAG2")}
000300* Last words
000400         GO TO A.    *> again
000500\t   DISPLAY X.  *> shown
  `,
  `
000100 A.
${tagged("000200     IF X = 1", "TAG2")}
               MOVE 1 TO Y
           END-IF.
000300* Last words
000400                     *> again
000500\t   DISPLAY X.  *> shown
  `,
);

const nested = replacing((step) =>
  step.statement?.kind === "move"
    ? [branch({ kind: "written", condition: condition("Z") }, [step], [step])]
    : undefined,
);

function condition(name) {
  const reference = { kind: "reference", name, qualifiers: [], subscripts: [] };
  return { kind: "named", name: reference };
}

becomes(
  "an annotation goes with every copy, and a comment with the first",
  nested,
  `
       A.
      * Why
      *TS2K ignore
           MOVE X
      * Within
             TO Y.
  `,
  `
       A.
           IF Z
      * Why
      *TS2K ignore
               MOVE X
      * Within
                 TO Y
           ELSE
      *TS2K ignore
               MOVE X
                 TO Y
           END-IF.
  `,
);

const OPEN_LITERAL = `           MOVE "${"A".repeat(55)}`;
becomes(
  "a continued literal keeps its columns, and a long line is wrapped",
  nested,
  `
       A.
${OPEN_LITERAL}
      -    "B" TO Y.
           MOVE "${"C".repeat(46)}" TO YYY.
  `,
  `
       A.
           IF Z
${OPEN_LITERAL}
      -    "B" TO Y
           ELSE
${OPEN_LITERAL}
      -    "B" TO Y
           END-IF.
           IF Z
               MOVE "${"C".repeat(46)}" TO
                   YYY
           ELSE
               MOVE "${"C".repeat(46)}" TO
                   YYY
           END-IF.
  `,
);

becomes(
  "dropped statements become comments once, and their annotations apply to nothing else",
  (procedure) => {
    const [paragraph] = procedure.paragraphs;
    const [first, period, dead, , ...rest] = paragraph.steps;
    const dropped = [dead, dead.arms[0].steps[0], dead, first].map(({ statement }) => statement);
    return {
      ...procedure,
      dropped,
      paragraphs: [{ ...paragraph, steps: [first, period, ...rest], remark: "Cut." }],
    };
  },
  `
       A.
           GOBACK.
      *TS2K ignore
           IF X = 1 MOVE 1 TO Y
           END-IF.
           MOVE X TO Y.
  `,
  `
       A.
      * Cut.
           GOBACK.
      * TS2K ignore
      *    IF X = 1 MOVE 1 TO Y
      *    END-IF
           MOVE X TO Y.
  `,
);

becomes(
  "a paragraph moves with the comments above it, and gains the header or period that it needs",
  reordered(2, 0, 1),
  `
           DISPLAY   'TOP'.
      * About B
       B. DISPLAY 'B'.
      * About C
       C. DISPLAY 'C'
  `,
  `
      * About C
       C. DISPLAY 'C'
           .
       P-START.
           DISPLAY   'TOP'.
      * About B
       B. DISPLAY 'B'.
  `,
);

becomes(
  "names that no longer mean the same are written anew",
  (procedure) => {
    const [a, b, c, d, e] = procedure.paragraphs;
    const helper = { name: "T" };
    const paragraphs = [a, b, d, e, { ...c, section: helper }];
    return { ...procedure, paragraphs, sections: [...procedure.sections, helper] };
  },
  `
       S SECTION.
       A.  PERFORM X 2 TIMES.
       B.  SORT W ON ASCENDING K INPUT PROCEDURE X GIVING F.
       X.  PERFORM   T.
       T SECTION.
       X.  EXIT.
       Y.  PERFORM S.
  `,
  `
       S SECTION.
       A.
           PERFORM X OF T-2 2 TIMES.
       B.
           SORT W ON ASCENDING K INPUT PROCEDURE X OF T-2 GIVING F.
       T SECTION.
       X.  EXIT.
       Y.
           PERFORM A THRU X OF T-2.
       T-2 SECTION.
       X.  PERFORM   T.
  `,
);

becomes(
  "tests are bracketed, and values are given in runs",
  replacing((step) => {
    if (step.kind === "if") return [{ ...step, test: not(anyOf([step.test, not(step.test)])) }];
    if (step.kind !== "computed-jump") return undefined;
    const arms = [{ opening: { kind: "values", values: [5, 3, 1, 2] }, steps: [performOf(0)] }];
    return [{ kind: "select", subject: step.subject, statement: step.statement, arms }];
  }),
  `
       A.
           IF X = 1 OR 2 GO TO A DEPENDING ON N (I).
  `,
  `
       A.
           IF NOT ((X = 1 OR 2) OR NOT (X = 1 OR 2))
               EVALUATE N (I)
                   WHEN 1 THRU 3
                   WHEN 5
                       PERFORM A
               END-EVALUATE
           END-IF.
  `,
);

t.test("flags are declared and named, in the format and the case of the file", async (t) => {
  const flag = { name: "MAIN" };
  const change = replacing(({ kind }) =>
    kind === "jump"
      ? [
          setFlag(flag, true),
          branch(not(isSet(flag)), [setFlag(flag, false), textStep("DISPLAY 'Up'")]),
        ]
      : undefined,
  );
  const text = "program-id. p.\nprocedure division.\nMain.\n  go to Main.\nend program p.\n";
  t.strictSame(
    printed(text, change, {}, "free")
      .replace(/(?<=\S) +/g, " ")
      .split("\n"),
    [
      "program-id. p.",
      "data division.",
      "working-storage section.",
      "01 jump-flag pic 9 value 0.",
      "    88 not-jumping value 0.",
      "    88 main-2 value 1.",
      "procedure division.",
      "Main.",
      "  set main-2 to true",
      "  if not main-2",
      "      set not-jumping to true",
      "      display 'Up'",
      "  end-if.",
      "end program p.",
      "",
    ],
  );
});

t.test("text from a copybook is neither rewritten nor parted", async (t) => {
  const text = fixed("       A.  COPY TWO.\n       C.  EXIT.\n");
  const copybooks = { TWO: "           GO TO C.\n       B.  EXIT.\n" };
  t.throws(() => printed(text, withoutJumps, copybooks), /A would have to be rewritten/);
  t.throws(() => printed(text, reordered(0, 2, 1), copybooks), /cannot be parted/);
  t.equal(
    printed(text, reordered(2, 0, 1), copybooks),
    fixed("       C.  EXIT.\n       A.  COPY TWO.\n"),
  );
});

t.test("every snapshot of a tangle can be printed, with each comment once", async (t) => {
  const text = fixed(`
       DECLARATIVES.
       D SECTION. USE AFTER ERROR PROCEDURE ON INPUT.
       D1. IF X = 1 GO TO D2. DISPLAY 'D'.
       D2. EXIT.
       END DECLARATIVES.
       S SECTION.
      * One
           ALTER SW TO PROCEED TO B.
           IF X > 3 GO TO B.
      * Two
       A.  IF X = 6 NEXT SENTENCE ELSE ADD 1 TO X.
           GO TO A B DEPENDING ON X.
       SW. GO TO C.
       B.  PERFORM 3 TIMES IF X = 9 GO TO C END-IF END-PERFORM.
      * Three
           IF X < 12 GO TO A.
       C.  STOP RUN.
  `);
  const count = coordinate(prepare(programOf(text)).procedure, true).snapshots.length;
  t.ok(count > 5);
  for (let snapshot = 0; snapshot < count; snapshot++) {
    const result = printed(
      text,
      (procedure) => coordinate(procedure, true).snapshots[snapshot].procedure,
    );
    t.strictSame(result.match(/(?<=\* )(?:One|Two|Three)/g).sort(), ["One", "Three", "Two"]);
  }
});

t.test("a tag is not left to touch text that has moved up to it", async (t) => {
  const literal = `'${"X".repeat(50)}'`;
  const before = `
       A. IF X = 1 IF X = 2 DISPLAY
${tagged(`           ${literal}`, "00")}
           END-IF END-IF.
  `;
  const lines = printed(fixed(before), pretty).split("\n");
  t.equal(sourceOf(lines.join("\n")).format, "fixed");
  t.equal(lines.filter((line) => line.slice(72) === "00").length, 1);
});
