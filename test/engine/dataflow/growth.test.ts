/** Shapes on which a careless search would overflow the stack, or take a power of their size. */
import t from "tap";
import { explore } from "../../../src/engine/model/control/explore.js";
import { graphOf } from "../../../src/engine/dataflow/flow-graph.js";
import { listenToProgress } from "../../../src/engine/base/progress.js";
import { readProcedure } from "../../../src/engine/model/control/read.js";
import { numbered, program } from "../../support/cobol.js";
import { programOf } from "../../support/restructure.js";

const parsed = (text) => programOf(program(`01 N PIC 9.\n${text}`));

const chain = (length, body) =>
  `M. PERFORM P0. AFTER-IT. GOBACK.
  ${numbered(length, (at) => `P${at}. ${body(`P${at + 1}`)}.`)}
  P${length}. EXIT. UNUSED.`;

function stepsFollowed(text) {
  let count = 0;
  explore(readProcedure(parsed(text)).procedure, { initial: 0, step: () => void (count += 1) });
  return count;
}

t.test("control comes back from a chain of 2,000 PERFORMs", async (t) => {
  const { nodes, overlaps } = graphOf(parsed(chain(2000, (next) => `PERFORM ${next}`)));
  const unreached = nodes.filter(({ isReached }) => !isReached).map(({ name }) => name);
  t.strictSame([unreached, overlaps], [["UNUSED"], []]);
});

t.test("paragraphs that each perform the next twice are followed once", async (t) => {
  t.equal(stepsFollowed(chain(60, (next) => `PERFORM ${next} PERFORM ${next}`)), 2 * 60 + 3);
});

t.test("loops in loops are followed once", async (t) => {
  const loops = numbered(800, () => "PERFORM WITH TEST AFTER UNTIL N = 1");
  const ends = numbered(800, () => "END-PERFORM");
  t.ok(stepsFollowed(`${loops}\nDISPLAY N\n${ends}`) <= 2 * 802);
});

t.test("a long search can be cancelled", async (t) => {
  const long = parsed(chain(600, (next) => `PERFORM ${next}`));
  t.teardown(() => listenToProgress(undefined));
  listenToProgress(undefined, () => {
    throw new Error("cancelled");
  });
  t.throws(() => graphOf(long), { message: "cancelled" });
});
