/** Finds, in a converted program, the statements that do the work of one that was rewritten. */
import type { Expression, LineEdit, Statement } from "../../../grammar/index.js";
import { leavesOf } from "../../convert/formulas.js";
import type { Procedure, Step } from "../../model/control/procedure.js";
import { readProcedure } from "../../model/control/read.js";
import { allSteps } from "../../model/control/steps.js";
import { isGenerated } from "../../layout/generated.js";
import type { Program } from "../../layout/program.js";
import { modelOf } from "../../model/model.js";
import { WrittenStatement } from "../../model/written.js";
import { Unfollowed } from "../data/unfollowed.js";

type Lines = readonly [first: number, last: number];

/** The lines that one edit takes the place of, and those that it gives. A line alone, if none touches it. */
function linesAround(edits: readonly LineEdit[], line: number): { old: Lines; fresh: Lines } {
  let shift = 0;
  for (const { line: from, remove, insert } of edits) {
    if (from + remove <= line) shift += insert.length - remove;
    else if (from <= line)
      return {
        old: [from, from + remove - 1],
        fresh: [from + shift, from + shift + insert.length - 1],
      };
  }
  return { old: [line, line], fresh: [line + shift, line + shift] };
}

const loops = (statement: Statement): boolean =>
  statement.kind === "perform" && statement.loop.kind !== "once";

export class Counterparts {
  readonly procedure: Procedure;
  private readonly places = new Map<Statement, { list: readonly Step[]; at: number }>();
  private readonly added: ReadonlySet<Statement | undefined>;
  private readonly known: ReadonlySet<string | undefined>;

  constructor(
    private readonly old: Program,
    private readonly fresh: Program,
    private readonly edits: ReadonlyMap<string, readonly LineEdit[]>,
  ) {
    this.procedure = readProcedure(fresh).procedure;
    const tops = this.procedure.paragraphs.map(({ steps }) => steps);
    for (const list of [
      ...tops,
      ...tops.flatMap(allSteps).flatMap(({ arms }) => arms.map(({ steps }) => steps)),
    ])
      list.forEach(({ statement }, at) => statement && this.places.set(statement, { list, at }));
    const named = old.unit.sections.flatMap((section) => [section, ...section.paragraphs]);
    this.known = new Set(named.map(({ name }) => name?.text));
    this.added = this.stores();
  }

  /** The first statement with this verb in its place. `counts` are how many it may have become. */
  of(statement: Statement, verb = statement.verb, counts: readonly number[] = [1]): Step {
    const { file, line } = statement.at;
    const { old, fresh } = linesAround(this.edits.get(file) ?? [], line);
    const among = (program: Program, [first, last]: Lines, verbs: readonly string[]): Statement[] =>
      modelOf(program).statements.filter(
        (each) =>
          each.at.file === file &&
          each.at.line >= first &&
          each.at.line <= last &&
          verbs.includes(each.verb) &&
          loops(each) === loops(statement) &&
          !this.added.has(each),
      );
    const verbs = [statement.verb, verb];
    const [before, after] = [among(this.old, old, verbs), among(this.fresh, fresh, verbs)];
    const found = after[before.indexOf(statement)];
    const place =
      counts.includes(after.length - before.length + 1) &&
      found?.verb === verb &&
      this.places.get(found);
    if (!place) throw new Unfollowed("its new statements cannot be told from those beside them");
    return place.list[place.at]!;
  }

  /** The steps before one, in its list. */
  before({ statement }: Step): readonly Step[] {
    const { list, at } = this.places.get(statement!)!;
    return list.slice(0, at);
  }

  after({ statement }: Step): readonly Step[] {
    const { list, at } = this.places.get(statement!)!;
    return list.slice(at + 1);
  }

  /** The PERFORMs of new paragraphs with which a list ends. */
  preparing(steps: readonly Step[]): readonly Step[] {
    return steps.slice(steps.findLastIndex((step) => !this.prepares(step)) + 1);
  }

  /** The steps with which a list starts, that store what a sum has put in work fields. */
  storing({ statement }: Step, steps: readonly Step[]): readonly Step[] {
    const receivers = statement?.kind === "arithmetic" ? statement.assignments : [];
    const owed = receivers.filter(({ item }) => this.isWorkField(item)).length;
    const last = steps.filter((step) => !this.prepares(step))[owed - 1];
    return last ? steps.slice(0, steps.indexOf(last) + 1) : [];
  }

  private prepares(step: Step): boolean {
    const name = step.kind === "perform" ? step.range?.written?.from.name : undefined;
    return name !== undefined && !this.known.has(name);
  }

  private isWorkField(operand: Expression): boolean {
    const [fresh, old] = [this.fresh, this.old].map((each) => modelOf(each).resolve.value(operand));
    return fresh?.kind === "place" && isGenerated(fresh.item) && old?.kind !== "place";
  }

  /** The sums that store a work field, as `COMPUTE YY = FUNCTION MOD (YY-FULL, 100)` does, are new. */
  private stores(): Set<Statement | undefined> {
    const steps = this.procedure.paragraphs.flatMap((each) => allSteps(each.steps));
    const lists = (step: Step): (readonly Step[])[] =>
      step.arms.length > 0 ? step.arms.map((arm) => arm.steps) : [this.after(step)];
    const sums = steps.filter(({ statement }) => statement?.kind === "arithmetic");
    const stores = sums.flatMap((step) => lists(step).flatMap((list) => this.storing(step, list)));
    return new Set(
      stores.filter((step) => this.isFromWorkField(step)).map(({ statement }) => statement),
    );
  }

  private isFromWorkField({ statement }: Step): boolean {
    const operands = statement ? new WrittenStatement(this.fresh, statement).operandsOf() : [];
    return operands.flatMap(leavesOf).some((each) => this.isWorkField(each));
  }
}
