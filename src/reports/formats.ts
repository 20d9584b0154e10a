/** The formats of a report. Each is loaded only when it is asked for. */
import type { Format } from "../workspace/settings/settings.js";
import type { Renderer } from "./text/renderer.js";

const LOADERS: Readonly<Record<Format, () => Promise<{ renderer: Renderer }>>> = {
  text: () => import("./text/report.js"),
  json: () => import("./json.js"),
  html: () => import("./html/page.js"),
  sarif: () => import("./sarif.js"),
  csv: () => import("./csv.js"),
};

export async function rendererOf(format: Format): Promise<Renderer> {
  return (await LOADERS[format]()).renderer;
}
