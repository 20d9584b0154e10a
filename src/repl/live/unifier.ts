/** The unification of two types, one split or bind at a time. */
import type { Unification } from "../../engine/query/unification.js";
import { BLANK, bold, dim, indent, spaced, type Doc } from "../../reports/text/doc.js";
import {
  distanceOf,
  within,
  type LiveView,
  type ViewKey,
  type Viewport,
} from "../shell/live-view.js";
import { eventsView } from "../views/step.js";
import { spellRow, verdictOf } from "../views/unification.js";

/** The rows that are not the list of events. */
const AROUND = 9;

export class Unifier implements LiveView {
  readonly keys = "←→ step  Home End  Esc close";
  private taken = 0;

  constructor(private readonly unification: Unification) {}

  draw({ rows }: Viewport): Doc {
    const { unification, taken } = this;
    const { left, right, events, substituted } = unification;
    const height = Math.min(events.length, Math.max(rows - AROUND, 1));
    const done = eventsView(events.slice(0, taken))
      .map((line, index) => [index === taken - 1 ? bold("new  ") : "     ", ...line])
      .slice(-height);
    const [one, other] = [left, right].map((type) => substituted(type, taken));
    return spaced(
      [[bold(`step ${taken} of ${events.length}`)]],
      indent([spellRow(one!), spellRow(other!)]),
      indent(Array.from({ length: height }, (_, index) => done[index] ?? BLANK)),
      [[dim(taken < events.length ? "In the end: " : ""), ...verdictOf(unification)]],
    );
  }

  press(key: ViewKey): undefined {
    const by = key === "left" ? -1 : key === "right" || key === "return" ? 1 : distanceOf(key, 1);
    this.taken = within(this.taken + by, this.unification.events.length);
  }
}
