import type { Idiom } from "../infer/solution.js";
import { recogniseWindows } from "./recognise.js";

export const IDIOMS: readonly Idiom[] = [
  (solution) => void (solution.windows = recogniseWindows(solution)),
];
