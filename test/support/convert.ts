import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { analysisOf } from "../../src/workspace/operations/analyse.js";
import { convertWorkspace } from "../../src/workspace/operations/convert.js";
import { openWorkspace } from "../../src/workspace/operations/open.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { program, TODAY } from "./cobol.js";
import { memoryFiles } from "./memory.js";

/** Puts free-format text in columns 8 to 72, with its annotations in column 7. */
export function fixed(text) {
  const isInAreaA = /^(\d\d |FD |SD |[A-Z0-9-]+( DIVISION.*| SECTION)?\.$|PROGRAM-ID|END PROGRAM)/;
  const isVerb = /^(END-[A-Z]+|GOBACK|EXIT|CONTINUE)\.$/;
  const lines = text.trimEnd().split("\n");
  return `${lines
    .map((line) => line.trim())
    .map((line) => {
      if (line.startsWith("*")) return `      ${line.replace("*>", "*")}`;
      return `${" ".repeat(isInAreaA.test(line) && !isVerb.test(line) ? 7 : 11)}${line}`;
    })
    .join("\n")}\n`;
}

function draft(texts, { window, expandAll = false }) {
  const host = { files: memoryFiles(texts), settings: { ...defaultSettings(TODAY), window } };
  const { workspace } = openWorkspace(host, ["."]);
  const converted = convertWorkspace(host, workspace, { expandAll, howToGiveWindow: "" });
  return { analysis: analysisOf(workspace), ...converted };
}

/** `sources` is the text of one program, or whole files by their paths. */
export function converted(sources, request = { window: 1950 }) {
  const before = typeof sources === "string" ? { "main.cbl": fixed(program(sources)) } : sources;
  const { conversion, drafts, isBlocked } = draft(before, request);
  const texts = {
    ...before,
    ...Object.fromEntries(drafts.map(({ path, after }) => [path, Buffer.from(after)])),
  };
  const again = draft(texts, request);
  const said = (remarks) => remarks.map(({ text }) => text);
  return {
    texts,
    isBlocked,
    conversion,
    text: (path = "main.cbl") => texts[path].toString(),
    remarks: said([...conversion.refusals, ...conversion.unexpanded, ...conversion.remarks]),
    errors: conversion.errors.map(
      ({ code, site, message }) => `${code} ${site.at.line} ${message}`,
    ),
    findingsAfter: again.analysis.findings
      .filter(({ severity }) => severity !== "note")
      .map(({ code, site }) => `${code} ${site.at.line}`),
    changedAgain: again.drafts.map(({ path }) => path),
  };
}

/** Compiles programs, the first being the main one, and gives a function that runs them. */
export function compiled(cwd, texts, paths = ["main.cbl"], flags = []) {
  for (const [path, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const name = `run-${paths[0].replace(/\W/g, "-")}`;
  const usual = ["-x", "-std=ibm", "-w", "-debug", "-A", "-O0"];
  execFileSync("cobc", [...usual, ...flags, "-o", name, ...paths], { cwd, stdio: "pipe" });
  return (input = [], env = {}) => {
    // Writing to a program that reads nothing fails, if the program ends first.
    const typed = input.length > 0 ? { input: `${input.join("\n")}\n` } : {};
    const options = { cwd, ...typed, timeout: 60_000, encoding: "latin1" };
    const clock = { COB_CURRENT_DATE: "2026/12/21 12:00:00" };
    const output = execFileSync(join(cwd, name), {
      ...options,
      env: { ...process.env, ...clock, ...env },
    });
    return output
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd());
  };
}

/** The conversion must print this, check clean, leave nothing over, and be its own conversion. */
export function expectPrints(t, cwd, { source, request, input, prints, paths, env }) {
  const result = converted(source, request);
  const { errors, remarks, findingsAfter, changedAgain } = result;
  const clean = { errors: [], remarks: [], findingsAfter: [], changedAgain: [] };
  t.strictSame({ errors, remarks, findingsAfter, changedAgain }, clean);
  t.strictSame(compiled(cwd, result.texts, paths)(input, env), prints);
  return result;
}
