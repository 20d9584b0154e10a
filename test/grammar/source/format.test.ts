import t from "tap";
import { annotationLine, codeOfLine, holdsProgram } from "../../../src/grammar/index.js";
import { cards, sourceOf, spell, statementsOf, table, unitOf } from "../reading.js";

const CODE = ["PROGRAM-ID. P.", "PROCEDURE DIVISION.", "    MOVE A TO B."];
const LONG = [...CODE.slice(0, 2), `    MOVE A TO${" ".repeat(60)}B.`];
const number = (index) => `${index + 1}00`.padStart(6, "0");

t.test("each layout of the lines is detected, and gives the same statement", async (t) => {
  const layouts = [
    ["fixed", CODE.map((line) => `       ${line}`)],
    ["fixed", CODE.map((line, index) => `${number(index)} ${line.padEnd(65)}PAYROLL1`)],
    ["fixed", CODE.map((line) => `Y2KFIX ${line.toLowerCase()}`)],
    ["fixed", CODE.map((line) => `\t${line.replace("    ", "\t")}`)],
    ["variable", LONG.map((line, index) => `${number(index)} ${line}`)],
    ["free", CODE],
    ["free", LONG.map((line) => `       ${line}`)],
    ["fixed", ["       >>SOURCE FORMAT IS FREE", ...LONG]],
    ["fixed", ['      $SET SOURCEFORMAT"FREE"', ...LONG]],
  ];
  for (const [format, lines] of layouts) {
    const text = lines.join("\n");
    const [{ from, to }] = statementsOf(unitOf(text, {}, {}));
    t.strictSame([sourceOf(text).format, spell(from), ...to.map(spell)], [format, "A", "B"], text);
  }
});

t.test("the format may be given", async (t) => {
  const source = sourceOf(`000100 ${LONG[2]}`, { sourceFormat: "fixed" });
  t.equal(codeOfLine(source, 1), "MOVE A TO");
});

t.test("an annotation is written in the format of its line", async (t) => {
  const source = sourceOf(cards(" 01 A PIC 99.", " >>SOURCE FREE", "01 B PIC 99."));
  t.equal(annotationLine(source, 1, "WW"), "      *TS2K WW");
  t.equal(annotationLine(source, 3, "WW"), "      *>TS2K WW");
});

table(t, "programs are told from other files", (text) => holdsProgram(sourceOf(text)), {
  [cards(" CBL APOST", "* TITLE", " COPY BANNER.", " ID DIVISION.")]: true,
  [cards(" >>SOURCE FIXED", ...Array(9).fill(" * ONE COLUMN OFF"), " PROGRAM-ID. P.")]: true,
  "class-id. k.": true,
  [cards(" 01 A PIC X(20) VALUE 'PROGRAM-ID. P.'.")]: false,
  "//BUILD JOB\n//SYSIN DD *\n       ID DIVISION.": false,
  "# Notes\n\n    PROGRAM-ID. P.": false,
});
