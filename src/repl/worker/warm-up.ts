/** Work for the moments at an empty prompt, so that the first `load` finds its code compiled. */
import { analyse } from "../../engine/analysis/analysis.js";
import { estateOf } from "../../engine/layout/estate.js";
import { CHECKS } from "../../engine/findings/catalogue.js";
import { decodeSource, parseProgram } from "../../grammar/index.js";

/** Enough for the compiler to take notice of the hottest code. */
const COPIES = 8;

function programOf(example: readonly string[], copy: number): string {
  const split = example.findLastIndex((line) => /^ *\d\d /.test(line)) + 1;
  const lines = [
    ...["IDENTIFICATION DIVISION.", `PROGRAM-ID. P${copy}.`, "DATA DIVISION."],
    ...["WORKING-STORAGE SECTION.", ...example.slice(0, split), "PROCEDURE DIVISION."],
    ...[...example.slice(split), "GOBACK."],
  ];
  return lines.join("\n");
}

/** Analyses the example of each finding, one at a time, for as long as nothing else is asked. */
export async function warmUp(isIdle: () => boolean): Promise<void> {
  for (let copy = 0; copy < COPIES; copy += 1) {
    for (const { example } of CHECKS) {
      await new Promise(setImmediate);
      if (!isIdle()) return;
      const bytes = Buffer.from(programOf(example, copy));
      const decoded = decodeSource("example", bytes, { sourceFormat: "free" });
      if (!("source" in decoded)) continue;
      const file = parseProgram(decoded.source, () => ({ sought: [] }));
      analyse(estateOf([file]), [], { strict: false, unknown: false, thisYear: 2000 });
    }
  }
}
