/**
 * Follows every path through a procedure, carrying a small state. A performed range is followed
 * once for each state that enters it, and gives its results to that PERFORM alone. The states after
 * it are its summary. So paragraphs that each perform the next twice cost their number, and not the
 * number of their calling contexts.
 */
import { groupedBy } from "../../base/grouped-by.js";
import { checkpoint } from "../../base/progress.js";
import {
  isDeclarative,
  type Label,
  type Leave,
  type Paragraph,
  type Perform,
  type Procedure,
  type Range,
  type Step,
  type Test,
} from "./procedure.js";
import { alwaysTakesArm, targetsOf } from "./steps.js";

/** What is being run: a performed range, a USE procedure, or all that follows an entry. */
export interface Frame {
  readonly from: Label;
  /** Absent for an entry, which has nowhere to return to. */
  readonly to?: Label;
}

export interface Point {
  readonly frame: Frame;
  readonly paragraph: Paragraph;
}

/** States are compared with `===`. There must be few of them, or the exploration would not end. */
export interface Explorer<State> {
  readonly initial: State;
  /** Called for each step that a state reaches. Gives the states after the step's own effect. */
  readonly step?: (step: Step, state: State, place: Point) => readonly State[] | void;
  /** Jumps that depend on the state before a step, with the state that each arrives in. */
  readonly jumps?: (step: Step, state: State, place: Point) => readonly [Label, State][];
  /** Called after each turn of a loop. Gives the states after its counter's step. */
  readonly turn?: (step: Perform, state: State) => readonly State[];
  /** Whether a step that nothing leads to, as after a GOBACK, is followed from the initial state. */
  readonly revives?: boolean;
  /** The answer of a test, if the state settles it. */
  readonly decide?: (test: Test, state: State) => boolean | undefined;
  readonly enter?: (state: State, place: Point) => void;
  /** Control has come to the end of the paragraph. */
  readonly end?: (state: State, place: Point) => void;
}

type States<State> = ReadonlySet<State>;

/** Where the states go that do not reach the next step. */
interface Outlets<State> {
  readonly place: Point;
  readonly jump: (to: Label, state: State) => void;
  readonly leaves: Record<Leave["scope"], Set<State>>;
  /**
   * The states after each in-line PERFORM of the paragraph, by the state before it. A loop follows
   * its body more than once, so without these each level of nesting would double the work.
   */
  readonly loops: Map<Perform, Map<State, States<State>>>;
}

function union<State>(...sets: Iterable<State>[]): Set<State> {
  const all = new Set<State>();
  for (const set of sets) for (const state of set) all.add(state);
  return all;
}

export const keyOf = ({ from, to }: Frame): string => `${from} ${to}`;

/** The sections among the declaratives, which run as if they were performed. */
export function useFrames({ paragraphs }: Procedure): Range[] {
  const sections = groupedBy(paragraphs.filter(isDeclarative), ({ section }) => section);
  return [...sections.values()].map((own) => ({ from: own[0]!.label, to: own.at(-1)!.label }));
}

interface Summary<State> {
  readonly results: Set<State>;
  /** The last round in which it was followed. */
  round: number;
  isOpen: boolean;
}

/** With more lists of steps open than this, a PERFORM is postponed, to spare the call stack. */
const DEEPEST = 300;

class Exploration<State> {
  private readonly places: Map<Label, number>;
  private readonly summaries = new Map<string, Map<State, Summary<State>>>();
  private round = 0;
  private depth = 0;
  /** The frames that were met too deep to be followed there. */
  private postponed: [Frame, State][] = [];
  /** Whether a PERFORM has been given a summary that was not finished. */
  private isProvisional = false;
  private hasGrown = false;

  constructor(
    private readonly procedure: Procedure,
    private readonly explorer: Explorer<State>,
  ) {
    this.places = new Map(procedure.paragraphs.map(({ label }, place) => [label, place]));
  }

