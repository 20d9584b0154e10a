import type { Report, ReportOptions } from "../../workspace/report/report.js";

export interface RenderOptions {
  /** The absolute path of the folder that the report's paths start from. */
  readonly root: string;
  readonly colour?: boolean;
}

export interface Renderer {
  /** The optional parts of a report that it shows. */
  readonly needs: ReportOptions;
  /** A piece at a time, so that a huge report is never one string. */
  readonly render: (report: Report, options: RenderOptions) => Iterable<string>;
  /** Whether a file that starts and ends so is a report of this format. */
  readonly recognises: (head: string, tail: string) => boolean;
}
