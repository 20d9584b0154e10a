import t from "tap";
import { LIMITS } from "../../src/grammar/base/limits.js";
import { errorsOf, inData, inProcedure, read } from "./reading.js";

const chain = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`C${index}`, text(index)]));

/** For each limit, a program that uses `count` of what it bounds. */
const PROGRAMS = {
  copyDepth: (count) =>
    read(
      inData("COPY C0."),
      chain(count, (index) => (index + 1 < count ? `COPY C${index + 1}.` : "01 A.")),
    ),
  pieceWords: (count) => read(inProcedure(`DISPLAY ${"1 ".repeat(count - 1)}`)),
  bracketDepth: (count) =>
    read(inProcedure(`COMPUTE A = ${"(".repeat(count)}1${")".repeat(count)}`)),
  operators: (count) => read(inProcedure(`COMPUTE A = 1${" + 1".repeat(count)}`)),
  statementDepth: (count) => read(inProcedure(`${"IF A ".repeat(count)}EXIT.`)),
  unitDepth: (count) => read("PROGRAM-ID. P.\n".repeat(count)),
};

for (const [name, program] of Object.entries(PROGRAMS)) {
  t.test(`${name} may be reached, and not passed`, async (t) => {
    t.strictSame(errorsOf(program(LIMITS[name])), []);
    t.match(errorsOf(program(LIMITS[name] + 1)), [new RegExp(`^limit .* over ${LIMITS[name]} `)]);
  });
}

t.test("signs count as operators, except among values", async (t) => {
  const numbers = " -1".repeat(LIMITS.operators + 1);
  t.match(errorsOf(read(inProcedure(`COMPUTE A = A${numbers}`))), [/^limit .* operators/]);
  t.strictSame(errorsOf(read(inData(`88 A VALUE${numbers}.`))), []);
});

t.test("copybooks that multiply are stopped", async (t) => {
  const copybooks = chain(30, (index) => `COPY C${index + 1}. COPY C${index + 1}.`);
  const file = read(inData("COPY C0."), {
    ...copybooks,
    C30: ">>IF 1 = 2\n" + "A ".repeat(999) + "\n>>END-IF",
  });
  t.match(errorsOf(file), [/^limit .* add over 2000000 words/]);
});

t.test("a flood of errors is cut short", async (t) => {
  const { errors } = read(inProcedure("MOVE.\n".repeat(2 * LIMITS.errors)));
  t.strictSame([errors.length, errors.at(-1).code], [LIMITS.errors + 1, "limit"]);
});
