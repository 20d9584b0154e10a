import t from "tap";
import { dateProofs } from "../../support/verify.js";

const DATES = `
  *TS2K WWNNNN
  01 DUE PIC 9(6).
  *TS2K WWNNNN
  01 PAID PIC X(6).
  *TS2K WW
  01 BORN PIC 99 COMP-3.
  *TS2K WW
  01 THIS PIC 99.
  01 AGE PIC S999.
  01 I PIC 9.`;

const WINDOW = { window: 1950 };
const isOutside = ({ dates, wanted }) =>
  [...dates.map(({ value }) => value), wanted].some((value) => /^(?:1949|2050)/.test(value));

const PROVED = {
  "a comparison": "IF DUE < PAID DISPLAY 'LATE' END-IF",
  "an abbreviated one, with a literal":
    "*TS2K ASSUME 981231 IS WWNNNN\nIF DUE > PAID OR 981231 DISPLAY 'LATE' END-IF",
  "a comparison beside a class test": "IF PAID IS NUMERIC AND DUE < PAID DISPLAY 'LATE' END-IF",
  "a subject that is a condition": "EVALUATE BORN >= THIS WHEN TRUE DISPLAY 'LATE' END-EVALUATE",
  "a WHEN": "EVALUATE TRUE WHEN I = 1 CONTINUE WHEN BORN >= THIS DISPLAY 'LATE' END-EVALUATE",
  "a comparison with the clock": "IF PAID < FUNCTION CURRENT-DATE (3:6) DISPLAY 'LATE' END-IF",
  "a difference": "COMPUTE AGE = THIS - BORN",
  "a step of years, with SIZE ERROR": "ADD 3 TO BORN ON SIZE ERROR DISPLAY 'NO' END-ADD",
  "a step of a whole date": "SUBTRACT 10000 FROM DUE",
  "a loop over years":
    "PERFORM VARYING THIS FROM BORN BY 1 UNTIL THIS > BORN AFTER I FROM 1 BY 1 UNTIL I > 2\nDISPLAY THIS\nEND-PERFORM".replace(
      " AFTER",
      "\nAFTER",
    ),
};

for (const [name, statement] of Object.entries(PROVED)) {
  t.test(`${name} is right in the window, and wrong just outside it`, async (t) => {
    const [proof, ...others] = await dateProofs(
      `${DATES}\n${statement}`.replace(/ (DISPLAY|WHEN)/g, "\n$1"),
      WINDOW,
    );
    t.match(proof, { status: "proved", windows: [{ first: 1950, last: 2049 }] });
    t.ok(isOutside(proof.example), JSON.stringify(proof.example));
    t.not(proof.example.actual, proof.example.wanted);
    t.strictSame(others, []);
  });
}

t.test("a conversion with the wrong pivot is refuted, by a date inside the window", async (t) => {
  const spoil = (text) => text.replace("< '50'", "< '51'");
  const [proof] = await dateProofs(`${DATES}\nCOMPUTE AGE = THIS - BORN`, WINDOW, spoil);
  t.equal(proof.status, "refuted");
  t.ok(proof.example.dates.some(({ value }) => value === "1950"));
});

t.test("a loop whose test is not prepared again is refuted", async (t) => {
  const source = `${DATES}\nPERFORM UNTIL DUE > PAID\nACCEPT DUE FROM DATE\nEND-PERFORM`;
  const spoil = (text) => text.replace(/ +PERFORM WIDEN-PAID\n( +END-PERFORM)/, "$1");
  t.match(await dateProofs(source, WINDOW), [{ status: "proved" }]);
  t.match(await dateProofs(source, WINDOW, spoil), [{ status: "refuted" }]);
});

t.test("a subscript that an earlier part of the test guards is no fault", async (t) => {
  const table = "01 T.\n*TS2K WW\n05 YR PIC 99 OCCURS 5.";
  const test = "IF I > 0 AND I < 6 AND YR (I) < THIS\nDISPLAY 'LATE' END-IF";
  const proofs = await dateProofs(`${DATES}\n${table}\n${test}`, WINDOW);
  t.strictSame(
    proofs.map(({ status }) => status),
    ["proved"],
  );
});

t.test("a window that slides is proved for this year", async (t) => {
  const proofs = await dateProofs(`${DATES}\nCOMPUTE AGE = THIS - BORN`, { window: -60 });
  t.match(proofs, [{ status: "proved", windows: [{ first: 1966, last: 2065 }] }]);
});

t.test("a pivot that is moved parts the years where the new window does", async (t) => {
  const source = `
    01 FULL.
    05 CC PIC 99.
    05 YY PIC 99.
    *TS2K WW
    01 SHORT PIC 99.
    MOVE SHORT TO YY
    IF YY < 30 MOVE 20 TO CC ELSE MOVE 19 TO CC END-IF`;
  t.match(await dateProofs(source, WINDOW), [{ status: "proved", example: {} }]);
  const spoil = (text) => text.replace("< 50", "< 49");
  t.match(await dateProofs(source, WINDOW, spoil), [{ status: "refuted" }]);
});

t.test("a year that a library reads is not proved", async (t) => {
  const source =
    "*TS2K AA(YEARLIB)\n01 A PIC XX.\n*TS2K AA(YEARLIB)\n01 B PIC XX.\nIF A < B DISPLAY A END-IF";
  t.match(await dateProofs(source, WINDOW), [
    { status: "unsupported", gap: { reason: /your library/ } },
  ]);
});
