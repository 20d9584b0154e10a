export { cut } from "../../grammar/cut.js";
