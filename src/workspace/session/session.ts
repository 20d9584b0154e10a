export { analysisOf, rulesOf, yearOf } from "../workspace.js"; // SHIM
export type { Session } from "../../repl/session/session.js"; // SHIM
