/** What the screen and the engine's thread say to each other. All of it is plain data. */
import type { Progress } from "../../engine/base/progress.js";
import type { Offer } from "./completion.js";
import type { Settings } from "../../workspace/settings/settings.js";
import type { Doc } from "../../reports/text/doc.js";
import type { Viewport, ViewKey } from "../shell/live-view.js";

export interface Setup {
  readonly root: string;
  readonly settings: Settings;
  readonly cancelBuffer: SharedArrayBuffer;
}

/** The screen sends one request at a time, and each is answered by `done`. */
export type Request =
  | { readonly kind: "greet" }
  | { readonly kind: "execute"; readonly line: string }
  | { readonly kind: "complete"; readonly line: string }
  | { readonly kind: "key"; readonly key: ViewKey }
  | { readonly kind: "filter"; readonly text: string }
  | { readonly kind: "close" }
  | { readonly kind: "redraw" };

export interface Envelope {
  readonly request: Request;
  /** What a view may fill. */
  readonly room: Viewport;
  /** Another command waits, so nobody will look at a view of this one. */
  readonly isFollowed: boolean;
}

export interface Frame {
  readonly lines: Doc;
  readonly keys: string;
  readonly hasFilter: boolean;
}

export interface Status {
  readonly branch: string;
  readonly program?: string;
  readonly cursor: number;
  /** `steps` and `findings` are absent if the analysis was cancelled. */
  readonly steps?: number;
  readonly findings?: string;
  readonly uncommitted: number;
}

export interface Done {
  readonly kind: "done";
  /** For the scrollback. */
  readonly printed: Doc;
  readonly frame?: Frame;
  readonly status: Status;
  readonly offer?: Offer;
  readonly hasEnded: boolean;
}

export type Message =
  | Done
  /** A typed command has begun, and the views have closed. */
  | { readonly kind: "begun"; readonly printed: Doc }
  | { readonly kind: "progress"; readonly progress: Progress }
  /** The loaded files that are no longer as they were read. */
  | { readonly kind: "changed"; readonly paths: readonly string[] };
