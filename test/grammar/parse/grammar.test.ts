import fc from "fast-check";
import t from "tap";
import { recognise } from "../../../src/grammar/parse/earley.js";
import { kindOf, RULES_BY_NAME } from "../../../src/grammar/parse/grammar.js";

const STARTS = {
  statement: 1500,
  dataEntry: 300,
  condition: 300,
  when: 100,
  execOptions: 100,
  environmentEntry: 600,
  fileDescription: 300,
  reportEntry: 300,
  screenEntry: 300,
  constantEntry: 100,
  procedureHeader: 100,
  unitHeader: 100,
  use: 100,
};
const DEPTH = 12;

/** The least depth of a derivation from each rule, by which a sentence is brought to an end. */
const depths = new Map();
const depthOf = ({ symbols }) =>
  1 +
  Math.max(
    0,
    ...symbols.map((each) => (typeof each === "string" ? (depths.get(each) ?? Infinity) : 0)),
  );
for (let round = 0; round < 20; round++) {
  for (const [name, rules] of RULES_BY_NAME) depths.set(name, Math.min(...rules.map(depthOf)));
}

function sentence(symbol, room, choices) {
  if (typeof symbol !== "string") return [kindOf(symbol)];
  const allowed = Math.max(room, depths.get(symbol));
  const rules = RULES_BY_NAME.get(symbol).filter((rule) => depthOf(rule) <= allowed);
  const { symbols } = rules[choices.next().value % rules.length];
  return symbols.flatMap((each) => sentence(each, room - 1, choices));
}

for (const [start, count] of Object.entries(STARTS)) {
  t.test(`sentences drawn from the rule ${start} have one parse`, async (t) => {
    const [choices] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed: 85, numRuns: 1 });
    const ambiguous = [];
    let parsed = 0;
    for (let run = 0; run < count; run++) {
      const kinds = sentence(start, 4 + (run % DEPTH), choices);
      const { readings = 0 } = kinds.length <= 30 ? recognise(start, kinds) : {};
      parsed += Number(readings > 0);
      if (readings > 1) ambiguous.push(kinds.join(" "));
    }
    t.strictSame(ambiguous.sort((a, b) => a.length - b.length).slice(0, 12), []);
    t.ok(parsed > count / 2, `${parsed} were parsed`);
  });
}
