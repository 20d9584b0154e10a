import t from "tap";
import { program } from "../support/cobol.js";
import {
  attributeOf,
  elementsOf,
  HAZARDS,
  ofClass,
  pageOf,
  reported,
  textOf,
} from "../support/reports.js";

const paged = async (sources, options) => pageOf(await reported(sources, "html", options));

/** Each field of a band as `NAME@offset letters`, read from the columns that its cells stand in. */
function fieldsOf(band) {
  const [ruler, ...rows] = elementsOf(band).filter(({ tagName }) => tagName === "tr");
  const offsets = ruler.childNodes.map(textOf);
  const columnsOf = (row) =>
    row.childNodes.flatMap((cell) => Array(Number(attributeOf(cell, "colspan") ?? 1)).fill(cell));
  return rows.flatMap((row, index) => {
    if (attributeOf(row, "class") !== "names") return [];
    const [names, bytes] = [columnsOf(row), columnsOf(rows[index - 1])];
    return ofClass(row, "in").map((cell) => {
      const [from, to] = [names.indexOf(cell), names.lastIndexOf(cell) + 1];
      return `${textOf(cell.childNodes[0])}@${offsets[from]} ${bytes.slice(from, to).map(textOf).join("")}`;
    });
  });
}

t.test("the page needs nothing else, and its links lead within it", async (t) => {
  const html = await reported(HAZARDS, "html");
  const elements = elementsOf(pageOf(html));
  const ids = ["top", ...elements.flatMap((each) => attributeOf(each, "id") ?? [])];
  const links = elements.flatMap((each) => attributeOf(each, "href") ?? []);
  t.ok(links.length >= 6);
  t.strictSame(
    links.filter((link) => !ids.includes(link.slice(1))),
    [],
  );
  t.notMatch(html, /<script|<link|src=|url\(|@import|https?:/);
});

t.test("a finding has its source and its chain", async (t) => {
  const [, finding] = ofClass(await paged(HAZARDS), "finding");
  t.match(
    textOf(finding),
    /^warningcase.cbl:19PAID-ON .*19 │ IF PAID-ON > DUE-ON\nPAID-ON holds WWNNNN because/,
  );
  t.strictSame(ofClass(finding, "chain")[0].childNodes.map(textOf), [
    "case.cbl:14ACCEPT TODAY FROM DATE today's date",
    "case.cbl:18MOVE TODAY TO PAID-ON",
  ]);
});

t.test("a long list is folded, and loses nothing", async (t) => {
  const page = await paged(HAZARDS + "\nIF PAID-ON < DUE-ON CONTINUE END-IF".repeat(30));
  t.equal(ofClass(page, "finding").length, 32);
  t.equal(ofClass(ofClass(page, "rest")[0], "finding").length, 19);
  const many = HAZARDS + "\nIF PAID-ON < DUE-ON CONTINUE END-IF".repeat(12);
  const two = await paged({ "a.cbl": program(many, "A"), "b.cbl": program(many, "B") });
  t.strictSame(
    ofClass(two, "file").map((file) => ofClass(file, "finding").length),
    [13, 13],
  );
  t.match(textOf(ofClass(two, "record")[0]), "in A, B", "a record that both declare comes once");
});

t.test("this year's line crosses a window until it runs out", async (t) => {
  for (const [thisYear, outlook, isInside] of [
    [2039, "fails from 2040", true],
    [2040, "failed in 2040", false],
  ]) {
    const [timeline] = ofClass(await paged(HAZARDS, { thisYear }), "timeline");
    const shares = (name) =>
      attributeOf(ofClass(timeline, name)[0], "style")
        .match(/[\d.]+/g)
        .map(Number);
    const [[left, width], [now]] = [shares("bar"), shares("now")];
    t.match(textOf(timeline), `1940–2039${outlook}`);
    t.equal(left < now && now < left + width, isInside);
  }
});

t.test("views lie beneath the bytes that they redefine", async (t) => {
  const page = await paged(`
    01 OTHER-ONE PIC X.
    01 REC.
    05 KEY-1 PIC X(3).
    *TS2K WWNNNN
    05 DUE PIC 9(6).
    05 DUE-R REDEFINES DUE.
    10 DUE-YY PIC 99.
    10 DUE-MD PIC 9(4).
    05 SLOT PIC X(2) OCCURS 1000000.`);
  const [record, ...others] = ofClass(page, "record");
  t.strictSame(others, []);
  t.strictSame(fieldsOf(ofClass(record, "band")[0]), [
    "KEY-1@0 ???",
    "DUE@3 WWNNNN",
    "SLOT@9 ??",
    "SLOT (2 to 1000000)@11 …",
    "DUE-YY@3 WW",
    "DUE-MD@5 NNNN",
  ]);
  t.match(textOf(record), "↳ DUE-R REDEFINES DUE");
});

t.test("a wide record is cut into bands, and those with no year are left out", async (t) => {
  const fields = Array.from({ length: 60 }, (_, index) => `05 F${index} PIC X(4).`).join("\n");
  const source = `01 REC.\n${fields}\n05 LINE-1 PIC X(900).\n01 OTHER-ONE PIC X.\nACCEPT LINE-1 (501:6) FROM DATE`;
  const drawn = (page) => ofClass(page, "band").flatMap(fieldsOf);
  const brief = await paged(source);
  t.match(drawn(brief).join(" "), /LINE-1@240 \?\?\?…WWNNN…/);
  t.match(textOf(ofClass(brief, "skipped")[0]), /^Offsets 0 to \d+ hold no known year/);
  t.equal(drawn(await paged(source, { items: true })).length, 62);
});
