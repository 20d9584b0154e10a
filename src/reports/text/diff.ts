import { structuredPatch } from "diff";
import type { DraftFile } from "../../workspace/drafts/rewrite.js";
import { apart, bold, dim, type Doc, type Line } from "./doc.js";

const CONTEXT = 2;

export const ended = (lines: readonly string[]): string =>
  lines.map((line) => `${line}\n`).join("");

/** A unified diff of two texts, given as lines. */
export function diffView(name: string, before: readonly string[], after: readonly string[]): Doc {
  const options = { context: CONTEXT };
  const { hunks } = structuredPatch(name, name, ended(before), ended(after), "", "", options);
  const line = (each: string): Line =>
    each.startsWith(" ")
      ? [each]
      : [{ text: each, style: each.startsWith("+") ? "added" : "removed" }];
  if (hunks.length === 0) return [];
  return [
    [bold(`--- ${name}`)],
    [bold(`+++ ${name}`)],
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      [dim(`@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`)],
      ...lines.map(line),
    ]),
  ];
}

export const diffsView = (drafts: readonly DraftFile[]): Doc =>
  apart(drafts.map(({ path, linesBefore, linesAfter }) => diffView(path, linesBefore, linesAfter)));
