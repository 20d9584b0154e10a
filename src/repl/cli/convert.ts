import type { Remark } from "../../engine/convert/request.js";
import { analyseEstate } from "../host/analyse.js";
import { draftConversion, type Drafted } from "../host/convert.js";
import type { Files } from "../host/files.js";
import { load } from "../host/load.js";
import { outputsTo } from "../host/out-folder.js";
import { tidy } from "../host/paths.js";
import { blockedView, conversionView, linesChanged } from "../views/conversion.js";
import { diffView } from "../views/diff.js";
import { apart, harmlessJson } from "../views/doc.js";
import { Quoter } from "../views/source.js";
import { settingsFrom, type Given } from "./options.js";
import { print, printPassedOver, type Status } from "./output.js";

type Options = Given & {
  readonly out?: string;
  readonly inPlace?: boolean;
  readonly expand?: boolean;
};

function jsonOf({ conversion, drafts, isBlocked }: Drafted): string {
  const placed = ({ at: { file, line }, text }: Remark): object => ({ file, line, message: text });
  const errors = conversion.errors.map(({ site, message }) => ({ at: site.at, text: message }));
  const report = {
    version: 1,
    converted: !isBlocked,
    blockedBy: [...errors, ...conversion.refusals].map(placed),
    files: drafts.map((draft) => ({ file: draft.path, ...linesChanged(draft) })),
    resized: conversion.resizings.map(({ at: { file, line }, ...rest }) => ({
      ...rest,
      file,
      line,
    })),
    unexpanded: conversion.unexpanded.map(placed),
    remarks: conversion.remarks.map(placed),
  };
  return `${harmlessJson(report)}\n`;
}

export async function convert(
  files: Files,
  typed: readonly string[],
  given: Options,
): Promise<Status> {
  const { settings, format } = await settingsFrom(files, given);
  const { out, inPlace, expand } = given;
  const paths = typed.map(tidy);
  const { estate, passedOver } = load(files, paths, settings);
  printPassedOver(passedOver);
  const analysis = await analyseEstate(files, estate, settings);
  const request = { window: settings.window, expandAll: expand === true };
  const drafted = draftConversion(
    { files, paths, settings, analysis },
    request,
    "as with --window 1950 or --pivot 50",
  );
  const { conversion, drafts, isBlocked } = drafted;
  const quoter = new Quoter(analysis.estate, false);
  const isText = format !== "json";
  if (isText && out === undefined) {
    print(
      apart(
        drafts.map(({ path, linesBefore, linesAfter }) => [
          ...diffView(path, linesBefore, linesAfter),
          [],
        ]),
      ),
    );
  }
  if (!isBlocked && out !== undefined)
    files.replace(outputsTo(files, tidy(out), analysis.estate, drafts));
  if (!isBlocked && inPlace) files.replace(drafts);

  const fate = isBlocked
    ? "Nothing was written."
    : out !== undefined
      ? `Written to ${out}.`
      : inPlace
        ? "The sources were replaced."
        : "Nothing was written: give --out DIR or --in-place.";
  const report = isBlocked
    ? blockedView(conversion, quoter)
    : conversionView(conversion, drafts, quoter);
  if (isText) print(apart([report, [[fate]]]));
  else process.stdout.write(jsonOf(drafted));
  return isBlocked ? 1 : 0;
}
