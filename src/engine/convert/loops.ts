/** PERFORM and SEARCH test their conditions many times, so what those need is prepared each time. */
import {
  indented,
  linesBefore,
  linesInPlaceOf,
  replacement,
  type Expression,
  type NewLine,
  type Perform,
  type ProcedureRange,
  type Reference,
  type Search,
  type Statement,
  type TextEdit,
  type Varying,
  bodiesOf,
} from "../../grammar/index.js";
import { stepLines } from "./arithmetic.js";
import { convertCondition } from "./comparisons.js";
import type { Endings } from "./endings.js";
import { leavesOf } from "./formulas.js";
import { Job } from "./job.js";
import { moveLines } from "./moves.js";
import { operandsOf } from "./operands.js";
import { Unsafe } from "./request.js";

/** The EXIT PERFORMs that leave this loop, and not one inside it. */
function exitsOf(body: readonly Statement[], action: string): Statement[] {
  return body.flatMap((statement) => {
    if (statement.kind === "control") return statement.action === action ? [statement] : [];
    return statement.kind === "perform" ? [] : exitsOf(bodiesOf(statement).flat(), action);
  });
}

function performOf({ from, through }: ProcedureRange): string {
  const names = [from, ...(through ? [through] : [])];
  return `PERFORM ${names.map(({ name, section }) => (section ? `${name} OF ${section}` : name)).join(" THRU ")}`;
}

function isIndex(job: Job, reference: Reference): boolean {
  const [meaning] = job.setting.solution.system.program.scope.lookUp(reference);
  return meaning?.kind === "other";
}

interface Ending {
  readonly statement: Perform;
  readonly endings: Endings;
  readonly column: number;
}

/** Has `tail` run at the end of each turn. A procedure that was performed is now performed in line. */
function atEndOfTurn(
  { statement, endings, column }: Ending,
  tail: readonly NewLine[],
  outer: readonly NewLine[] = [],
  depth = 1,
): TextEdit[] {
  const { range, body, end, terminator } = statement;
  const inside = indented(tail, 4 * depth);
  if (range) {
    return [
      endings.after(statement, column, [
        ...indented([performOf(range)], 4 * depth),
        ...inside,
        ...outer,
        "END-PERFORM",
      ]),
    ];
  }
  const cycles = exitsOf(body, "EXIT PERFORM CYCLE").map(({ at }) =>
    linesBefore(at, at.column, tail),
  );
  if (!terminator) throw new Unsafe("the loop has no END-PERFORM");
  return [...cycles, endings.afterBody(body, end, column, [...inside, ...outer])];
}

interface Level {
  readonly start: readonly NewLine[];
  readonly test: readonly NewLine[];
  readonly prepare: readonly string[];
  readonly step: readonly NewLine[];
}

function levelOf(parent: Job, { item, from, by, until }: Varying): Level {
  const job = Object.assign(parent.fork(), { isEager: true });
  convertCondition(job, until);
  const condition = job.printCondition(until);
  const prepare = [...job.steps];
  job.steps.clear();
  const test = job.statement(`PERFORM UNTIL ${condition}`, ...operandsOf(until));
  const amount: Expression = by ?? {
    kind: "literal",
    category: "number",
    value: "1",
    at: item.at,
    end: until.end,
  };
  if ([from, amount].some((each) => leavesOf(each)[0] !== each))
    throw new Unsafe("the loop starts or steps by a formula");
  const counter = parent.fork().print(item);
  const setsIndex = isIndex(job, item) || (from.kind === "reference" && isIndex(job, from));
  const start = setsIndex
    ? [`SET ${counter} TO ${job.asBefore(from)}`]
    : moveLines(parent, from, item);
  const step = isIndex(job, item)
    ? [`SET ${counter} UP BY ${job.asBefore(amount)}`]
    : stepLines(parent, item, "+", amount);
  return { start, test, prepare, step };
}

/** The full counter is tested as the step left it, so that the loop ends even at the window's edge. */
const turnOf = ({ step, prepare }: Level): NewLine[] => {
  const [own] = step.filter(
    (line) => typeof line === "string" && line.startsWith("PERFORM WIDEN-"),
  );
  return [...step, ...prepare.filter((line) => line !== own)];
};

