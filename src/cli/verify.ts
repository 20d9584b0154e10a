import type { Estate } from "../engine/layout/estate.js";
import { pathOf } from "../engine/layout/program.js";
import type { DateProof } from "../engine/verify/dates/dates.js";
import type { Verification } from "../engine/verify/verify.js";
import { Cancelled, stopIfCancelled } from "../workspace/base/cancel.js";
import { Refusal } from "../workspace/base/refusal.js";
import { onlyCobol } from "../workspace/load/load.js";
import { withSuggestions } from "../workspace/operations/analyse.js";
import { convertWorkspace } from "../workspace/operations/convert.js";
import { verifyAssertions, verifyConversion } from "../workspace/operations/verify.js";
import type { Host, Workspace } from "../workspace/workspace.js";
import { dateProofsView } from "../reports/text/date-proofs.js";
import { BLANK } from "../reports/text/doc.js";
import { Quoter } from "../reports/text/source.js";
import { verificationView } from "../reports/text/verdicts.js";
import { dateProofsJson, verificationJson } from "../reports/verification.js";
import { print, printJson, type Status } from "./output.js";
import { HOW_TO_GIVE_WINDOW, openCall, printUnreadable, type Call } from "./subcommand.js";

type VerifyCall = Call<{ readonly dates?: boolean; readonly expand?: boolean }>;

/** Text is printed a program at a time. After an interruption the JSON has those that were finished. */
async function assertions(
  { options, announce }: VerifyCall,
  estate: Estate,
  isJson: boolean,
): Promise<{ status: string }[]> {
  const programs = onlyCobol(estate.programs, "verify");
  const quoter = new Quoter(estate, false);
  const all: Verification[] = [];
  try {
    for (const program of programs) {
      stopIfCancelled();
      announce(`${pathOf(program)}, program ${all.length + 1} of ${programs.length}`);
      const verification = await verifyAssertions(program, options.timeLimit);
      if (!isJson)
        print([
          ...(all.length > 0 ? [BLANK] : []),
          ...verificationView(verification, quoter, "open"),
        ]);
      all.push(verification);
    }
  } catch (error) {
    if (isJson && error instanceof Cancelled)
      printJson({ ...verificationJson(all), partial: true });
    throw error;
  }
  if (isJson) printJson(verificationJson(all));
  return all.flatMap(({ conditions }) => conditions);
}

async function dates(
  { options }: VerifyCall,
  host: Host,
  workspace: Workspace,
  isJson: boolean,
): Promise<readonly DateProof[]> {
  const request = { expandAll: options.expand === true, howToGiveWindow: HOW_TO_GIVE_WINDOW };
  const converted = convertWorkspace(host, await withSuggestions(host, workspace), request);
  const proofs = await verifyConversion(converted, options.timeLimit);
  if (isJson) printJson(dateProofsJson(proofs));
  else print(dateProofsView(proofs, new Quoter(workspace.estate, false)));
  return proofs;
}

/** The status is 1 if a condition is not proved, or a file could not be read. */
export async function run(call: VerifyCall): Promise<Status> {
  const { options } = call;
  if (options.expand && !options.dates) throw new Refusal("--expand goes with --dates");
  const { host, workspace, isJson } = await openCall(call);
  const { estate } = workspace;
  printUnreadable(estate);
  const verdicts = await (options.dates
    ? dates(call, host, workspace, isJson)
    : assertions(call, estate, isJson));
  return verdicts.every(({ status }) => status === "proved") && estate.unreadable.length === 0
    ? 0
    : 1;
}
