/** A view that keys drive. It stands above the prompt, which stays free for typing. */
import type { Context } from "./command.js";
import type { Doc } from "../../reports/text/doc.js";

/** No command starts with one of these, so on an empty line they can go to the view. */
export const VIEW_KEYS = [
  "up",
  "down",
  "left",
  "right",
  "pageup",
  "pagedown",
  "home",
  "end",
  "return",
  " ",
  "+",
  "-",
  "*",
] as const;
export type ViewKey = (typeof VIEW_KEYS)[number];

export interface Viewport {
  readonly columns: number;
  readonly rows: number;
}

/** What a key asks for. A view changes the session only through an ordinary command. */
export type Reaction =
  | { readonly kind: "run"; readonly line: string; readonly then: "show" | "stay" | "close" }
  | { readonly kind: "open"; readonly view: LiveView }
  | { readonly kind: "close" };

export interface LiveView {
  /** The keys that it takes, for the line beneath it. */
  readonly keys: string;
  /** No more lines than the room has rows. Those that are too wide are cut. */
  draw(room: Viewport): Doc;
  press(key: ViewKey, room: Viewport): Reaction | undefined;
  filter?(text: string): void;
  /** A command has run while the view was open. */
  refresh?(context: Context, output: Doc): void;
  /** The step that it stands at, which the session learns only when it closes. */
  readonly cursor?: number;
  /** The command that records where the user has ended up. */
  parting?(): string | undefined;
  /** What it leaves in the scrollback, if that is not the whole output of its command. */
  remains?(): Doc;
}

/** How far a key moves through a list, of which `page` rows are in sight. */
export function distanceOf(key: ViewKey, page: number): number {
  const distances: Partial<Record<ViewKey, number>> = {
    up: -1,
    down: 1,
    pageup: -page,
    pagedown: page,
    " ": page,
    home: -Infinity,
    end: Infinity,
  };
  return distances[key] ?? 0;
}

export const within = (value: number, last: number): number => Math.max(Math.min(value, last), 0);
