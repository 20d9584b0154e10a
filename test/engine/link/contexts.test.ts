import t from "tap";
import { checkApart } from "../../../src/workspace/check/apart.js";
import { inProcess } from "../../support/batch.js";
import { analysed, numbered, program } from "../../support/cobol.js";

const fieldsOf = (name, count) =>
  `01 ${name}.\n${numbered(count, (index) => `05 ${name}${index} PIC 9(6).`)}`;

/** Each program passes on what it was given, with one more date and without. */
function doubling(depth) {
  const texts = {};
  for (let level = 0; level < depth; level++) {
    const data = `WORKING-STORAGE SECTION.\n${fieldsOf("A", depth)}\n${fieldsOf("B", depth)}`;
    const given = `L (1:${6 * level})`;
    const body = [
      level > 0 ? `MOVE ${given} TO A (1:${6 * level}) B (1:${6 * level})` : "EXIT",
      `ACCEPT A${level} FROM DATE`,
      level + 1 < depth ? `CALL 'P${level + 1}' USING A\nCALL 'P${level + 1}' USING B` : "EXIT",
    ];
    const text = [data, "LINKAGE SECTION.", fieldsOf("L", depth), ...body].join("\n");
    texts[`p${level}.cbl`] = program(text, `P${level}`, "L");
  }
  return texts;
}

const lost = (findings) => findings.filter(({ message }) => /too many different/.test(message));

t.test("a few sets of dates are all followed", async (t) => {
  const analysis = analysed(doubling(5));
  t.strictSame(lost(analysis.findings), []);
  t.ok(analysis.contexts().length > 16);
});

t.test("sets of dates that double at each level are cut off, and the calls say so", async (t) => {
  const analysis = analysed(doubling(30));
  t.ok(analysis.contexts().length <= 30 * 2 * 17);
  t.match(lost(analysis.findings)[0], { code: "untracked-flow", severity: "warning" });
});

t.test("the same holds file by file", async (t) => {
  const { brief, workers, jobs } = inProcess(doubling(9), { sourceFormat: "free" });
  const { findings } = (await checkApart(brief, workers, { jobs: 2 })).report;
  t.ok(lost(findings).length > 0);
  t.ok(jobs.length < 9 * 20);
});

t.test("one program may pass any number of layouts", async (t) => {
  const calls = numbered(40, (index) => `CALL 'U' USING R${index}`);
  const records = numbered(
    40,
    (index) => `*TS2K N(${index + 1})WWN(${47 - index})\n01 R${index} PIC X(50).`,
  );
  const analysis = analysed({
    "main.cbl": program(`${records}\n${calls}`, "MAIN"),
    "u.cbl": program("LINKAGE SECTION.\n01 P PIC X(50).\nDISPLAY P", "U", "P"),
  });
  t.strictSame([analysis.findings.length, analysis.contexts().length], [0, 41]);
});

t.test("a ring whose answers never stop changing is given up, and the call says so", async (t) => {
  const one = (name, other) =>
    program(
      `LINKAGE SECTION.\n01 P PIC 9(6).\nACCEPT P FROM DATE\nCALL '${other}' USING P`,
      name,
      "P",
    );
  const texts = { "a.cbl": one("A", "B"), "b.cbl": one("B", "A") };
  const { brief, workers, jobs } = inProcess(texts, { sourceFormat: "free" });
  // A stand-in for such a ring: the parameter has another name in every summary.
  const file = async (path, inputs) => {
    const result = await workers.file(path, inputs);
    for (const answer of result.summary[0].summary.alone.answers)
      answer.shapes = answer.shapes.replace('"P"', `"P${jobs.length}"`);
    return result;
  };
  const { findings } = (await checkApart(brief, { ...workers, file }, { jobs: 1 })).report;
  t.ok(jobs.length < 80);
  t.match(findings[0], { code: "untracked-flow", message: /in a ring/ });
});
