/** What `import "yearglass"` gives. contract.d.ts has its types, and docs/api.md describes it. */
import { analyseEstate } from "../workspace/load/analyse.js";
import { draftConversion } from "../workspace/drafts/convert.js";
import { load } from "../workspace/load/load.js";
import { Refusal } from "../workspace/base/refusal.js";
import { conversionJson } from "../reports/conversion.js";
import { diagnosticOf, programOf, REPORT_VERSION } from "../reports/json.js";
import { reportOf } from "../workspace/report/report.js";
import { explanationOf } from "../reports/text/explanation.js";
import type * as Contract from "./contract.js";
import { analyseSchema, convertSchema, requestFrom } from "./options.js";

/** With no key that is undefined, and nothing that the engine holds too. */
const plain = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

/** Callers tell a refusal from a fault by its code, so that no class need be exported. */
async function answered<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw Object.assign(new Error(error.message), { code: "ERR_YEARGLASS" });
  }
}

export const analyse: typeof Contract.analyse = (options) =>
  answered(async () => {
    const { files, paths, settings, given } = requestFrom(analyseSchema, options);
    const { estate, passedOver } = load(files, paths, settings);
    const analysis = await analyseEstate(files, estate, settings);
    const { programs, findings } = await reportOf(analysis, { items: given.items });
    return plain<Contract.Report>({
      version: REPORT_VERSION,
      programs: programs.map(programOf),
      diagnostics: findings.map(diagnosticOf),
      passedOver: [...passedOver],
    });
  });

export const explain: typeof Contract.explain = (wanted) =>
  answered(() => {
    if (typeof wanted !== "string") throw new Refusal('give explain a code, such as "year-order"');
    const { code, severity, summary, meaning, example, remedy } = explanationOf(wanted);
    return { code, severity, summary, meaning, example: [...example], remedy };
  });

export const convert: typeof Contract.convert = (options) =>
  answered(async () => {
    const { files, paths, settings, given } = requestFrom(convertSchema, options);
    const { estate, passedOver } = load(files, paths, settings);
    const drafted = draftConversion(
      { files, paths, settings, analysis: await analyseEstate(files, estate, settings) },
      { window: given.window, expandAll: given.expand === true },
      "as with window: 1950",
    );
    const report = plain(conversionJson(drafted));
    return {
      ...report,
      files: report.files.map((file, index) => ({
        ...file,
        bytes: new Uint8Array(drafted.drafts[index]!.after),
      })),
      passedOver: [...passedOver],
    };
  });