  /**
   * A range that performs itself, or is postponed, is given its results so far, and all is followed
   * again. A round follows each summary once. The rounds end since each but the last adds a state to
   * some summary, and frames and states are finite.
   */
  run(roots: readonly Frame[]): void {
    do {
      this.round += 1;
      this.isProvisional = this.hasGrown = false;
      this.postponed = [];
      for (const root of roots) this.frame(root, this.explorer.initial);
      for (const [frame, state] of this.postponed) this.frame(frame, state);
    } while (this.isProvisional && this.hasGrown);
  }

  private frame(frame: Frame, state: State): States<State> {
    const key = keyOf(frame);
    const byState = this.summaries.get(key) ?? new Map<State, Summary<State>>();
    const summary = byState.get(state) ?? { results: new Set(), round: 0, isOpen: false };
    this.summaries.set(key, byState.set(state, summary));
    this.isProvisional ||= summary.isOpen;
    if (summary.round === this.round) return summary.results;
    if (this.depth > DEEPEST) {
      this.postponed.push([frame, state]);
      this.isProvisional = true;
      return summary.results;
    }
    Object.assign(summary, { round: this.round, isOpen: true });
    const known = summary.results.size;
    for (const result of this.follow(frame, state)) summary.results.add(result);
    summary.isOpen = false;
    this.hasGrown ||= summary.results.size > known;
    return summary.results;
  }

  /** The walk ends whatever rings the GO TOs make, since a paragraph is entered once in each state. */
  private follow(frame: Frame, start: State): State[] {
    const { paragraphs } = this.procedure;
    const results: State[] = [];
    const seen = new Map<number, Set<State>>();
    const waiting: [number, State][] = [];
    const arrive = (at: number, state: State): void => {
      const states = seen.get(at) ?? new Set();
      if (at >= paragraphs.length || states.has(state)) return;
      seen.set(at, states.add(state));
      waiting.push([at, state]);
    };
    const passEnd = (at: number, state: State): void => {
      const paragraph = paragraphs[at]!;
      this.explorer.end?.(state, { frame, paragraph });
      const next = paragraphs[at + 1];
      if (paragraph.label === frame.to) results.push(state);
      else if (next && isDeclarative(next) === isDeclarative(paragraph)) arrive(at + 1, state);
    };
    const jump = (to: Label, state: State): void => arrive(this.places.get(to)!, state);

    jump(frame.from, start);
    for (const [at, state] of waiting) {
      checkpoint();
      const place = { frame, paragraph: paragraphs[at]! };
      this.explorer.enter?.(state, place);
      const [paragraph, section] = [new Set<State>(), new Set<State>()];
      // Outside a loop, EXIT PERFORM is an error; it is taken to leave the paragraph.
      const leaves = { sentence: new Set<State>(), paragraph, section, loop: paragraph };
      const outlets = { place, jump, leaves: { ...leaves, cycle: paragraph }, loops: new Map() };
      const ends = this.steps(place.paragraph.steps, new Set([state]), outlets);
      for (const end of union(ends, paragraph, leaves.sentence)) passEnd(at, end);
      for (const end of section)
        passEnd(
          paragraphs.findLastIndex((each) => each.section === place.paragraph.section),
          end,
        );
    }
    return results;
  }

  private steps(steps: readonly Step[], start: States<State>, out: Outlets<State>): States<State> {
    let states = start;
    this.depth += 1;
    for (const step of steps) {
      if (step.kind === "period" && out.leaves.sentence.size > 0) {
        states = union(states, out.leaves.sentence);
        out.leaves.sentence.clear();
      }
      const isRevived = this.explorer.revives && states.size === 0 && step.kind !== "period";
      if (step.statement?.kind === "entry" || isRevived)
        states = union(states, [this.explorer.initial]);
      if (step.kind !== "period" && states.size > 0) states = this.step(step, states, out);
    }
    this.depth -= 1;
    return states;
  }

  /** The states after a step's own effect. Its jumps are taken, and its arms are not. */
  private effect(step: Step, before: States<State>, out: Outlets<State>): States<State> {
    const { explorer } = this;
    const states = new Set<State>();
    for (const state of before) {
      for (const [to, arriving] of explorer.jumps?.(step, state, out.place) ?? [])
        out.jump(to, arriving);
      for (const after of explorer.step?.(step, state, out.place) ?? [state]) states.add(after);
    }
    for (const to of targetsOf(step)) for (const state of states) out.jump(to, state);
    return states;
  }

