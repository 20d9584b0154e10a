export type { Rewrite } from "./source/rewrite.js"; // SHIM
