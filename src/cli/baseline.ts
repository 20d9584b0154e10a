/** What `check` does with a baseline. Loaded only when there is one. */
import type { Files } from "../workspace/files/files.js";
import type { Report } from "../workspace/report/report.js";
import { withoutKnown } from "../reports/baseline/compare.js";
import { totalOf } from "../reports/baseline/entries.js";
import { readBaseline, updateBaseline } from "../reports/baseline/store.js";
import { counted } from "../reports/text/doc.js";
import { warn } from "./output.js";

/** The file is read at once, so that a damaged one is refused before the long work. */
export function baselineFilter(
  files: Files,
  path: string,
  update: boolean,
): (report: Report) => Report {
  const stored = readBaseline(files, path, update);
  return (report) => {
    if (report.partial) {
      if (update) warn(`${path} is not updated from a partial report`);
      const sifted = withoutKnown(report, stored, files);
      // A finding that was not reached is not gone.
      return { ...sifted, baseline: { ...sifted.baseline!, gone: 0 } };
    }
    if (!update) return withoutKnown(report, stored, files);
    const { baseline, added, dropped } = updateBaseline(files, stored, report);
    const holds = `${path} now holds ${counted(totalOf(baseline.entries), "place")}`;
    warn(`${holds}: ${added} added, ${dropped} dropped`);
    return withoutKnown(report, baseline, files);
  };
}
