import fc from "fast-check";
import iconv from "iconv-lite";
import t from "tap";
import { decoderOf } from "../../../src/engine/sample/digits.js";
import { yearFieldsOf } from "../../../src/engine/sample/fields.js";
import { framesOf, framingOf } from "../../../src/engine/sample/framing.js";
import { longestLasting, placementOf } from "../../../src/engine/sample/placement.js";
import { tallyOf } from "../../../src/engine/sample/tally.js";
import { analysed } from "../../support/cobol.js";

function sampler(entries) {
  const analysis = analysed(entries);
  const [record] = analysis.estate.programs[0].records;
  const fields = yearFieldsOf(analysis, record);
  return (bytes, given = {}, piece = 7) => {
    const framing = framingOf(bytes, record, given);
    const chunks = Array.from({ length: Math.ceil(bytes.length / piece) }, (_, index) =>
      bytes.subarray(index * piece, (index + 1) * piece),
    );
    const frames = framesOf(chunks, record.size, framing);
    return { ...tallyOf(frames, record, fields, framing.charset), framing };
  };
}

/** An encoder that shares nothing with the decoder. It knows digits and signs only. */
const hex = (text) => Buffer.from(text, "hex");
const text = (digits, ebcdic) =>
  ebcdic
    ? hex([...digits].map((each) => ({ "+": "4e", "-": "60" })[each] ?? `f${each}`).join(""))
    : iconv.encode(digits, "ascii");
const punch = (digit, minus, ebcdic) =>
  ebcdic
    ? hex(`${minus ? "d" : "c"}${digit}`)
    : Buffer.from((minus ? "}JKLMNOPQR" : "{ABCDEFGHI")[digit]);
const int = (value, order) => {
  const bytes = Buffer.alloc(4);
  bytes[`writeInt32${order}`](value);
  return bytes;
};
const FORMS = {
  "X(6)": (digits, _, ebcdic) => [text(digits, ebcdic)],
  "S9(6)": (digits, minus, e) => [text(digits.slice(0, 5), e), punch(digits[5], minus, e)],
  "S9(6) SIGN LEADING": (digits, minus, e) => [
    punch(digits[0], minus, e),
    text(digits.slice(1), e),
  ],
  "S9(6) SIGN LEADING SEPARATE": (digits, minus, e) => [text((minus ? "-" : "+") + digits, e)],
  "S9(6) COMP-3": (digits, minus) => [hex(`0${digits}${minus ? "d" : "c"}`)],
  "S9(6) COMP": (digits, minus) => [int(minus ? -digits : +digits, "BE")],
  "S9(6) COMP-5": (digits, minus, e) => [int(minus ? -digits : +digits, e ? "BE" : "LE")],
};

t.test("the years that were written are the years that are counted", async (t) => {
  const date = fc.record({
    year: fc.nat(99),
    day: fc.integer({ min: 101, max: 1231 }),
    minus: fc.boolean(),
  });
  const records = fc.array(fc.array(date, { minLength: 2, maxLength: 2 }), { minLength: 1 });
  for (const [picture, encode] of Object.entries(FORMS)) {
    const seed = picture.includes("SEPARATE") ? "NWWNNNN" : "WWNNNN";
    const sample = sampler(`01 R.\n05 K PIC X(3).\n*TS2K ${seed}\n05 D PIC ${picture} OCCURS 2.`);
    const property = fc.property(
      records,
      fc.boolean(),
      fc.integer({ min: 1, max: 40 }),
      (rows, ebcdic, piece) => {
        const bytes = rows.flatMap((row) => [
          text("123", ebcdic),
          ...row.flatMap(({ year, day, minus }) =>
            encode(String(1e6 + year * 1e4 + day).slice(1), minus, ebcdic),
          ),
        ]);
        const { fields, badRecords } = sample(Buffer.concat(bytes), {}, piece);
        const counted = fields[0].years.flatMap(([year, count]) => Array(count).fill(year));
        const written = rows.flat().map(({ year }) => year);
        const negative = picture.startsWith("S")
          ? rows.flat().filter(({ minus }) => minus).length
          : 0;
        return (
          badRecords === 0 &&
          fields[0].negative === negative &&
          `${counted}` === `${written.sort((a, b) => a - b)}`
        );
      },
    );
    t.doesNotThrow(() => fc.assert(property, { seed: 1999, numRuns: 60 }), picture);
  }
});

