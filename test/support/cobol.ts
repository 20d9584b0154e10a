/**
 * Tests are small programs with their right answers marked in place:
 *
 *   01 DUE PIC 9(6).      *> WWNNNN           the item's type
 *   MOVE POSTED TO DUE    *> type-conflict    the findings on that line
 *
 * A finding that is not marked fails the test.
 */
import { analyse } from "../../src/engine/analysis/analysis.js";
import { load } from "../../src/workspace/load/load.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { COMMANDS } from "../../src/repl/commands/table.js";
import { Shell } from "../../src/repl/shell/shell.js";
import { plainText } from "../../src/reports/text/doc.js";
import { memoryFiles } from "./memory.js";

export const TODAY = "2026-12-21";
const SETTINGS = { ...defaultSettings(TODAY), sourceFormat: "free" };
const DATA_LINE = /^(\d\d |COPY |FD |SD |[A-Z-]+ SECTION\.|EXEC SQL (DECLARE \S+ TABLE|INCLUDE))/;

/** Puts the divisions around entries and statements. A whole program is left as it is. */
export function program(text, name = "CASE", using = "") {
  const lines = text
    .trim()
    .split("\n")
    .map((line) => line.trim().replace(/^\*TS2K/i, "*>TS2K"));
  if (/PROGRAM-ID|CLASS-ID/.test(text)) return `${lines.join("\n")}\n`;
  const split = lines.findLastIndex((line) => DATA_LINE.test(line)) + 1;
  const section = /SECTION\./.test(lines[0]) ? [] : ["WORKING-STORAGE SECTION."];
  const head = ["IDENTIFICATION DIVISION.", `PROGRAM-ID. ${name}.`, "DATA DIVISION.", ...section];
  const procedure = `PROCEDURE DIVISION${using && ` USING ${using}`}.`;
  return [...head, ...lines.slice(0, split), procedure, ...lines.slice(split), "GOBACK.", ""].join(
    "\n",
  );
}

const filesOf = (sources) =>
  memoryFiles(typeof sources === "string" ? { "case.cbl": program(sources) } : sources);

/** `sources` is the text of one program, or whole files by their paths. */
export function analysed(sources, options = {}) {
  const { estate } = load(filesOf(sources), ["."], SETTINGS);
  return analyse(estate, [], { strict: false, unknown: false, thisYear: 2026, ...options });
}

export function check(t, sources, options) {
  const analysis = analysed(sources, options);
  const { estate, findings, typesOf } = analysis;
  const [marked, found] = [[], []];
  for (const { path, lines } of estate.sources.values()) {
    lines.forEach((text, index) => {
      const [code, marks] = text.split(/ \*> /);
      for (const mark of marks?.trim().split(/\s+/) ?? []) {
        marked.push(`${path}:${index + 1} ${code.trim()} → ${mark}`);
        if (/^[a-z]/.test(mark)) continue;
        const isHere = ({ entry }) => entry.at.file === path && entry.at.line === index + 1;
        const owner = estate.programs.find(({ items }) => items.some(isHere));
        const type = typesOf(owner).spell(owner.items.find(isHere));
        found.push(`${path}:${index + 1} ${code.trim()} → ${type}`);
      }
    });
  }
  for (const { code, site, message } of findings) {
    const text = estate.sources.get(site.at.file)?.lines[site.at.line - 1].split(/ \*> /)[0].trim();
    const line = `${site.at.file}:${site.at.line} ${text} → ${code}`;
    found.push(marked.includes(line) ? line : `${line} (${message})`);
  }
  t.strictSame(found.sort(), marked.sort());
  return analysis;
}

/** Registers one test for each named case. */
export function cases(t, table, options) {
  for (const [name, sources] of Object.entries(table)) {
    t.test(name, async (t) => void check(t, sources, options));
  }
}

/** A REPL on files in memory. `run` gives the text that a command prints. */
export async function session(sources, settings = SETTINGS) {
  const files = filesOf(sources);
  const shell = new Shell(files, settings, COMMANDS);
  const run = async (line) => plainText((await shell.execute(line)).output);
  await run("load .");
  return { run, files, shell };
}

/** So many lines, each written from its index. */
export const numbered = (count, write) =>
  Array.from({ length: count }, (_, index) => write(index)).join("\n");
