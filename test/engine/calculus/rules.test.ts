import t from "tap";
import { checked } from "../../support/calculus.js";
import { analysed } from "../../support/cobol.js";

const ITEMS = `W: elem WW  Y: elem YYYY  K: elem NN  U: elem ??  D: elem WWNNNN
  G: group(W: elem WW  K: elem NN  H: group(Z: elem N))`;
const withItems = (statements) => checked(`${ITEMS}\n${statements}`);

/** What a rule allows, what it does not, and what is said then. */
const RULES = [
  ["MOVE W IN G TO W", "MOVE Y IN G TO Y", /undefined-name: Y IN G is not declared/],
  ["MOVE 1 TO Z IN H IN G", "MOVE 1 TO Z IN G", /not declared; write Z IN H IN G$/],
  ["MOVE 12 TO K", "MOVE 12 TO W", /12 \(NN\) is moved to W \(WW\).*rule 18/],
  ["MOVE 01 TO K", "MOVE 1 TO K", /1 has 1 digit, but K has 2 \(rule 18/],
  ["MOVE assume 12 is WW TO W", "MOVE assume 123 is WW TO W", /rule 7/],
  ["MOVE 12 TO assume W is NN", "MOVE 1 TO assume W is N", /rule 17/],
  [
    "MOVE coerce W by D2TO4 TO Y",
    "MOVE coerce K by D2TO4 TO Y",
    /K \(NN\) is given to D2TO4.*rule 8/,
  ],
  ["MOVE coerce Y by D4TO2 TO W", "MOVE coerce Y by D2TO4 TO Y", /D2TO4 takes 2 \(rule 8/],
  ["MOVE coerce D by D2N4 TO D", "MOVE coerce D by WIDEN TO D", /WIDEN is no coercion/],
  ["COMPUTE K = Z IN H IN G +NN 1", "COMPUTE K = H IN G +NN 1", /is a group.*rule 9/],
  ["MOVE padl(2,4)(1234) TO D", "MOVE padl(1,5)(G) TO D", /is a group.*rule 11/],
  ["MOVE padl(2,4)(1234) TO D", "MOVE padl(1,1)(1) TO W", /cuts a year in two \(rule 18/],
  ["MOVE padr(5,1)(G) TO D", "MOVE padr(2,4)(W) TO D", /is elementary.*rule 12/],
  ["MOVE takel(2,3)(G) TO W", "MOVE takel(1,4)(G) TO H IN G", /cuts a year in two \(rule 13/],
  ["MOVE taker(4,2)(D) TO K", "MOVE taker(2,2)(Y) TO U", /cuts a year in two \(rule 14/],
  ["MOVE taker(4,2)(D) TO K", "MOVE taker(3,2)(D) TO K", /takes 5 \(rule 14/],
  ["COMPUTE W = W +WN 100", "COMPUTE W = D +WN 10000", /rule 27/],
  ["COMPUTE Y = Y +YN K", "COMPUTE Y = Y +YN W", /rule 28/],
  ["COMPUTE K = 1 +NN 1", "COMPUTE K = taker(1,2)(W +NN 1)", /rule 29/],
  ["COMPUTE W = 1 +NW U", "COMPUTE W = 1 +NW K", /rule 30/],
  ["COMPUTE Y = 1 +NY Y", "COMPUTE Y = 1 +NY 1999", /rule 31/],
  ["IF Z IN H IN G <NN 1 ELSE ENDIF", "IF H IN G <NN 1 ELSE ENDIF", /rule 32/],
  ["IF W <WW U ELSE ENDIF", "IF W <WW 50 ELSE ENDIF", /rule 33/],
  ["PERFORM UNTIL Y <YY Y", "PERFORM UNTIL Y <YY W", /rule 34/],
  ["IF K <NN 12345 ELSE ENDIF", "IF W <NN K ELSE ENDIF", /rule 35/],
  [
    "IF 1 <NN 2 MOVE W TO U ELSE MOVE U TO W ENDIF",
    "IF 1 <NN 2 MOVE W TO U ELSE MOVE K TO U ENDIF",
    /rule 18/,
  ],
  ["W: elem NN MOVE 12 TO W", "K: elem WW MOVE 12 TO K", /rule 18/],
  [
    "P: elem a(2) Q: elem α1(2) MOVE W TO P MOVE K TO Q",
    "P: elem a1(2) Q: elem α1(2) MOVE W TO P MOVE K TO Q",
    /rule 18/,
  ],
  ["P: elem a1(1) a2(1) MOVE K TO P", "P: elem a1(1) a2(1) MOVE W TO P", /cuts a year in two/],
  [
    "P: elem a1(2) a1(2) MOVE 1234 TO P",
    "P: elem a1(2) a1(2) MOVE assume 1234 is WWNN TO P",
    /rule 18/,
  ],
  ["P: elem ε Q: group() MOVE Q TO P", "P: elem N(0) MOVE 1 TO P", /P has 0/],
  [
    "P: elem (WW)(2) N MOVE assume 12345 is WW WWN TO P",
    "P: elem WWN(2) MOVE assume 1234 is WWWW TO P",
    /rule 18/,
  ],
];

t.test("each rule allows one statement and refuses another", async (t) => {
  for (const [good, bad, message] of RULES) {
    t.strictSame(withItems(good).faults, [], good);
    const { faults } = withItems(bad);
    t.match(faults.join(), message, bad);
    t.equal(faults.length, 1, bad);
  }
});

const outcomeOf = (text) => {
  const { store, failure } = checked(text).run();
  return failure?.ending ?? store;
};

t.test("a run ends with a store, or with one of the failures", async (t) => {
  const outcomes = {
    "A: elem N(4) B: group(C: elem NN) MOVE 12 TO C IN B MOVE padr(2,2)(B) TO A": "120012",
    "A: elem NNN B: elem N MOVE padl(1,2)(78) TO A MOVE taker(2,1)(A) TO B": "0788",
    "A: group(B: elem NNN) C: elem N MOVE 789 TO A MOVE takel(1,2)(A) TO C": "7897",
    "A: elem NNN COMPUTE A = 99 +NN 1": "100",
    "A: elem WW COMPUTE A = A +WN 99": "99",
    "A: elem WW COMPUTE A = 100 +NW A": "Y2K",
    "A: elem YYYY COMPUTE A = A +YN 9999": "9999",
    "A: elem YYYY COMPUTE A = A +YN 10000": "Arith",
    "A: elem YYYYN MOVE coerce assume 073 is WWN by D2TO4N1 TO A": "19073",
    "A: elem WW MOVE coerce assume 1999 is YYYY by D4TO2 TO A": "99",
    "A: elem WW MOVE coerce assume 2000 is YYYY by D4TO2 TO A": "Y2K",
    "A: elem WW PERFORM COMPUTE A = A +WN 7 UNTIL 0 <NN 1": "07",
    "A: elem WW PERFORM COMPUTE A = A +WN 7 UNTIL assume 20 is WW <WW A": "21",
    "A: elem N IF 2 <NN 2 MOVE 1 TO A ELSE MOVE 2 TO A ENDIF": "2",
    "PERFORM UNTIL 1 <NN 0": "endless",
    "IF 100 <WW 1 ELSE ENDIF": "Y2K",
    "IF 1 <YY 10000 ELSE ENDIF": "Wrong",
    "A: elem N MOVE 12 TO A": "Wrong",
    "A: elem N MOVE B TO A": "Wrong",
    "A: elem N MOVE taker(1,1)(123) TO A": "Wrong",
    "A: elem YYYY MOVE coerce 123 by D2TO4 TO A": "Wrong",
  };
  for (const [text, outcome] of Object.entries(outcomes)) t.equal(outcomeOf(text), outcome, text);
});

t.test("what cannot be read is named, with its place", async (t) => {
  const faults = {
    "A: elem WNNNNN": /1:9 syntax Expected a type or "\(", but found WNNNNN/,
    "A: elem WW\nCOMPUTE A = A + 1": /2:15 syntax Expected .*an operator such as \+WN.*found \+/,
    "A: elem N\nIF A <NN 1 MOVE 1 TO A": /2:22 syntax Expected .*ENDIF.*the file ends/,
    "A: elem a1": /1:9 syntax A type variable needs its size/,
    "A: elem N(99999999999)": /limit This is over 100000 digits/,
    "A: elem N(60000) B: elem N(60000)": /1:18 limit/,
    [`A: elem N MOVE ${"assume ".repeat(2000)}1${" is N".repeat(2000)} TO A`]:
      /limit This is nested over/,
    "A: elem N\n*>TS2K WW\nMOVE 1 TO A": /2:1 bad-annotation This annotation applies to nothing/,
    "*>TS2K OPAQUE\nA: elem N": /bad-annotation .*in COBOL2000 an annotation is a type/,
  };
  for (const [text, fault] of Object.entries(faults)) {
    const { findings } = analysed({ "a.cobol2000": text });
    const said = findings.map(
      ({ site: { at }, code, message }) => `${at.line}:${at.column} ${code} ${message}`,
    );
    t.match(said.join("\n"), fault);
  }
});

t.test(
  "expansion keeps comments and layout, and gives a year that is never set its century",
  async (t) => {
    const { lines, unexpanded } = checked(
      [
        "*>TS2K WW",
        "A: elem ??  B: elem WW  *> the second",
        "C:\telem\tWW\tD:\telem\tWW\t*> tabs",
        "  COMPUTE A = B  *> so far",
        "    +WN 1  *> a year on",
        "  IF assume C is NN <NN 50 ELSE MOVE C TO A ENDIF",
      ].join("\n"),
    ).expand();
    t.strictSame(lines, [
      "A: elem YYYY  B: elem YYYY  *> the second",
      "C:\telem\tWW\tD:\telem\tYYYY\t*> tabs",
      "  MOVE assume 1900 is YYYY TO B",
      "  MOVE assume 1900 is YYYY TO D",
      "  COMPUTE A = *> so far",
      "B +YN 1  *> a year on",
      "  IF assume C is NN <NN 50 ELSE MOVE coerce C by D2TO4 TO A ENDIF",
    ]);
    t.match(unexpanded, [{ at: { line: 6 }, text: /^C: it is under an assume/ }]);
  },
);

t.test("under --strict, the zeros before a short sum may be of any type", async (t) => {
  const codesOf = (sum) =>
    analysed(`*TS2K WWNN\n01 D PIC 9(4).\n*TS2K N\n01 K PIC 9.\nCOMPUTE D = ${sum}`, {
      strict: true,
    }).findings.map(({ code }) => code);
  t.strictSame([codesOf("K + 1"), codesOf("K + 10")], [[], ["type-conflict"]]);
});

t.test("expansion parts the words that a bracket parted", async (t) => {
  const { lines } = checked("A: elem(WW)MOVE(1 +NW A)TO A IF(A)<WW(A)ENDIF").expand();
  t.match(lines.join(" "), /^A: elem YYYY MOVE .* MOVE 1 \+NY A TO A IF A <YY A ENDIF$/);
});
