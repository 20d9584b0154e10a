import t from "tap";
import { COMMANDS } from "../../../src/repl/commands/table.js";
import { BILLED, examples } from "../../support/examples.js";

/** What must come before a command for it to have anything to do. */
const BEFORE: Record<string, string[]> = {
  unload: ["load examples"],
  undismiss: ["dismiss 2"],
  unseed: [BILLED],
  fix: [BILLED],
  convert: ["pivot 50"],
  commit: [BILLED],
  undo: [BILLED],
  redo: [BILLED, "undo"],
  edit: [BILLED],
  drop: [BILLED],
};

t.test("every example works on the example programs", async (t) => {
  // The example of open is a real notebook, which the tests of sessions/ open.
  for (const { name, example } of COMMANDS.filter(({ name }) => name !== "open")) {
    const { run } = await examples(...(BEFORE[name] ?? []));
    t.notMatch(await run(example), /^error: |^No (item|field|finding) |has no constraint/, example);
  }
});

t.test("help lists every command, and shows how to use one", async (t) => {
  const { run } = await examples();
  t.strictSame(
    (await run("help")).match(/(?<=^ {2})\w+/gm)?.sort(),
    COMMANDS.map(({ name }) => name).sort(),
  );
  t.match(await run("help seed"), /^seed ITEM TYPE\n.*\n {2}For example: seed POL-BILLED/);
  t.match(await run("help exit"), /^quit/);
  t.match(await run("help types"), /YYMMDD +is +WWNNNN/);
});

t.test("explain gives a finding's meaning and an example", async (t) => {
  const { run } = await examples();
  t.match(await run("explain"), /year-order +warning/);
  t.match(await run("explain year-order"), /^warning\[year-order][^]*\*TS2K/);
  t.equal(await run("help YEAR-ORDER"), await run("explain year-order"));
});
