/** Frames that are shown one at a time. One that is too tall scrolls. */
import { BLANK, bold, dim, figure, type Doc } from "../../reports/text/doc.js";
import type { Frames } from "../views/proof-stages.js";
import {
  distanceOf,
  within,
  type LiveView,
  type Viewport,
  type ViewKey,
} from "../shell/live-view.js";

/** The rows that are not the frame. */
const AROUND = 2;

export class Slides implements LiveView {
  readonly keys = "←→ step  ↑↓ scroll  Home End  Esc close";
  private at = 0;
  private top = 0;

  /** `commandFor` gives the command that shows a frame, by its number. */
  constructor(
    private readonly frames: Frames,
    private readonly commandFor: (number: number) => string,
  ) {}

  draw({ rows }: Viewport): Doc {
    const { frames, at } = this;
    const [doc, height] = [frames.frame(at), Math.max(rows - AROUND, 1)];
    this.top = within(this.top, doc.length - height);
    const below = doc.length - height - this.top;
    const title = bold(`${frames.noun} ${figure(at + 1)} of ${figure(frames.count)}`);
    return [
      [title, dim(below > 0 ? `  ${figure(below)} more below` : "")],
      BLANK,
      ...doc.slice(this.top, this.top + height),
    ];
  }

  press(key: ViewKey, { rows }: Viewport): undefined {
    if (/^(?:page)?(?:up|down)$/.test(key))
      return void (this.top += distanceOf(key, rows - AROUND));
    const by = key === "left" ? -1 : key === "right" || key === "return" ? 1 : distanceOf(key, 1);
    [this.at, this.top] = [within(this.at + by, this.frames.count - 1), 0];
  }

  parting(): string {
    return this.commandFor(this.at + 1);
  }

  remains(): Doc {
    return [];
  }
}
