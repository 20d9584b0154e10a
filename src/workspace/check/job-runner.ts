/** Does the jobs of one thread. It keeps copybooks from job to job, and nothing else. */
import { LRUCache } from "lru-cache";
import { withFindings } from "../../engine/analysis/analysis.js";
import { estateOf } from "../../engine/layout/estate.js";
import { inferFileTypes } from "../../engine/query/file.js";
import { mayHoldProgram, type SourceFile } from "../../grammar/index.js";
import { analyseEstate, optionsOf } from "../load/analyse.js";
import type { Files } from "../files/files.js";
import { loadSurveyed } from "../load/load.js";
import { Reader, type Decoded } from "../load/reader.js";
import { Refusal } from "../base/refusal.js";
import { reportOf } from "../report/report.js";
import type { CheckPlan, Checked, FileResult, Inputs, Refused } from "./jobs.js";

/** Once lexed, a copybook takes about ten times its size. */
const BYTES_KEPT = 24 << 20;

/** A chain may lead through any file of the estate, and each is read only if a line is quoted. */
class Sources extends Map<string, SourceFile> {
  private readonly others = new Map<string, Decoded>();

  constructor(
    own: ReadonlyMap<string, SourceFile>,
    private readonly decode: (path: string) => Decoded,
  ) {
    super(own);
  }

  override get(path: string): SourceFile | undefined {
    if (this.has(path)) return super.get(path);
    const found = this.others.get(path) ?? this.decode(path);
    this.others.set(path, found);
    return "source" in found ? found.source : undefined;
  }
}

export class JobRunner {
  private readonly reader: Reader;

  constructor(
    private readonly files: Files,
    private readonly brief: CheckPlan,
  ) {
    const copybooks = new LRUCache<string, Decoded>({
      maxSize: BYTES_KEPT,
      sizeCalculation: (each) => 1 + ("source" in each ? each.source.bytes.length : 0),
    });
    this.reader = new Reader(files, brief.survey, brief.settings, copybooks);
  }

  async file(path: string, inputs: Inputs): Promise<FileResult> {
    const { reader, brief } = this;
    reader.startAfresh();
    const { source, ...sorted } = reader.sort(path);
    const result = {
      ...sorted,
      mayHoldProgram: sorted.sort === "program" || (!!source && mayHoldProgram(source)),
    };
    if (!source || !result.mayHoldProgram || sorted.sort === "member") return result;
    reader.forget(path);
    const own = estateOf([reader.parse(source)]);
    const sources = new Sources(own.sources, (each) => reader.decode(each));
    const options = optionsOf(brief.settings);
    const { types, summary } = inferFileTypes({ ...own, sources }, options, inputs);
    return { ...result, report: await reportOf(withFindings(types), brief.options), summary };
  }

  async whole(without: readonly string[]): Promise<Checked | Refused> {
    const { survey, settings, options } = this.brief;
    try {
      const loaded = loadSurveyed(this.files, survey, settings, without);
      const analysis = await analyseEstate(this.files, loaded.estate, settings);
      return { report: await reportOf(analysis, options), passedOver: loaded.passedOver };
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error.message };
      throw error;
    }
  }
}
