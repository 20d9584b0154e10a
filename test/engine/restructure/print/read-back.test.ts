import t from "tap";
import { readProcedure } from "../../../../src/engine/model/control/read.js";
import { branch, isSet, setFlag } from "../../../../src/engine/model/control/steps.js";
import { wordsOf } from "../../../../src/engine/restructure/source/words.js";
import { differenceFrom } from "../../../../src/engine/restructure/print/read-back.js";
import { fixed, printed, programOf, replacing } from "./printing.js";

const TEXT = fixed(`
       S SECTION.
       A.  IF X = 1 DISPLAY 'a' UPON SYSOUT END-IF MOVE 1 TO Y.
           PERFORM B THRU C UNTIL X > 2.
           IF X = 2 NEXT SENTENCE. GO TO C.
       B.  READ F AT END GOBACK.
       T SECTION.
       C.  EXIT.
`);

const DAMAGE = [
  ["END-IF MOVE 1 TO Y", "MOVE 1 TO Y END-IF", /wrong nesting/],
  ["X = 1", "X > 1", /"IF X > 1" at line 4 where "IF X = 1" was meant/],
  ["'a'", "'A'", /DISPLAY 'A'/],
  [" UPON SYSOUT", "", /UPON SYSOUT" was meant/],
  ["B THRU C", "B", /PERFORM/],
  ["X > 2", "X > 3", /UNTIL X > 3/],
  ["GO TO C", "GO TO B", /GO TO/],
  ["GO TO C", "GO TO Z", /Z names no/],
  ["SENTENCE.", "SENTENCE END-IF", /GO TO/],
  ["AT END", "NOT AT END", /not end/],
  [" GO TO C.", "", /has nothing/],
  ["C.  EXIT.", "C.  EXIT. D. EXIT.", /paragraph D stands/],
  ["T SECTION.\n       C.  EXIT.", "C.  EXIT. T SECTION.", /wrong section/],
  ["T SECTION.", "", /where T was meant/],
  ["MOVE 1 TO Y", "MOVE 1 TO", /line 4 cannot be read/],
];

t.test("any damage is a difference, and layout is none", async (t) => {
  const { procedure } = readProcedure(programOf(TEXT));
  const differenceAfter = (old, now) =>
    differenceFrom(procedure, programOf(TEXT.replace(old, now)));
  t.equal(differenceAfter("MOVE 1 TO Y", "\n           CONTINUE move 1, to y"), undefined);
  for (const [old, now, difference] of DAMAGE) t.match(differenceAfter(old, now), difference, now);
});

t.test("flags must be set, tested and cleared as was meant", async (t) => {
  const [one, two] = [
    { name: "ONE", group: "G" },
    { name: "TWO", group: "H" },
  ];
  const steps = [setFlag(one, true), setFlag(two, true), branch(isSet(one), [setFlag(one, false)])];
  const change = replacing(({ kind }) => (kind === "jump" ? steps : undefined));
  const source = fixed("       A.  GO TO A.\n");
  const text = printed(source, change);
  const intended = change(readProcedure(programOf(source)).procedure);
  const differenceAfter = (old, now) => differenceFrom(intended, programOf(text.replace(old, now)));
  t.match(differenceAfter("IF ONE", "IF TWO"), /IF flag 2/);
  t.match(differenceAfter("SET NOT-ALTERED ", "SET NOT-ALTERED-2 "), /another flag's item/);
  t.match(differenceAfter("VALUE 1", "VALUE 0"), /SET ONE TO TRUE/);
});

t.test("a paragraph's words are without its name, comments and layout", async (t) => {
  const program = programOf(
    fixed("       A.  move 'a',\n      * Note\n           to X. *> why\n       B.  EXIT.\n"),
  );
  const [first] = readProcedure(program).procedure.paragraphs;
  t.strictSame(wordsOf(program, first), ["MOVE", "'a'", "TO", "X", "."]);
});
