/** Tables with more years than are listed one by one. */
import t from "tap";
import { MOST_YEARS, shortYears } from "../../../src/engine/convert/years.js";
import { converted } from "../../support/convert.js";

const table = (name, count, annotation = "") => `
  05 ${name}-ROW OCCURS ${count}.
  ${annotation}
  10 ${name}-DATE PIC 9(6).`;
const EXPANDED = "*TS2K WWNNNN -> YYYYNNNN";

t.test("a table that follows a very long one grows with its other view", async (t) => {
  const { text, remarks } = converted(`
    01 ONE. ${table("LONG", 6000, "*TS2K WWNNNN")} ${table("SHORT", 3, EXPANDED)}
    01 TWO REDEFINES ONE. ${table("WIDE", 6000)} ${table("NARROW", 3)}`);
  t.strictSame(remarks, []);
  t.match(text(), /SHORT-DATE PIC 9\(8\)[^]*NARROW-DATE PIC 9\(8\)/);
});

t.test("a very long table does not grow under a view that parts from it", async (t) => {
  const { text, remarks } = converted(`
    01 ONE. ${table("LONG", 6000, EXPANDED)}
    01 TWO REDEFINES ONE. ${table("MOST", 5999)}
    05 LAST-DATE PIC 9(6).`);
  t.match(remarks.join(), /laid out differently, and only 5000 years of a table are paired/);
  t.notMatch(text(), /9\(8\)/);
});

t.test("tables in tables are gone through once", async (t) => {
  const nested = Array.from({ length: 38 }).reduce(
    (element) => [{ kind: "table", element, stride: element[0].size, size: 2 * element[0].size }],
    [{ kind: "year", size: 2 }],
  );
  const { length } = shortYears(nested);
  t.ok(length >= MOST_YEARS && length < 2 * MOST_YEARS);
});
