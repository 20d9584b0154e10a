/** From an estate and its annotations to types and findings. A pure function, with a cache. */
import type { Change } from "../annotate/overlay.js";
import { mapWithProgress } from "../base/progress.js";
import { leftOutOf } from "../findings/code-left-out.js";
import { collect, findingOf, findingsOf } from "../findings/collect.js";
import type { Finding } from "../findings/finding.js";
import { nonconformingIn } from "../findings/nonconforming.js";
import type { Estate } from "../layout/estate.js";
import { pathOf, type Program } from "../layout/program.js";
import { inferTypes, type AnalysisOptions, type EstateTypes, type Inbox } from "../query/estate.js";

export interface Analysis extends EstateTypes {
  /** In the order of the source. */
  readonly findings: readonly Finding[];
}

export const analyse = (
  estate: Estate,
  changes: readonly Change[],
  options: AnalysisOptions,
  inbox?: Inbox,
): Analysis => withFindings(inferTypes(estate, changes, options, inbox));

export function withFindings(inference: EstateTypes): Analysis {
  const { system, estate, options } = inference;
  const { strict, unknown, thisYear } = options;
  const problems = [
    ...estate.unreadable,
    ...estate.files.flatMap(({ errors }) => errors),
    ...system.flatMap((each) => each.problems),
  ];
  const findings = collect([
    ...problems.map(findingOf),
    ...estate.files.flatMap(leftOutOf),
    ...(options.conformance ? nonconformingIn(system) : []),
    ...mapWithProgress(
      "checking",
      inference.solutions(),
      (each) => findingsOf(each, thisYear, unknown || strict),
      ({ system }) => pathOf(system.program),
    ).flat(),
  ]);
  return { ...inference, findings };
}

/** Whether nothing of a program was skipped or missing. */
export function isComplete(analysis: Analysis, program: Program): boolean {
  return (
    program.file.errors.length === 0 && analysis.solutionOf(program).system.problems.length === 0
  );
}
