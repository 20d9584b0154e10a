import t from "tap";
import { analysed, program } from "../../support/cobol.js";
import { classOf, client, method, subprogram } from "../../support/objects.js";

const messagesOf = (sources, conformance = true) =>
  analysed(sources, { conformance }).findings.map(({ code, message }) => `${code}: ${message}`);

/** Each rule has what its message says, the sources that break it, and those that keep it. */
function rules(table) {
  for (const [name, { says, breaks, keeps }] of Object.entries(table)) {
    t.test(name, async (t) => {
      for (const sources of breaks) {
        const [message, ...others] = messagesOf(sources);
        t.match(message, says, JSON.stringify(sources));
        t.match(message, /^nonconforming: /);
        t.strictSame([...others, ...messagesOf(sources, false)], [], "once, and only on request");
      }
      for (const sources of keeps) t.strictSame(messagesOf(sources), [], JSON.stringify(sources));
    });
  }
}

const linked = (text) =>
  `LINKAGE SECTION.\n01 GIVEN PIC X ANY LENGTH.\n01 FIXED PIC X(9).\n${text}`;
const ANY = "PIC X ANY LENGTH";

/** `how` stands after the call's target, and `header` after the callee's PROCEDURE DIVISION. */
function calls(argument, formal, how = "USING A", header = "USING P") {
  const caller = (statement) =>
    client(
      "CLASS C",
      `01 IT OBJECT REFERENCE C.\nLINKAGE SECTION.\n01 A ${argument}.\n${statement}`,
    );
  const data = `01 P ${formal}.\n01 Q PIC X.`;
  return [
    { "a.cbl": caller(`CALL 'M' ${how}`), "b.cbl": subprogram("M", header, data) },
    {
      "a.cbl": caller(`INVOKE IT "m" ${how}`),
      "b.cbl": classOf("C", { object: [method("M", header, data)] }),
    },
  ];
}
const pairs = (list, ...rest) =>
  list.flatMap(([argument, formal]) => calls(argument, formal, ...rest));
const BY_CONTENT = ["USING BY CONTENT A"];
const BY_VALUE = ["USING BY VALUE A", "USING BY VALUE P"];
const RETURNING = ["RETURNING A", "RETURNING P"];
const GROUP = ".\n05 PART PIC X(4)";

const UNLIKE = [
  ["PIC 9(4)", "PIC 9(5)"],
  ["PIC 9(4)", "PIC X(4)"],
  ["PIC 99V99", "PIC 9(4)"],
  ["PIC 9(4) COMP", "PIC 9(4) COMP-3"],
  ["PIC S9(4) SIGN LEADING", "PIC S9(4)"],
  ["PIC X(4) JUSTIFIED", "PIC X(4)"],
  ["PIC 9(4)", "PIC 9(4) BLANK WHEN ZERO"],
];
const ALIKE = [
  ["PIC 9999", "PIC 9(4)"],
  ["PIC S9(4) COMP", "PIC S99(3) BINARY"],
  ["PIC S9 SIGN TRAILING", "PIC S9"],
  [GROUP, "PIC X(4)"],
];

const prototyped = (picture, call) => ({
  "a.cbl":
    subprogram("M IS PROTOTYPE", "USING P", `01 P PIC ${picture}.`) +
    client("PROGRAM M", `01 A PIC 9.\n${call}`),
});

/** TOP holds LEFT-ONE and RIGHT-ONE, and LEFT-ONE holds DEEP. */
function nest(caller, callee, attributes = {}) {
  const unit = (name, inside = "") =>
    subprogram(
      `${name} ${attributes[name] ?? ""}`,
      "",
      name === caller ? `CALL ${callee}` : "CONTINUE",
    ).replace("END PROGRAM", `${inside}$&`);
  return { "a.cbl": unit("TOP-ONE", unit("LEFT-ONE", unit("DEEP")) + unit("RIGHT-ONE")) };
}

