import t from "tap";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { program, session, TODAY } from "../../support/cobol.js";

t.test("a long type goes on over lines that end by column 72, and reads back", async (t) => {
  const source = program("01 LONG PIC X(150).").replace(/^(?=.)/gm, "       ");
  const { run, files } = await session({ "a.cbl": source }, defaultSettings(TODAY));
  const type = async (): Promise<string | undefined> => (await run("type LONG")).split(/ +/)[1];
  await run(`seed LONG ${"YYYYNNWWNN".repeat(15)}`);
  const before = await type();
  await run("commit");
  const lines = files.text("a.cbl").match(/.*TS2K.*/g)!;
  t.strictSame(
    lines.map((line) => [line.startsWith("      *TS2K + "), line.length <= 72]),
    [
      [false, true],
      [true, true],
      [true, true],
    ],
  );
  t.equal(await type(), before);
  await run("unseed LONG");
  await run("commit");
  t.equal(files.text("a.cbl"), source);
});

t.test("a new seed takes the place of the old, and other comments stay", async (t) => {
  const { run, files } = await session("*>TS2K WWNN\n*> WHEN IT IS DUE\n01 DUE PIC 9(4).");
  await run("seed DUE NNWW");
  t.equal(await run("commit"), "Wrote 1 annotation to case.cbl, and took out 1.\n");
  t.equal(files.text("case.cbl"), program("*> WHEN IT IS DUE\n*>TS2K NNWW\n01 DUE PIC 9(4)."));
});

t.test("an annotation that does not parse can be replaced", async (t) => {
  const { run } = await session("*TS2K YYMM\n01 DUE PIC 9(4).");
  t.match(await run("findings"), "bad-annotation");
  t.match(await run("seed DUE WWNN"), "Gone: 1 error");
});
