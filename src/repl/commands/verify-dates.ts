/** `verify dates`: proves the conversion that was last made, or else the one that would be. */
import type { Session } from "../session/session.js";
import { verifyDates } from "../../engine/verify/dates/dates.js";
import { proverWithin } from "../../workspace/prover/prover.js";
import { withDrafts } from "../../workspace/drafts/rewrite.js";
import { triedConversion, type Tried } from "../../workspace/drafts/try-conversion.js";
import { dateProofsView } from "../../reports/text/date-proofs.js";
import { hint, spaced, type Doc } from "../../reports/text/doc.js";
import { Quoter } from "../../reports/text/source.js";
import type { Context } from "../shell/command.js";

/** It holds for as long as each file that it changed has the text that it gave. */
function lastMade({ converted, estate }: Session): Tried | undefined {
  const stands = converted?.drafts.every(
    ({ path, before, linesAfter }) =>
      !before || estate.sources.get(path)?.lines.join("\n") === linesAfter.join("\n"),
  );
  return stands ? { conversion: converted!.conversion, after: estate } : undefined;
}

export async function provedDates(
  context: Context,
  expandAll: boolean,
  seconds: number,
): Promise<Doc> {
  const { session, files, settings, analysis } = context;
  const job = {
    files: withDrafts(files, session.drafts),
    paths: session.paths,
    settings,
    analysis,
  };
  const made = expandAll ? undefined : lastMade(session);
  const { conversion, after } =
    made ??
    triedConversion(job, { window: session.window, expandAll }, "as with pivot 50 or window 1950");
  const proofs = await verifyDates(conversion, after, proverWithin(seconds));
  const isTried = !made && proofs.length > 0;
  return spaced(
    dateProofsView(proofs, new Quoter(conversion.analysis.estate)),
    isTried
      ? hint(`This conversion was only tried. \`convert${expandAll ? " all" : ""}\` makes it.`)
      : [],
  );
}
