/** The solver's trace, walked by keys: source, constraint, rule and substitution. */
import type { Item } from "../../engine/layout/item.js";
import type { ProgramTypes } from "../../engine/query/program.js";
import { substituted, yearSteps, type Binding, type Step } from "../../engine/query/steps.js";
import { holdsYear } from "../../engine/types/type.js";
import { BLANK, bold, counted, dim, indent, type Doc, type Line } from "../../reports/text/doc.js";
import { backward, breakpoints, DEFAULT_BREAKS, forward } from "../session/stops.js";
import { currentProgram } from "../shell/arguments.js";
import type { Context } from "../shell/command.js";
import {
  within,
  type LiveView,
  type Reaction,
  type ViewKey,
  type Viewport,
} from "../shell/live-view.js";
import { Listing } from "../views/listing.js";
import {
  bindingsView,
  clashElsewhere,
  constraintView,
  outcomeView,
  ownerName,
} from "../views/step.js";

const MOST_ROWS = 32;

export class Stepper implements LiveView {
  cursor: number;
  private readonly types: ProgramTypes;
  private readonly listing: Listing;
  private readonly breaks: Map<number, Item | undefined>;
  private sought = "";

  constructor(
    private readonly context: Context,
    private all: boolean,
  ) {
    this.cursor = context.session.cursor;
    this.types = context.analysis.typesOf(currentProgram(context));
    this.listing = new Listing(context.analysis, this.types);
    this.breaks = breakpoints(this.types, context.session.breaks ?? DEFAULT_BREAKS);
  }

  get keys(): string {
    return `←→ step  ↑↓ statement  PgUp PgDn break  * ${this.all ? "years" : "all"}  / filter  Esc close`;
  }

  private get walked(): readonly Step[] {
    return this.all ? this.types.steps : yearSteps(this.types);
  }

  /** The step in view. There is none at the start, nor at an end reached by passing over steps. */
  private get step(): Step | undefined {
    const { steps } = this.types;
    const step = steps[this.cursor - 1];
    return this.cursor === steps.length && this.walked.at(-1) !== step ? undefined : step;
  }

  private heading(): Line {
    const { cursor, types, step } = this;
    const years = yearSteps(types);
    const place = years.findIndex(({ number }) => number === cursor) + 1;
    const item = this.breaks.get(cursor);
    const parts = [
      step && this.context.quoter.place(step.constraint.site.at),
      step && (place > 0 ? `year step ${place} of ${years.length}` : "no year"),
      item && `break on ${item.name}`,
      cursor === types.steps.length && "the end",
    ];
    return [
      bold(`step ${cursor} of ${types.steps.length}`),
      `  ${parts.filter(Boolean).join(" · ")}`,
    ];
  }

  private source({ constraint: { site } }: Step, rows: number): Doc {
    const { file, line } = site.at;
    const count = this.context.analysis.estate.sources.get(file)?.lines.length ?? 0;
    const first = within(line - 1 - Math.floor((rows - 1) / 2), count - rows) + 1;
    return Array.from({ length: Math.min(rows, count) }, (_, index): Line => {
      const number = first + index;
      const isHere = number >= line && number <= Math.max(site.endLine, line);
      return [isHere ? bold("▸") : " ", ...this.listing.numbered(file, number)];
    });
  }

  /**
   * Newest first. It looks no further back than it has room to show. A record binds far more
   * variables than hold years, so those go first, and are all that a walk by years keeps in sight.
   */
  private substitution(rows: number): Doc {
    const { types, cursor, sought, step } = this;
    const earlier = (sought === "" ? this.walked : types.steps).filter(
      ({ number }) => number < cursor || (number === cursor && !step),
    );
    const isByYears = sought === "" && !this.all;
    const found: Binding[] = [];
    for (const { number, events, clash } of [...earlier, ...(step ? [step] : [])].reverse()) {
      if (found.length >= rows) break;
      const others: Binding[] = [];
      for (const { variable, type } of clash ? [] : events) {
        if (!ownerName(types, variable).includes(sought)) continue;
        const binding = { variable, type, step: number };
        if (!isByYears || holdsYear(substituted(types, type))) found.push(binding);
        else if (number === step?.number) others.push(binding);
      }
      found.push(...others.slice(0, rows));
    }
    const title = `substitution${isByYears ? " of years" : sought && ` of ${sought}`}, newest first`;
    const none = isByYears ? "no year is bound" : `nothing is bound${sought && ` for ${sought}`}`;
    return [
      [dim(found.length > 0 ? title : `${none} yet`)],
      ...bindingsView(types, found.slice(0, Math.max(rows - 1, 0)), cursor),
    ];
  }

  private between(): Doc {
    const { steps, program } = this.types;
    const years = yearSteps(this.types).length;
    const share = `${years} of its ${counted(steps.length, "step")} ${years === 1 ? "touches" : "touch"} a year.`;
    const where = this.cursor === 0 ? "Before the first step of" : "At the end of";
    return [
      [`${where} ${program.name}. ${share}`],
      ...(this.cursor === 0 ? [] : clashElsewhere(this.context.analysis, this.types)),
    ];
  }

  draw(room: Viewport): Doc {
    const { types, step } = this;
    const height = Math.min(room.rows, MOST_ROWS);
    const above = [
      this.heading(),
      ...(step
        ? [
            ...this.source(step, height >= 26 ? 9 : height >= 16 ? 3 : 1),
            ...(height >= 16 ? [BLANK] : []),
            ...constraintView(types, step),
            ...indent(outcomeView(types, step)),
          ]
        : this.between()),
      BLANK,
    ];
    const lines = [...above, ...indent(this.substitution(height - above.length))];
    // One height for every step keeps the prompt from jumping.
    return Array.from({ length: height }, (_, index) => lines[index] ?? BLANK);
  }

  press(key: ViewKey): Reaction | undefined {
    const { types, cursor, all } = this;
    const stride = { count: 1, all, byStatement: key === "up" || key === "down" };
    const breaks = [...this.breaks.keys()];
    const end = types.steps.length;
    if (key === "*") this.all = !all;
    else if (key === "home") this.cursor = 0;
    else if (key === "end") this.cursor = end;
    else if (key === "pagedown") this.cursor = breaks.find((each) => each > cursor) ?? end;
    else if (key === "pageup") this.cursor = breaks.findLast((each) => each < cursor) ?? 0;
    else if (["left", "up", "-"].includes(key)) this.cursor = backward(types, cursor, stride);
    else this.cursor = forward(types, cursor, stride);
    return undefined;
  }

  filter(text: string): void {
    this.sought = text.trim().toUpperCase();
  }

  parting(): string | undefined {
    if (this.cursor === this.context.session.cursor) return undefined;
    return this.cursor === 0 ? "rewind" : `step to ${this.cursor}`;
  }
}
