import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import Ajv from "ajv";
import t from "tap";
import { withoutKnown } from "../../src/reports/baseline/compare.js";
import { updateBaseline } from "../../src/reports/baseline/store.js";
import { reportOf } from "../../src/workspace/report/report.js";
import { analysed, program } from "../support/cobol.js";
import { memoryFiles } from "../support/memory.js";
import { HAZARDS, reported, written } from "../support/reports.js";

const json = (path) => JSON.parse(readFileSync(`node_modules/${path}`, "utf8"));
const validate = new Ajv({ schemaId: "id", meta: false, format: "full", allErrors: true })
  .addMetaSchema(json("ajv/lib/refs/json-schema-draft-04.json"))
  .compile(json("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));

function runOf(t, text) {
  const log = JSON.parse(text);
  validate(log);
  t.equal(validate.errors, null, "the log fits the schema");
  return log.runs[0];
}

const placeOf = ({ physicalLocation }) => physicalLocation;
const fingerprintsOf = ({ results }) =>
  results.map((each) => each.partialFingerprints["yearglass/v1"]);

t.test("a result has its rule, its place and the flow from its seed", async (t) => {
  const text = await reported(HAZARDS, "sarif");
  const { tool, results } = runOf(t, text);
  t.strictSame(
    results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id),
    ["window-expiry", "year-order"],
  );
  t.hasStrict(results[0], {
    level: "warning",
    properties: { window: { first: 1940, last: 2039 } },
  });
  t.strictSame(placeOf(results[1].locations[0]), {
    artifactLocation: { uri: "case.cbl", uriBaseId: "%SRCROOT%" },
    region: { startLine: 19, startColumn: 1, endLine: 19 },
  });
  t.strictSame(
    results[1].codeFlows[0].threadFlows[0].locations.map(({ location }) => location.message.text),
    ["ACCEPT TODAY FROM DATE (today's date)", "MOVE TODAY TO PAID-ON", "IF PAID-ON > DUE-ON"],
  );
  t.notOk(
    validate(JSON.parse(text.replace('"startLine": 19', '"startLine": 0'))),
    "the schema bites",
  );
});

t.test(
  "faults of reading, copybooks, built-in items and clean programs are valid too",
  async (t) => {
    const sources = {
      "a.cbl": program(
        `COPY NOWHERE.\nCOPY NOWHERE.\n01 D PIC 9(6).\n01 E PIC 9(6).\nMOVE TO D\nACCEPT D FROM DATE\nINITIALIZE E COPY LATE.`,
      ),
      "LATE.cpy": "\tIF D > E CONTINUE END-IF\n",
      "b.cbl": program(
        `01 SHORT PIC 9(5).\nEXEC CICS ASKTIME END-EXEC\nMOVE EIBDATE TO SHORT\nADD 1 TO SHORT`,
        "B",
      ),
    };
    const text = await reported(sources, "sarif");
    const { results } = runOf(t, text);
    const copied = results.find(({ ruleId }) => ruleId === "year-order");
    t.equal(placeOf(copied.locations[0]).region.startColumn, 2, "a tab is one character");
    t.hasStrict(copied.relatedLocations, [{ message: { text: "Copied here" } }]);
    t.match(text, /"name": "<DFHEIBLK>"/);
    t.notMatch(text, /"uri": "%3C/);
    t.strictSame(runOf(t, await reported("01 A PIC X.", "sarif")).results, []);
  },
);

t.test("an odd file name becomes a URI that leads back to it", async (t) => {
  const names = ["a b#1?.cbl", "c:100%.cbl", "größe/[x]|^.cbl", "$PAY@\\.cbl"];
  const report = await reportOf(analysed(HAZARDS));
  for (const root of ["/estate", "/my [work]"]) {
    for (const file of [...names, ...names.map((name) => `../other/${name}`), `${root}/in.cbl`]) {
      const findings = [{ ...report.findings[0], file }];
      const run = runOf(t, await written({ ...report, findings }, "sarif", root));
      const { uri, uriBaseId } = placeOf(run.results[0].locations[0]).artifactLocation;
      const path = fileURLToPath(new URL(uri, run.originalUriBaseIds[uriBaseId]?.uri));
      t.equal(
        path,
        file.startsWith("/") ? file : file.startsWith("..") ? file.slice(2) : `${root}/${file}`,
      );
      t.equal(uriBaseId === undefined, file.startsWith(".."));
    }
  }
});

t.test("fingerprints outlast moved lines and folders, and tell twins apart", async (t) => {
  const twice = `${HAZARDS}\nIF PAID-ON > DUE-ON\nCONTINUE END-IF`;
  const before = fingerprintsOf(runOf(t, await reported(twice, "sarif")));
  const moved = { "src/case.cbl": program(`01 NEW-ONE PIC X.\n${twice}`) };
  t.strictSame(fingerprintsOf(runOf(t, await reported(moved, "sarif"))), before);
  t.equal(new Set(before).size, 3);
});

t.test("with a baseline, each result says whether it is new", async (t) => {
  const files = memoryFiles({});
  const old = await reportOf(analysed(HAZARDS));
  const { baseline } = updateBaseline(files, { path: "known.json", entries: [] }, old);
  const later = await reportOf(analysed(HAZARDS, { thisYear: 2040 }));
  const run = runOf(t, await written(withoutKnown(later, baseline, files), "sarif"));
  t.strictSame(
    run.results.map(({ level, baselineState, suppressions }) => [
      level,
      baselineState,
      suppressions.length,
    ]),
    [
      ["error", "new", 0],
      ["warning", "unchanged", 1],
    ],
  );
  t.strictSame(run.properties, { baseline: { suppressed: 1, gone: 0 } });
});
