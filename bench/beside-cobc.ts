/** `yearglass check` beside `cobc -fsyntax-only`, on the same files. */
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { Disk } from "../src/workspace/files/disk.js";
import { Reader } from "../src/workspace/load/reader.js";
import { defaultSettings, localToday } from "../src/workspace/settings/settings.js";
import { surveyOf } from "../src/workspace/load/survey.js";
import { mediansOf, row, secondsFor, secondsToCheck } from "./timing.js";

export function besideCobc(cwd: string, runs: number): void {
  const files = new Disk(cwd);
  const survey = surveyOf(files, ["."], []);
  const reader = new Reader(files, survey, defaultSettings(localToday()));
  const paths = [...survey.files.values()];
  const programs = paths.map((path) => reader.sort(path)).filter(({ sort }) => sort === "program");
  const lines = programs.reduce((total, { source }) => total + source!.lines.length, 0);
  const folders = [...new Set(paths.map((path) => dirname(path)))];
  const args = ["-fsyntax-only", "-w", ...folders.flatMap((folder) => ["-I", folder])];
  const cobc = (): number =>
    secondsFor("cobc", [...args, ...programs.map(({ path }) => path)], { cwd });
  const hasCobc = !spawnSync("cobc", ["-V"]).error;

  console.log(`${programs.length} programs, ${lines} lines; medians of ${runs} runs`);
  const [usual = 0, alone = 0, theirs] = mediansOf(runs, [
    () => secondsToCheck(cwd),
    () => secondsToCheck(cwd, "--jobs", "1"),
    ...(hasCobc ? [cobc] : []),
  ]);
  const show = (label: string, seconds: number): void =>
    row(label, `${seconds.toFixed(2)} s`, theirs ? (seconds / theirs).toFixed(2) : "");
  if (theirs) show("cobc -fsyntax-only", theirs);
  else console.log("cobc is not on the PATH, so there are no ratios");
  show("yearglass check", usual);
  show("yearglass check --jobs 1", alone);
}
