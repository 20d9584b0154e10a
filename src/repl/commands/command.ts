export type * from "../shell/command.js"; // SHIM
