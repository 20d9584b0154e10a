/** The MOVEs that settle what an item holds when one statement runs, whatever it holds elsewhere. */
import {
  type Expression,
  type Paragraph,
  type ProcedureRange,
  type Statement,
  bodiesOf,
  flatten,
} from "../../grammar/index.js";
import { haltingIn } from "../model/control/halting.js";
import type { Program } from "../layout/program.js";

/** What one statement, apart from those nested in it, does to the item. */
export type Effect = "keeps" | "spoils" | { readonly from: Expression };

interface Place {
  /** Nothing for the start of a paragraph that has no statements before this one. */
  readonly before?: Statement;
  readonly within: Statement | Paragraph;
}

/** Statements that run other code, or at which other code may come in. */
const LEADS_AWAY: readonly Statement["kind"][] = ["call", "entry", "sort", "markup", "unread"];

const statementsIn = ({ sentences }: Paragraph): Statement[] =>
  sentences.flatMap(({ statements }) => statements);

function rangesOf(statement: Statement): (ProcedureRange | undefined)[] {
  if (statement.kind === "perform") return [statement.range];
  if (statement.kind === "sort") return [statement.input, statement.output];
  return statement.kind === "markup" ? [statement.procedure] : [];
}

/** The names at which a statement may start a run that goes on past the paragraph's end. */
function openingsOf(statement: Statement): string[] {
  switch (statement.kind) {
    case "go-to":
      return statement.targets.map(({ name }) => name);
    case "alter":
      return statement.changes.map(({ to }) => to.name);
    case "exec":
      return statement.options
        .flatMap(({ args }) => args)
        .flatMap((argument) => (argument.kind === "reference" ? argument.name : []));
    case "plain":
      return [];
    default:
      return rangesOf(statement).flatMap((range) =>
        range && (range.through || statement.kind !== "perform") ? range.from.name : [],
      );
  }
}

export class LatestMoves {
  private readonly places = new Map<Statement, Place>();
  private readonly onlyPerformed = new Set<Paragraph>();

  constructor(
    program: Program,
    private readonly statements: readonly Statement[],
  ) {
    const halts = haltingIn(program);
    const opened = new Set(statements.flatMap(openingsOf));
    // What could not be read, and WHENEVER, may jump anywhere.
    const isSeen = !statements.some(
      (each) => each.kind === "unread" || (each.kind === "sql" && each.command === "WHENEVER"),
    );
    for (const { paragraphs } of program.unit.sections) {
      let mayFall = true;
      for (const paragraph of paragraphs) {
        const body = statementsIn(paragraph);
        this.index(body, paragraph);
        mayFall ||= opened.has(paragraph.name?.text ?? "");
        if (!mayFall && isSeen) this.onlyPerformed.add(paragraph);
        const all = flatten(body);
        mayFall ||= all.some(({ kind }) => kind === "entry");
        const last = body.at(-1);
        if (last && halts(last) && !all.some((each) => each.kind === "control" && !halts(each)))
          mayFall = false;
      }
    }
  }

  /**
   * What may have been moved last, on every way to `start`. Nothing if any way is unclear. It ends,
   * since each statement is looked at once.
   */
  before(start: Statement, effectOf: (statement: Statement) => Effect): Expression[] | undefined {
    const sources: Expression[] = [];
    const pending = new Set([start]);
    for (const statement of pending) {
      const place = this.places.get(statement);
      if (!place) return undefined;
      const { before, within } = place;
      if (!before) {
        const ways = this.waysInto(within);
        if (!ways) return undefined;
        for (const way of ways) pending.add(way);
        continue;
      }
      for (const each of flatten([before])) {
        const effect = effectOf(each);
        const isPerform = each.kind === "perform" && each.range !== undefined;
        const skips = each.kind === "control" && each !== before;
        if (effect === "spoils" || isPerform || skips || LEADS_AWAY.includes(each.kind))
          return undefined;
        if (effect !== "keeps") sources.push(effect.from);
      }
      if (effectOf(before) === "keeps") pending.add(before);
    }
    return sources;
  }

  private waysInto(within: Place["within"]): Statement[] | undefined {
    if ("kind" in within)
      return within.kind === "if" || within.kind === "evaluate" ? [within] : undefined;
    if (!this.onlyPerformed.has(within)) return undefined;
    const performs = this.statements.filter(
      (each) => each.kind === "perform" && each.range?.from.name === within.name?.text,
    );
    const runsOnce = (each: Statement): boolean =>
      each.kind === "perform" && each.loop.kind === "once";
    return performs.length > 0 && performs.every(runsOnce) ? performs : undefined;
  }

  private index(body: readonly Statement[], within: Place["within"]): void {
    body.forEach((statement, place) => {
      this.places.set(statement, { before: body[place - 1], within });
      for (const inner of bodiesOf(statement)) this.index(inner, statement);
    });
  }
}
