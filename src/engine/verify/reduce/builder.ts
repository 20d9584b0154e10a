/**
 * Builds the flowchart from the model's control flow, backwards, so that what follows a step is there
 * before it. Each PERFORM has its own copy of the paragraphs that it runs, whose end leads back to it.
 * A paragraph is built when it is first reached, so a GO TO can lead to one that is not built yet.
 * Each frame has a paragraph once, PERFORMs that recur are an obstacle, and the nodes have a limit.
 */
import type { Evaluate, Loop, Statement } from "../../../grammar/index.js";
import { cached } from "../../base/cached.js";
import { useFrames } from "../../model/control/explore.js";
import {
  isDeclarative,
  type Action,
  type Label,
  type Leave,
  type Procedure,
  type Range,
  type Step,
} from "../../model/control/procedure.js";
import { returningMembers, routinesOf } from "../../dataflow/routines.js";
import { withParts } from "../../model/place.js";
import { type Site, siteOf } from "../../model/site.js";
import { equal, number } from "../logic/numbers.js";
import { numberShape, variable, type Gap, type Term, type Variable } from "../logic/term.js";
import { assign, chance, type Reducer } from "./actions.js";
import { siteAt, STOP, type Mark, type Node } from "./flowchart.js";
import { LoopBuilder } from "./loops.js";
import { fork, type Exits, type Emitter } from "./emitter.js";

/** One PERFORM under way, with the tops of its paragraphs. */
interface Frame {
  readonly tops: Map<Label, Mark>;
  readonly range?: Range;
  readonly back: Node;
  readonly isInUse: boolean;
}

/** Where a step stands, and where NEXT SENTENCE and each EXIT lead from there. */
interface Scope extends Partial<Record<Leave["scope"], Node>> {
  readonly frame: Frame;
  readonly label: Label;
}

export class Builder {
  /** The variables that say where each altered GO TO leads. They start at 0. */
  readonly switches = new Map<Label, Variable>();
  /** What follows each ENTRY. */
  readonly entrances = new Map<Statement, Node>();
  private readonly root: Frame = { tops: new Map(), back: STOP, isInUse: false };
  private readonly unbuilt = new Map<Node, () => void>();

  constructor(
    private readonly procedure: Procedure,
    private readonly emitter: Emitter,
  ) {}

  /** A paragraph is built only once control is found to reach it. */
  fill(node: Node): void {
    this.unbuilt.get(node)?.();
    this.unbuilt.delete(node);
  }

  /** A paragraph from which the PERFORM can no longer return is the same in every frame. */
  top(label: Label, within = this.root): Mark {
    const routine = within.range && routinesOf(this.procedure).of(within.range)!;
    const mayReturn =
      routine && this.emitter.once(routine, () => returningMembers(routine)).has(label);
    const frame = mayReturn ? within : this.root;
    return cached(frame.tops, label, () => {
      const { name, written, section, steps } = this.procedure.paragraphs[label]!;
      const { unit } = this.procedure.program;
      const { at } = written?.name ?? steps[0]?.statement ?? section.written?.name ?? unit.name;
      const mark: Mark = { kind: "mark", site: siteAt(at), paragraph: name, next: STOP };
      this.unbuilt.set(mark, () => (mark.next = this.paragraph(label, frame)));
      return mark;
    });
  }

  /** Steps from anywhere in the program, none of which leaves the list. */
  fragment(steps: readonly Step[], next: Node): Node {
    return this.steps(steps, next, { frame: this.root, label: 0 });
  }

  private paragraph(label: Label, frame: Frame): Node {
    const { emitter, procedure } = this;
    const [own, following] = [procedure.paragraphs[label]!, procedure.paragraphs[label + 1]];
    const falls = following && isDeclarative(following) === isDeclarative(own);
    const after =
      frame.range?.to === label ? frame.back : falls ? this.top(label + 1, frame) : STOP;
    const end = emitter.asserting(emitter.assertions.at(`end ${label}`), after);
    const body = this.steps(own.steps, end, { frame, label, paragraph: end });
    return emitter.asserting(emitter.assertions.at(`top ${label}`), body);
  }

  private range(range: Range, back: Node, { frame }: Scope, isInUse = frame.isInUse): Node {
    return this.top(range.from, { tops: new Map(), range, back, isInUse });
  }

  private steps(steps: readonly Step[], then: Node, outer: Scope): Node {
    const { emitter } = this;
    let scope = outer;
    return steps.reduceRight((next, step) => {
      const { statement } = step;
      if (!statement) {
        scope = { ...scope, sentence: next };
        return next;
      }
      const after = emitter.asserting(emitter.assertions.at(statement), next);
      const own = this.step(step, statement, after, scope);
      return emitter.asserting(emitter.assertions.before(statement), own);
    }, then);
  }

