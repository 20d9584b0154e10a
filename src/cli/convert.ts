/** `yearglass convert`. The status is 1 if the conversion is blocked. */
import { withSuggestions } from "../workspace/operations/analyse.js";
import { convertWorkspace } from "../workspace/operations/convert.js";
import { conversionJson } from "../reports/conversion.js";
import { blockedView, conversionView } from "../reports/text/conversion.js";
import { spaced } from "../reports/text/doc.js";
import { Quoter } from "../reports/text/source.js";
import { print, printJson, type Status } from "./output.js";
import {
  deliver,
  HOW_TO_GIVE_WINDOW,
  openCall,
  type Call,
  type Destination,
} from "./subcommand.js";

export async function run(
  call: Call<Destination & { readonly expand?: boolean }>,
): Promise<Status> {
  const { host, workspace, isJson } = await openCall(call);
  const request = { expandAll: call.options.expand === true, howToGiveWindow: HOW_TO_GIVE_WINDOW };
  const converted = convertWorkspace(host, await withSuggestions(host, workspace), request);
  const { conversion, drafts, isBlocked } = converted;
  const fate = isBlocked ? "Nothing was written." : deliver(call, workspace.estate, drafts, isJson);
  const quoter = new Quoter(workspace.estate, false);
  if (isJson) printJson(conversionJson(converted));
  else if (isBlocked) print(spaced(blockedView(conversion, quoter), [[fate]]));
  else print(spaced(conversionView(conversion, drafts, quoter), [[fate]]));
  return isBlocked ? 1 : 0;
}
