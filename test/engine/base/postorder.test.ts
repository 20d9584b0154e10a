import t from "tap";
import { postorder } from "../../../src/engine/base/postorder.js";

const EDGES = { a: ["b", "c"], b: ["d"], c: ["d", "a"], d: [] };

t.test("each node comes once, after its successors but for a cycle", async (t) => {
  t.equal(postorder(["a"], (node) => EDGES[node]).join(""), "dbca");
  t.equal(postorder(["a"], (node) => EDGES[node], new Set("b")).join(""), "dca", "b is seen");
});

t.test("a chain may be longer than the call stack", async (t) => {
  const order = postorder([0], (node) => (node < 100_000 ? [node + 1] : []));
  t.strictSame([order.length, order[0], order.at(-1)], [100_001, 100_000, 0]);
});
