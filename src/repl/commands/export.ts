import { existsSync } from "node:fs";
import { extname } from "node:path";
import type { Estate } from "../../engine/layout/estate.js";
import type { Files } from "../../workspace/files/files.js";
import { relativeTo } from "../../workspace/files/paths.js";
import { FORMATS, type Format } from "../../workspace/settings/settings.js";
import { notFound, Refusal } from "../../workspace/base/refusal.js";
import { rendererOf } from "../../reports/formats.js";
import { tally } from "../../reports/text/findings.js";
import type { Command } from "../shell/command.js";

const BY_ENDING: readonly (readonly [RegExp, Format])[] = [
  [/\.html?$/i, "html"],
  [/\.sarif(\.json)?$/i, "sarif"],
  [/\.csv$/i, "csv"],
  [/\.json$/i, "json"],
  [/\.te?xt$/i, "text"],
];

/** A report shows what it is within so many bytes of its start or its end. */
const BYTES_TO_TELL_BY = 1024;

function formatOf(path: string, named: string | undefined): Format {
  if (named !== undefined) {
    const format = FORMATS.find((each) => each === named.toLowerCase());
    if (format) return format;
    throw notFound("format", named, FORMATS);
  }
  const [, format] = BY_ENDING.find(([ending]) => ending.test(path)) ?? [];
  if (format) return format;
  const fault = extname(path) === "" ? "has no extension" : `ends in ${extname(path)}`;
  throw new Refusal(`${path} ${fault}, so name the format after it: ${FORMATS.join(", ")}`);
}

function isSource(files: Files, { sources, unreadable }: Estate, identity: string): boolean {
  const paths = [...sources.keys(), ...unreadable.map(({ at }) => at.file)];
  return paths.some((path) => files.identityOf(path) === identity);
}

function endsOf(bytes: Uint8Array): [head: string, tail: string] {
  const text = (part: Uint8Array): string => new TextDecoder().decode(part);
  return [text(bytes.subarray(0, BYTES_TO_TELL_BY)), text(bytes.subarray(-BYTES_TO_TELL_BY))];
}

/** `export` is no cell, so that neither a replay nor an edit of earlier cells writes the file again. */
export const exportReport: Command = {
  name: "export",
  group: "Notebook",
  usage: "FILE [FORMAT]",
  summary: "Write a report: html, sarif, csv, json or text",
  example: "export findings.html",
  words: [1, 2],
  takes: ["path"],
  isOutside: true,
  async run({ analysis, files, shell }, [typed, named]) {
    const shown = relativeTo(shell.home.root, typed!);
    const path = shell.home.identityOf(shown);
    if (files.kindOf(path) === "folder")
      throw new Refusal(`${typed} is a folder; name a file, as in ${this.example}`);
    // Reading a pipe would never end, and a rename would put a file in the place of a device.
    if (!files.kindOf(path) && existsSync(path))
      throw new Refusal(`${typed} is not an ordinary file; choose another name`);
    if (isSource(files, analysis.estate, path))
      throw new Refusal(`${typed} is a source file; choose another name`);
    const format = formatOf(typed!, named);
    const { needs, render, recognises } = await rendererOf(format);
    const before = files.read(path);
    if (before && !recognises(...endsOf(before)) && !shell.isRepeated) {
      throw new Refusal(
        `${typed} exists and is not a yearglass ${format} report; type the command again to write over it`,
      );
    }
    const { reportOf } = await import("../../workspace/report/report.js");
    const report = await reportOf(analysis, needs);
    const chunks = render(report, { root: files.identityOf(".") });
    const after = Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)));
    files.replace([{ path, before, after }]);
    return { output: [[`Wrote ${typed} as ${format}: ${tally(report.findings)}.`]] };
  },
};
