export type { Pass } from "./transform/pass.js"; // SHIM
