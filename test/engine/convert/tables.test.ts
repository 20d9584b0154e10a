/** Tables with more years than are listed one by one. */
import t from "tap";
import { countBefore, MOST_YEARS, shortYears } from "../../../src/engine/convert/years.js";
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

t.test("positions after a very long table move by all of its years", async (t) => {
  const { text } = converted(`
    01 ONE. ${table("LONG", 6000, EXPANDED)}
    05 TAIL PIC X(4).
    DISPLAY ONE (36001:4)`);
  t.match(text(), /ONE \(48001:4\)/);
});

t.test("a very long table does not grow in a file, which could not be migrated", async (t) => {
  const { isBlocked, remarks } = converted(`
    FILE SECTION.
    FD HISTORY.
    01 ONE. ${table("LONG", 6000, EXPANDED)}`);
  t.ok(isBlocked);
  t.match(remarks.join(), /ONE has a table of over 5000 years, so HISTORY cannot be migrated/);
});

t.test("tables in tables are gone through once", async (t) => {
  const nested = Array.from({ length: 38 }).reduce(
    (element) => [{ kind: "table", element, stride: element[0].size, size: 2 * element[0].size }],
    [{ kind: "year", size: 2 }],
  );
  const years = shortYears(nested);
  t.ok(years.length < 2 * MOST_YEARS);
  for (const end of [0, 1, 20_001, 123_456_789, 2 ** 39, 2 ** 40]) {
    const counted = years.reduce((sum, year) => sum + countBefore(year, end), 0);
    t.equal(counted, Math.min(Math.ceil(end / 2), 2 ** 38), `the years before ${end}`);
  }
});
