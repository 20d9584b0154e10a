export * from "../shell/live-view.js"; // SHIM
export type { Viewport as Room } from "../shell/live-view.js"; // SHIM
