/**
 * Programs are generated, and run before and after a section is extracted. The subprogram first
 * spoils its outputs, and its inputs are copies, so a wrong mode changes what is printed.
 * EXTRACTION_CASES sets how many programs there are.
 */
import fc from "fast-check";
import t from "tap";
import { compiled } from "../../../support/convert.js";
import { extracted, programOf } from "../../../support/extract.js";
import { needs, scratch } from "../../../support/host.js";

const CASES = Number(process.env.EXTRACTION_CASES ?? 10);

const DATA = `
  01 A PIC 99 VALUE 11.
  88 A-LOW VALUE 1 THRU 40.
  77 B PIC 99 VALUE 62.
  01 K PIC 99 VALUE 23.
  01 PAIR VALUE '3456'.
  05 P PIC 99.
  05 Q PIC 99.
  66 PAIR-ALL RENAMES P THRU Q.
  01 PAIR-VIEW REDEFINES PAIR.
  05 FILLER PIC 9.
  05 MIDDLE PIC 99.
  05 FILLER PIC 9.
  01 LEFT-ONE VALUE '12345'.
  05 X PIC 99.
  05 FILLER PIC 9.
  05 Y PIC 99.
  01 RIGHT-ONE VALUE '9876'.
  05 Y PIC 99.
  05 X PIC 99.
  01 ROW VALUE '102030'.
  05 CELL PIC 99 OCCURS 3 INDEXED BY IX.
  01 S PIC 9 VALUE 2.
  01 N PIC 9 VALUE 3.
  01 LIST.
  05 ITEM PIC 99 OCCURS 1 TO 3 DEPENDING ON N.
  01 SHOWN PIC 9.
  01 TURN PIC 9.`;

const { constantFrom: pick, oneof, tuple, array } = fc;
const words = (...parts) =>
  tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) =>
    all.join(" "),
  );
const field = pick(
  ...["A", "B", "K", "A", "B", "K", "P", "Q", "MIDDLE", "X OF LEFT-ONE", "Y OF RIGHT-ONE"],
  ...["X OF RIGHT-ONE", "CELL (1)", "CELL (S)", "CELL (IX)", "ITEM (1)"],
);
const group = pick(
  "PAIR",
  "PAIR-ALL",
  "PAIR-VIEW",
  "LEFT-ONE",
  "RIGHT-ONE",
  "ROW",
  "LIST",
  "ROW (1:4)",
  "PAIR (S:2)",
);
const small = pick("1", "2", "3");
const value = oneof(field, fc.integer({ min: 10, max: 99 }).map(String));
const condition = oneof(words(field, pick("<", ">"), value), pick("A-LOW", "NOT A-LOW", "IX = 2"));
const simple = oneof(
  { weight: 5, arbitrary: words("MOVE", value, "TO", field) },
  words("ADD", value, "TO", field),
  words(
    "COMPUTE",
    field,
    "=",
    value,
    "+",
    value,
    pick("", "\nON SIZE ERROR CONTINUE"),
    "\nEND-COMPUTE",
  ),
  words("DIVIDE", value, "BY", field, "\nGIVING", field),
  words("MOVE '581472' TO", group),
  words("DISPLAY", group),
  words("INITIALIZE", pick("PAIR", "LEFT-ONE", "RIGHT-ONE", "ROW", "PAIR-VIEW")),
  pick("MOVE CORR LEFT-ONE TO RIGHT-ONE", "MOVE CORR RIGHT-ONE TO LEFT-ONE", "SET A-LOW TO TRUE"),
  words(pick("SET IX TO", "SET IX TO", "MOVE", "MOVE"), small).chain((start) =>
    start.startsWith("SET")
      ? fc.constant(start)
      : words(start, "TO", pick("S", "N", "RETURN-CODE")),
  ),
  words("STRING '7' DELIMITED SIZE INTO", pick("PAIR", "ROW")),
  words(
    "SET IX TO 1\nSEARCH CELL AT END SET IX TO 3\nWHEN CELL (IX) >",
    value,
    "CONTINUE END-SEARCH",
  ),
  pick("ADD RETURN-CODE TO B", "CALL 'BUMP' USING K", "CALL 'BUMP' USING BY CONTENT B"),
);
const listOf = (statement, maxLength) =>
  array(statement, { minLength: 1, maxLength }).map((all) => all.join("\n"));
