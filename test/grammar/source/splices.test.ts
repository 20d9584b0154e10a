import fc from "fast-check";
import t from "tap";
import { applySplices, splicesFor } from "../../../src/grammar/index.js";
import { sourceOf } from "../reading.js";
import { FORMS, stored } from "./forms.js";

const edited = (source, edits) =>
  Buffer.from(applySplices(source.bytes, splicesFor(source, edits)));

const line = fc
  .array(fc.constantFrom(..."AZ09 .'*é¢"), { maxLength: 40 })
  .map((characters) => `       X${characters.join("")}`);
/** A line of the file, what is put above it, and whether it is removed. */
const step = fc.record({
  old: line,
  insert: fc.array(line, { maxLength: 2 }),
  remove: fc.boolean(),
});

t.test("edits give the bytes that storing the edited lines would, in every form", async (t) => {
  const property = fc.property(
    fc.constantFrom(...FORMS),
    fc.array(step, { minLength: 1, maxLength: 6 }),
    fc.array(line, { maxLength: 2 }),
    (form, steps, appended) => {
      const [first, last] = ["       FIRST é.", "       LAST."];
      const before = [first, ...steps.map(({ old }) => old), last];
      const middle = steps.flatMap(({ old, insert, remove }) =>
        remove ? insert : [...insert, old],
      );
      const edits = [
        { line: before.length + 1, remove: 0, insert: appended },
        ...steps.map(({ insert, remove }, index) => ({
          line: index + 2,
          remove: Number(remove),
          insert,
        })),
      ];
      const after = stored([first, ...middle, last, ...appended], form);
      return edited(sourceOf(stored(before, form)), edits).equals(after);
    },
  );
  const { counterexample, numRuns } = fc.check(property, { seed: 2000, numRuns: 1500 });
  t.strictSame({ counterexample, numRuns }, { counterexample: null, numRuns: 1500 });
});

t.test("mixed line ends, tabs and bytes of no character stay", async (t) => {
  const bytes = (text) => Buffer.from(text, "latin1");
  const source = sourceOf(bytes("\tA \x81\x8d \r\n\tB\n\tC\r\tD"));
  const edits = [2, 3].map((line) => ({ line, remove: 0, insert: ["NEW"] }));
  t.strictSame(edited(source, edits), bytes("\tA \x81\x8d \r\nNEW\n\tB\nNEW\r\tC\r\tD"));
});

t.test("the last line may be replaced where it has no line end", async (t) => {
  t.equal(
    edited(sourceOf("A\r\nB"), [{ line: 2, remove: 1, insert: ["C", "D"] }]).toString(),
    "A\r\nC\r\nD",
  );
});

t.test("an edit that would damage the file is refused", async (t) => {
  const records = (encoding) =>
    sourceOf(stored(["       A.", "       B."], { encoding, ending: "" }));
  const put = (text) => ({ line: 1, remove: 1, insert: [text] });
  for (const [encoding, edits, message] of [
    ["ibm037", [put("α")], /ibm037 has no character "α"/],
    ["ibm037", [put("A".repeat(81))], /longer than the file's 80-byte records/],
    ["utf-8", [put("é")], /one byte for each character/],
    ["ibm037", [put("A\nB")], /holds a line end/],
    ["ibm037", [put("A"), put("B")], /edited twice/],
    ["ibm037", [{ line: 4, remove: 0, insert: [] }], /line 4 is absent/],
  ]) {
    t.throws(() => splicesFor(records(encoding), edits), message);
  }
});
