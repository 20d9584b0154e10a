import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import t from "tap";
import { analyse } from "../../src/engine/analysis/analysis.js";
import { estateOf } from "../../src/engine/layout/estate.js";
import { KEYWORDS } from "../../src/grammar/parse/grammar.js";
import { read } from "./reading.js";

const RUNS = 500;

const textsIn = (folder, extension) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => [name.slice(0, -extension.length), readFileSync(`${folder}/${name}`, "utf8")]);
const PROGRAMS = textsIn("examples", ".cbl").map(([, text]) => text);
const COPYBOOKS = Object.fromEntries(textsIn("examples/copy", ".cpy"));

const DISRUPTIONS = [
  ...[..."().'\":\t\n\0", "==", "*>", "999999999", "EXEC SQL", "COPY POLICY REPLACING"],
  ...["\n      -    '", "\n      D", "\n>>IF A\n", "\n>>SOURCE FREE\n", "\n      *TS2K WW\n"],
];

const mutation = fc.record({
  unit: fc.constantFrom("", /(?<= )(?=\S)/, /(?<=\n)/),
  at: fc.noBias(fc.nat()),
  remove: fc.nat(2),
  /** New text, or the place of a part to repeat. */
  insert: fc.oneof(
    fc.constantFrom("", ...DISRUPTIONS),
    fc.constantFrom(...KEYWORDS.keys()),
    fc.nat(),
  ),
});

function mutated(text, { unit, at, remove, insert }) {
  const parts = text.split(unit);
  const added = typeof insert === "number" ? parts[insert % parts.length] : `${insert} `;
  return parts.toSpliced(at % parts.length, remove, added).join("");
}

t.test("damaged examples are read and analysed, and each error has a real place", async (t) => {
  const mutant = fc.tuple(
    fc.constantFrom(...PROGRAMS),
    fc.array(mutation, { minLength: 1, maxLength: 5 }),
  );
  const misplaced = [];
  let damaged = 0;
  for (const [program, mutations] of fc.sample(mutant, { seed: 1999, numRuns: RUNS })) {
    const file = read(mutations.reduce(mutated, program), COPYBOOKS, {});
    const estate = estateOf([file]);
    analyse(estate, [], { strict: true, unknown: true, thisYear: 2026 });
    damaged += Number(file.errors.length > 0);
    misplaced.push(
      ...file.errors.filter(
        ({ at }) => estate.sources.get(at.file)?.lines[at.line - 1] === undefined,
      ),
    );
  }
  t.strictSame(misplaced, []);
  t.ok(damaged > RUNS / 2, `${damaged} mutants have errors`);
});

t.test("a program that is cut off at any word has its errors on its own lines", async (t) => {
  const words = (
    "PROGRAM-ID. P. DATA DIVISION. FILE SECTION. FD F. 01 T PIC 9 OCCURS 2. " +
    "PROCEDURE DIVISION USING T. SEARCH T AT END EXIT WHEN T (1) = 1 EXEC CICS RETURN END-EXEC. " +
    "EVALUATE T WHEN 1 IF T = 1 PERFORM UNTIL T = 2 EXIT END-PERFORM ELSE GO P. END PROGRAM P."
  ).split(" ");
  const files = words.flatMap((_, index) =>
    read(words.slice(0, index + 1).join(" ")).errors.map(({ at }) => at.file),
  );
  t.strictSame([...new Set(files)], ["case.cbl"]);
});
