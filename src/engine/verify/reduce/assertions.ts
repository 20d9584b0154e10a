/** Reads a program's assertions, and finds the point of its flow at which each stands. */
import {
  abridged,
  readAssertions,
  type Assertion,
  type Definition,
  type Extent,
  type UnreadAssertion,
  type Statement,
  bodiesOf,
} from "../../../grammar/index.js";
import type { Label, Paragraph, Procedure } from "../../model/control/procedure.js";
import { modelOf } from "../../model/model.js";
import type { Site } from "../../model/site.js";
import { lineInProgram, type Goal } from "./flowchart.js";

export interface Placed {
  readonly assertion: Assertion;
  readonly goal: Goal;
}

/** A goal that cannot be put to the prover, with the reason and the line of its cause. */
export interface Fault {
  readonly goal: Goal;
  readonly site: Site;
  readonly reason: string;
}

/** An extent is the point before the statement that starts there, and a statement the point after it. */
type Point = "start" | `${"top" | "end"} ${Label}` | Extent | Statement;

const loops = (statement: Statement | undefined): boolean =>
  statement?.kind === "perform"
    ? statement.loop.kind !== "once"
    : statement?.kind === "search" && !statement.all;

function isNeverPassed({ steps }: Paragraph): boolean {
  const last = steps.findLast(({ kind }) => kind !== "period");
  return last?.kind === "jump" || (last?.kind === "action" && last.halts);
}

export function goalOf({
  kind,
  at,
  endLine,
  text,
}: Assertion | Definition | UnreadAssertion): Goal {
  const own = kind === "define" || kind === "unread" ? "input" : kind;
  return { kind: own, site: { at, endLine }, text: abridged(text) };
}

export class Assertions {
  readonly definitions = new Map<string, Definition>();
  readonly faults: Fault[] = [];
  readonly placed: Placed[] = [];
  private readonly points = new Map<Point, Placed[]>();
  private readonly statements: readonly Statement[];

  /** Without `areRead`, the program is taken to have none. */
  constructor(
    private readonly procedure: Procedure,
    areRead = true,
  ) {
    const { unit } = procedure.program;
    this.statements = modelOf(procedure.program).statements;
    for (const each of areRead ? readAssertions(unit) : []) {
      const goal = goalOf(each);
      let reason: string | undefined;
      if (each.kind === "unread") reason = `it cannot be read. ${each.message}`;
      else if (each.kind !== "define") reason = this.place({ assertion: each, goal });
      else if (this.definitions.has(each.name)) reason = `${each.name} is defined twice`;
      else if (procedure.program.scope.lookUp({ name: each.name, qualifiers: [] }).length > 0)
        reason = `${each.name} is already a name in the program`;
      else this.definitions.set(each.name, each);
      if (reason) this.faults.push({ goal, site: goal.site, reason });
    }
  }

  at(point: Point): readonly Placed[] {
    return this.points.get(point) ?? [];
  }

  before({ at }: Statement, areInvariants = false): readonly Placed[] {
    return this.at(at).filter(({ goal }) => (goal.kind === "invariant") === areInvariants);
  }

  /** Puts an assertion at its point, or gives the reason if it stands where it can have no meaning. */
  private place(placed: Placed): string | undefined {
    const { kind, block } = placed.assertion;
    const put = (point: Point): undefined => {
      this.points.set(point, [...this.at(point), placed]);
      this.placed.push(placed);
    };
    const next = this.statements.find(({ at }) => at === block.ahead);
    if (kind === "invariant" && !loops(next))
      return "an INVARIANT stands just before a PERFORM that loops, or a SEARCH; on a GO TO cycle, write ASSERT";
    if (next) return put(next.at);
    const last = this.statements.find(
      (each) =>
        block.behind[0] ===
        (each.terminator ?? (bodiesOf(each).every((body) => body.length === 0) && each.end)),
    );
    if (last) return put(last);
    const point = this.between(placed.assertion);
    return point ? put(point) : "it stands inside a statement, and not between two";
  }

  /** Above a paragraph's name, it belongs to the paragraph before, if control can pass the end of that. */
  private between({ block, at }: Assertion): Point | undefined {
    const { paragraphs } = this.procedure;
    const [word, earlier] = block.behind;
    const named = paragraphs.find(
      ({ written, section }) =>
        !!block.ahead && [written?.name?.at, section.written?.name?.at].includes(block.ahead),
    );
    const ended = paragraphs.find(
      ({ written }) =>
        written?.sentences.some(({ period }) => period === word) ||
        (!!earlier && written?.name?.at === earlier),
    );
    if (ended) return named && isNeverPassed(ended) ? `top ${named.label}` : `end ${ended.label}`;
    if (named?.section.written?.name && named.written?.name?.at === block.ahead)
      return `top ${named.label}`;
    const [first] = this.statements;
    return !first || lineInProgram(at) <= lineInProgram(first.at) ? "start" : undefined;
  }
}
