/** Declarations that refer to each other many times over. */
import t from "tap";
import { analysed, numbered } from "../../support/cobol.js";

const laidOut = (text) => analysed(text).estate.programs[0];

t.test("constants that each name the last twice are folded once", async (t) => {
  const constants = numbered(3000, (at) => `78 C${at + 1} VALUE (C${at} + C${at}) / 2.`);
  const { records, problems } = laidOut(`78 C0 VALUE 7.\n${constants}\n01 X PIC X(C3000).`);
  t.strictSame([records[0].size, problems], [7, []]);
});

t.test("constants that name each other have no value", async (t) => {
  const { problems } = laidOut("78 A VALUE B + 1.\n78 B VALUE A + 1.\n01 X PIC X(A).");
  t.match(problems, [{ code: "undefined-name", message: /not a constant/ }]);
});

t.test("types that nest too deep are a limit", async (t) => {
  const problemsAt = (depth) => {
    const types = numbered(depth, (at) => `01 T${at + 1} TYPEDEF.\n05 F TYPE T${at}.`);
    return laidOut(`01 T0 TYPEDEF PIC 9.\n${types}\n01 X TYPE T${depth}.`).problems;
  };
  t.strictSame(problemsAt(99), []);
  t.match(problemsAt(150), [{ code: "limit", message: "nest items over 100 deep" }]);
});