  private step(step: Step, statement: Statement, next: Node, scope: Scope): Node {
    const { emitter, procedure } = this;
    const site = siteOf(statement);
    const top = (label: Label): Node => this.top(label, scope.frame);
    switch (step.kind) {
      case "if": {
        const [yes, no] = step.arms.map(({ steps }) => this.steps(steps, next, scope));
        return emitter.test(emitter.testsOf(statement)[0]!, yes!, no!);
      }
      case "perform":
        return new LoopBuilder(emitter, statement, next).perform(step.loop as Loop, (after) =>
          step.range
            ? this.range(step.range, after, scope)
            : this.steps(step.arms[0]!.steps, after, { ...scope, loop: next, cycle: after }),
        );
      case "jump":
        return top(step.to);
      case "computed-jump": {
        const subject = emitter.context.resolve.name(step.subject);
        const names = (statement as Statement & { kind: "go-to" }).targets;
        return step.targets.reduceRight((rest, to, at) => {
          const read = (reducer: Reducer): Term => equal(reducer.number(subject), number(at + 1));
          return emitter.branch(site, names[at]!, withParts(subject), read, top(to), rest);
        }, next);
      }
      case "altered-jump":
        return step.targets.reduceRight(
          (rest, to) =>
            fork(site, equal(this.switchOf(scope.label), number(to + 1)), top(to), rest),
          step.initial === undefined ? next : top(step.initial),
        );
      case "alter":
        return step.changes.reduceRight(
          (rest, { paragraph, to }) =>
            emitter.actions(site, assign([this.switchOf(paragraph), number(to + 1)]), rest),
          next,
        );
      case "leave": {
        const { section } = procedure.paragraphs[scope.label]!;
        if (step.scope !== "section") return scope[step.scope] ?? next;
        return top(procedure.paragraphs.findLast((each) => each.section === section)!.label);
      }
      case "action":
        return this.action(step, site, next, scope);
      default:
        throw new Error(`A ${step.kind} step is made only by restructuring`);
    }
  }

  private switchOf(label: Label): Variable {
    const { paragraphs } = this.procedure;
    const shape = numberShape(0n, BigInt(paragraphs.length));
    return cached(this.switches, label, () =>
      variable(`ALTERED (${paragraphs[label]!.name})`, shape),
    );
  }

  private action(step: Action, site: Site, next: Node, scope: Scope): Node {
    const { emitter } = this;
    const { statement, halts, hidden, ranges } = step;
    const arms = step.arms.map(({ steps }) => this.steps(steps, next, scope));
    const handler: Exits["handler"] = ({ event, negated }) =>
      arms[
        statement.handlers.findIndex((each) => each.event === event && each.negated === negated)
      ] ?? next;
    const own = arms.slice(statement.handlers.length);
    if (statement.kind === "evaluate") return this.evaluate(statement, own, next);
    const atEnd = handler({ event: "end", negated: false });
    if (statement.kind === "search" && !statement.all)
      return new LoopBuilder(emitter, statement, atEnd).search(own);
    if (statement.kind === "entry" && scope.frame === this.root)
      this.entrances.set(statement, next);
    const { actions, gap } = emitter.reduced(statement);
    const others = gap ? [...arms, ...hidden.map((label) => this.top(label, scope.frame))] : [];
    const ending = this.either(gap, others, halts ? STOP : next);
    // A SORT changes its record between the procedures that it runs, and after them.
    const again = (then: Node): Node =>
      emitter.actions(site, actions, then, {
        handler,
        declaratives: (after) => this.declaratives(site, after, scope),
      });
    return again(
      ranges.reduceRight((then, range) => this.range(range, again(then), scope), ending),
    );
  }

  private either(gap: Gap | undefined, others: readonly Node[], usual: Node): Node {
    return others.reduce(
      (rest, each) => fork(gap!.site, chance("THE-OUTCOME", gap), each, rest),
      usual,
    );
  }

  private declaratives(site: Site, next: Node, scope: Scope): Node {
    const ranges = scope.frame.isInUse ? [] : useFrames(this.procedure);
    if (scope.frame.isInUse)
      this.emitter.context.caveat(site, "a failure inside a USE procedure starts no other");
    const reason = "which USE procedure runs is not followed";
    const gap = this.emitter.once(site.at, () => ({ site, reason }));
    const procedures = ranges.map((range) => this.range(range, next, scope, true));
    return this.either(gap, procedures, next);
  }

  private evaluate(statement: Evaluate, arms: readonly Node[], next: Node): Node {
    const { operations } = this.emitter.written(statement);
    const subjects = operations.filter(({ site }) => site.node === statement);
    const tests = new Map(this.emitter.testsOf(statement).map((each) => [each.site.node, each]));
    return statement.branches
      .flatMap(({ whens }, at) => whens.map((when) => [tests.get(when)!, arms[at]!] as const))
      .reduceRight((no, [test, yes]) => this.emitter.test(test, yes, no, subjects), next);
  }
}
