import fc from "fast-check";
import t from "tap";
import { allHops, joined, pathAlong, reversed, shownHops } from "../../../src/engine/trace/path.js";

/** A tree of stretches, some of them backwards. */
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5 },
    fc.nat(25),
    fc.tuple(tie("tree"), tie("tree")),
    fc.record({ back: tie("tree") }),
  ),
}));

let last = 0;

/** The rope, and the same steps as a plain list. */
function built(shape) {
  if (typeof shape === "number") {
    const list = Array.from({ length: shape }, () => (last += 1));
    return [pathAlong(list.map((constraint) => ({ constraint }))), list];
  }
  if (!Array.isArray(shape)) {
    const [path, list] = built(shape.back);
    return [reversed(path), list.toReversed()];
  }
  const [[one, first], [other, second]] = shape.map(built);
  return [joined(one, other), [...first, ...second]];
}

const numbers = (hops) => hops.map(({ constraint }) => constraint);

t.test("a rope has the steps of the list, and a long one shows its two ends", async (t) => {
  let long = 0;
  for (const shape of fc.sample(tree, { seed: 2040, numRuns: 400 })) {
    const [path, list] = built(shape);
    const shown = shownHops(path);
    const ends = list.length > 30 ? [...list.slice(0, 15), ...list.slice(-15)] : list;
    const omitted = list.length > 30 ? list.length - 30 : undefined;
    t.strictSame(
      [numbers(allHops(path)), numbers(shown), shown[15]?.omitted],
      [list, ends, omitted],
    );
    long += Number(list.length > 30);
  }
  t.ok(long > 20);
});

t.test("the two ends of a path stand for it in a longer one", async (t) => {
  const [[before], [middle], [after]] = [4, 100, 3].map(built);
  const whole = (inner) => shownHops(joined(joined(before, inner), after));
  t.strictSame(whole(pathAlong(shownHops(middle))), whole(middle));
});

t.test("a stretch that comes again is given again, or counted if there are too many", async (t) => {
  const doubled = (levels) => {
    let [path] = built(3);
    for (let level = 0; level < levels; level++) path = joined(path, path);
    return allHops(joined(path, built(1)[0]));
  };
  t.equal(doubled(5).length, 3 * 32 + 1);
  t.strictSame(
    doubled(40).map(({ omitted }) => omitted),
    [undefined, undefined, undefined, 3 * 2 ** 40 - 3],
  );
});
