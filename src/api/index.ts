/** What `import "yearglass"` gives. contract.d.ts has its types, and docs/api.md describes it. */
import { Refusal } from "../workspace/base/refusal.js";
import { analysisOf, withSuggestions } from "../workspace/operations/analyse.js";
import { convertWorkspace } from "../workspace/operations/convert.js";
import { openWorkspace } from "../workspace/operations/open.js";
import { reportOf } from "../workspace/report/report.js";
import { conversionJson } from "../reports/conversion.js";
import { diagnosticOf, programOf, REPORT_VERSION } from "../reports/json.js";
import { explanationOf } from "../reports/text/explanation.js";
import { analyseSchema, convertSchema, requestFrom } from "./options.js";
import type * as Contract from "./contract.js";

/** A deep copy with no undefined keys, so that the caller shares nothing with the engine. */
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
    const { host, paths, given } = requestFrom(analyseSchema, options);
    const { workspace, passedOver } = openWorkspace(host, paths);
    const analysis = analysisOf(await withSuggestions(host, workspace));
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
    const { host, paths, given } = requestFrom(convertSchema, options);
    const { workspace, passedOver } = openWorkspace(host, paths);
    const request = { expandAll: given.expand === true, howToGiveWindow: "window: 1950" };
    const converted = convertWorkspace(host, await withSuggestions(host, workspace), request);
    const report = plain(conversionJson(converted));
    return {
      ...report,
      files: report.files.map((file, index) => ({
        ...file,
        bytes: new Uint8Array(converted.drafts[index]!.after),
      })),
      passedOver: [...passedOver],
    };
  });
