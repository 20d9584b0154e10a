import t from "tap";
import { converted } from "../../support/convert.js";

const WINDOWED = `
  01 FULL-YEAR.
  05 CENTURY PIC 99.
  *TS2K WW
  05 SHORT-YEAR PIC 99.
  IF SHORT-YEAR < 30 MOVE 20 TO CENTURY
  ELSE MOVE 19 TO CENTURY END-IF`;

t.test("the report names the stored years whose century a moved pivot changes", async (t) => {
  const said = (window: number): string => converted(WINDOWED, { window }).remarks.join();
  t.match(
    said(1950),
    "30 to 49 changes its century: it meant 1930 to 1949, and now means 2030 to 2049",
  );
  t.match(said(1929), "of 29 changes its century: it meant 2029, and now means 1929");
  t.match(said(2040), "every stored year changes its century");
  t.equal(said(1930), "");
});
