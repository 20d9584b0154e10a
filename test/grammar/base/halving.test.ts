import t from "tap";
import { firstPassing } from "../../../src/grammar/base/halving.js";

t.test("it finds the first number that passes, or the end if none does", async (t) => {
  for (const wanted of [2, 3, 6, 7])
    t.equal(
      firstPassing(2, 7, (at) => at >= wanted),
      wanted,
    );
  t.equal(
    firstPassing(2, 7, () => false),
    7,
  );
});