  private step(step: Step, before: States<State>, out: Outlets<State>): States<State> {
    const states = this.effect(step, before, out);
    switch (step.kind) {
      case "jump":
        return new Set();
      case "altered-jump":
        return step.initial === undefined ? states : new Set();
      case "leave":
        for (const state of states) out.leaves[step.scope].add(state);
        return new Set();
      case "text":
        return step.halts ? new Set() : states;
      case "if":
        return union(
          this.steps(step.arms[0].steps, this.where(step.test, true, states), out),
          this.steps(step.arms[1].steps, this.where(step.test, false, states), out),
        );
      case "perform": {
        if (step.range) return this.perform(step, states, out);
        const known = out.loops.get(step) ?? new Map<State, States<State>>();
        out.loops.set(step, known);
        for (const state of states)
          if (!known.has(state)) known.set(state, this.perform(step, new Set([state]), out));
        return union(...[...states].map((state) => known.get(state)!));
      }
      case "action": {
        if (step.halts) return new Set();
        const after = step.ranges.reduce<States<State>>(
          (each, range) => this.range(range, each),
          states,
        );
        return this.arms(step, after, out);
      }
      default:
        return this.arms(step, states, out);
    }
  }

  private arms(step: Step, start: States<State>, out: Outlets<State>): States<State> {
    if (step.arms.length === 0) return start;
    let states = start;
    const ends = step.arms.map(({ opening, steps }) => {
      if (opening.kind !== "test") return this.steps(steps, states, out);
      const taking = this.where(opening.test, true, states);
      states = this.where(opening.test, false, states);
      return this.steps(steps, taking, out);
    });
    return union(...ends, alwaysTakesArm(step) ? [] : states);
  }

  private where(test: Test, answer: boolean, states: States<State>): States<State> {
    const { decide } = this.explorer;
    return decide ? new Set([...states].filter((each) => decide(test, each) !== !answer)) : states;
  }

  private range(range: Range, states: States<State>): States<State> {
    return union(...[...states].map((state) => this.frame(range, state)));
  }

  /** A loop ends since each turn starts only from the states that no earlier turn started from. */
  private perform(step: Perform, start: States<State>, out: Outlets<State>): States<State> {
    const { loop, range } = step;
    const left = new Set<State>();
    const body = (states: States<State>): States<State> => {
      if (range) return this.range(range, states);
      const cycle = new Set<State>();
      const leaves = { ...out.leaves, loop: left, cycle };
      return union(this.steps(step.arms[0]!.steps, states, { ...out, leaves }), cycle);
    };
    if (loop.kind === "once") return union(body(start), left);

    const turn = (states: States<State>): States<State> =>
      union(...[...body(states)].map((state) => this.explorer.turn?.(step, state) ?? [state]));
    const where = (answer: boolean, states: States<State>): States<State> => {
      if (loop.kind === "forever" || (loop.kind === "new" && loop.isEndless))
        return answer ? new Set() : states;
      return loop.kind === "new" ? this.where(loop.until, answer, states) : states;
    };
    const tested = new Set<State>();
    let fresh = "testAfter" in loop && loop.testAfter ? turn(start) : start;
    while (fresh.size > 0) {
      for (const state of fresh) tested.add(state);
      fresh = new Set([...turn(where(false, fresh))].filter((state) => !tested.has(state)));
    }
    return union(where(true, tested), left);
  }
}

/** Where control comes from outside: the entries and the USE procedures. */
export const rootsOf = (procedure: Procedure): Frame[] => [
  ...procedure.entries.map((from) => ({ from })),
  ...useFrames(procedure),
];

export function explore<State>(
  procedure: Procedure,
  explorer: Explorer<State>,
  roots: readonly Frame[] = rootsOf(procedure),
): void {
  new Exploration(procedure, explorer).run(roots);
}
