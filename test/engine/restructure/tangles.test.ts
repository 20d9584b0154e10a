/** Generated tangles must take the same paths before and after. TANGLE_CASES sets how many. */
import fc from "fast-check";
import t from "tap";
import { Unwritable } from "../../../src/grammar/index.js";
import { compiled } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";
import { jumpsLeftIn, restructured } from "../../support/restructure.js";
import { tangle } from "../../support/tangles.js";

const CASES = Number(process.env.TANGLE_CASES ?? 16);
const AT_ONCE = 16;
const RUNS = 12;

const driver = (names) => `IDENTIFICATION DIVISION.
PROGRAM-ID. DRIVER.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 SEED PIC 9(4).
PROCEDURE DIVISION.
PERFORM VARYING SEED FROM 1 BY 37 UNTIL SEED > ${37 * RUNS}
${names.map((name) => `DISPLAY '${name} ' SEED CALL '${name}' USING SEED`).join("\n")}
END-PERFORM
STOP RUN.
END PROGRAM DRIVER.
`;

function outputOf(cwd, programs) {
  const texts = programs.map(([name, text]) => `${text}END PROGRAM ${name}.\n`);
  const whole = driver(programs.map(([name]) => name)) + texts.join("");
  return compiled(cwd, { "main.cbl": whole }, undefined, ["-free"])();
}

/** Where compilers differ about the original, the printer too may refuse. */
function attempt(text) {
  try {
    return restructured(text);
  } catch (error) {
    if (error instanceof Unwritable && error.message.includes("compilers differ")) return { text };
    throw error;
  }
}

const namesIn = (text) => text.match(/^ *P\d+-\d+\./gm).map((name) => name.trim());
const commentsIn = (text) => text.match(/About \S+/g).sort();

t.test("tangles keep their behaviour, names and comments", needs("cobc"), async (t) => {
  const cases = fc.sample(tangle, { seed: 8, numRuns: CASES }).map((make, at) => {
    const [name, before] = [`T${at}`, make(`T${at}`)];
    return { name, before, ...attempt(before) };
  });
  const changed = cases.filter(({ before, text }) => before !== text);
  for (const { name, before, text, kept } of changed) {
    t.strictSame(namesIn(text).sort(), namesIn(before).sort(), name);
    t.strictSame(commentsIn(text), commentsIn(before), name);
    // A jump may stay only where compilers differ about the original.
    const isExcused = kept.some(({ reason }) => reason.includes("compilers differ"));
    t.ok(isExcused || jumpsLeftIn(text) === 0, name);
  }
  t.ok(changed.filter(({ kept }) => kept.length === 0).length > 0.8 * CASES);

  for (let from = 0; from < changed.length; from += AT_ONCE) {
    const batch = changed.slice(from, from + AT_ONCE);
    const [before, after] = ["before", "text"].map((side) =>
      outputOf(
        scratch(t),
        batch.map((each) => [each.name, each[side]]),
      ),
    );
    t.ok(before.length > 10 * RUNS * batch.length);
    t.equal(after.join("\n"), before.join("\n"));
  }
  t.comment(`${changed.length} of ${CASES} changed`);
});
