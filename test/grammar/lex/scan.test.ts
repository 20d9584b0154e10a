import t from "tap";
import {
  cards,
  errorsOf,
  namesOf,
  outline,
  read,
  spell,
  statementsOf,
  unitOf,
} from "../reading.js";

const FIXED = { sourceFormat: "fixed" };
const HEAD = [" PROGRAM-ID. P.", " PROCEDURE DIVISION."];
const fixed = (...lines) => unitOf(cards(...lines), {}, FIXED);
const moved = (...lines) => statementsOf(fixed(...HEAD, ...lines))[0];

t.test("a continued literal runs to column 72", async (t) => {
  const { from } = moved("     MOVE 'AB", "* BETWEEN", "-    'CD' TO X.");
  t.equal(from.value, `${"AB".padEnd(55)}CD`);
  t.hasStrict(from.at, { line: 3, column: 17, endLine: 5, endColumn: 16 });
});

t.test("words and numbers may be continued", async (t) => {
  const { from, to } = moved("     MOVE 19", "-    99 TO DUE-", "-    YEAR.");
  t.strictSame([from, ...to].map(spell), ["1999", "DUE-YEAR"]);
});

t.test("a doubled quote may be split at the margin", async (t) => {
  const body = "A".repeat(54);
  t.equal(moved(`     MOVE '${body}'`, "-    ''B' TO X.").from.value, `${body}'B`);
});

t.test("debugging lines count only in debugging mode", async (t) => {
  const body = [" PROCEDURE DIVISION.", "D    DISPLAY A", " >>D ADD 1 TO A", "     GOBACK."];
  t.equal(outline(fixed(HEAD[0], ...body)), "GOBACK");
  const mode = " SOURCE-COMPUTER. X WITH DEBUGGING MODE.";
  t.equal(outline(fixed(HEAD[0], mode, ...body)), "DISPLAY ADD GOBACK");
});

t.test("option cards and listing control are no code", async (t) => {
  const lines = [" CBL APOST", " PROCESS RENT", ...HEAD, "     EJECT", "     SKIP2.", " TITLE 'T'"];
  t.equal(outline(fixed(...lines, "/", "     GOBACK. *> EXIT")), "GOBACK");
});

t.test("code that starts in column 7 is not taken for a comment", async (t) => {
  for (const line of ["ADD 1 TO Y", "COMPUTE Y = 1", "DIVIDE 4 INTO Y", "MOVE 1 TO Y", "B = 1"]) {
    const errors = errorsOf(read(cards(...HEAD, line), {}, FIXED));
    t.match(errors, [/^syntax 3:7 Expected a space.* in column 7/], line);
  }
  t.equal(
    outline(unitOf(`${cards(...HEAD)}000300A    EXIT\n000400     GOBACK.`, {}, FIXED)),
    "GOBACK",
  );
});

t.test("code behind a stray mark in column 7 is not taken for a directive", async (t) => {
  for (const line of [">    ADD 1 TO Y", "$    MOVE 1 TO Y", "$COPY DATES"]) {
    const errors = errorsOf(read(cards(...HEAD, line), {}, FIXED));
    t.match(errors, [/^syntax 3:7 Expected a space.* in column 7/], line);
  }
  const directives = ["$SET ANS85", "$DISPLAY HELLO", "$PAGE", ">>PAGE"];
  t.equal(outline(fixed(...HEAD, ...directives, "     GOBACK.")), "GOBACK");
});

const DATA = ["DATA DIVISION.", "WORKING-STORAGE SECTION.", "01 A PIC X."];
const indented = (by, lines) => lines.map((line) => " ".repeat(by) + line);

t.test("a comment entry may hold anything", async (t) => {
  const remarks = [" REMARKS. IT'S A", "     COPY OF X.", ...indented(5, DATA), "     01 B PIC X."];
  t.strictSame(namesOf(fixed(HEAD[0], ...remarks, ...indented(1, DATA))), ["A"]);
  t.strictSame(namesOf(fixed(" PROGRAM-ID. P. AUTHOR. O'NEIL.", ...indented(1, DATA))), ["A"]);
});

t.test("but does not swallow divisions that are indented", async (t) => {
  const start = [HEAD[0], " AUTHOR. ME.", ...indented(5, DATA)];
  for (const indent of [1, 5]) {
    const unit = fixed(...start, ...indented(indent, ["PROCEDURE DIVISION.", "GOBACK."]));
    t.strictSame([namesOf(unit), outline(unit)], [["A"], "GOBACK"]);
  }
});

t.test("AUTHOR is a plain name after the identification division", async (t) => {
  const lines = ["     MOVE A TO", "     CLASS-ID", "     AUTHOR", "        B."];
  t.strictSame(moved(...lines).to.map(spell), ["CLASS-ID", "AUTHOR", "B"]);
});
