import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { needs, withExamples } from "../../support/host.js";
import { terminal } from "../../support/tmux.js";

t.test(
  "load, seed, step, back, why, commit, reload: the seed is still there",
  needs("tmux"),
  async (t) => {
    const cwd = withExamples(t);
    const { run, keys, waitFor } = terminal(t, { cwd, args: ["--today", "2026-12-21"] });
    await waitFor(/nothing loaded/);
    await run("load examples", /Loaded 4 programs and 2 copybooks/);
    await run("seed POL-BILLED WWNNNN", /New: 1 error[^]*1 uncommitted change/);
    await run("step 2", /step 2 of 5[^]*step 2\/5/);
    await run("back", /step 1 of 5[^]*step 1\/5/);
    t.match(await run("why 1", /explain type-conflict/), /billing.cbl:21[^]*not committed/);
    await run("commit", /Wrote 1 annotation to POLICY.cpy/);
    await run("reload", /Loaded 4 programs.*1 error/);
    t.match(await run("why POL-BILLED", /your seed/), /POLICY.cpy:10 +\*TS2K WWNNNN +your seed/);
    t.match(
      readFileSync(join(cwd, "examples/copy/POLICY.cpy"), "utf8"),
      /\*TS2K WWNNNN\n.*POL-BILLED/,
    );
    keys("C-d");
    await waitFor(/exit status 0/);
  },
);

t.test(
  "keys work in a small terminal, and long output stays in the scrollback",
  needs("tmux"),
  async (t) => {
    const options = { cwd: withExamples(t), args: ["examples"], columns: 80, rows: 14 };
    const { run, keys, waitFor, screen } = terminal(t, { ...options, env: { CI: "true" } });
    await waitFor(/BILLING · main/);
    await run("help", /more below/);
    keys("End");
    await waitFor(/help COMMAND/, screen);
    keys("-l", "seed pol-bi");
    await waitFor(/› seed pol-bi/, screen);
    keys("Tab");
    await waitFor(/› seed POL-BILLED/, screen);
    keys("WWNNNNX", "BSpace", "Enter");
    await waitFor(/1 uncommitted change/, screen);
    keys("C-d");
    await waitFor(/neither committed nor saved/, screen);
    keys("C-d");
    t.equal((await waitFor(/exit status 0/)).match(/Loaded 4 programs/g).length, 1);
  },
);
