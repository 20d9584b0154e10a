import t from "tap";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { analysed, session, TODAY } from "../../support/cobol.js";

const notes = (sources: string): string[] =>
  analysed(sources).findings.map(({ code, message }) => `${code}: ${message}`);

const branching = (define: string): string => `
  01 TOTAL PIC 99.
  ${define}
  >>IF AUDITED DEFINED
  MOVE 1 TO TOTAL
  MOVE 2 TO TOTAL
  >>END-IF
  >>IF AUDITED = 1
  CONTINUE
  >>ELSE
  MOVE 3 TO TOTAL
  >>END-IF`;

t.test("branches that only the build can choose are one note", async (t) => {
  const [note, ...others] = notes(branching(""));
  t.match(note, /^code-left-out: 3 lines are not read .* tests AUDITED,/);
  t.strictSame(others, []);
});

t.test("branches that the source itself rules out are no note", async (t) => {
  t.strictSame(notes(branching(">>DEFINE AUDITED AS 2")), []);
  t.strictSame(notes(branching(">>DEFINE AUDITED OFF")), []);
});

t.test("optional lines are counted, and comments are not", async (t) => {
  const text = [
    "000100 IDENTIFICATION DIVISION.",
    "000200 PROGRAM-ID. OPTED.",
    "000300 PROCEDURE DIVISION.",
    "000400A    DISPLAY 'A'.",
    "000500*    DISPLAY 'NEVER'.",
    "000600C    DISPLAY 'C'.",
    "000700     STOP RUN.",
  ].join("\n");
  const { run } = await session({ "main.cbl": text }, defaultSettings(TODAY));
  t.match(
    await run("findings code-left-out"),
    /note\[code-left-out\] +main.cbl:4\s+2 lines are not read/,
  );
});
