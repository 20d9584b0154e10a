import { writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { Slides } from "../../../src/repl/live/slides.js";
import { plainText } from "../../../src/reports/text/doc.js";
import { program, session } from "../../support/cobol.js";
import { scratch, yearglass } from "../../support/host.js";

const OVERFLOW = `
  01 X PIC 99.
  01 Y PIC 99.
  *>@ REQUIRE X >= 98
  IF X > 98 ADD 1 TO X ELSE MOVE X TO Y END-IF
  *>@ ASSERT X > 0`;

t.test("a refutation shows its values and its route", async (t) => {
  const { run } = await session(OVERFLOW);
  t.match(await run("verify"), "CASE  2 conditions: 1 proved, 1 refuted");
  t.equal(
    await run("verify 2"),
    `2 refuted  case.cbl:10, from the entry
  ASSERT X > 0
  This run starts at the program's entry.
  It starts with X = 99.
    9 │  IF X > 98 ADD 1 TO X ELSE MOVE X …  X > 98; X := 0
  It fails with X = 0.
`,
  );
});

t.test("the stages are shown in infix form, and a step leads from one into the next", async (t) => {
  const { run } = await session(OVERFLOW);
  t.match(
    await run("verify program"),
    /IF X > 98 THEN 4 ELSE 5\n +4 {2}X := TRUNCATE \(X \+ 1, 99\)\n +GO TO 6\n/,
  );
  t.match(await run("verify paths 2"), /IF X > 98, either way\n[^]*2 routes, taken together/);
  t.match(
    await run("verify step 2"),
    /let +X#1 = IF X > 98 THEN TRUNCATE \(X \+ 1, 99\) ELSE X\n +if +X >= 98\n +then +X#1 > 0\ncondition 2 of 2/,
  );
  t.match(await run("verify back 4"), /STOP\npart 5 of 5/);
  t.match(await run("undo"), "verify back 4");
  t.match(await run("verify back"), "condition 1 of 2");
});

t.test("keys step through a stage, and the last frame is recorded", async (t) => {
  const { shell } = await session(OVERFLOW);
  const view = shell.commandNamed("verify").live(shell.context(), ["paths"]);
  const room = { columns: 80, rows: 20 };
  t.type(view, Slides);
  for (const key of ["right", "right"]) view.press(key, room);
  t.match(plainText(view.draw(room)), /^path 2 of 2\n/);
  t.equal(view.parting(), "verify paths 2");
});

t.test("what is mistyped is refused with its cause", async (t) => {
  const { run } = await session(OVERFLOW);
  t.match(await run("verify pahts"), "the nearest is paths");
  t.match(await run("verify 3"), "there is no condition 3; CASE has 2");
  t.match(await run("verify paths 3"), "there is no path 3; they run from 1 to 2");
  t.match(await run("verify within soon"), "soon is not a time limit");
  t.match(await run("verify all 2"), "2 is not understood");
  t.match(
    await (await session("COPY NONE.\nDISPLAY 1")).run("verify step"),
    /cannot be verified: at case.cbl:5, .*NONE/,
  );
  t.match(await (await session("DISPLAY 1")).run("verify"), "there is nothing to prove");
});

t.test("dates are proved before a conversion, after it, and after its commit", async (t) => {
  const { run } = await session("*TS2K WW\n01 Y PIC 99.\nADD 1 TO Y");
  const proof = /^proved {2}case.cbl:8 {2}ADD 1 TO Y\n {2}Right for every date in 1950–2049/;
  t.match(await run("verify dates"), "some years have no window");
  await run("pivot 50");
  t.match(await run("verify dates"), new RegExp(`${proof.source}[^]*only tried`));
  for (const line of ["convert", "commit"]) {
    await run(line);
    const output = await run("verify dates");
    t.match(output, proof);
    t.notMatch(output, "only tried");
  }
});

t.test(
  "the command line gives JSON and a status, and stops the prover at the time limit",
  async (t) => {
    const cwd = scratch(t);
    const cubes = `01 A PIC 9(12).\n01 B PIC 9(12).\n01 C PIC 9(12).
    *>@ ASSERT A * B = 0 OR A * A * A + B * B * B NOT = C * C * C`;
    writeFileSync(join(cwd, "a.cbl"), program(OVERFLOW));
    writeFileSync(join(cwd, "b.cbl"), program(cubes, "CUBES"));
    const conditionsOf = (...args) => {
      const { stdout, status } = yearglass(["verify", "--format", "json", ...args], { cwd });
      t.equal(status, 1);
      return JSON.parse(stdout).conditions;
    };
    t.match(conditionsOf("a.cbl"), [
      { file: "a.cbl", line: 8, status: "proved" },
      {
        line: 10,
        status: "refuted",
        counterexample: { X: "99" },
        startsAt: "entry",
        failsWith: { X: "0" },
      },
    ]);
    t.match(conditionsOf("b.cbl", "--time-limit", "0.3"), [{ status: "unknown" }]);
  },
);
