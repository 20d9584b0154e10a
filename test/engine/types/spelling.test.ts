import t from "tap";
import { coercionFrom, coercionNamed } from "../../../src/engine/types/coercion.js";
import { readType, typeOfDatePicture } from "../../../src/engine/types/read.js";
import { spell } from "../../../src/engine/types/spell.js";
import { sizeOf } from "../../../src/engine/types/type.js";

t.test("a type is spelt as it is read", async (t) => {
  const sizes = {
    WWNNNN: 6,
    YYYYNNNN: 8,
    "N(80)": 80,
    "WW@1950NNN": 5,
    "WW@-60": 2,
    "P<NKYYNNN>": 4,
    "B<YYYY>": 2,
    "AA(FISCAL)NN": 4,
    CC: 2,
    "??WW": 4,
    "(WWNNNN)(1000)": 6000,
  };
  for (const [text, size] of Object.entries(sizes)) {
    t.strictSame([spell(readType(text)), sizeOf(readType(text))], [text, size]);
  }
});

t.test("spellings are chosen by what stands before", async (t) => {
  t.equal(spell(readType("ccww n(4)")), "YYYYNNNN");
  t.equal(spell(readType("YY")), "WW");
  t.equal(spell(readType("WW"), { afterCentury: true }), "YY");
});

t.test("what is no type names its cause", async (t) => {
  t.throws(() => readType("WWN(0)"), /at least 1/);
  t.throws(() => readType("WW@50"), /@50 is no window/);
  t.throws(() => readType("WNNNNN"), /WNNNNN is not understood/);
  t.throws(() => readType("P<WW"), /ends too soon/);
  t.throws(() => readType("CCNN", true), /no halves/);
});

t.test("date pictures", async (t) => {
  const types = {
    YYMMDD: "WWNNNN",
    "MM/DD/CCYY": "NNNNNNYYYY",
    "0CYYDDD": "NKYYNNN",
    XXXXYY: "NNNNWW",
  };
  for (const [picture, type] of Object.entries(types))
    t.equal(spell(typeOfDatePicture(picture)), type);
});

t.test("a coercion's name gives its types, and the other way round", async (t) => {
  const { from, to } = coercionNamed("N4D2TO4");
  t.strictSame([spell(from), spell(to)], ["NNNNWW", "NNNNYYYY"]);
  t.equal(coercionFrom(readType("YYYYNNNN")).name, "D4TO2N4");
  t.equal(coercionFrom(readType("WWNNWW")), undefined);
  t.equal(coercionNamed("D3TO2"), undefined);
});
