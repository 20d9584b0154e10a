export { cut } from "../../grammar/index.js"; // SHIM
