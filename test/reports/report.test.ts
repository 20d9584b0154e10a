import fc from "fast-check";
import t from "tap";
import { FORMATS } from "../../src/workspace/settings/settings.js";
import { rendererOf } from "../../src/reports/formats.js";
import { jsonChunks, Streamed } from "../../src/reports/json-chunks.js";
import { reportOf } from "../../src/workspace/report/report.js";
import { analysed } from "../support/cobol.js";
import { HAZARDS, ROOT, written } from "../support/reports.js";

const EVERYTHING = { items: true, layouts: true, timeline: true, reasons: true };

t.test("a report is plain data, and holds the costly parts only on request", async (t) => {
  const analysis = analysed(HAZARDS);
  const full = await reportOf(analysis, EVERYTHING);
  for (const format of FORMATS)
    t.equal(await written(JSON.parse(JSON.stringify(full)), format), await written(full, format));
  const { programs, findings, layouts, timeline } = await reportOf(analysis);
  t.strictSame([programs[0].units, findings[0].reasons, layouts, timeline].filter(Boolean), []);
});

t.test("no piece of any format grows with the number of findings", async (t) => {
  const report = await reportOf(analysed(HAZARDS), EVERYTHING);
  const huge = { ...report, findings: Array(2000).fill(report.findings).flat() };
  for (const format of FORMATS) {
    const sizes = Array.from(
      (await rendererOf(format)).render(huge, { root: ROOT }),
      (piece) => piece.length,
    );
    t.ok(sizes.length >= 4000 && Math.max(...sizes) < 30_000, format);
  }
});

t.test("each format knows its own reports, and no other", async (t) => {
  const report = await reportOf(analysed(HAZARDS), EVERYTHING);
  for (const format of FORMATS) {
    const text = await written(report, format);
    const claimants = [];
    for (const other of FORMATS)
      if ((await rendererOf(other)).recognises(text.slice(0, 1024), text.slice(-1024)))
        claimants.push(other);
    t.strictSame(claimants, [format]);
  }
});

t.test("JSON in pieces is what JSON.stringify gives", async (t) => {
  const value = fc.jsonValue({ stringUnit: "grapheme-ascii" });
  const details = fc.check(
    fc.property(fc.array(value), value, (list, other) => {
      const around = (inner) => ({ runs: [{ inner, absent: undefined, other }], last: 1 });
      const pieces = [...jsonChunks(around(new Streamed(list, (each) => each)))];
      return pieces.join("") === `${JSON.stringify(around(list), undefined, 2)}\n`;
    }),
    { seed: 1 },
  );
  t.equal(details.counterexample, null);
});
