import fc from "fast-check";
import t from "tap";
import { inTrace } from "../../../src/engine/query/internal.js";
import { nearestChain, startOf } from "../../../src/engine/trace/chains.js";
import { pathBack, walkFrom } from "../../../src/engine/trace/search.js";
import { checkApart } from "../../../src/workspace/check/apart.js";
import { inProcess } from "../../support/batch.js";
import { analysed, numbered, program, session } from "../../support/cobol.js";

const items = (count) => numbered(count, (index) => `01 V${index} PIC 9(6).`);
const moves = (count) => numbered(count - 1, (index) => `MOVE V${index} TO V${index + 1}`);
const chain = (count) =>
  `${items(count)}\nACCEPT V0 FROM DATE\n${moves(count)}\nADD 1 TO V${count - 1}`;

function subjectsIn({ estate, typesOf }) {
  const types = typesOf(estate.programs[0]);
  return estate.programs[0].items
    .filter(({ name }) => /^V\d/.test(name))
    .map((item) => inTrace(types, { operand: types.operandOf(item), spot: { offset: 0 } }));
}

/** By a plain breadth-first walk from the subject. */
function distanceOf(subject) {
  for (const visit of walkFrom([startOf(subject)]))
    if (visit.vertex.position.area.seed) return pathBack(visit).length;
  return undefined;
}

t.test("one search from all seeds gives the shortest chains, as of any step", async (t) => {
  const SIZE = 500;
  const item = fc.nat(SIZE - 1);
  const shapes = fc.tuple(
    fc.array(fc.tuple(item, item), { minLength: 700, maxLength: 800 }),
    fc.array(fc.tuple(fc.nat(700), item), { minLength: 1, maxLength: 3 }),
  );
  let far = 0;
  for (const [pairs, seeds] of fc.sample(shapes, { seed: 2041, numRuns: 4, unbiased: true })) {
    const lines = pairs.map(([from, to]) => `MOVE V${from} TO V${to}`);
    for (const [place, into] of seeds) lines.splice(place, 0, `ACCEPT V${into} FROM DATE`);
    const subjects = subjectsIn(analysed(`${items(SIZE)}\n${lines.join("\n")}`));
    const timed = subjects.map((each, index) => ({ ...each, lastStep: 450 + index }));
    const expected = timed.map(distanceOf).map((length) => (length > 30 ? "long" : length));
    const found = timed.map((each) => nearestChain(each)?.path.length);
    t.strictSame(
      found.map((length) => (length > 30 ? "long" : length)),
      expected,
    );
    far += found.filter((length) => length > 6).length;
  }
  t.ok(far > 100, "many are too far for a search close by");
});

t.test("a chain that is too long to search close by passes through a subprogram", async (t) => {
  const analysis = analysed({
    "a.cbl": program(
      `${items(300)}\n01 NOW PIC 9(6).\nACCEPT NOW FROM DATE\nCALL 'U' USING NOW V0\n${moves(300)}`,
    ),
    "u.cbl": program("LINKAGE SECTION.\n01 P PIC 9(6).\n01 Q PIC 9(6).\nMOVE P TO Q", "U", "P Q"),
  });
  const far = subjectsIn(analysis).at(-1);
  t.equal(nearestChain(far).path.length, 1 + 3 + 299);
});

t.test("a ring of packed items of different lengths does not lead on for ever", async (t) => {
  const { run } = await session(`
    01 ODD.
    05 A PIC 9(7) COMP-3.
    01 EVEN.
    05 B PIC 9(6) COMP-3.
    01 WIDE PIC 9(7).
    01 WHEN-DUE-DATE PIC 9(6).
    MOVE ODD TO EVEN
    MOVE A TO WIDE
    MOVE WIDE (1:6) TO WHEN-DUE-DATE
    MOVE WHEN-DUE-DATE TO B`);
  t.match(await run("suggest"), "WHEN-DUE-DATE");
});

const stepsIn = (text) => text.match(/MOVE V\d+ TO/g).length;

t.test("why shows a chain of 30 steps whole, and a longer one by its two ends", async (t) => {
  const short = await (await session(chain(30))).run("why 1");
  t.strictSame([stepsIn(short), /left out/.test(short)], [29, false]);
  const { run } = await session(chain(100));
  const long = await run("why 1");
  t.equal(stepsIn(long), 29);
  t.match(long, /ACCEPT V0[^]*V13 TO V14\n *… 70 steps left out: add the word all.*\n.*V84 TO V85/);
  t.equal(stepsIn(await run("why 1 all")), 99);
  t.equal(stepsIn(await run("why V99 all")), 99);
});

t.test("a report has the same two ends and count, whole or file by file", async (t) => {
  const texts = {
    "a.cbl": program(`${items(50)}\nACCEPT V0 FROM DATE\n${moves(50)}\nCALL 'B' USING V49`, "A"),
    "b.cbl": program("LINKAGE SECTION.\n01 P PIC 9(6).\nADD 1 TO P", "B", "P"),
  };
  const { brief, workers } = inProcess(texts, { sourceFormat: "free" });
  const [{ flow }] = (await workers.whole([])).report.findings;
  t.strictSame(
    flow.flatMap(({ omitted }, index) => (omitted ? [index, omitted] : [])),
    [15, 21],
  );
  t.strictSame((await checkApart(brief, workers, { jobs: 1 })).report.findings[0].flow, flow);
});
