export { firstPassing } from "../../grammar/index.js"; // SHIM
