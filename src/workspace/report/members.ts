export { membersOf } from "../../engine/findings/finding.js"; // SHIM
