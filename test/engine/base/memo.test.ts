import t from "tap";
import { memoised } from "../../../src/engine/base/memo.js";
import { getOrInsert } from "../../../src/grammar/index.js";

t.test("a result is kept for each object, until another argument changes", async (t) => {
  const boxed = memoised((key, extra) => ({ key, extra }));
  const [one, other] = [Object.freeze({}), {}];
  const first = boxed(one, 1);
  t.not(boxed(other, 1), first);
  t.equal(boxed(one, 1), first);
  t.equal(boxed(one, 2).extra, 2);
});

t.test("a value is made once for a key, even if it is false", async (t) => {
  const table = new Map();
  t.equal(
    getOrInsert(table, "a", () => false),
    false,
  );
  t.equal(
    getOrInsert(table, "a", () => true),
    false,
  );
});
