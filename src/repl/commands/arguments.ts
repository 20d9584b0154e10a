export * from "../shell/arguments.js"; // SHIM
export * from "../shell/words.js"; // SHIM
