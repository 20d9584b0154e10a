import { JobRunner } from "../../src/workspace/check/job-runner.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { surveyOf } from "../../src/workspace/load/survey.js";
import { TODAY } from "./cobol.js";
import { memoryFiles } from "./memory.js";

/** The jobs of `check`, done on this thread. All that passes is cloned, as between threads. */
export function inProcess(texts, settings = {}, options = {}) {
  const files = memoryFiles(texts);
  const brief = {
    root: files.root,
    survey: surveyOf(files, ["."], []),
    settings: { ...defaultSettings(TODAY), ...settings },
    options,
  };
  const runner = new JobRunner(files, brief);
  const jobs = [];
  const workers = {
    async file(path, inputs) {
      jobs.push(path);
      return structuredClone(await runner.file(path, structuredClone(inputs)));
    },
    whole: async (without) => structuredClone(await runner.whole(without)),
  };
  return { files, brief, workers, jobs };
}
