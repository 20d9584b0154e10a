import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { codecFor } from "../../../src/grammar/source/encodings.js";
import { program, session, TODAY } from "../../support/cobol.js";
import { CLEAN_ENVIRONMENT, needs, scratch, withExamples, yearglass } from "../../support/host.js";

function folderOf(t, texts) {
  const cwd = scratch(t);
  for (const [path, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  return cwd;
}

const withPivot = (pivot) => `IDENTIFICATION DIVISION.
PROGRAM-ID. LOG.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
SELECT F ASSIGN TO LOGFILE ORGANIZATION LINE SEQUENTIAL.
SELECT K ASSIGN TO KEYED ORGANIZATION INDEXED RECORD KEY K1.
DATA DIVISION.
FILE SECTION.
FD F.
01 R PIC 9(4).
FD K.
01 K1 PIC X(4).
WORKING-STORAGE SECTION.
01 D PIC X(6).
01 Y REDEFINES D PIC 99.
PROCEDURE DIVISION.
OPEN EXTEND F OUTPUT K
ACCEPT D WRITE K1 FROM D DISPLAY D ACCEPT D FROM DATE
IF Y < ${pivot} ADD 2000 Y GIVING R ELSE ADD 1900 Y GIVING R END-IF
WRITE R CLOSE F K GOBACK.
`;

t.test("compare tells the same from the different, by date", needs("cobc"), async (t) => {
  const texts = {
    "old/a.cbl": withPivot(30),
    "new/a.cbl": withPivot(50),
    log: "1999\n",
    in: "HI\n",
  };
  const cwd = folderOf(t, texts);
  const compare = (...args) => yearglass(["compare", "old", "new", ...args], { cwd });
  const given = ["--data", "LOGFILE=log", "--input", "in", "--on", "2029-12-31"];
  t.match(compare(...given), { status: 0, stdout: /the same \(7 bytes of output, 2 files/ });
  t.match(compare(...given, "--on", "2030-01-01"), {
    status: 1,
    stdout: /2030-01-01: differs\n +file LOGFILE:\n.*\n +1999\n +-1930\n +\+2030\n$/,
  });
  t.notOk(existsSync(join(cwd, "KEYED")));
  t.match(compare(), { status: 2, stdout: /neither version finished.*status = \d\d/ });
});

t.test("run compiles the loaded text, in each file's own form", needs("cobc"), async (t) => {
  const fixed = (text) => text.split("\n").map((line) => `000100 ${line}`.padEnd(72) + "SEQUENCE");
  const main = program("COPY work.\n01 W PIC 9(4).\nCALL 'sub' USING Y\nDISPLAY Y", "MAIN");
  const sub = program(
    "LINKAGE SECTION.\n01 P PIC 9(4).\nCOMPUTE P = FUNCTION YEAR-TO-YYYY(70, 39)",
    "SUB",
    "P",
  );
  const { run, files } = await session(
    {
      "main.cbl": codecFor("ebcdic").encode(fixed(main.trim()).join("")),
      "copy/WORK.cpy": ">>SOURCE FORMAT IS FREE\n* a comment\n01 Y PIC 9(4).\n",
      "sub.cbl": `\ufeff${sub.replaceAll("\n", "\r\n")}`,
    },
    { include: [], today: TODAY, seedingRules: "rules.json" },
  );
  files.replace([{ path: "sub.cbl", before: files.read("sub.cbl"), after: Buffer.from("gone") }]);
  t.equal(
    await run("run MAIN on 2026-01-01 2050-01-01"),
    "MAIN on 2026-01-01: exit status 0\n  1970\n\nMAIN on 2050-01-01: exit status 0\n  2070\n",
  );
  t.match(await run("run SUB"), /^error: SUB is a subprogram/);
  t.match(await run("run MAIN with main.cbl as ../x"), /^error: ..\/x is not a name inside/);
});

t.test(
  "a program is killed at its limits, and an error names its line",
  needs("cobc"),
  async (t) => {
    const { run } = await session({
      "spin.cbl": program("01 X PIC X.\nPERFORM UNTIL X = 'Y' CONTINUE END-PERFORM", "SPIN"),
      "loud.cbl": program("01 X PIC X(9000).\nPERFORM UNTIL X = 'Y' DISPLAY X END-PERFORM", "LOUD"),
      "bad.cbl": program("01 X PIC X.\nMOVE NOWHERE TO X", "BAD"),
    });
    t.match(await run("run SPIN limit 0.2"), /killed after 0.2 seconds/);
    t.match(await run("run LOUD limit 150"), /killed after 16 MB of output/);
    t.match(
      await run("run BAD"),
      /^error: cobc does not accept bad.cbl: bad.cbl:7: 'NOWHERE' is not/,
    );
  },
);

t.test("a replay runs no program unless it is allowed to", needs("cobc"), async (t) => {
  const cwd = withExamples(t);
  const input = "run RENEW on 2030-01-01 with examples/data/policies.dat\nsave n.md\n";
  t.match(yearglass(["examples"], { cwd, input }).stdout, /AT AGE -36/);
  t.match(yearglass(["replay", "--run", "n.md"], { cwd }), {
    status: 0,
    stdout: /2 cells replayed/,
  });

  const bare = { cwd, env: { ...CLEAN_ENVIRONMENT, PATH: cwd } };
  t.match(yearglass(["replay", "n.md"], bare), { status: 0, stdout: /1 cell not run/ });
  t.match(yearglass(["n.md"], { ...bare, input: "" }).stdout, /AT AGE -36[^]*1 cell not run/);
  t.match(yearglass(["replay", "--run", "n.md"], bare), { status: 1, stdout: /install GnuCOBOL/ });
  t.match(yearglass(["compare", "examples", "examples"], bare), {
    status: 2,
    stderr: /apt install/,
  });
});

t.test("indexed files are compared by their records, however long", needs("cobc"), async (t) => {
  const writer = (order, last) => `
       >>SOURCE FORMAT IS FREE
IDENTIFICATION DIVISION.
PROGRAM-ID. KEEP.
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
SELECT K ASSIGN TO KEYED ORGANIZATION INDEXED ACCESS RANDOM
  RECORD KEY K1 ALTERNATE KEY K2 WITH DUPLICATES.
DATA DIVISION.
FILE SECTION.
FD K.
01 R.
  05 K1 PIC 999.
  05 K2 PIC 9.
  05 FILLER PIC X(9000).
  05 TAIL PIC X.
WORKING-STORAGE SECTION.
01 N PIC 999.
PROCEDURE DIVISION.
OPEN OUTPUT K
PERFORM VARYING N FROM 1 BY 1 UNTIL N > 300
  MOVE SPACES TO R COMPUTE K1 = ${order} MOVE 1 TO K2
  IF K1 = 300 MOVE '${last}' TO TAIL END-IF
  WRITE R
END-PERFORM
CLOSE K GOBACK.
`;
  const cwd = folderOf(t, {
    "up.cbl": writer("N", "A"),
    "down.cbl": writer("301 - N", "A"),
    "other.cbl": writer("N", "B"),
  });
  t.match(yearglass(["compare", "up.cbl", "down.cbl"], { cwd }), { status: 0, stdout: /1 file,/ });
  t.match(yearglass(["compare", "up.cbl", "other.cbl"], { cwd }), {
    status: 1,
    stdout: /file KEYED:\n +@@ line 299\n/,
  });
});

t.test("run says that old data does not fit a record that has grown", needs("cobc"), async (t) => {
  const input = `expand POL-EXPIRES\npivot 50\nconvert\nrun RENEW with examples/data/policies.dat\n`;
  const { stdout } = yearglass(["examples"], { cwd: withExamples(t), input });
  t.match(stdout.replace(/\s+/g, " "), /old data is misread .* writes migrate-policies\.cbl/);
});
