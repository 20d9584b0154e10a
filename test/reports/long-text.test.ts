/** However long a word, a run of spaces or a statement is, a finding takes little room. */
import { createHash } from "node:crypto";
import t from "tap";
import { abridged, cut } from "../../src/grammar/index.js";
import { FORMATS } from "../../src/workspace/settings/settings.js";
import { fingerprintOf } from "../../src/workspace/report/fingerprint.js";
import { reportOf } from "../../src/workspace/report/report.js";
import { analysed, numbered, program, session } from "../support/cobol.js";
import { reported } from "../support/reports.js";

const [WORD, SPACES] = ["W", " "].map((character) => character.repeat(200_000));
const ROOM = 80_000;

const dated = (statements) => `01 D PIC 9(6).\n01 E PIC 9(6).\nACCEPT D FROM DATE\n${statements}`;

const SOURCES = {
  "an item's name": `01 ${WORD} PIC 9(6).\n${dated(`MOVE D TO ${WORD}\nIF ${WORD} > E CONTINUE END-IF`)}`,
  "a program's name": { "case.cbl": program(dated(`IF D ${SPACES} > E CONTINUE END-IF`), WORD) },
  "a run of spaces": dated(`MOVE D ${SPACES} TO E\nIF D ${SPACES} > E CONTINUE END-IF`),
  "a literal": dated(`IF D > E DISPLAY '${SPACES}' '${WORD}' END-IF`),
  "a name that is not declared": dated(`MOVE D TO ${WORD}`),
  "a copybook's name": `COPY ${WORD}.\n${dated("")}`,
  "a line of many words": dated(`IF D > E DISPLAY ${"'A LITERAL OF SOME LENGTH' ".repeat(5000)}`),
  "a statement of many lines": dated(`MOVE D TO\n${numbered(3000, () => "E")} X\nIF E > D GOBACK`),
};

for (const [name, source] of Object.entries(SOURCES)) {
  t.test(`${name} is cut in every format`, async (t) => {
    for (const format of FORMATS) {
      const text = await reported(source, format);
      t.ok(text.length < ROOM, `${format} has ${text.length} characters`);
    }
    t.ok((await reported(source, "text")).includes("…"), "with a mark");
  });
}

t.test("a long name is cut in the REPL", async (t) => {
  const { run } = await session(
    `01 ${WORD} PIC 9(6).\n${dated(`MOVE D TO ${WORD}\nIF ${WORD} > E CONTINUE END-IF`)}`,
  );
  for (const command of ["findings", "why 1", "impact D"]) {
    const text = await run(command);
    t.ok(text.length < 4000 && text.includes("WWW…"), `${command} has ${text.length} characters`);
  }
});

t.test("a fingerprint is of the whole statement", async (t) => {
  const { findings } = await reportOf(analysed(dated(`MOVE D TO ${WORD}`)));
  const whole = JSON.stringify(["undefined-name", "case.cbl", "", `MOVE D TO ${WORD}`]);
  t.equal(
    fingerprintOf(findings[0]),
    createHash("sha256").update(whole).digest("hex").slice(0, 16),
  );
});

t.test("what follows a long run stays, and no character is cut in two", async (t) => {
  t.match(abridged(`${WORD} is not declared`), /^W{59}… is not declared$/);
  t.match(abridged(`IF A${SPACES}> B`), /^IF A {59}…> B$/);
  t.equal(cut("ab😀cd", 4), "ab…");
});
