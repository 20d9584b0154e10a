import { extract } from "../../src/engine/restructure/extract/extract.js";
import { applied } from "../../src/engine/restructure/extract/read-back.js";
import { load } from "../../src/workspace/load/load.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { TODAY } from "./cobol.js";
import { fixed } from "./convert.js";
import { memoryFiles } from "./memory.js";

/** A program in fixed format. `head` goes between its PROGRAM-ID and its data division. */
export const programOf = (data, procedures, head = "", name = "MAIN") =>
  fixed(
    [
      `IDENTIFICATION DIVISION.\nPROGRAM-ID. ${name}.`,
      head,
      "DATA DIVISION.",
      /^\s*FILE SECTION/.test(data) ? "" : "WORKING-STORAGE SECTION.",
      data,
      "PROCEDURE DIVISION.",
      procedures,
    ]
      .map((text) => text.trim())
      .filter((text) => text !== "")
      .join("\n"),
  );

/** `sources` is the text of main.cbl, or whole files by their paths. */
export function extracted(sources, name = "PART", subprogram = "SUB") {
  const before = typeof sources === "string" ? { "main.cbl": sources } : sources;
  const { estate } = load(memoryFiles(before), ["main.cbl"], defaultSettings(TODAY));
  const [program] = estate.programs;
  const { lines } = program.file.source;
  const result = extract(program, name, subprogram ?? undefined);
  if (result.kind === "refused") {
    const { at, reason } = result.obstacle;
    const line = estate.sources.get(at.file).lines[at.line - 1].trim();
    return { refusal: `${line} → ${reason}` };
  }
  const [file] = result.files;
  const main = `${applied(lines, result.edits).join("\n")}\n`;
  const sub = `${file.lines.join("\n")}\n`;
  return {
    main,
    sub,
    file: file.name,
    texts: { ...before, "main.cbl": main, [file.name]: sub },
    modes: Object.fromEntries(result.parameters.map(({ name, mode }) => [name, mode])),
    kept: result.kept.map(({ reason }) => reason),
  };
}
