/**
 * Programs and dates are generated, converted and run. The answers must be those of arithmetic on
 * whole years. CONVERSION_CASES sets how many programs there are.
 */
import fc from "fast-check";
import t from "tap";
import { compiled, converted } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";

const CASES = Number(process.env.CONVERSION_CASES ?? 4);
const VARIABLES = 3;
const STATEMENTS = 9;
/** No program moves a year further than this, so all stay in the window. */
const MARGIN = 3 * STATEMENTS;

const digits = (value, count) => String(value).padStart(count, "0");
const YEAR_PICTURES = ["99", "9(2) COMP-3", "S99", "99 COMP"];
const DATE_PICTURES = ["9(6)", "S9(6) COMP-3", "9(6) COMP", "S9(7) COMP-3"];
const RELATIONS = {
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "NOT <": (a, b) => a >= b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
};

const variable = fc.integer({ min: 0, max: VARIABLES - 1 });
const choice = fc.record({
  a: variable,
  b: variable,
  c: variable,
  n: fc.integer({ min: 1, max: 3 }),
  relation: fc.constantFrom(...Object.keys(RELATIONS)),
});
const says = (truth) => (truth ? "Y" : "N");
const SAYS = "DISPLAY 'Y' ELSE DISPLAY 'N' END-IF";
const signed = (value, count) => `${value < 0 ? "-" : "+"}${digits(Math.abs(value), count)}`;

/** Each gives its COBOL, and does the same to whole years `y` and whole dates `d`, giving its output. */
const FORMS = [
  ({ a, b, relation }) => [
    `IF Y${a} ${relation} Y${b} ${SAYS}`,
    ({ y }) => [says(RELATIONS[relation](y[a], y[b]))],
  ],
  ({ a, b, relation }) => [
    `IF D${a} ${relation} D${b} ${SAYS}`,
    ({ d }) => [says(RELATIONS[relation](d[a], d[b]))],
  ],
  ({ a, b, c, relation }) => [
    `IF D${a} > D${b} AND ${relation} D${c} OR Y${a} < Y${c}\n${SAYS}`,
    ({ y, d }) => [says((d[a] > d[b] && RELATIONS[relation](d[a], d[c])) || y[a] < y[c])],
  ],
  ({ a, b, n, relation }) => [
    `IF Y${a} + ${n} ${relation} Y${b} ${SAYS}`,
    ({ y }) => [says(RELATIONS[relation](y[a] + n, y[b]))],
  ],
  ({ a, b, c }) => [
    `EVALUATE Y${a} WHEN Y${b} THRU Y${c} DISPLAY 'Y'\nWHEN OTHER DISPLAY 'N' END-EVALUATE`,
    ({ y }) => [says(y[b] <= y[a] && y[a] <= y[c])],
  ],
  ({ a, n }) => [`ADD ${n} TO Y${a}`, ({ y }) => void (y[a] += n)],
  ({ a, b, n }) => [`SUBTRACT ${n} FROM Y${a} GIVING Y${b}`, ({ y }) => void (y[b] = y[a] - n)],
  ({ a, n }) => [
    `ADD ${n} TO Y${a} ON SIZE ERROR DISPLAY 'SIZE' END-ADD`,
    ({ y }) => void (y[a] += n),
  ],
  ({ a, b, n }) => [`COMPUTE D${a} = D${b} - ${n}0000`, ({ d }) => void (d[a] = d[b] - n * 10000)],
  ({ a, b }) => [`MOVE D${a} TO D${b}`, ({ d }) => void (d[b] = d[a])],
  ({ a, b }) => [
    `DIVIDE D${a} BY 10000 GIVING Y${b}`,
    ({ y, d }) => void (y[b] = Math.floor(d[a] / 10000)),
  ],
  ({ a, b }) => [
    `COMPUTE D${a} = Y${b} * 10000 + 0615`,
    ({ y, d }) => void (d[a] = y[b] * 10000 + 615),
  ],
  ({ a, b }) => [`COMPUTE SPAN = Y${a} - Y${b} DISPLAY SPAN`, ({ y }) => [signed(y[a] - y[b], 7)]],
  ({ a, b }) => [
    `SUBTRACT D${a} FROM D${b} GIVING SPAN DISPLAY SPAN`,
    ({ d }) => [signed(d[b] - d[a], 7)],
  ],
  ({ a, b }) => [
    `COMPUTE SPAN = (Y${a} - Y${b}) * 12 DISPLAY SPAN`,
    ({ y }) => [signed((y[a] - y[b]) * 12, 7)],
  ],
  ({ a, b, n }) => [
    `MOVE 0 TO SPAN\nPERFORM VARYING Y9 FROM Y${a} BY ${n} UNTIL Y9 > Y${b}\nADD 1 TO SPAN END-PERFORM DISPLAY SPAN`,
    ({ y }) => [signed(Math.max(Math.floor((y[b] - y[a]) / n) + 1, 0), 7)],
  ],
];