const nested = (inner) =>
  oneof(
    { weight: 3, arbitrary: inner },
    words("IF", condition, "\n", listOf(inner, 2), "\nELSE\n", listOf(inner, 2), "\nEND-IF"),
    words("IF", condition, "\n", listOf(inner, 2), "\nEND-IF"),
    words("PERFORM", pick("0", "2"), "TIMES\n", inner, "\nEND-PERFORM"),
  );
const performing = oneof(
  { weight: 4, arbitrary: simple },
  pick("PERFORM OWN", "PERFORM SHARED", "PERFORM OWN 0 TIMES"),
);
const use = pick(
  "PERFORM PART",
  "PERFORM PART 2 TIMES",
  "PERFORM PART VARYING TURN FROM 1 BY 1 UNTIL TURN > 2",
  "PERFORM PART WITH TEST AFTER UNTIL S > 0",
  "IF A-LOW PERFORM PART ELSE PERFORM SHARED END-IF",
);

const procedures = words(
  "START-UP SECTION.\nMOVE '415263' TO LIST\nSET IX TO 1\n",
  listOf(words(simple, "\n", use, "\nPERFORM SHOW"), 3),
  "\nPERFORM SHARED.\nPART SECTION.\nPART-A.\n",
  listOf(nested(performing), 4),
  oneof(
    fc.constant(""),
    words(
      "\nIF",
      condition,
      "\n",
      pick("GO TO PART-END", "EXIT PARAGRAPH", "EXIT SECTION"),
      "END-IF",
    ),
  ),
  "\n",
  performing,
  ".\nPART-B.\n",
  listOf(nested(performing), 3),
  ".\nPART-END.\nEXIT.\nFINISH SECTION.\nPERFORM SHOW\nGOBACK.\nHELPERS SECTION.\nOWN.\n",
  listOf(nested(simple), 2),
  ".\nSHARED.\n",
  listOf(simple, 2),
  ".\nSHOW.\nSET SHOWN TO IX\nDISPLAY A B K PAIR LEFT-ONE RIGHT-ONE ROW S N LIST\nSHOWN RETURN-CODE.",
);

const BUMP = programOf(
  "LINKAGE SECTION.\n01 V PIC 99.",
  "ADD 1 TO V\nMOVE 5 TO RETURN-CODE\nGOBACK.",
  "",
  "BUMP",
).replace("PROCEDURE DIVISION", "PROCEDURE DIVISION USING V");

function spoiled({ sub, modes }) {
  const outputs = Object.keys(modes).filter((name) => modes[name] === "output");
  const poison = outputs.map((name) =>
    name.endsWith("-IX") ? "SET IX TO 3" : `MOVE ALL '1' TO ${name}`,
  );
  return sub.replace(
    /-MAIN\.\n/,
    (header) => header + poison.map((line) => `           ${line}\n`).join(""),
  );
}

/** All in one file, since most of cobc's time goes on starting the C compiler. */
function printed(folder, programs) {
  const calls = Array.from({ length: CASES }, (_, at) => `DISPLAY 'CASE ${at}' CALL 'CASE${at}'`);
  const driver = programOf("", `${calls.join("\n")}\nMOVE 0 TO RETURN-CODE\nGOBACK.`);
  const ended = (text) => `${text}       END PROGRAM ${/PROGRAM-ID\. (\w+)/.exec(text)[1]}.\n`;
  return compiled(folder, { "main.cbl": [driver, BUMP, ...programs].map(ended).join("") })();
}

t.test("a program prints the same after extraction", needs("cobc"), async (t) => {
  const before = fc
    .sample(procedures, { seed: 8, numRuns: CASES })
    .map((text, at) =>
      programOf(DATA, text.replace(/ +\./g, ".").replace(/\n\s*\n/g, "\n"), "", `CASE${at}`),
    );
  const results = before.map((text, at) => extracted(text, "PART", `SUB${at}`));
  t.strictSame(
    results.flatMap(({ refusal }) => refusal ?? []),
    [],
  );
  const modes = results.flatMap(({ modes }) => Object.values(modes));
  t.strictSame([...new Set(modes)].sort(), ["both", "input", "output"]);
  const after = results.flatMap((result) => [result.main, spoiled(result)]);
  t.strictSame(printed(scratch(t), after), printed(scratch(t), before));
});
