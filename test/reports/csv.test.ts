import { parse } from "csv-parse/sync";
import fc from "fast-check";
import t from "tap";
import { reportOf } from "../../src/workspace/report/report.js";
import { analysed } from "../support/cobol.js";
import { HAZARDS, reported, written } from "../support/reports.js";

const rowsOf = (text) => parse(text, { columns: true, record_delimiter: "\r\n" });

t.test("a row has the finding, its window and its flow", async (t) => {
  const rows = rowsOf(await reported(HAZARDS, "csv"));
  t.hasStrict(rows, [
    { finding: "1", code: "window-expiry", window_first: "1940", window_last: "2039" },
    {
      finding: "2",
      severity: "warning",
      file: "case.cbl",
      line: "19",
      program: "CASE",
      source: "IF PAID-ON > DUE-ON",
      window_last: "",
      flow: "case.cbl:14 > case.cbl:18 > case.cbl:19",
    },
  ]);
  t.strictSame(rowsOf(await reported("01 A PIC X.", "csv")), []);
});

t.test("places with one cause are rows with one number", async (t) => {
  const rows = rowsOf(await reported("COPY NOWHERE.\nCOPY NOWHERE.\n01 A PIC X.", "csv"));
  t.strictSame(
    rows.map(({ finding, line }) => `${finding} ${line}`),
    ["1 5", "1 6"],
  );
});

t.test("any text stays in its cell, and starts no formula", async (t) => {
  const report = await reportOf(analysed(HAZARDS));
  const text = fc.string({ unit: fc.constantFrom(...'=+-@＝",; \t\r\nA1(') });
  const formula = /^[\s"]*[=+\-@＝]/;
  const details = await fc.check(
    fc.asyncProperty(text, async (source) => {
      const csv = await written(
        { ...report, findings: [{ ...report.findings[0], source }] },
        "csv",
      );
      const [row, ...others] = rowsOf(csv);
      const kept = source.replaceAll("\t", " ").replace(/[\r\n]/g, "\ufffd");
      const isWhole = others.length === 0 && row.source.replaceAll("'", "") === kept;
      return isWhole && ![row.source, ...csv.split(";")].some((cell) => formula.test(cell));
    }),
    { seed: 1, numRuns: 500 },
  );
  t.equal(details.counterexample, null);
});
