import { modelOf } from "../../src/engine/model/model.js";
import { load } from "../../src/workspace/load/load.js";
import { defaultSettings } from "../../src/workspace/settings/settings.js";
import { program, TODAY } from "./cobol.js";
import { memoryFiles } from "./memory.js";

/** The model of one program, given as its entries and statements. */
export function modelFor(text) {
  const settings = { ...defaultSettings(TODAY), sourceFormat: "free" };
  const { estate } = load(memoryFiles({ "case.cbl": program(text) }), ["."], settings);
  return modelOf(estate.programs[0]);
}

export const lineOf = ({ program }, { at }) => program.file.source.lines[at.line - 1];
