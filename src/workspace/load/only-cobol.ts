import type { Program } from "../../engine/layout/program.js";
import { Refusal } from "../base/refusal.js";

/** Refuses a job that has no meaning for COBOL2000, and gives the programs otherwise. */
export function onlyCobol(programs: readonly Program[], job: string): readonly Program[] {
  const path = programs.find(({ file }) => file.calculus)?.file.source.path;
  if (path === undefined) return programs;
  throw new Refusal(`${job} is for COBOL alone, and ${path} is in COBOL2000`);
}
