/** The JSON report of a restructuring. Its names are a contract: add to them, and change none. */
import { remarkOf } from "./json.js";
import type { Problem } from "../engine/base/problem.js";
import type { Restructured } from "../workspace/restructure/draft.js";
import { totalOf, type Figures } from "./text/restructuring.js";

const figures = ({ before, after, flags }: Figures): object => ({
  goTos: { before: before.goTos, after: after.goTos },
  lines: { before: before.lines, after: after.lines },
  flags,
});

export function restructuringJson(
  { results, drafts }: Restructured,
  unreadable: readonly Problem[],
): object {
  return {
    version: 1,
    programs: results.map((result) => ({
      file: result.path,
      name: result.name,
      status: result.status,
      ...figures(result),
      cardiogram: { start: result.jumps, steps: result.passes },
      parameters: result.parameters,
      remarks: result.remarks.map(({ at, reason }) => remarkOf(at, reason)),
    })),
    total: figures(totalOf(results)),
    files: drafts.map(({ path, before }) => ({ file: path, new: !before })),
    unreadable: unreadable.map(({ at, message }) => remarkOf(at, message)),
  };
}
