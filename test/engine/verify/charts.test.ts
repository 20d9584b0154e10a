/** Tangled programs loop too freely to be proved, so their charts are run on constants instead. */
import fc from "fast-check";
import t from "tap";
import { number } from "../../../src/engine/verify/logic/numbers.js";
import { replacing } from "../../../src/engine/verify/logic/rebuild.js";
import { Obstacle, reduce } from "../../../src/engine/verify/reduce/reduce.js";
import { analysed } from "../../support/cobol.js";
import { compiled } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";
import { tangle } from "../../support/tangles.js";
import { FLAGS, sampling } from "../../support/verify-oracle.js";

const SEEDS = [1, 2024, 7000];

/** Its route goes into TRAIL and is not printed, and statements that are followed stand for the rest. */
const followable = (text) =>
  text
    .replace(/PROCEDURE DIVISION USING SEED/, "01 TRAIL PIC 9(6).\n$& TRAIL")
    .replace(/DISPLAY '(\d+)' I J/g, "COMPUTE TRAIL = TRAIL * 7 + $1 + I * 31 + J * 997")
    .replace(/STRING R .*/g, "ADD D TO SMALL")
    .replaceAll("OVERFLOW", "SIZE ERROR")
    .replaceAll("END-STRING", "END-ADD")
    .replaceAll("CALL 'ABSENT' ON EXCEPTION", "IF D < 9")
    .replaceAll("END-CALL", "END-IF");

const callerOf = (names) => `IDENTIFICATION DIVISION. PROGRAM-ID. MAIN.
DATA DIVISION. WORKING-STORAGE SECTION. 01 SEED PIC 9(4). 01 TRAIL PIC 9(6).
PROCEDURE DIVISION.
${names
  .flatMap((name) => SEEDS.map((seed) => `MOVE ${seed} TO SEED CALL '${name}' USING SEED TRAIL`))
  .map((call) => `MOVE 0 TO TRAIL ${call} DISPLAY TRAIL`)
  .join("\n")}
GOBACK.
`;

/** None, if compilers differ on its PERFORMs. */
function chartOf(text) {
  try {
    return reduce(analysed({ "tangle.cbl": text }).estate.programs[0]).chart;
  } catch (error) {
    if (error instanceof Obstacle) return undefined;
    throw error;
  }
}

function trailOf({ start, atEntry }, seed) {
  const values = new Map().set("SEED", number(seed)).set("TRAIL", number(0));
  const keyOf = (variable) => (/^(SEED|TRAIL)$/.test(variable.name) ? variable.name : variable);
  const valueOf = (term) =>
    replacing((each) =>
      each.op === "variable" ? (values.get(keyOf(each)) ?? atEntry(each)) : undefined,
    )(term);
  for (let node = start; node.kind !== "stop";) {
    const changes = [...(node.values ?? [])].map(([each, value]) => [each, valueOf(value)]);
    for (const [each, value] of changes) values.set(keyOf(each), value);
    node = node.kind !== "fork" ? node.next : valueOf(node.test).value ? node.yes : node.no;
  }
  return Number(values.get("TRAIL").value);
}

t.test("a chart takes the route that its program takes under cobc", needs("cobc"), async (t) => {
  const programs = fc
    .sample(tangle, sampling(2))
    .map((textOf, at) => ({ name: `T${at}`, text: followable(textOf(`T${at}`)) }))
    .map((each) => ({ ...each, chart: chartOf(each.text) }))
    .filter(({ chart }) => chart);
  const texts = Object.fromEntries([
    ["main.cbl", callerOf(programs.map(({ name }) => name))],
    ...programs.map(({ name, text }) => [`${name}.cbl`, text]),
  ]);
  const printed = compiled(scratch(t), texts, Object.keys(texts), FLAGS)().map(Number);
  t.ok(programs.length > 0);
  for (const { chart, text } of programs) {
    const trails = SEEDS.map((seed) => trailOf(chart, seed));
    t.strictSame(trails, printed.splice(0, SEEDS.length), "the same route", { text });
  }
});
