import t from "tap";
import { offerFor } from "../../../src/repl/worker/completion.js";
import { session } from "../../support/cobol.js";

const whole = (body: string, data = "01 N PIC 9.", name = "CASE"): string =>
  `IDENTIFICATION DIVISION.\nPROGRAM-ID. ${name}.\nDATA DIVISION.\n${data.includes("SECTION") ? "" : "WORKING-STORAGE SECTION.\n"}${data}\nPROCEDURE DIVISION.\n${body}\n`;

/** Each paragraph's marks and edges, without their lines. */
async function flowOf(body: string, data?: string): Promise<string[]> {
  const { run } = await session({ "case.cbl": whole(body, data) });
  const lines = (await run("flow")).split("\n").slice(1);
  const bare = (line: string): string => line.replace(/ {2}(lines? |\S+\.cbl:)[\d, ]*\d/, "");
  return lines.map((line) => bare(line).trim().replace(/ +/g, " ")).filter(Boolean);
}

t.test("control falls through only where it can", async (t) => {
  const body = `A. PERFORM C THRU D. PERFORM E.
    B. STOP RUN.
    C. IF N = 1 GO TO D.
    D. EXIT.
    E. DISPLAY N.
    F. GO TO A.`;
  t.strictSame(await flowOf(body), [
    ...["A [start]", "→ PERFORM C THRU D", "→ PERFORM E", "→ falls into B"],
    ...["B", "→ ends the program", "C", "→ GO TO D", "→ falls into D"],
    ...["D", "→ returns", "E", "→ returns", "F [never reached]", "→ GO TO A"],
  ]);
});

t.test("nothing follows a PERFORM that never returns", async (t) => {
  t.strictSame(await flowOf("A. PERFORM C. GO TO B.\nB. EXIT.\nC. STOP RUN."), [
    ...["A [start]", "→ PERFORM C", "B [never reached]", "C", "→ ends the program"],
  ]);
});

t.test("DEPENDING ON and ALTER are told from GO TO", async (t) => {
  const body =
    "A. ALTER B TO PROCEED TO D. GO TO C D DEPENDING ON N.\nB. GO TO C.\nC. GOBACK.\nD. GOBACK.";
  t.strictSame((await flowOf(body)).slice(0, 7), [
    ...["A [start]", "→ DEPENDING ON C", "→ DEPENDING ON D", "→ falls into B"],
    ...["B", "→ GO TO C", "→ ALTER to D"],
  ]);
});

t.test("SORT procedures and declaratives", async (t) => {
  const body = `DECLARATIVES.
    ERR SECTION. USE AFTER ERROR PROCEDURE ON INPUT.
    E. DISPLAY 1.
    END DECLARATIVES.
    M SECTION.
    A. SORT W ON ASCENDING KEY K INPUT PROCEDURE I OUTPUT PROCEDURE O. STOP RUN.
    I. RELEASE K.
    O. DISPLAY 2.`;
  t.strictSame(await flowOf(body, "FILE SECTION.\nSD W.\n01 K PIC X."), [
    ...["ERR SECTION", "E [declarative]", "→ returns", "M SECTION", "A [start]"],
    ...["→ SORT input I", "→ SORT output O", "→ ends the program"],
    ...["I", "→ returns", "O", "→ returns"],
  ]);
});

t.test("hidden jumps leave from the command that may fail", async (t) => {
  const cics = `A. EXEC CICS HANDLE CONDITION NOTFND(C) END-EXEC.
    B. EXEC CICS READ FILE('F') INTO(N) RIDFLD(N) END-EXEC. GOBACK.
    C. GOBACK.`;
  t.strictSame((await flowOf(cics)).slice(0, 4), [
    "A [start]",
    "→ falls into B",
    "B",
    "→ HANDLE C",
  ]);
  const sql = `A. EXEC SQL WHENEVER SQLERROR GO TO C END-EXEC.
    B. EXEC SQL DELETE FROM T END-EXEC. GOBACK.
    C. GOBACK.`;
  t.strictSame((await flowOf(sql)).slice(2, 4), ["B", "→ WHENEVER C"]);
});

t.test("gaps and overlapping ranges are said", async (t) => {
  t.match((await flowOf("A. GO TO NOWHERE.")).join("\n"), /Not followed[^]*NOWHERE names no/);
  const body = "A. PERFORM B THRU C. STOP RUN.\nB. PERFORM C THRU D.\nC. EXIT.\nD. EXIT.";
  t.match(
    (await flowOf(body)).join(" "),
    /Overlapping ranges.*C THRU D is performed while B THRU C/,
  );
});

const SMALL = "A. PERFORM B THRU END-B. GOBACK.\nB. GO TO END-B.\nEND-B. EXIT.\nZ. EXIT.";

t.test("one paragraph is shown with what leads to it", async (t) => {
  const { run, shell } = await session({ "case.cbl": whole(SMALL) });
  t.match(await run("flow end-b"), /^END-B .*\n +← A: PERFORM B THRU END-B .*\n +← B: GO TO END-B/);
  t.notMatch(await run("flow end-b dot"), '"Z');
  t.match(await run("flow end-c"), /^error: there is no paragraph END-C; the nearest is END-B/);
  t.match(await run("flow a svg"), /^error: there is no format svg/);
  t.strictSame(
    offerFor(shell, "flow e").first.map(({ text }) => text),
    ["END-B"],
  );
});

t.test("names are escaped in both exports", async (t) => {
  const { run } = await session({ "case.cbl": whole(SMALL, undefined, `'A"]<B>\\&'`) });
  const mermaid = await run("flow mermaid");
  t.match(mermaid, 'subgraph p0["A#34;#93;#60;B#62;#92;#38;"]');
  t.match(mermaid, 'p0n0 -.->|"PERFORM THRU END-B"| p0n1');
  t.match(mermaid, 'p0n3["Z<br>never reached"]:::unreached');
  const dot = await run("flow dot");
  t.match(dot, 'label="A\\"]<B>\\\\&amp;";');
  t.match(dot, 'p0n1 -> p0n2 [label="GO TO", style=bold];');
});

t.test("an export writes over another, and over nothing else", async (t) => {
  const { run, files } = await session({ "case.cbl": whole(SMALL) });
  t.match(await run("flow dot g.txt"), "Wrote g.txt as dot: 4 paragraphs and 2 edges.");
  await run("flow mermaid g.txt");
  t.equal(files.text("g.txt"), await run("flow mermaid"));
  t.match(await run("flow dot case.cbl"), /^error: case.cbl exists and is not a graph/);
  t.equal(files.text("case.cbl"), whole(SMALL));
});
