import { chmodSync, lstatSync, readFileSync, renameSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { codecFor } from "../../../src/grammar/source/encodings.js";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { session, TODAY } from "../../support/cobol.js";
import { BILLED, examples } from "../../support/examples.js";
import { withExamples, yearglass } from "../../support/host.js";

const POLICY = "examples/copy/POLICY.cpy";
const SEED = "      *TS2K WWNNNN";
const LINES = [
  "       IDENTIFICATION DIVISION.",
  "       PROGRAM-ID. A.",
  "      * ÉCHÉANCE   ",
  "       DATA DIVISION.",
  "       WORKING-STORAGE SECTION.",
  "       01  DUE PIC 9(6).",
  "       PROCEDURE DIVISION.",
  "           GOBACK.",
];

const ended = (lines: string[], end = "\n"): string => lines.map((line) => line + end).join("");
const ebcdic = (text: string): Uint8Array => codecFor("ebcdic")!.encode(text);
const numbered = (line: string): string =>
  line === SEED ? line : `000${LINES.indexOf(line) + 1}00${line.slice(6).padEnd(66)}PAYROLL1`;

/** The ways in which lines may be stored. */
const FORMS: Record<string, (lines: string[]) => Uint8Array | string> = {
  LF: (lines) => ended(lines),
  CRLF: (lines) => ended(lines, "\r\n"),
  "mixed line ends": (lines) => ended(lines).replace("A.\n", "A.\r\n"),
  "no final newline": (lines) => lines.join("\n"),
  "a final Ctrl-Z": (lines) => `${ended(lines, "\r\n")}\x1a`,
  tabs: (lines) => ended(lines).replace("           GOBACK", "\t   GOBACK"),
  "sequence numbers": (lines) => ended(lines.map(numbered)),
  "UTF-8 with a mark": (lines) => `\ufeff${ended(lines)}`,
  "Latin-1": (lines) => Buffer.from(ended(lines), "latin1"),
  "UTF-16LE": (lines) => Buffer.from(`\ufeff${ended(lines, "\r\n")}`, "utf16le"),
  "UTF-16BE": (lines) => Buffer.from(`\ufeff${ended(lines)}`, "utf16le").swap16(),
  "EBCDIC lines": (lines) => ebcdic(ended(lines, "\x85")),
  "EBCDIC records": (lines) => ebcdic(lines.map((line) => line.padEnd(80)).join("")),
};

for (const [name, stored] of Object.entries(FORMS)) {
  t.test(`commit changes no other byte: ${name}`, async (t) => {
    const { run, files } = await session({ "a.cbl": stored(LINES) }, defaultSettings(TODAY));
    const holds = (lines: string[]): void =>
      void t.equal(
        Buffer.from(files.read("a.cbl")!).toString("latin1"),
        Buffer.from(stored(lines)).toString("latin1"),
      );
    await run("seed DUE WWNNNN");
    t.equal(await run("commit"), "Wrote 1 annotation to a.cbl.\n");
    holds(LINES.toSpliced(5, 0, SEED));
    t.match(await run("type DUE"), "WWNNNN");
    await run("unseed DUE");
    await run("commit");
    holds(LINES);
  });
}

t.test("a seed goes to the copybook that declares its item, once", async (t) => {
  const { run, files } = await examples(BILLED, "use RENEW", BILLED);
  t.equal(await run("commit"), "Wrote 1 annotation to POLICY.cpy.\n");
  t.equal(files.text(POLICY), readFileSync(POLICY, "utf8").replace(/.*POL-BILLED/, `${SEED}\n$&`));
  t.equal(files.text("examples/renew.cbl"), readFileSync("examples/renew.cbl", "utf8"));
  t.equal(await run("commit"), "error: there is nothing to commit\n");
});

t.test("if one file has changed since it was loaded, none is written", async (t) => {
  const { run, files } = await examples(BILLED, "seed POSTED-ON YYYYNNNN");
  const edited = `      * THEIRS\n${files.text(POLICY)}`;
  files.replace([{ path: POLICY, before: files.read(POLICY), after: Buffer.from(edited) }]);
  t.match(await run("commit"), /^error: .*POLICY.cpy has changed since it was loaded/);
  t.equal(files.text(POLICY), edited);
  t.notMatch(files.text("examples/billing.cbl"), "TS2K");
  await run("reload");
  await run("commit");
  t.equal(files.text(POLICY), edited.replace(/.*POL-BILLED/, `${SEED}\n$&`));
});

t.test("an item that does not start its line is not written to", async (t) => {
  const { run, files } = await session("01 A PIC 99. 01 B PIC 99.");
  await run("seed B WW");
  t.match(await run("commit"), /^WW on B cannot be written/);
  t.notMatch(files.text("case.cbl"), "TS2K");
  t.match(await run("type B"), "WW");
});

t.test("on disk, a link and a mode are kept, and a read-only file is refused", async (t) => {
  const cwd = withExamples(t);
  const [link, real] = [join(cwd, POLICY), join(cwd, "POLICY.real")];
  renameSync(link, real);
  symlinkSync(real, link);
  const commit = (): string => yearglass(["examples"], { cwd, input: `${BILLED}\ncommit` }).stdout;
  chmodSync(real, 0o444);
  t.match(commit(), "is read-only, so nothing was written");
  t.notMatch(readFileSync(real, "utf8"), SEED);
  chmodSync(real, 0o640);
  commit();
  t.match(readFileSync(real, "utf8"), SEED);
  t.ok(lstatSync(link).isSymbolicLink());
  t.equal(statSync(real).mode & 0o777, 0o640);
});