t.test("sentinels are no years, and bad records are counted and named", async (t) => {
  const sample = sampler(
    "01 R.\n*TS2K WWNNNN\n05 D PIC X(6).\n*TS2K WW\n05 Y PIC 99.\n05 K PIC X(5).",
  );
  const lines = [
    "00000000A",
    "99999999A",
    "      00A",
    "AB010100A",
    "",
    "990101001234567",
    "990101",
  ];
  const { records, faults, fields } = sample(Buffer.from(lines.join("\r\n")));
  t.equal(records, 7);
  t.strictSame(fields[0].sentinels, { zeros: 1, nines: 1, spaces: 1 });
  t.strictSame(fields[1].years, [
    [0, 3],
    [99, 1],
  ]);
  t.strictSame(faults, [
    { record: 4, why: "D holds 'AB0101', which has no year" },
    { record: 5, why: "the line is empty" },
    { record: 6, why: "the line has 15 bytes, and the record 13" },
  ]);
  t.match(sample(Buffer.from("99010100ABCDE9901")).faults, [{ record: 2, why: /ends after 4 of/ }]);
});

t.test("a table that varies is read as far as its count, and what follows moves up", async (t) => {
  const sample = sampler(`01 R.\n05 N PIC 9.\n*TS2K WW\n05 T PIC 99 OCCURS 0 TO 3 DEPENDING ON N.
    *TS2K YYYY\n05 Z PIC 9(4).`);
  const { fields, faults } = sample(Buffer.from("1452001\n31020301999\n7\n"));
  t.strictSame(
    fields.map(({ years }) => years.map(([year]) => year)),
    [
      [10, 20, 30, 45],
      [1999, 2001],
    ],
  );
  t.strictSame(faults, [{ record: 3, why: "N is not a count from 0 to 3" }]);
});

t.test("years are placed after their widest gap, near today", async (t) => {
  const field = (from, to) => {
    const digits = Array.from({ length: to - from + 1 }, (_, index) => (from + index) % 100);
    return { name: "F", years: digits.sort((a, b) => a - b).map((each) => [each, 1]) };
  };
  for (const [first, last] of [
    [1931, 2008],
    [1940, 1960],
    [2027, 2045],
    [1998, 2046],
  ])
    t.strictSame(placementOf(field(first, last), 2026).span, { first, last });
  t.equal(placementOf(field(1900, 1999), 2026), undefined);
  t.strictSame(placementOf(field(40, 60), 2026, 2000).span, { first: 2040, last: 2060 });
  const placed = (...spans) => spans.map(([from, to]) => placementOf(field(from, to), 2026));
  t.equal(longestLasting(placed([1950, 2008], [1998, 2046]), 2026), 1950);
  t.equal(longestLasting(placed([1931, 2008], [1998, 2046]), 2026), undefined);
});

t.test("a flat record is read by the view that is laid over it", async (t) => {
  const sample = sampler(`
    01 REC.
    05 FLAT PIC X(12).
    05 PARTS REDEFINES FLAT.
    10 FILLER PIC X(6).
    *TS2K WWNNNN
    10 DUE PIC 9(6).`);
  const [{ name, years, sentinels }] = sample(Buffer.from("ABCDEF000000\nABCDEF981231\n")).fields;
  t.strictSame([name, years, sentinels], ["DUE", [[98, 1]], { zeros: 1 }]);
});

t.test("a blank year in a long text is no bad record", async (t) => {
  const sample = sampler("*TS2K N(6)WWN(6)\n01 REC PIC X(14).");
  const { badRecords, fields } = sample(Buffer.from("ABCDEF      XY\nABCDEF981231XY\n"));
  t.strictSame([badRecords, fields[0].sentinels], [0, { spaces: 1 }]);
});

t.test("an unsigned number is read as one, however it is declared", async (t) => {
  const read = (entry, bytes) =>
    decoderOf(analysed(`78 SIZE-S VALUE 1.\n01 N ${entry}.`).estate.programs[0].items[0], "ascii")(
      bytes,
      0,
    );
  t.strictSame(read("BINARY-CHAR UNSIGNED", hex("c8")), { text: "200", negative: false });
  t.strictSame(read("BINARY-CHAR", hex("c8")), { text: "056", negative: true });
  t.equal(read("PIC 9(SIZE-S)", Buffer.from("J")).text, "?");
});
