import fc from "fast-check";
import stringWidth from "string-width";
import t from "tap";
import { bold } from "../../../src/reports/text/doc.js";
import { clipped, textIn, wrapped } from "../../../src/repl/views/fit.js";

t.test("a line breaks between words, and keeps its styles", async (t) => {
  const rows = wrapped(["  the year in ", bold("RUN-DATE is cut"), " in two"], 24);
  t.strictSame(rows.map(textIn), ["  the year in RUN-DATE", "      is cut in two"]);
  t.strictSame(rows[1][1], bold("is cut"));
  t.equal(textIn(clipped(["日本語の年"], 8)), "日本語…");
});

t.test("every row fits, and nothing but spaces is lost", async (t) => {
  const text = fc.string({ unit: fc.constantFrom(..."ab   日😀│"), maxLength: 60, size: "max" });
  const holds = fc.property(fc.array(text), fc.integer({ min: 8, max: 40 }), (line, columns) => {
    const rows = wrapped(line, columns).map(textIn);
    const marks = (texts: string[]): string => texts.join("").replaceAll(" ", "");
    return rows.every((row) => stringWidth(row) <= columns) && marks(rows) === marks(line);
  });
  t.doesNotThrow(() => fc.assert(holds, { seed: 1 }));
});
