/** Source text, and the names of files, stay text wherever they are shown. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import t from "tap";
import { FORMATS } from "../../src/workspace/settings/settings.js";
import { fromMarkdown } from "../../src/repl/notebook/markdown.js";
import { colouredText, plainText } from "../../src/reports/text/doc.js";
import { program, session } from "../support/cobol.js";
import { needs, scratch, yearglass } from "../support/host.js";
import { elementsOf, ofClass, pageOf, reported, textOf } from "../support/reports.js";

const CONTROLS = "\x1b[2J\x07\x08\x7f\x9b31m\x9d\u202e\u2066\u200f\u061c";
const MARKUP = '</pre><img onerror="x">&amp;';
const PUNCTUATION = "[a](1) {0} ````";
const FILE = `=1+2 <b id="x">${CONTROLS}.cbl`;
const UNSAFE = /(?!\r?\n)[\p{Cc}\p{Bidi_Control}\u2028\u2029]/u;

const SOURCE = `>>SOURCE FREE\n${program(`
  01 D PIC X(6).
  01 E PIC X(6).
  ACCEPT D FROM DATE
  IF D > E DISPLAY '${CONTROLS}' END-IF
  IF D < E DISPLAY '${MARKUP}' END-IF
  IF D >= E DISPLAY '${PUNCTUATION}' END-IF`)}`;
const BROKEN = program(
  `01 D PIC X.\nMOVE '${CONTROLS}' '${MARKUP}' D\nCALL '${CONTROLS}'`,
  "BROKEN",
);
const SOURCES = { [FILE]: SOURCE, "broken.cbl": BROKEN };

function isTame(t, text, what) {
  t.match(text, /\ufffd\\*\[2J|\\u001b\[2J/, `${what} shows the text`);
  t.notMatch(text, UNSAFE, `${what} has no control`);
}

t.test("no format lets a control through, and JSON keeps them as escapes", async (t) => {
  for (const format of FORMATS) isTame(t, await reported(SOURCES, format, { items: true }), format);
  const [{ file, source }] = JSON.parse(await reported(SOURCES, "json")).diagnostics;
  t.strictSame([file, source.includes(CONTROLS)], [FILE, true]);
});

t.test("in HTML, source adds no element and no attribute", async (t) => {
  const shapeOf = (page) =>
    elementsOf(page).map(({ tagName, attrs }) =>
      [tagName, ...attrs.map(({ name }) => name)].join(" "),
    );
  const tamed = { "a.cbl": SOURCE.replace(MARKUP, "A"), "broken.cbl": BROKEN.replace(MARKUP, "A") };
  const page = pageOf(await reported(SOURCES, "html"));
  t.strictSame(shapeOf(page), shapeOf(pageOf(await reported(tamed, "html"))));
  t.match(ofClass(page, "finding").map(textOf).join(""), `DISPLAY '${MARKUP}'`);
});

t.test("a file name is no formula in CSV, and source is no link in SARIF", async (t) => {
  t.match(parse(await reported(SOURCES, "csv"), { columns: true })[0], {
    file: /^'=1\+2/,
    flow: /^'=/,
  });
  const { results } = JSON.parse(await reported(SOURCES, "sarif")).runs[0];
  t.match(
    results[2].codeFlows[0].threadFlows[0].locations.at(-1).location.message.text,
    "\\[a\\](1) {{0}}",
  );
});

t.test("the REPL shows no control, with colour or without", async (t) => {
  const { shell, run } = await session({ [FILE]: SOURCE });
  await run("pivot 50");
  for (const line of [
    "programs",
    "findings",
    "why 1",
    "list",
    `load ${CONTROLS}`,
    "convert",
    "diff",
  ]) {
    const { output } = await shell.execute(line);
    isTame(t, plainText(output), line);
    // eslint-disable-next-line no-control-regex
    isTame(t, colouredText(output).replace(/\x1b\[[\d;]+m/g, ""), `${line} in colour`);
  }
});

t.test("source cannot end a notebook's fence", async (t) => {
  const { shell, run, files } = await session({ "a.cbl": SOURCE });
  await run("why 3");
  await run("why 1");
  await run("save hostile.md");
  const text = files.text("hostile.md");
  t.match(text, /\n`{5}yearglass\n› why 3\n[^]*````' END-IF[^]*\n`{5}\n/);
  isTame(t, text, "the notebook");
  const outputs = (cells) => cells.map(({ command, output }) => [command, output]);
  const { blocks } = fromMarkdown("hostile.md", files.read("hostile.md"));
  t.strictSame(outputs(blocks), outputs(shell.entries));
});

t.test("the command line shows no control in diffs, remarks or baselines", async (t) => {
  const cwd = scratch(t);
  writeFileSync(join(cwd, FILE), SOURCE);
  for (const args of [
    ["convert", ".", "--pivot", "50"],
    ["convert", ".", "--pivot", "50", "--format", "json"],
    ["check", `no${FILE}`],
    ["check", `--${FILE}`],
  ]) {
    const { stdout, stderr } = yearglass(args, { cwd });
    isTame(t, stdout + stderr, args.slice(0, 1).join(" "));
  }
  yearglass(["check", ".", "--baseline", "known.json", "--update-baseline"], { cwd });
  isTame(t, readFileSync(join(cwd, "known.json"), "utf8"), "the baseline");
});

t.test("what a program displays is text too", needs("cobc"), async (t) => {
  const cwd = scratch(t);
  writeFileSync(
    join(cwd, "a.cbl"),
    `       >>SOURCE FREE\n${program(`01 A PIC X.\nDISPLAY X'${Buffer.from(CONTROLS).toString("hex")}'\nDISPLAY X'1B5B324A0D' UPON SYSERR`)}`,
  );
  const { stdout, status } = yearglass(["a.cbl"], { cwd, input: "run\n" });
  t.equal(status, 0);
  isTame(t, stdout, "run");
});
