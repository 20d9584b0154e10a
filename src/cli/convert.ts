import type { Problem } from "../engine/base/problem.js";
import { analyseEstate } from "../workspace/load/analyse.js";
import { draftConversion } from "../workspace/drafts/convert.js";
import type { Files } from "../workspace/files/files.js";
import { load } from "../workspace/load/load.js";
import { tidy } from "../workspace/files/paths.js";
import { conversionJson } from "../reports/conversion.js";
import { blockedView, conversionView } from "../reports/text/conversion.js";
import { apart, harmlessJson } from "../reports/text/doc.js";
import { Quoter } from "../reports/text/source.js";
import { deliver, printDiffs, type Destination } from "./deliver.js";
import { settingsFrom, type Options } from "./options.js";
import { print, printPassedOver, type Status } from "./output.js";

type Own = Options & Destination & { readonly expand?: boolean };

export async function convert(
  files: Files,
  typed: readonly string[],
  given: Own,
  leftOut: readonly Problem[] = [],
): Promise<Status> {
  const { settings, format } = await settingsFrom(files, given);
  const paths = typed.map(tidy);
  const { estate, passedOver } = load(files, paths, settings, leftOut);
  printPassedOver(passedOver);
  const analysis = await analyseEstate(files, estate, settings);
  const request = { window: settings.window, expandAll: given.expand === true };
  const drafted = draftConversion(
    { files, paths, settings, analysis },
    request,
    "as with --window 1950 or --pivot 50",
  );
  const { conversion, drafts, isBlocked } = drafted;
  const quoter = new Quoter(analysis.estate, false);
  const isText = format !== "json";
  if (isText && given.out === undefined) printDiffs(drafts);
  const fate = isBlocked ? "Nothing was written." : deliver(files, analysis.estate, drafts, given);
  const report = isBlocked
    ? blockedView(conversion, quoter)
    : conversionView(conversion, drafts, quoter);
  if (isText) print(apart([report, [[fate]]]));
  else process.stdout.write(`${harmlessJson(conversionJson(drafted))}\n`);
  return isBlocked ? 1 : 0;
}
