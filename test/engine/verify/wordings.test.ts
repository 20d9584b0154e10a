import fc from "fast-check";
import t from "tap";
import { add, div, equal, mod, number, times } from "../../../src/engine/verify/logic/numbers.js";
import { numberShape, variable } from "../../../src/engine/verify/logic/term.js";
import { and, not } from "../../../src/engine/verify/logic/truth.js";
import { ask } from "../../../src/engine/verify/prove/ask.js";
import { proverWithin } from "../../../src/workspace/prover/prover.js";

const floor = (n, by) => Math.floor(n / by);

t.test(
  "quotients and remainders keep their values when they are named for the prover",
  async (t) => {
    const prover = proverWithin(60);
    const [x, y] = ["X", "Y"].map((name) => variable(name, numberShape(-9999n, 9999n)));
    const value = fc.integer({ min: -9999, max: 9999 });
    const divisor = fc.constantFrom(2, 4, 7, 10, 100, 1000);
    const property = fc.asyncProperty(
      value,
      value,
      divisor,
      divisor,
      divisor,
      async (a, b, factor, by, other) => {
        const sum = add(times(x, number(factor)), y);
        const total = a * factor + b;
        const given = and(equal(x, number(a)), equal(y, number(b)));
        const right = and(
          equal(div(sum, number(by)), number(floor(total, by))),
          equal(mod(sum, BigInt(other)), number(total - floor(total, other) * other)),
        );
        const kindOf = async (formula) => (await ask(prover, and(given, formula), () => 0)).kind;
        return (await kindOf(right)) === "found" && (await kindOf(not(right))) === "never";
      },
    );
    await t.resolves(fc.assert(property, { seed: 9, numRuns: 40 }));
  },
);
