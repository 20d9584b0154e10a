import fc from "fast-check";
import t from "tap";
import { Solver } from "../../../src/engine/solve/solver.js";
import { readType } from "../../../src/engine/types/read.js";
import { spell } from "../../../src/engine/types/spell.js";
import {
  CENTURY,
  FULL_YEAR,
  nonyear,
  repeat,
  sizeOf,
  YEAR,
} from "../../../src/engine/types/type.js";
import { singly, substitute, unify } from "../../support/unify.js";

const SEEDED = { seed: 1999, numRuns: 1500 };
const UNUSED = 100;

/** A variable's size follows from its number, so that one may come up twice. */
const variable = (id) => ({ kind: "unknown", id, size: 1 + (id % 5) });
const segment = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 1, max: 14 }).map(variable) },
  { weight: 2, arbitrary: fc.integer({ min: 1, max: 3 }).map(nonyear) },
  { weight: 1, arbitrary: fc.constantFrom(YEAR, YEAR, CENTURY, FULL_YEAR) },
);
const row = fc.array(segment, { minLength: 1, maxLength: 5 });

/** Makes two types the same size, with a variable of its own at the end of the shorter. */
function evened(one, other) {
  const gap = sizeOf(one) - sizeOf(other);
  const filler = gap === 0 ? [] : [{ kind: "unknown", id: 50, size: Math.abs(gap) }];
  return gap > 0 ? [one, [...other, ...filler]] : [[...one, ...filler], other];
}

function solved(left, right) {
  const solver = new Solver(UNUSED);
  const outcome = solver.solve([
    { left, leftOffset: 0, right, rightOffset: 0, size: sizeOf(left) },
  ]);
  return { ...outcome, resolve: (type) => solver.bindings.resolve(type) };
}

/** One word for each position, with variables renamed in the order in which they appear. */
function positions(type) {
  const names = new Map();
  return singly(type).flatMap(({ kind, id, size }) => {
    if (kind === "unknown" && !names.has(id)) names.set(id, names.size);
    return Array.from({ length: size }, (_, inset) => `${kind}${names.get(id) ?? ""}.${inset}`);
  });
}

t.test("the solver agrees with the paper's unify, up to the names of variables", async (t) => {
  const verdicts = { unified: 0, failed: 0 };
  const property = fc.property(row, row, (one, other) => {
    const [left, right] = evened(one, other);
    const paper = unify(left, right, UNUSED);
    const { clash, resolve } = solved(left, right);
    verdicts[paper ? "unified" : "failed"] += 1;
    if (!paper || clash) return !paper && clash !== undefined;
    const both = [...left, ...right];
    return (
      String(positions(resolve(left))) === String(positions(resolve(right))) &&
      String(positions(resolve(both))) === String(positions(substitute(paper, both)))
    );
  });
  t.doesNotThrow(() => fc.assert(property, SEEDED));
  t.ok(
    verdicts.unified > 200 && verdicts.failed > 200,
    `both verdicts come up: ${JSON.stringify(verdicts)}`,
  );
});

t.test("the result is most general: any unifier is an instance of it", async (t) => {
  const ground = fc.array(fc.constantFrom(YEAR, CENTURY, nonyear(1), nonyear(1)), {
    minLength: 1,
    maxLength: 12,
  });
  const choices = fc.array(fc.nat(7), { minLength: 24, maxLength: 24 });
  const property = fc.property(ground, choices, (atoms, picks) => {
    // Each side hides stretches of one type behind variables, so a unifier is known beforehand.
    const known = new Map();
    const hide = (offset) => {
      const side = [];
      for (let index = 0; index < atoms.length;) {
        const pick = picks[offset + index];
        const stretch = atoms.slice(index, index + 1 + (pick % 4));
        const same =
          pick === 7 &&
          [...known].find(([, type]) => String(positions(type)) === String(positions(stretch)));
        const id = same ? same[0] : known.size + 1;
        if (pick > 1) known.set(id, stretch);
        side.push(...(pick > 1 ? [{ kind: "unknown", id, size: sizeOf(stretch) }] : stretch));
        index += stretch.length;
      }
      return side;
    };
    const [left, right] = [hide(0), hide(12)];
    const { clash, resolve } = solved(left, right);
    if (clash) return false;

    // Matching finds the substitution that takes the result to that unifier, if there is one.
    const rest = new Map();
    return [...known].every(([id, type]) => {
      const wanted = positions(type);
      return singly(resolve([{ kind: "unknown", id, size: sizeOf(type) }])).every((part) => {
        const piece = wanted.splice(0, part.size);
        if (part.kind !== "unknown") return String(piece) === String(positions([part]));
        if (!rest.has(part.id)) rest.set(part.id, String(piece));
        return piece[0].endsWith(".0") && rest.get(part.id) === String(piece);
      });
    });
  });
  t.doesNotThrow(() => fc.assert(property, SEEDED));
});

t.test("a table is solved as its elements written out would be", async (t) => {
  const table = fc.tuple(fc.array(segment, { maxLength: 2 }), row, fc.integer({ min: 2, max: 9 }));
  const property = fc.property(table, table, (...sides) => {
    const [left, right] = evened(
      ...sides.map(([lead, element, count]) => [...lead, ...repeat(element, count)]),
    );
    const unrolled = (type) =>
      type.flatMap((each) =>
        each.kind === "table"
          ? Array(each.size / each.stride)
              .fill(unrolled(each.element))
              .flat()
          : [each],
      );
    const [folded, plain] = [solved(left, right), solved(unrolled(left), unrolled(right))];
    if (folded.clash || plain.clash) return !folded.clash === !plain.clash;
    const both = unrolled([...left, ...right]);
    return (
      String(positions(unrolled(folded.resolve(both)))) === String(positions(plain.resolve(both)))
    );
  });
  t.doesNotThrow(() => fc.assert(property, SEEDED));
});

t.test("cost follows structure: a million occurrences take one binding", async (t) => {
  const element = { kind: "unknown", id: 1, size: 2 };
  const { events, resolve } = solved(repeat([element], 1_000_000), repeat([YEAR], 1_000_000));
  t.equal(events.length, 1);
  t.equal(spell(resolve([element])), "WW");
});

t.test("a step that fails is undone whole, and earlier steps can still be seen", async (t) => {
  const solver = new Solver(1);
  const [first, second] = [solver.fresh(2), solver.fresh(2)];
  const equate = (left, text) =>
    solver.solve([
      { left, leftOffset: 0, right: readType(text), rightOffset: 0, size: sizeOf(left) },
    ]);
  equate([second], "NN");
  t.match(equate([first, second], "WWWW").clash, { kind: "differ", at: { offset: 2 } });
  t.equal(spell(solver.bindings.resolve([first, second])), "??NN");
  equate([first], "WW");
  t.equal(spell(solver.bindings.resolve([first, second])), "WWNN");
  t.equal(spell(solver.bindings.after(1).resolve([first, second])), "??NN");
});
