import t from "tap";
import { parseProgram } from "../../../src/grammar/index.js";
import {
  errorsOf,
  FREE,
  inData,
  inProcedure,
  namesOf,
  read,
  sourceOf,
  spell,
  statementsOf,
  table,
  unitOf,
} from "../reading.js";

const COPYBOOKS = {
  PLAIN: "01 OLD-REC. 05 OLD-YY PIC 99. 05 YY-OLD PIC 99.",
  TAGGED: "01 :T:-REC. 05 X-(T)-YY PIC 9(:N:).",
  OUTER: "01 OLD-OUTER. COPY INNER.",
  INNER: "05 OLD-INNER PIC 9.",
};
const names = (text) => namesOf(unitOf(inData(text), COPYBOOKS)).join(" ");

table(t, "COPY and REPLACE", names, {
  "copy 'PLAIN' of LIB suppress.": "OLD-REC OLD-YY YY-OLD",
  "COPY PLAIN REPLACING OLD-YY BY A, ==YY-OLD== BY ==B== OLD BY C.": "OLD-REC A B",
  "COPY PLAIN REPLACING LEADING ==OLD== BY ==NEW==.": "NEW-REC NEW-YY YY-OLD",
  "COPY PLAIN REPLACING TRAILING ==-OLD== BY ====.": "OLD-REC OLD-YY YY",
  "COPY PLAIN REPLACING ==05 OLD-YY PIC 99.== BY ====.": "OLD-REC YY-OLD",
  "COPY PLAIN REPLACING OLD-YY BY YY-OLD YY-OLD BY OLD-YY.": "OLD-REC YY-OLD OLD-YY",
  "COPY TAGGED REPLACING ==:T:== BY ==IN== ==(T)== BY ==A== ==:N:== BY ==2==.": "IN-REC X-A-YY",
  "COPY OUTER REPLACING LEADING ==OLD== BY ==NEW==.": "NEW-OUTER NEW-INNER",
  "01 MINE COPY PLAIN.": "MINE OLD-YY YY-OLD",
  "01 R. EXEC SQL INCLUDE INNER END-EXEC.": "R OLD-INNER",
  "01 R.\n++INCLUDE INNER\n-INC INNER\n$INCLUDE INNER": "R OLD-INNER OLD-INNER OLD-INNER",
  "REPLACE ==OLD-INNER== BY ==B==. COPY INNER. REPLACE OFF. COPY INNER.": "B OLD-INNER",
  "REPLACE ==A== BY ==X==. REPLACE ==B== BY ==Y==. 01 A. 01 B.": "A Y",
  "REPLACE ==A== BY ==X==. REPLACE ALSO ==B== BY ==Y==. 01 A. 01 B. REPLACE LAST OFF. 01 A. 01 B.":
    "X Y X B",
});

t.test("a literal or an identifier may be replaced", async (t) => {
  const text = inProcedure(`COPY C REPLACING "19" BY '20' Y OF D (1) BY Z.`);
  const [move] = statementsOf(unitOf(text, { C: "MOVE '19' TO Y OF D (1) Y." }));
  t.strictSame([move.from, ...move.to].map(spell), ["'20'", "Z", "Y"]);
});

const trail = (at) =>
  `${at.file}:${at.line}:${at.column}${at.origin ? ` ${at.origin.kind} ${trail(at.origin.at)}` : ""}`;

t.test("a place keeps the chain that brought it", async (t) => {
  const { entries } = unitOf(inData("  COPY OUTER REPLACING OLD-INNER BY B."), COPYBOOKS);
  t.equal(trail(entries[1].at), "INNER:1:1 copy OUTER:1:15 copy case.cbl:2:3");
  t.equal(
    trail(entries[1].name.at),
    "INNER:1:4 replace case.cbl:2:3 copy OUTER:1:15 copy case.cbl:2:3",
  );
});

t.test("an error in a copybook is given once, at its own line", async (t) => {
  const { errors } = read(inData("COPY C. COPY C."), { C: "\n01 A OCCURS." });
  t.strictSame(
    errors.map(({ at }) => trail(at)),
    ["C:2:12 copy case.cbl:2:1"],
  );
});

t.test("the resolver is told the name as written", async (t) => {
  const requests = [];
  parseProgram(sourceOf(inData("COPY ../Dates.cpy IN 'lib'."), FREE), (request) => {
    requests.push(request);
    return { sought: [] };
  });
  t.strictSame(requests, [
    { name: "../Dates.cpy", library: "lib", from: "case.cbl", program: "case.cbl" },
  ]);
});

t.test("a missing copybook is one error, even within an entry", async (t) => {
  const file = read(inData("01 A PIC 9.\n01 B OCCURS COPY GONE.\n01 C PIC 9."));
  t.strictSame(errorsOf(file), [
    "missing-copybook 3:13 Copybook GONE was not found in here. Give its folder with -I.",
  ]);
  t.hasStrict(file.units[0].missingCopybooks, [{ name: { text: "GONE" } }]);
});

t.test("a cycle is shown", async (t) => {
  t.strictSame(errorsOf(read(inData("COPY A."), { A: "COPY B.", B: "COPY A." })), [
    "limit 1:1 These files copy each other in a cycle: A -> B -> A. Remove one COPY.",
  ]);
});

t.test("a bad COPY costs no more than its sentence", async (t) => {
  const file = read(inData("COPY PLAIN REPLACING ==A BY B.\n01 C PIC 9."), COPYBOOKS);
  t.strictSame(errorsOf(file), ["syntax 2:22 Expected == to close this pseudo-text."]);
  t.strictSame(namesOf(file.units[0]), ["C"]);
});