const some = (arbitrary, count) => fc.array(arbitrary, { minLength: count, maxLength: count });
const year = fc.integer({ min: MARGIN, max: 99 - MARGIN - 3 });
const programs = fc.record({
  // The years of the data then lie on both sides of 2000.
  window: fc.integer({ min: 1937, max: 1965 }),
  yearPictures: some(fc.constantFrom(...YEAR_PICTURES), VARIABLES),
  datePictures: some(fc.constantFrom(...DATE_PICTURES), VARIABLES),
  grows: some(fc.boolean(), 2 * VARIABLES + 1),
  statements: some(fc.tuple(fc.constantFrom(...FORMS), choice), STATEMENTS),
  runs: some(
    fc.tuple(
      some(year, VARIABLES),
      some(fc.tuple(year, fc.constantFrom(101, 615, 1231)), VARIABLES),
    ),
    6,
  ),
});

function sourceOf({ yearPictures, datePictures, statements }, grows) {
  const entry = (name, picture, type, place) => [
    `*TS2K ${type}${grows[place] ? ` -> ${type.replace("WW", "YYYY")}` : ""}`,
    `01 ${name} PIC ${picture}.`,
  ];
  const each = (write) => Array.from({ length: VARIABLES }, (_, index) => write(index));
  return [
    ...yearPictures.flatMap((picture, index) => entry(`Y${index}`, picture, "WW", index)),
    ...datePictures.flatMap((picture, index) =>
      entry(`D${index}`, picture, picture.includes("7") ? "NWWNNNN" : "WWNNNN", VARIABLES + index),
    ),
    ...entry("Y9", "99", "WW", 2 * VARIABLES),
    "01 KEYED-YEAR PIC 99.",
    "01 KEYED-DATE PIC 9(6).",
    "01 SPAN PIC S9(7) SIGN LEADING SEPARATE.",
    ...each((index) => `ACCEPT KEYED-YEAR MOVE KEYED-YEAR TO Y${index}`),
    ...each((index) => `ACCEPT KEYED-DATE MOVE KEYED-DATE TO D${index}`),
    ...statements.map(([form, chosen]) => form(chosen)[0]),
    ...each((index) => `MOVE Y${index} TO KEYED-YEAR DISPLAY KEYED-YEAR`),
    ...each((index) => `MOVE D${index} TO KEYED-DATE DISPLAY KEYED-DATE`),
  ].join("\n");
}

const shortOf = ({ y, d }) => [
  ...y.map((each) => digits(each % 100, 2)),
  ...d.map((each) => digits(each % 1e6, 6)),
];

for (const [number, generated] of fc.sample(programs, { seed: 2000, numRuns: CASES }).entries()) {
  t.test(`program ${number + 1}, by window and by expansion`, needs("cobc"), async (t) => {
    const { window, statements, runs, grows } = generated;
    // Every other program has all its variables expanded; the rest have some.
    for (const growing of [[], number % 2 === 0 ? grows.map(() => true) : grows]) {
      const source = sourceOf(generated, growing);
      const { texts, errors, remarks, findingsAfter, changedAgain } = converted(source, { window });
      t.strictSame(
        [...errors, ...remarks, ...findingsAfter, ...changedAgain],
        [],
        "it is converted whole",
      );
      const run = compiled(scratch(t), texts);
      const [printed, answers] = [[], []];
      for (const [years, dates] of runs) {
        const state = {
          y: years.map((each) => window + each),
          d: dates.map(([each, day]) => (window + each) * 10000 + day),
        };
        printed.push(run(shortOf(state)));
        answers.push([
          ...statements.flatMap(([form, chosen]) => form(chosen)[1](state) ?? []),
          ...shortOf(state),
        ]);
      }
      t.strictSame(printed, answers, "it gives the answers of whole years");
    }
  });
}
