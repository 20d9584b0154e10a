import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { defaultSettings } from "../../../src/workspace/settings/settings.js";
import { asProse } from "../../../src/repl/notebook/blocks.js";
import { hashWithLineEnd } from "../../../src/repl/notebook/line-ends.js";
import { fromMarkdown, toMarkdown } from "../../../src/repl/notebook/markdown.js";
import { sha256 } from "../../../src/workspace/base/replacement.js";
import { TODAY } from "../../support/cobol.js";
import { scratch, yearglass } from "../../support/host.js";
import { BOOK, replIn, saved, snapshot } from "../../support/notebook.js";

/** What is done to a good notebook, the start of the line that is blamed, and the message. */
const DAMAGE: [string | RegExp, string, string, string][] = [
  ["yearglass: 1", "yearglass: 2\n{", "yearglass: 2", "has format 2"],
  [/^---\n/, "", "yearglass: 1", "not a yearglass notebook"],
  ["today: 2026-12-21", "today: 2026-13-21", "today", "write a date"],
  ["strict: false", "strict: maybe", "  strict", "settings.strict"],
  ["strict: false", "strict: false\n  loud: true", "  loud", "loud"],
  ["root: ..", "root: ..\nroot: .", "root: .\n", "front matter is damaged"],
  ["root: ..", "root: &a ..\nother: *a", "other", "no alias"],
  [/sha256: \w{64}/, "sha256: abc", "    sha256: abc", "64 hexadecimal digits"],
  [/```\n$/, "", "```yearglass\n› today", "cell is never closed"],
  ["```\n\nProse", "\nProse", "```yearglass\n› load", "cell is never closed"],
  ["Prose.", "```cobol", "```cobol", "fence is never closed"],
  ["```yearglass\n› today", "```yearglas\n› today", "```yearglas\n", "mark this fence"],
  ["```yearglass\n› today", "```yearglass x\n› today", "```yearglass x", "nothing may follow"],
  ["› today", "today", "today\n", "a cell starts with ›"],
  ["› today", "› SAVE x.md", "› SAVE", "save cannot be a cell"],
  ["Prose.", "<<<<<<< HEAD", "<<<<<<<", "a merge has left a conflict"],
];

t.test("a damaged or newer notebook gets a message with its line, and stays", async (t) => {
  const { cwd, run, read, shell } = await saved(t, "note Prose.", "today");
  const [good, entries] = [read(BOOK), shell.entries];
  for (const [from, to, blamed, message] of DAMAGE) {
    const text = good.replace(from, to);
    const line =
      `\n${text}`.slice(0, `\n${text}`.indexOf(`\n${blamed}`) + 1).split("\n").length - 1;
    writeFileSync(join(cwd, BOOK), text);
    t.match(await run(`open ${BOOK}`), new RegExp(`^error: ${BOOK}:${line}: .*${message}`));
    t.equal(read(BOOK), text);
  }
  t.ok(shell.entries === entries);
  writeFileSync(join(cwd, BOOK), Buffer.concat([Buffer.from(good), Buffer.of(0xe9)]));
  t.match(await run(`open ${BOOK}`), `:${good.split("\n").length}: this line is not UTF-8`);
});

t.test("neither save nor --update writes over a newer notebook", async (t) => {
  const { cwd, run, read, edit } = await saved(t);
  edit(BOOK, "yearglass: 1", "yearglass: 99");
  const newer = read(BOOK);
  t.match(await run("save", "save"), "It is left as it is");
  t.match(yearglass(["replay", "--update", BOOK], { cwd }), {
    stderr: /book.md:2: .*format 99/,
    status: 2,
  });
  t.equal(read(BOOK), newer);
});

t.test("no prose and no output can open, close or hide a cell", async (t) => {
  const piece = fc.constantFrom(
    ...["```", "````", "~~~", "`", "yearglass", "› quit", "---", "<<<<<<< a", " ", "x", "\n", "\n"],
  );
  const text = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(""));
  const holds = fc.property(text, text, (note, output) => {
    const cell = { kind: "cell", command: "type ```", output: `${output}\n` } as const;
    const blocks = [{ kind: "prose", text: asProse(`${note}.`) } as const, cell];
    const written = toMarkdown({ root: ".", settings: defaultSettings(TODAY), inputs: [], blocks });
    const back = fromMarkdown("n.md", Buffer.from(written));
    const cells = back.blocks.filter(({ kind }) => kind === "cell");
    return cells.length === 1 && cells[0].output === cell.output;
  });
  t.doesNotThrow(() => fc.assert(holds, { seed: 1, numRuns: 500 }));
  t.equal(asProse("<!-- a\n```b"), "\\<!-- a\n\\```b");
});

t.test("a command with a line end in it stays one line", async (t) => {
  const { read } = await saved(t, "type\nYY\nOF X", "type POL-BORN-YY\nOF POL-BORN");
  t.match(read(BOOK), "› type POL-BORN-YY OF POL-BORN\n");
});

t.test("a line end that is split between two pieces of a file counts once", async (t) => {
  const pieces = ["a\r", "\nb\r"].map((text) => Buffer.from(text));
  t.equal(hashWithLineEnd(pieces, "\n"), sha256(Buffer.from("a\nb\r")));
});

// Never regenerate this fixture: it stands for the notebooks that users have kept.
t.test("a notebook of version 1 opens whole, however its outputs are worded now", async (t) => {
  const cwd = scratch(t);
  cpSync("test/repl/notebook/version-1", cwd, { recursive: true });
  const before = snapshot(cwd);
  const { run, shell } = replIn(cwd);
  t.notMatch(await run("open notes/frozen.md"), /^error: |changed input|not on disk/);
  t.strictSame(snapshot(cwd), before);
  t.match(await run("cells all"), /why 99 +fails\n[^]*run DUE .*not run\n/);
  t.equal(shell.entries.filter(({ status }) => status === "failed").length, 1);
  t.strictSame([shell.branch, ...shell.branches.all.keys()], ["late", "main", "late"]);
  t.match(shell.session, { window: 1970, today: "2026-12-21", unknown: true });

  await run("save");
  const [old, now] = [
    before[join("notes", "frozen.md")],
    snapshot(cwd)[join("notes", "frozen.md")],
  ].map((text) => fromMarkdown("frozen.md", Buffer.from(text, "latin1")));
  const kept = ({ blocks, root, settings, inputs, data }) => ({
    said: blocks.map((block) => block.text ?? block.command),
    ...{ root, settings, inputs, data },
  });
  t.strictSame(kept(now), kept(old));
  t.match(await run("type REC-PAID"), "WWNNNN");
  t.equal(toMarkdown(old), readFileSync("test/repl/notebook/version-1/notes/frozen.md", "utf8"));
});
