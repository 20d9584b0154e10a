/** Makes a conversion in memory alone, so that it can be proved. */
import type { Conversion } from "../../engine/convert/convert.js";
import type { Request } from "../../engine/convert/request.js";
import type { Estate } from "../../engine/layout/estate.js";
import { Refusal } from "../base/refusal.js";
import { draftConversion, type Job } from "./convert.js";
import { load } from "../load/load.js";
import { withDrafts } from "./rewrite.js";

export interface Tried {
  readonly conversion: Conversion;
  readonly after: Estate;
}

/** Nothing is written. `howToChoose` is as for `draftConversion`. */
export function triedConversion(job: Job, request: Request, howToChoose: string): Tried {
  const { conversion, drafts, isBlocked } = draftConversion(job, request, howToChoose);
  if (isBlocked)
    throw new Refusal("the conversion is blocked, so there is nothing to prove; convert says why");
  const { estate } = load(withDrafts(job.files, drafts), job.paths, job.settings);
  return { conversion, after: estate };
}
