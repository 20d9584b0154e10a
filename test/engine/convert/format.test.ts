import t from "tap";
import { program } from "../../support/cobol.js";
import { compiled, converted, fixed } from "../../support/convert.js";
import { needs, scratch } from "../../support/host.js";

const SOURCE = program(
  `
  *TS2K WWNNNN
  01 DATE-OF-THE-FIRST-PAYMENT PIC 9(6).
  01 DATE-OF-THE-LAST-PAYMENT PIC 9(6).
  ACCEPT DATE-OF-THE-FIRST-PAYMENT
  ACCEPT DATE-OF-THE-LAST-PAYMENT
  IF DATE-OF-THE-FIRST-PAYMENT < DATE-OF-THE-LAST-PAYMENT
  DISPLAY 'In order'.`,
  "PAYMENTS",
);

const numbered = fixed(SOURCE).replace(
  /^ {6}(.*)$/gm,
  (_, text, at) => `${String(at).padStart(6, "0")}${text.padEnd(66)}PAYMENTS`,
);

const FORMS = {
  "sequence numbers and tags": { text: numbered },
  "CRLF line ends": { text: fixed(SOURCE).replaceAll("\n", "\r\n") },
  "no last line end": { text: fixed(SOURCE).trimEnd() },
  "lower case": { text: fixed(SOURCE).toLowerCase().replace("in order", "In order") },
  "free format": { text: SOURCE, flags: ["-free"] },
};

for (const [name, { text: before, flags }] of Object.entries(FORMS)) {
  t.test(
    `${name}: all but the one statement stays, and the result runs`,
    needs("cobc"),
    async (t) => {
      const { text, texts } = converted({ "main.cbl": before });
      const after = text().split("\n");
      const gone = before.split("\n").filter((line) => line !== "" && !after.includes(line));
      t.match(gone, [/IF DATE-OF-THE-FIRST/i]);
      t.equal(gone.length, 1);
      t.strictSame(compiled(scratch(t), texts, undefined, flags)(["991231", "000101"]), [
        "In order",
      ]);
    },
  );
}

t.test("a line that grows past column 72 is broken, and keeps its number and tag", async (t) => {
  const lines = converted({ "main.cbl": numbered }).text().split("\n");
  const test = lines.findIndex((line) => line.includes(" IF DATE"));
  t.match(lines[test], /^\d{6} {5}IF DATE-OF-THE-FIRST-PAYMENT-FULL < +PAYMENTS$/);
  t.equal(lines[test + 1], `${" ".repeat(15)}DATE-OF-THE-LAST-PAYMENT-FULL`);
});

t.test("new text has the letter case and the line ends of its file", async (t) => {
  t.match(
    converted({ "main.cbl": FORMS["lower case"].text }).text(),
    /\n {11}perform widen-date-of/,
  );
  t.notMatch(converted({ "main.cbl": FORMS["CRLF line ends"].text }).text(), /[^\r]\n/);
});

t.test(
  "a program that runs off its end does not run into the new paragraphs",
  needs("cobc"),
  async (t) => {
    const text = fixed(
      SOURCE.replace("GOBACK.\n", "").replace(
        "DIVISION.\nACCEPT",
        "DIVISION.\nMAIN SECTION.\nACCEPT",
      ),
    );
    const result = converted({ "main.cbl": text });
    t.match(result.text(), /YEAR-ROUTINES SECTION\.\n.*\n +END-OF-PROGRAM\.\n +GOBACK\./);
    t.strictSame(compiled(scratch(t), result.texts)(["991231", "000101"]), ["In order"]);
  },
);
