import { evaluate } from "../../src/engine/calculus/evaluate.js";
import { expandCalculus } from "../../src/engine/calculus/expand.js";
import { analysed } from "./cobol.js";

/** A COBOL2000 program, checked. */
export function checked(text) {
  const { estate, findings, typesOf } = analysed({ "case.cobol2000": text });
  const [program] = estate.programs;
  const { calculus } = program.file;
  return {
    types: typesOf(program),
    faults: findings
      .flatMap((each) => [each, ...each.related])
      .map(({ code, message }) => `${code}: ${message}`),
    run: () => evaluate(calculus, 200),
    expand: (all = true) => expandCalculus(typesOf(program), calculus, all),
  };
}

/** CALCULUS_CASES and CALCULUS_SEED set how many programs are made, and which. */
export function sampling(usualCount) {
  const { CALCULUS_CASES = usualCount, CALCULUS_SEED = 1999 } = process.env;
  return { seed: Number(CALCULUS_SEED), numRuns: Number(CALCULUS_CASES) };
}