rules({
  "where ANY LENGTH may stand": {
    says: /only on a level 77 or an elementary level 01 of the LINKAGE/,
    breaks: [
      linked(`01 R.\n05 F ${ANY}.`),
      linked("01 R ANY LENGTH.\n05 F PIC X."),
      `01 F ${ANY}.`,
    ],
    keeps: [
      linked(`77 F ${ANY}.`),
      linked(`01 F ${ANY}.\n88 IS-A VALUE 'A'.`),
      "01 F PIC 9 ANY NUMERIC.",
    ],
  },
  "ANY LENGTH with VALUE": {
    says: /has a VALUE/,
    breaks: [linked(`01 F ${ANY} VALUE 'A'.`)],
    keeps: [linked("01 F PIC X VALUE 'A'.")],
  },
  "a constant that measures ANY LENGTH": {
    says: /the constant K is made from the length of GIVEN/,
    breaks: ["LENGTH OF GIVEN", "BYTE-LENGTH OF GIVEN", "LENGTH OF GIVEN + 1"].map((each) =>
      linked(`01 K CONSTANT AS ${each}.`),
    ),
    keeps: [linked("01 K CONSTANT AS LENGTH OF FIXED.")],
  },
  "the functions that keep a length": {
    says: /no argument of [A-Z-]+ may be an ANY LENGTH item/,
    breaks: [
      ...[
        "LOWER-CASE (GIVEN)",
        "UPPER-CASE (GIVEN (2:))",
        "REVERSE (GIVEN)",
        "MIN (FIXED GIVEN)",
        "MAX (GIVEN FIXED)",
        "LENGTH (FUNCTION REVERSE (GIVEN))",
      ].map((each) => linked(`DISPLAY FUNCTION ${each}`)),
      linked("EVALUATE TRUE WHEN FUNCTION REVERSE (GIVEN) = 'A' EXIT END-EVALUATE"),
      linked("IF FIXED = 'A' DISPLAY FUNCTION REVERSE (GIVEN) END-IF"),
    ],
    keeps: ["UPPER-CASE (FIXED)", "UPPER-CASE (GIVEN (1:4))", "LENGTH (GIVEN)"].map((each) =>
      linked(`DISPLAY FUNCTION ${each}`),
    ),
  },
  "BASED with REDEFINES": {
    says: /both BASED and REDEFINES/,
    breaks: ["01 A PIC X.\n01 B REDEFINES A BASED PIC X."],
    keeps: ["01 A BASED PIC X.\n01 B REDEFINES A PIC X."],
  },
  "a category twice in INITIALIZE": {
    says: /^nonconforming: ALPHANUMERIC is replaced more than once/,
    breaks: [
      "ALPHANUMERIC BY 'A' NUMERIC BY 1 ALPHANUMERIC BY 'B'",
      "ALPHABETIC, ALPHANUMERIC BY 'A' ALPHANUMERIC BY 'B'",
    ].map((each) => `01 A PIC X.\nINITIALIZE A REPLACING ${each}`),
    keeps: ["01 A PIC X.\nINITIALIZE A REPLACING ALPHANUMERIC BY 'A'\nALPHANUMERIC-EDITED BY 'B'"],
  },
  "the clauses of an argument by reference": {
    says: /A has .*, but P in M has .*: by reference, the two must have the same PICTURE/,
    breaks: pairs(UNLIKE),
    keeps: pairs(ALIKE),
  },
  "a group by reference": {
    says: /may not be longer than its argument|a group needs a group or an alphanumeric item/,
    breaks: pairs([
      [GROUP, "PIC X(5)"],
      [GROUP, "PIC 9(4)"],
    ]),
    keeps: pairs([
      [GROUP, "PIC X(3)"],
      [GROUP, GROUP],
    ]),
  },
  "an ANY LENGTH argument by reference": {
    says: /A has ANY LENGTH, but P in M has not/,
    breaks: pairs([[ANY, "PIC X(4)"]]),
    keeps: [
      ...pairs([
        [ANY, ANY],
        ["PIC X(4)", ANY],
        [GROUP, ANY],
      ]),
      ...pairs([[ANY, "PIC X(4)"]], ...BY_CONTENT),
    ],
  },
  "the category of what an ANY LENGTH parameter takes": {
    says: /category and usage/,
    breaks: [
      ...pairs(
        [
          ["PIC 9(4) COMP-3", ANY],
          ["PIC 9(4)", ANY],
          ["PIC N(4)", ANY],
        ],
        ...BY_CONTENT,
      ),
      ...pairs([["PIC 9", ANY]]),
      ...calls("PIC X", ANY, "USING 12"),
    ],
    keeps: [...pairs([["PIC X(4)", ANY]], ...BY_CONTENT), ...calls("PIC X", ANY, "USING 'AB'")],
  },
  "ANY LENGTH on both sides, by content": {
    says: /both have ANY LENGTH/,
    breaks: pairs([[ANY, ANY]], ...BY_CONTENT),
    keeps: calls(ANY, ANY, "USING BY CONTENT A (1:2)"),
  },
  "a copy that cannot be made": {
    says: /by (content|value), (MOVE|COMPUTE|SET) must be able/,
    breaks: [
      ...pairs(
        [
          ["PIC X", "PIC 9"],
          ["PIC 9V9", "PIC XX"],
          ["PIC 9", "PIC A"],
          ["POINTER", "PIC X(4)"],
        ],
        ...BY_CONTENT,
      ),
      ...pairs([["PIC X", "PIC S9(4) COMP"]], ...BY_VALUE),
    ],
    keeps: [
      ...pairs(
        [
          ["PIC 9", "PIC S9(5) COMP-3"],
          ["PIC 9", "PIC X(4)"],
          ["PIC 9V9", "PIC Z.9"],
        ],
        ...BY_CONTENT,
      ),
      ...pairs(
        [
          ["PIC 9", "PIC S9(4) COMP"],
          ["POINTER", "POINTER"],
        ],
        ...BY_VALUE,
      ),
    ],
  },
  "BY VALUE on one side": {
    says: /BY VALUE must stand on both sides/,
    breaks: [
      ...calls("PIC 9", "PIC 9", BY_VALUE[0]),
      ...calls("PIC 9", "PIC 9", "USING BY REFERENCE A", BY_VALUE[1]),
    ],
    keeps: calls("PIC 9", "PIC 99", "USING A", BY_VALUE[1]).slice(1),
  },
  "a call that has a user's function among its arguments": {
    says: /A has PICTURE 9, but P in M has PICTURE 99/,
    breaks: calls("PIC 9", "PIC 99", "USING A FUNCTION OWN", "USING P Q"),
    keeps: calls("PIC 9", "PIC 9", "USING A FUNCTION OWN", "USING P Q"),
  },
  "the number of arguments": {
    says: /one argument for each parameter|only an OPTIONAL parameter may be OMITTED/,
    breaks: [
      ...calls("PIC X", "PIC X", "USING A A"),
      ...calls("PIC X", "PIC X", "USING A", "USING P Q"),
      ...calls("PIC X", "PIC X", "USING OMITTED"),
    ],
    keeps: [
      ...calls("PIC X", "PIC X", "USING A", "USING P OPTIONAL Q"),
      ...calls("PIC X", "PIC X", "USING OMITTED", "USING OPTIONAL P"),
    ],
  },
  "a returned item": {
    says: /in RETURNING, /,
    breaks: pairs([...UNLIKE, [GROUP, "PIC X(3)"], [ANY, "PIC X(4)"]], ...RETURNING),
    keeps: pairs(
      [...ALIKE, [ANY, ANY], ["PIC X(4)", ANY], ["OBJECT REFERENCE", "OBJECT REFERENCE C"]],
      ...RETURNING,
    ),
  },
  "RETURNING on one side": {
    says: /RETURNING must stand on both sides/,
    breaks: [
      calls("PIC 9", "PIC 9", "RETURNING A", "")[1],
      calls("PIC 9", "PIC 9", "", "RETURNING P")[1],
    ],
    keeps: [calls("PIC 9", "PIC 9", "RETURNING A", "")[0]],
  },
  "ANY LENGTH in a CALL of a program that is not loaded": {
    says: /CALL may pass such an item only BY CONTENT/,
    breaks: [linked("CALL 'X' USING GIVEN"), linked("CALL 'X' RETURNING GIVEN")],
    keeps: [linked("CALL 'X' USING BY CONTENT GIVEN"), linked("CALL 'X' USING GIVEN (1:3)")],
  },
  "a prototype stands for its program": {
    says: /A has PICTURE 9, but P in M has PICTURE 99/,
    breaks: [prototyped("99", "CALL M USING A")],
    keeps: [prototyped("9", "CALL M USING A")],
  },
  "the prototype after AS": {
    says: /A has PICTURE 9, but P in M has PICTURE 99/,
    breaks: [
      prototyped("99", "CALL 'OTHER' AS M USING A"),
      prototyped("99", "CALL A AS M USING A"),
    ],
    keeps: [prototyped("9", "CALL 'OTHER' AS M USING A")],
  },
  "what is no plain item": {
    says: /may not be longer than its argument|must be able to store|has 3 bytes|PICTURE X\(4\)/,
    breaks: [
      ...calls("PIC X(4)", "PIC X(4)", "USING A (2:)"),
      ...calls("PIC X", "PIC X(4)", "USING BY CONTENT ADDRESS OF A"),
      ...calls("PIC X.\n01 K CONSTANT AS 'ABC'", "PIC 999", "USING BY CONTENT K"),
      ...calls(`${GROUP}.\n66 ALIAS RENAMES PART`, "PIC 9(4)", "USING ALIAS"),
    ],
    keeps: [
      ...calls("PIC X(4)", "PIC X(3)", "USING A (2:)"),
      ...calls("PIC X", "POINTER", "USING BY CONTENT ADDRESS OF A"),
      ...calls(`${GROUP}.\n66 ALIAS RENAMES PART`, "PIC X(4)", "USING ALIAS"),
    ],
  },
  "a nested program that is not COMMON": {
    says: /only the program directly around a nested program may call it/,
    breaks: [
      nest("TOP-ONE", "'DEEP'"),
      nest("LEFT-ONE", "'RIGHT-ONE'"),
      nest("DEEP", "'LEFT-ONE'", { "LEFT-ONE": "RECURSIVE" }),
    ],
    keeps: [nest("TOP-ONE", "'LEFT-ONE'"), nest("LEFT-ONE", "'DEEP'"), nest("DEEP", "'ELSEWHERE'")],
  },
  "a COMMON program": {
    says: /only from within the program directly around it/,
    breaks: [nest("RIGHT-ONE", "'DEEP'", { DEEP: "COMMON" })],
    keeps: [nest("DEEP", "'RIGHT-ONE'", { "RIGHT-ONE": "COMMON" })],
  },
  "a program that is still running": {
    says: /only if it is RECURSIVE/,
    breaks: [
      nest("DEEP", "'LEFT-ONE'", { "LEFT-ONE": "COMMON" }),
      nest("DEEP", "'TOP-ONE'"),
      nest("DEEP", "'DEEP'"),
    ],
    keeps: [
      nest("DEEP", "'LEFT-ONE'", { "LEFT-ONE": "COMMON RECURSIVE" }),
      nest("DEEP", "'TOP-ONE'", { "TOP-ONE": "RECURSIVE" }),
      nest("DEEP", "'DEEP'", { "TOP-ONE": "RECURSIVE" }),
    ],
  },
  "AS NESTED": {
    says: /no nested program is called ELSEWHERE/,
    breaks: [nest("TOP-ONE", "'ELSEWHERE' AS NESTED")],
    keeps: [nest("TOP-ONE", "'LEFT-ONE' AS NESTED")],
  },
});

t.test("a program that breaks a rule is analysed all the same", async (t) => {
  const text = program(
    "01 A PIC 9(6).\n01 B REDEFINES A BASED PIC 9(6).\nACCEPT A FROM DATE\nADD 10000 TO B",
  );
  const { findings } = analysed({ "a.cbl": text }, { conformance: true });
  t.strictSame(
    findings.map(({ code }) => code),
    ["nonconforming", "year-arithmetic"],
  );
});
