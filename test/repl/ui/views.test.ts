import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { BILLED } from "../../support/examples.js";
import { needs, scratch, withExamples } from "../../support/host.js";
import { terminal } from "../../support/tmux.js";

const ARGS = ["examples", "--today", "2026-12-21"];
const STATUS = /^BILLING · main · step/gm;
/** Any attribute but the inverse video of the cursor, and the resets. */
const COLOUR = /\[(\d+;)*([12]|3[0-7])m/;

const SETTINGS = [
  { columns: 80, rows: 24, env: {}, resized: [160, 50] },
  { columns: 160, rows: 50, env: {}, resized: [80, 24] },
  { columns: 80, rows: 24, env: { NO_COLOR: "1" }, resized: [50, 16] },
];

for (const { resized, ...size } of SETTINGS) {
  const name = `${size.columns}x${size.rows} ${Object.keys(size.env)}, then ${resized.join("x")}`;
  t.test(`the prompt, the lists and the stepper at ${name}`, needs("tmux"), async (t) => {
    const cwd = withExamples(t);
    const { press, paste, resize, screen, waitFor, all } = terminal(t, {
      cwd,
      args: ARGS,
      ...size,
    });
    await waitFor(/BILLING · main · step 0\/\d · 4 warnings/);
    await press(["se", "Tab"], /seed +Say what an item holds[^]*separate +Say/);
    await press(["Tab", " pol-bi", "Tab", "WW", "Tab"], /› seed POL-BILLED WWNNNN/);
    await press(["Enter"], /1 error, 4 warnings · 1 uncommitted change/);
    paste("type CLOCK\nfindings\n");
    await waitFor(/Enter runs 2 lines/);

    await press(["Enter"], /▸ 1 +error\[type-conflict][^]*33 │ MOVE POSTED-ON/);
    t.equal(COLOUR.test(screen("-e")), !size.env.NO_COLOR);
    await press(["Down", "/renew", "Enter", "Down"], /row 2 of 2 with renew\n.*\n▸ 5 /);
    await press(["Enter"], /› why 5\nwarning\[year-arithmetic][^]*── the end/);
    await press(["Escape"], /▸ 5 /);
    await press(["suggest", "Enter"], /▸ 1 +POL-/);
    await press(["-"], /rejected\n▸ 2 [^]*2 uncommitted/);

    await press(["step", "Enter"], /step 1 of 5[^]*▸ +10 │[^]*rule +seed[^]*new +α/);
    await press(["NPage", "Left"], /step 3 of 5[^]*step 3\/5/);
    resize(...resized);
    const after = await press(["Right"], /step 4 of 5[^]*▲ century[^]*step 4\/5/);
    t.strictSame([after.match(STATUS).length, after.match(/←→ step/g).length], [1, 1]);
    t.notMatch(after, /step 3 of/);
    await press(["save kept.md", "Enter"], /Saved \d+ cells/);
    t.match(all(), /^yearglass finds[^]*Loaded 4 programs[^]*› type CLOCK\nCLOCK/);
    t.strictSame(readFileSync(join(cwd, "kept.md"), "utf8").match(/(?<=^› ).*/gm), [
      ...["load examples", BILLED, "type CLOCK", "findings", "why 5", "suggest", "reject 1"],
      ...["step", "step to 4"],
    ]);
  });
}

t.test("history outlasts a run, and a change on disk is noticed", needs("tmux"), async (t) => {
  const options = { cwd: withExamples(t), args: ARGS, env: { XDG_STATE_HOME: scratch(t) } };
  const first = terminal(t, options);
  await first.waitFor(/›/);
  await first.press([BILLED, "Enter", "type CLOCK", "Enter", "C-d", "C-d"], /exit status 0/);

  const { press, waitFor } = terminal(t, options);
  await waitFor(/BILLING · main/);
  await press(["C-r", "bill"], /search 'bill' › seed POL-BILLED WWNNNN/);
  await press(["Enter"], /1 uncommitted change/);
  appendFileSync(join(options.cwd, "examples/copy/POLICY.cpy"), "      * LATER\n");
  await waitFor(/POLICY.cpy changed on disk: `reload`/);
  const reloaded = await press(
    ["reload", "Enter"],
    /› reload\nLoaded 4 .*1 error[^]*1 uncommitted/,
  );
  t.notMatch(reloaded, "changed on disk");
});

const FOREVER = `       IDENTIFICATION DIVISION.
       PROGRAM-ID. SPIN.
       PROCEDURE DIVISION.
       AGAIN.
           CALL "C$SLEEP" USING 1
           GO TO AGAIN.
`;

t.test(
  "work blocks no typing, and Ctrl-C cancels it",
  { ...needs("tmux"), ...needs("cobc") },
  async (t) => {
    const cwd = scratch(t);
    writeFileSync(join(cwd, "spin.cbl"), FOREVER);
    const { press, waitFor } = terminal(t, { cwd, args: ["spin.cbl"] });
    await waitFor(/SPIN · main/);
    await press(
      ["run limit 600", "Enter", "unload", "Enter", "prog"],
      /› prog.*\n.*1 waiting · Ctrl-C/,
    );
    await press(["C-c"], /cancelled: nothing has changed/);
    t.match(await press(["rams", "Enter"], /SPIN +spin.cbl/), /not run: unload/i);
  },
);
