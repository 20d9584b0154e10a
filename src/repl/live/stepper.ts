/** The solver's trace, walked by keys: source, constraint, rule and substitution. */
import type { Solution, Step } from "../../engine/infer/solution.js";
import type { Item } from "../../engine/layout/item.js";
import type { Binding } from "../../engine/solve/bindings.js";
import {
  backward,
  breakpoints,
  DEFAULT_BREAKS,
  forward,
  yearSteps,
} from "../../engine/trace/stops.js";
import { holdsYear } from "../../engine/types/type.js";
import { currentProgram } from "../commands/arguments.js";
import type { Context } from "../commands/command.js";
import { BLANK, bold, counted, dim, indent, type Doc, type Line } from "../../reports/text/doc.js";
import { Listing } from "../views/listing.js";
import {
  bindingsView,
  clashElsewhere,
  constraintView,
  outcomeView,
  ownerOf,
} from "../views/step.js";
import { within, type LiveView, type Reaction, type Room, type ViewKey } from "./view.js";

const MOST_ROWS = 32;

export class Stepper implements LiveView {
  cursor: number;
  private readonly solution: Solution;
  private readonly listing: Listing;
  private readonly breaks: Map<number, Item | undefined>;
  private sought = "";

  constructor(
    private readonly context: Context,
    private all: boolean,
  ) {
    this.cursor = context.session.cursor;
    this.solution = context.analysis.solutionOf(currentProgram(context));
    this.listing = new Listing(context.analysis, this.solution);
    this.breaks = breakpoints(this.solution, context.session.breaks ?? DEFAULT_BREAKS);
  }

  get keys(): string {
    return `←→ step  ↑↓ statement  PgUp PgDn break  * ${this.all ? "years" : "all"}  / filter  Esc close`;
  }

  private get walked(): readonly Step[] {
    return this.all ? this.solution.steps : yearSteps(this.solution);
  }

  /** Nothing at the start, nor at an end that has been reached by passing over steps. */
  private get step(): Step | undefined {
    const { steps } = this.solution;
    const step = steps[this.cursor - 1];
    return this.cursor === steps.length && this.walked.at(-1) !== step ? undefined : step;
  }

  private heading(): Line {
    const { cursor, solution, step } = this;
    const years = yearSteps(solution);
    const place = years.findIndex(({ number }) => number === cursor) + 1;
    const item = this.breaks.get(cursor);
    const parts = [
      step && this.context.quoter.place(step.constraint.site.at),
      step && (place > 0 ? `year step ${place} of ${years.length}` : "no year"),
      item && `break on ${item.name}`,
      cursor === solution.steps.length && "the end",
    ];
    return [
      bold(`step ${cursor} of ${solution.steps.length}`),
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
    const { solution, cursor, sought, step } = this;
    const earlier = (sought === "" ? this.walked : solution.steps).filter(
      ({ number }) => number < cursor || (number === cursor && !step),
    );
    const isByYears = sought === "" && !this.all;
    const found: Binding[] = [];
    for (const { number, events, clash } of [...earlier, ...(step ? [step] : [])].reverse()) {
      if (found.length >= rows) break;
      const others: Binding[] = [];
      for (const { variable, type } of clash ? [] : events) {
        if (!ownerOf(solution, variable).includes(sought)) continue;
        const binding = { variable, type, step: number };
        if (!isByYears || holdsYear(solution.bindings.resolve(type))) found.push(binding);
        else if (number === step?.number) others.push(binding);
      }
      found.push(...others.slice(0, rows));
    }
    const title = `substitution${isByYears ? " of years" : sought && ` of ${sought}`}, newest first`;
    const none = isByYears ? "no year is bound" : `nothing is bound${sought && ` for ${sought}`}`;
    return [
      [dim(found.length > 0 ? title : `${none} yet`)],
      ...bindingsView(solution, found.slice(0, Math.max(rows - 1, 0)), cursor),
    ];
  }

  private between(): Doc {
    const { steps, system } = this.solution;
    const years = yearSteps(this.solution).length;
    const share = `${years} of its ${counted(steps.length, "step")} ${years === 1 ? "touches" : "touch"} a year.`;
    const where = this.cursor === 0 ? "Before the first step of" : "At the end of";
    return [
      [`${where} ${system.program.name}. ${share}`],
      ...(this.cursor === 0 ? [] : clashElsewhere(this.context.analysis, this.solution)),
    ];
  }

  draw(room: Room): Doc {
    const { solution, step } = this;
    const height = Math.min(room.rows, MOST_ROWS);
    const above = [
      this.heading(),
      ...(step
        ? [
            ...this.source(step, height >= 26 ? 9 : height >= 16 ? 3 : 1),
            ...(height >= 16 ? [BLANK] : []),
            ...constraintView(solution, step),
            ...indent(outcomeView(solution, step)),
          ]
        : this.between()),
      BLANK,
    ];
    const lines = [...above, ...indent(this.substitution(height - above.length))];
    // One height for every step keeps the prompt from jumping.
    return Array.from({ length: height }, (_, index) => lines[index] ?? BLANK);
  }

  press(key: ViewKey): Reaction | undefined {
    const { solution, cursor, all } = this;
    const stride = { count: 1, all, byStatement: key === "up" || key === "down" };
    const breaks = [...this.breaks.keys()];
    const end = solution.steps.length;
    if (key === "*") this.all = !all;
    else if (key === "home") this.cursor = 0;
    else if (key === "end") this.cursor = end;
    else if (key === "pagedown") this.cursor = breaks.find((each) => each > cursor) ?? end;
    else if (key === "pageup") this.cursor = breaks.findLast((each) => each < cursor) ?? 0;
    else if (["left", "up", "-"].includes(key)) this.cursor = backward(solution, cursor, stride);
    else this.cursor = forward(solution, cursor, stride);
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
