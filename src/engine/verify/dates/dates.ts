/** Proves the comparisons and sums that a conversion rewrote, one statement at a time. */
import { once } from "../../base/memo.js";
import { report } from "../../base/progress.js";
import type { Conversion } from "../../convert/convert.js";
import { keyOf, type ProgramConversion } from "../../convert/program.js";
import { NeedsWindow, Unsafe } from "../../convert/request.js";
import { Rewrite } from "../../convert/rewrite.js";
import type { Estate } from "../../layout/estate.js";
import { pathOf, type Program } from "../../layout/program.js";
import { modelOf } from "../../model/model.js";
import { siteOf, type Site } from "../../model/site.js";
import { WrittenStatement } from "../../model/written.js";
import { pivotedWindowsOf, type PivotedWindow } from "../../query/pivots.js";
import { Unfollowed } from "../data/unfollowed.js";
import { forgetTerms } from "../logic/term.js";
import type { Prover } from "../prove/ask.js";
import { Counterparts } from "./counterparts.js";
import { fragmentsOf } from "./fragments.js";
import { verdictOn, type DateVerdict, type Rewritten } from "./prove.js";

export interface DateProof extends DateVerdict {
  /** As it was, before the conversion. */
  readonly program: Program;
  readonly site: Site;
}

/** The statements that were edited, and those that test a window whose pivot was. */
function rewrittenIn(
  converted: ProgramConversion,
  conversion: Conversion,
  after: Estate,
): Rewritten[] {
  const { program, context, changes, failures } = converted;
  const edited = new Set(changes.flatMap(({ key, edits }) => (edits.length > 0 ? key : [])));
  // A pivot that is to slide is changed in the statement, and a fixed one wherever it is written.
  const isMoved = ({ site, spans }: PivotedWindow): boolean =>
    edited.has(keyOf("window", site.at)) ||
    ((context.window ?? 0) < 0 && spans.length === 1 && !failures.some(({ at }) => at === site.at));
  const moved = pivotedWindowsOf(context.types).filter(isMoved);
  const counterparts = once(() => {
    const fresh = after.programs.find(
      (each) => each.name === program.name && pathOf(each) === pathOf(program),
    );
    if (!fresh) throw new Unfollowed("the converted program is not loaded");
    return new Counterparts(program, fresh, conversion.edits);
  });
  const model = modelOf(program);
  return model.statements.flatMap((statement) => {
    const nodes = [
      statement,
      ...model.operationsOf(statement).flatMap(({ site }) => site.node ?? []),
    ];
    const testsMoved = moved.some((window) => nodes.some((node) => window.isTestedAt(node)));
    if (!testsMoved && !edited.has(keyOf("statement", statement.at))) return [];
    const written = new WrittenStatement(program, statement);
    const rewrite = new Rewrite({ ...context, remarks: [] }, statement, written);
    return { rewrite, counterparts, isMoved };
  });
}

/** Nothing, if it compares and sums no year. The first fragment that is not proved decides it. */
async function verdictOf(rewritten: Rewritten, prover: Prover): Promise<DateVerdict | undefined> {
  try {
    const verdicts: DateVerdict[] = [];
    for (const fragment of fragmentsOf(rewritten.rewrite, rewritten.counterparts())) {
      const verdict = await verdictOn(rewritten, fragment, prover);
      if (verdict) verdicts.push(verdict);
    }
    const unproved = verdicts.find(({ status }) => status !== "proved");
    return unproved ?? verdicts.find(({ example }) => example) ?? verdicts[0];
  } catch (error) {
    if (!(error instanceof Unfollowed || error instanceof Unsafe || error instanceof NeedsWindow))
      throw error;
    const reason = error instanceof NeedsWindow ? "no window is chosen" : error.message;
    const gap = { site: siteOf(rewritten.rewrite.node), reason };
    return { status: "unsupported", gap, windows: [], caveats: [] };
  }
}

/** `after` is the estate with the conversion's edits made. */
export async function verifyDates(
  conversion: Conversion,
  after: Estate,
  prover: Prover,
): Promise<DateProof[]> {
  const all = conversion.programs.flatMap((each) => rewrittenIn(each, conversion, after));
  const proofs: DateProof[] = [];
  for (const [at, rewritten] of all.entries()) {
    const { context, node } = rewritten.rewrite;
    const { program } = context.types;
    report("proving", at, all.length, pathOf(program));
    forgetTerms();
    const verdict = await verdictOf(rewritten, prover);
    if (verdict) proofs.push({ ...verdict, program, site: siteOf(node) });
  }
  return proofs;
}
