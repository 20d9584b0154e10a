import t from "tap";
import { program, session } from "../../support/cobol.js";
import { examples } from "../../support/examples.js";

t.test("load adds, unload puts away, and reload keeps a seed whose line has moved", async (t) => {
  const { run, files } = await examples("unload");
  t.match(await run("findings"), /^error: no program is loaded/);
  t.match(await run("load examples/overdue.cbl examples/copy"), "1 program and 1 copybook");
  t.match(await run("load examples/renew.cbl"), /2 programs.*In use: RENEW/);
  await run("seed THIS-YEAR YYYY");
  const path = "examples/renew.cbl";
  const change = (text: string): void =>
    files.replace([{ path, before: files.read(path), after: Buffer.from(text) }]);
  change(`      * NEW\n${files.text(path)}`);
  await run("reload");
  t.match(await run("diff"), /\+ +\*TS2K YYYY\n +01 {2}THIS-YEAR/);
  change(files.text(path).replaceAll("THIS-YEAR", "THAT-YEAR"));
  t.match(await run("reload"), "The uncommitted YYYY on THIS-YEAR is dropped");
  t.match(await run("unload examples/renew.cbl"), "Loaded 1 program");
});

t.test("programs and use", async (t) => {
  const { run } = await examples();
  t.match(await run("programs"), /^› +BILLING +billing.cbl +no findings\n/);
  t.equal(await run("use renew.cbl"), "In use: RENEW, from renew.cbl.\n");
  t.match(await run("programs"), /^› +RENEW +renew.cbl +2 warnings$/m);
});

t.test("list finds lines, copybooks, paragraphs and items", async (t) => {
  const { run } = await examples();
  t.match(await run("list"), /^YYYYNNNN +16 │ 01 {2}POSTED-ON/m);
  t.match(await run("list renew.cbl:44-44"), /44 │ +IF POL-EXPIRES.*\n +└─ 3 warning\[year-order]/);
  t.match(await run("list policy"), /^POLICY.cpy\n/);
  t.match(await run("list RENEW-POLICY"), /^renew.cbl\n[^]*49 │ RENEW-POLICY/);
  t.match(await run("list CUT-OFF"), /^fullyear.cbl\n[^]*7 │ 01 {2}CUT-OFF/);
  t.equal(await run("list 900"), "error: billing.cbl has lines 1 to 34\n");
});

t.test("layout gives offsets, sizes and types, and the views beside an item", async (t) => {
  const { run } = await examples("use RENEW");
  t.match(await run("layout POLICY-RECORD"), /24 +6 +05 POL-EXPIRES +9\(6\) +WWNNNN/);
  t.match(await run("layout RUN-DATE"), /WWNNNN +REDEFINES\n +0 +2 +05 RUN-1 +99 +WW/);
});

t.test("type tells when another program knows more", async (t) => {
  const { run } = await examples();
  t.equal(await run("type renew:pol-expires"), "POL-EXPIRES  WWNNNN  POLICY.cpy:9\n");
  t.match(await run("type POL-EXPIRES"), /\?{6}.*\n.*In RENEW, POL-EXPIRES holds WWNNNN/);
});

t.test("items and unknown show how far seeding has come", async (t) => {
  const { run } = await examples("use OVERDUE");
  t.match(await run("items"), /^RUN-DAY +WWNNN[^]*In all programs, 2 of 9 .*\(22%\)/m);
  t.match(await run("items BRANCH"), /^POL-BRANCH +\?\?\? /);
  t.match(await run("unknown"), /POL-DUE-JULIAN[^]*POL-TERM-YEARS/);
  await run("seed POL-DUE-JULIAN WWNNN");
  await run("seed POL-TERM-YEARS NN");
  t.match(await run("items"), /In all programs, 0 of 9/);
  t.equal(await run("unknown"), "Every comparison and sum is on known types.\n");
});

t.test("findings keep their numbers under a filter", async (t) => {
  const { run } = await examples();
  const numbers = async (line: string): Promise<string | undefined> =>
    (await run(line)).match(/^\d/gm)?.slice(0, -1).join();
  t.equal(await numbers("findings"), "1,2,3,4");
  t.equal(await numbers("findings year-arithmetic"), "2,4");
  t.equal(await numbers("findings year-arithmetic RENEW"), "4");
  t.equal(await numbers("findings year-order window-expiry"), "1,3");
  t.equal(await run("findings errors"), "No finding matches errors. In all: 4 warnings.\n");
});

t.test("nothing in the source can drive the terminal", async (t) => {
  const { run } = await session({ "a.cbl": program("01 A PIC X(4) VALUE '\x1b[2J'.") });
  t.match(await run("list"), "VALUE '\ufffd[2J'");
});

t.test("layout draws each view beneath the bytes that it shares", async (t) => {
  const { run } = await session(`
    01 REC.
    05 REC-KEY PIC X(3).
    *TS2K WWNNNN
    05 REC-DUE PIC 9(6).
    05 PARTS REDEFINES REC-DUE.
    10 YY PIC 99.
    10 MMDD PIC 9(4).
    05 REC-SUM PIC 99 OCCURS 4.`);
  t.strictSame((await run("layout REC")).split("\n").slice(2, 7), [
    "byte   0   3  5    9",
    "REC   │KEY│DUE    │SUM×4   │",
    "      │???│WWNNNN │??      │",
    "PARTS     │YY│MMDD│",
    "          │WW│NNNN│",
  ]);
});

t.test("list highlights, and gives a statement's type in the margin", async (t) => {
  const { run, shell } = await examples();
  t.match(await run("list 22-22"), /^YYYYNNNN +22 │ +MOVE CLOCK/m);
  const styled = (await shell.execute("list 22-22")).output[1].filter((span) => span.style);
  t.strictSame(
    styled.slice(2).map(({ text, style }) => `${text} ${style}`),
    ["MOVE bold", "CLOCK year", "POSTED-ON year"],
  );
});

t.test("many missing copybooks are one entry, which hides no date", async (t) => {
  const { run } = await session(`
    01 A PIC 9(6).
    COPY ONE.
    COPY TWO.
    COPY THREE.
    ACCEPT A FROM DATE
    IF A > 500101 DISPLAY A END-IF`);
  t.match(
    await run("findings"),
    /^error\[missing-copybook] +in 3 places\n.*ONE, TWO, THREE[^]*`why 4`/,
  );
  t.match(await run("findings missing-copybook"), /^1 [^]*^2 [^]*^3 /m);
});

t.test("a dismissed finding leaves the list, which says so, and keeps its number", async (t) => {
  const { run } = await examples("dismiss 2");
  t.strictSame((await run("findings")).match(/^\d(?= {2})|lists 1 more/gm), [
    "1",
    "3",
    "4",
    "lists 1 more",
  ]);
  t.match(await run("findings dismissed"), /^2 {2}warning/);
  t.equal(await run("dismiss 2"), "error: finding 2 is already dismissed\n");
  await run("undismiss 2");
  t.match(await run("findings"), /^2 {2}warning/m);
});
