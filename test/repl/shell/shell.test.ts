import t from "tap";
import { BILLED, examples } from "../../support/examples.js";
import { scratch } from "../../support/host.js";

const MISTAKES = {
  "sede POL-BILLED WW": "there is no command sede; the nearest is seed",
  "type POL-BILED": "there is no item POL-BILED; the nearest is POL-BILLED",
  "seed POL-EXPIRES YYMMDD": "YYMMDD is not a type; the nearest is WWNNNN (see help types)",
  "seed POL-EXPIRES WWNNNX": "WWNNNX is not a type; the nearest is WWNNN (see help types)",
  "seed POL-EXPIRES WWNN": "WWNN has size 4, but POL-EXPIRES has 6 bytes",
  "seed POL-EXPIRES": "write seed ITEM TYPE, as in seed POL-BILLED WWNNNN",
  "use RENW": "there is no program RENW; the nearest is RENEW",
  "load exampels": "there is no file or folder exampels; the nearest is examples",
  "explain year-ordr": "there is no finding year-ordr; the nearest is year-order",
  "suggest POL-BRN": "there is no suggestion for POL-BRN; the nearest is POL-BORN",
  "why 99": "there is no finding 99; they run from 1 to 5",
  "why 1 2": "why takes one finding at a time, as in why 1",
  "fix 1 z": "there is no fix z; they run from a to e",
  "accept 7": "there is no suggestion 7; they run from 1 to 2",
  "step x": "x is not a number of steps: give a number from 1 up",
  "unknown al": "there is no word al; the nearest is all",
  "commit now": "commit takes no arguments",
};

t.test("a mistake gets one line, keeps the state, and is no cell", async (t) => {
  const { run, shell } = await examples(BILLED, "step");
  const [state, cells] = [shell.session, shell.entries.length];
  for (const [line, message] of Object.entries(MISTAKES))
    t.equal(await run(line), `error: ${message}\n`);
  t.ok(shell.session === state);
  t.equal(shell.entries.length, cells);
});

t.test("no arguments make a command fail in an unforeseen way", async (t) => {
  const { run, shell } = await examples(BILLED);
  const faults: string[] = [];
  for (const { name } of shell.commands.filter(
    (each) => !each.isOutside && each.name !== "unload",
  )) {
    for (const words of ["", "all", "0", "(", '""', ",", "A OF", ":", "1 1", "* * * *", "9e99"]) {
      if ((await run(`${name} ${words}`)).includes("a fault in yearglass"))
        faults.push(`${name} ${words}`);
    }
  }
  t.strictSame(faults, []);
});

t.test("undo and redo pass over commands that only look", async (t) => {
  const { run } = await examples(BILLED, "findings", "step 2", "why 1");
  t.equal(await run("undo"), "Undid: step 2\n");
  t.equal(await run("undo"), `Undid: ${BILLED}\n`);
  t.notMatch(await run("findings"), "type-conflict");
  t.equal(await run("redo"), `Redid: ${BILLED}\n`);
  t.match(await run("findings"), "type-conflict");
  await run("use RENEW");
  t.equal(await run("redo"), "error: there is nothing to redo\n");
  await run("commit");
  t.match(await run("undo"), /^error: commit has written files, and cannot be undone/);
});

t.test("quit asks once before it drops changes", async (t) => {
  const { run, shell } = await examples(BILLED);
  process.env.XDG_STATE_HOME = scratch(t);
  shell.isInteractive = true;
  t.match(await run("quit"), "neither committed nor saved");
  t.notOk(shell.hasEnded);
  await run("exit");
  t.ok(shell.hasEnded);
});
