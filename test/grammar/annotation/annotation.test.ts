import t from "tap";
import { parseAnnotation } from "../../../src/grammar/index.js";

t.test("the forms of an annotation", async (t) => {
  const rows = {
    "ww -> YYYY": { kind: "type", type: [{ kind: "windowed" }], expanded: [{ text: "YYYY" }] },
    "N(4)": { kind: "type", type: [{ kind: "repeat", count: 4 }] },
    "ASSUME Y OF D IS WW": { kind: "assume", subject: { name: "Y", qualifiers: ["D"] } },
    "ASSUME 'a''b' IS NN": { kind: "assume", subject: { kind: "literal", value: "a'b" } },
    "COERCE D TO WWNNNN BY D4TO2N4": { kind: "coerce", coercion: "D4TO2N4" },
    "assume separate": { kind: "separate" },
    OPAQUE: { kind: "opaque" },
  };
  for (const [text, annotation] of Object.entries(rows)) {
    t.hasStrict(parseAnnotation(text), { annotation }, text);
  }
});

t.test("a fault names the form that was meant", async (t) => {
  t.match(parseAnnotation("").problem, /^it ends too soon: a type is made of/);
  t.match(parseAnnotation("COERCE D TO WW").problem, /^it ends too soon: the form is COERCE/);
  t.match(parseAnnotation("OPAQUE WW").problem, /^WW is not understood here: OPAQUE stands alone/);
});
