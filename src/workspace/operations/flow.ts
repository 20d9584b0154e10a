/** How control passes between the paragraphs of programs. */
import { mapWithProgress } from "../../engine/base/progress.js";
import { graphOf, type Graph } from "../../engine/dataflow/flow-graph.js";
import { pathOf, type Program } from "../../engine/layout/program.js";
import { onlyCobol } from "../load/load.js";

export const flowGraphs = (programs: readonly Program[]): Graph[] =>
  mapWithProgress("graphing", onlyCobol(programs, "flow"), graphOf, pathOf);
