/** The formats of a report. Each is loaded only when it is asked for. */
import type { Format } from "../workspace/settings/settings.js";
import type { Report, ReportOptions } from "../workspace/report/report.js";

export interface Surroundings {
  /** The absolute path of the folder that the report's paths start from. */
  readonly root: string;
  readonly colour?: boolean;
}

export interface Renderer {
  /** The optional parts of a report that it shows. */
  readonly needs: ReportOptions;
  /** A piece at a time, so that a huge report is never one string. */
  readonly render: (report: Report, surroundings: Surroundings) => Iterable<string>;
  /** Whether a file that starts and ends so is a report of this format. */
  readonly recognises: (head: string, tail: string) => boolean;
}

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
