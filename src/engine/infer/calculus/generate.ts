/** What a COBOL2000 program asks of its types: its declarations, the user's seeds, and its statements. */
import type { Calculus } from "../../../grammar/index.js";
import { badAnnotation } from "../../annotate/declared.js";
import type { Generator } from "../generator.js";
import { holds } from "../../types/type.js";
import { Checker } from "./check.js";

/** The annotations that have no meaning in it. `assume` and `coerce` are part of its own text. */
function checkAnnotations({ system, overlay }: Generator): void {
  const { program, declared, problems } = system;
  const foreign = [
    ...program.items
      .flatMap(({ entry }) => overlay.on(entry))
      .filter(({ parsed }) => "annotation" in parsed && parsed.annotation.kind !== "type"),
    ...declared.seeds
      .filter(({ type }) => holds(type, (each) => each.kind === "custom" || "window" in each))
      .map(({ annotation }) => annotation),
  ];
  const cause = "in COBOL2000 an annotation is a type made of WW, YYYY, N and ?";
  for (const annotation of foreign) problems.push(badAnnotation(annotation, cause));
}

/** Checks its declarations, and gives the checker for its statements. */
export function declareCalculus(generator: Generator, program: Calculus.Program): Checker {
  const { system } = generator;
  const checker = new Checker(system, program);
  system.isDated = true;
  checker.declarations();
  checkAnnotations(generator);
  return checker;
}