/** VARYING steps its counter between the body and the test, so it is spelt out as plain loops. */
function spellOut(job: Job, ending: Ending, varyings: readonly Varying[]): TextEdit[] {
  const { statement, column } = ending;
  const levels = varyings.map((level) => levelOf(job, level));
  if (levels.length > 1 && exitsOf(statement.body, "EXIT PERFORM").length > 0) {
    throw new Unsafe("EXIT PERFORM leaves several loops at once");
  }
  const head = [
    ...levels.flatMap(({ start }) => start),
    ...levels.flatMap(({ prepare, test }, depth) => indented([...prepare, ...test], 4 * depth)),
  ];
  const outer = levels.slice(0, -1).flatMap((level, depth) => {
    const { step, ...rest } = level;
    return [
      indented(
        ["END-PERFORM", ...turnOf({ ...rest, step: [...step, ...levels[depth + 1]!.start] })],
        4 * depth + 4,
      ),
    ];
  });
  return [
    linesInPlaceOf(statement.at, statement.end, column, head),
    ...atEndOfTurn(ending, turnOf(levels.at(-1)!), outer.reverse().flat(), levels.length),
  ];
}

export function convertPerform(
  job: Job,
  statement: Perform,
  endings: Endings,
  column: number,
): TextEdit[] {
  const { loop, range } = statement;
  if (loop.kind === "times") job.replace(loop.count, job.asBefore(loop.count));
  if (loop.kind !== "until" && loop.kind !== "varying") return [];
  const ending = { statement, endings, column };
  const levels = loop.kind === "varying" ? loop.levels : [];
  const conditions = loop.kind === "until" ? [loop.until] : levels.map(({ until }) => until);
  const countsYears = levels.some(
    ({ item, from, by }) =>
      job.sideOf(item)?.slots.length ||
      [from, ...(by ? [by] : [])].some((each) => job.grownIn(each).length > 0),
  );
  job.isEager = true;
  for (const condition of conditions) convertCondition(job, condition);
  // Printing prepares the subscripts and arguments too.
  for (const condition of conditions) job.printCondition(condition);
  const tail = [...job.steps];
  if (countsYears && loop.testAfter)
    throw new Unsafe("a year is varied in a loop that tests after its body");
  if (countsYears || (tail.length > 0 && levels.length > 0 && !loop.testAfter))
    return spellOut(job, ending, levels);
  if (tail.length === 0) return [];
  const unnamed = range
    ? [replacement(statement.at, (range.through ?? range.from).end, "PERFORM")]
    : [];
  return [...unnamed, ...atEndOfTurn(ending, tail)];
}

/** A loop first moves the index to where the SEARCH would stop; the SEARCH then stops there at once. */
export function convertSearch(
  job: Job,
  { all, table: name, varying, branches }: Search,
): { jobs: Job[]; before: NewLine[] } {
  const jobs = branches.map((branch) =>
    Object.assign(new Job(job.setting, branch, job.steps), { isEager: true }),
  );
  jobs.forEach((each, index) => convertCondition(each, branches[index]!.condition));
  const tests = jobs.map((each, index) => each.printCondition(branches[index]!.condition));
  const steps = [...job.steps];
  if (steps.length === 0) return { jobs, before: [] };
  const table = job.setting.solution.system.program.scope.item(name);
  const { indexes = [], dependingOn } = table?.entry.occurs ?? {};
  const index = (indexes.find(({ text }) => text === varying?.name) ?? indexes[0])?.text;
  if (all || !table || !index) throw new Unsafe("SEARCH ALL needs its key as it is stored");
  if (
    jobs.some((each, place) =>
      operandsOf(branches[place]!.condition).some((operand) => each.annotationFor(operand)),
    )
  ) {
    throw new Unsafe("its conditions have annotations that would have to be repeated");
  }
  const second = varying && varying.name !== index ? job.print(varying) : undefined;
  const also = second
    ? [isIndex(job, varying!) ? `SET ${second} UP BY 1` : `ADD 1 TO ${second}`]
    : [];
  const last = dependingOn ? job.print(dependingOn) : table.count;
  const before = [
    `PERFORM UNTIL ${index} > ${last}`,
    ...indented(
      tests.map((test) => `OR (${test})`),
      8,
    ),
    ...indented([`SET ${index} UP BY 1`, ...also, ...steps]),
    "END-PERFORM",
  ];
  return { jobs, before };
}
