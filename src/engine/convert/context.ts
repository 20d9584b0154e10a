import type { Annotated } from "../../grammar/index.js";
import type { Overlay } from "../annotate/overlay.js";
import type { ProgramTypes } from "../query/program.js";
import type { GeneratedCode } from "./generated-code.js";
import type { Growth } from "./growth.js";
import type { Remark } from "./request.js";

/** What all the rules share while one program is converted. */
export interface Context {
  readonly types: ProgramTypes;
  readonly growth: Growth;
  readonly overlay: Overlay;
  /** The window for years that state none. */
  readonly window: number | undefined;
  readonly thisYear: number;
  readonly generated: GeneratedCode;
  readonly remarks: Remark[];
  /** The statements whose findings are dealt with. */
  readonly mended: Set<Annotated>;
}
