export type { Resizing } from "./resizings.js"; // SHIM
