/** Proves the comparisons and sums that a conversion rewrote, one statement at a time. */
import type { Annotated, Statement } from "../../../grammar/index.js";
import { placeKey } from "../../annotate/overlay.js";
import type { Conversion } from "../../convert/convert.js";
import { Job } from "../../convert/job.js";
import type { Converted } from "../../convert/program.js";
import { NeedsWindow, Unsafe } from "../../convert/request.js";
import type { Estate } from "../../layout/estate.js";
import { type Site, siteOf } from "../../model/site.js";
import { pathOf, type Program } from "../../layout/program.js";
import { report } from "../../base/progress.js";
import type { HandCodedWindow } from "../../infer/windows.js";
import { Unfollowed } from "../data/unfollowed.js";
import { forgetTerms } from "../logic/term.js";
import type { Prover } from "../prove/ask.js";
import { Counterparts } from "./counterparts.js";
import { outcomeOf, type Outcome } from "./prove.js";
import { trialsOf } from "./trials.js";

export interface DateProof extends Outcome {
  /** As it was, before the conversion. */
  readonly program: Program;
  readonly site: Site;
}

const branchesOf = (statement: Statement): readonly Annotated[] =>
  statement.kind === "evaluate" ? statement.branches.flatMap(({ whens }) => whens) : [];

class Rewrites {
  readonly program: Program;
  private readonly edited: ReadonlySet<string>;
  private places?: Counterparts;

  constructor(
    private readonly converted: Converted,
    private readonly conversion: Conversion,
    private readonly after: Estate,
  ) {
    this.program = converted.setting.solution.system.program;
    this.edited = new Set(
      converted.changes.flatMap(({ place, edits }) => (edits.length > 0 ? place : [])),
    );
  }

  rewritten(): Statement[] {
    const { system, windows } = this.converted.setting.solution;
    const tests = new Set(
      windows.windows
        .filter(this.isMoved)
        .flatMap((each) => each.tests.map(({ site }) => site.node)),
    );
    return system.statements.filter(
      (each) =>
        this.edited.has(`statement ${placeKey(each.at)}`) ||
        [each, ...branchesOf(each)].some((node) => tests.has(node)),
    );
  }

  /** A pivot that is to slide is changed in the statement, and a fixed one wherever it is written. */
  private readonly isMoved = ({ site, spans }: HandCodedWindow): boolean => {
    const { setting, failures } = this.converted;
    const slides =
      (setting.window ?? 0) < 0 && spans.length === 1 && !failures.some(({ at }) => at === site.at);
    return slides || this.edited.has(`window ${placeKey(site.at)}`);
  };

  /** Nothing, if it compares and sums no year. The first trial that is not proved decides it. */
  async outcomeOf(statement: Statement, prover: Prover): Promise<Outcome | undefined> {
    const { program, converted, isMoved } = this;
    const fresh = this.after.programs.find(
      ({ name, file }) => name === program.name && file.source.path === program.file.source.path,
    );
    const job = new Job({ ...converted.setting, remark: () => {} }, statement);
    try {
      if (!fresh) throw new Unfollowed("the converted program is not loaded");
      const places = (this.places ??= new Counterparts(program, fresh, this.conversion.edits));
      const outcomes: Outcome[] = [];
      for (const trial of trialsOf(job, statement, places, converted.mended.has(statement))) {
        const outcome = await outcomeOf(
          { job, procedure: places.procedure, isMoved },
          trial,
          prover,
        );
        if (outcome) outcomes.push(outcome);
      }
      return (
        outcomes.find(({ status }) => status !== "proved") ??
        outcomes.find(({ example }) => example) ??
        outcomes[0]
      );
    } catch (error) {
      if (!(error instanceof Unfollowed || error instanceof Unsafe || error instanceof NeedsWindow))
        throw error;
      const reason = error instanceof NeedsWindow ? "no window is chosen" : error.message;
      return {
        status: "unsupported",
        gap: { site: siteOf(statement), reason },
        windows: [],
        caveats: [],
      };
    }
  }
}

/** `after` is the estate with the conversion's edits made. */
export async function verifyDates(
  conversion: Conversion,
  after: Estate,
  prover: Prover,
): Promise<DateProof[]> {
  const cases = conversion.programs
    .map((converted) => new Rewrites(converted, conversion, after))
    .flatMap((each) => each.rewritten().map((statement) => ({ each, statement })));
  const proofs: DateProof[] = [];
  for (const [at, { each, statement }] of cases.entries()) {
    report("proving", at, cases.length, pathOf(each.program));
    forgetTerms();
    const outcome = await each.outcomeOf(statement, prover);
    if (outcome) proofs.push({ ...outcome, program: each.program, site: siteOf(statement) });
  }
  return proofs;
}
