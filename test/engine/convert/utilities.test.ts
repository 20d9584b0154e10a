import t from "tap";
import { program } from "../../support/cobol.js";
import { converted, fixed } from "../../support/convert.js";
import { classOf, method } from "../../support/objects.js";

const utility = (name, body) =>
  fixed(
    program(
      `*TS2K WW\n01 OWN PIC 99.\nLINKAGE SECTION.\n01 A PIC 99.\n01 B PIC 99.\n${body}`,
      name,
      "A B",
    ),
  );

const estate = (second) => ({
  "main.cbl": fixed(
    program(`*TS2K WW\n01 Y PIC 99.\n01 Q PIC 99.\nCALL 'OUTER' USING Y Y\n${second}`),
  ),
  "outer.cbl": utility("OUTER", "CALL 'INNER' USING A B\nIF A < B EXIT END-IF"),
  "inner.cbl": utility("INNER", "IF A < B EXIT END-IF\nADD 1 TO OWN"),
});

t.test("a utility is not windowed if some call passes it no year, however far up", async (t) => {
  for (const call of ["CALL 'OUTER' USING Q Q", "MOVE 60 TO Q\nCALL 'OUTER' USING Q Q"]) {
    const { text, remarks, changedAgain } = converted(estate(call));
    t.match([text("outer.cbl"), text("inner.cbl")], [/IF A < B/, /IF A < B/]);
    t.notMatch(text("inner.cbl"), /ADD 1 TO OWN\n/, "its own years are converted");
    t.match(
      remarks,
      Array(2).fill(/^A holds a year for some callers, but the call at main.cbl:1\d/),
    );
    t.strictSame(changedAgain, []);
  }
});

t.test("it is windowed once every call does", async (t) => {
  const { text, remarks } = converted(estate("MOVE Y TO Q\nCALL 'OUTER' USING Q Q"));
  t.notMatch(text("inner.cbl") + text("outer.cbl"), /IF A < B/);
  t.strictSame(remarks, []);
});

t.test("a method's work fields go in its LOCAL-STORAGE", async (t) => {
  const later = method("LATER", "USING A", "*TS2K WW\n01 A PIC 99.\nADD 1 TO A");
  const { text } = converted({ "main.cbl": classOf("LOAN", { object: [later] }) });
  t.match(text(), /DATA DIVISION.\nLOCAL-STORAGE SECTION.\n[^]*YEAR-CONVERSION[^]*LINKAGE SECTION/);
});
