/** ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE, with SIZE ERROR and CORRESPONDING. */
import {
  indented,
  linesAfter,
  linesInPlaceOf,
  printExpression,
  replacement,
  type Arithmetic,
  type ArithmeticCorresponding,
  type Assignment,
  type Expression,
  type NewLine,
  type Reference,
  type TextEdit,
} from "../../grammar/index.js";
import type { Endings } from "./endings.js";
import {
  datedSidesOf,
  leavesOf,
  narrowFormula,
  typeSum,
  storedThroughWork,
  widenFormula,
} from "./formulas.js";
import type { Job } from "./job.js";
import { correspondingPairs, sent } from "./moves.js";
import { allOperandsOf } from "./operands.js";
import { Unsafe } from "./request.js";

/** A hand-coded window adds its own century, and needs the two digits that it always had. */
function suppliesCentury(job: Job, { value }: Assignment): boolean {
  const { supplies } = job.setting.solution.windows;
  return (
    typeSum(job, value).added !== undefined ||
    supplies.some(({ sum }) => sum?.site.node === job.node)
  );
}

/** Converts the operands, and gives the statements that must follow. */
function convertAssignments(
  job: Job,
  assignments: readonly Assignment[],
  refills = false,
): string[] {
  const isWide = assignments.some((each) => {
    const isHazard = typeSum(job, each.value).hazards.length > 0 && !suppliesCentury(job, each);
    const isCoerced = datedSidesOf(job, each.value).some(({ coercion }) => coercion === "widen");
    return isHazard || isCoerced || job.grownIn(each.item).length > 0;
  });
  const receivers = assignments.map(({ item }) => job.sideOf(item));
  return assignments.flatMap((assignment, index) => {
    const [{ item, value }, receiver] = [assignment, receivers[index]];
    const isGrown = job.grownIn(item).length > 0;
    if (job.valueOf(value).kind !== "formula" && leavesOf(value)[0] === value) {
      job.replace(value, sent(job, value, item));
      return [];
    }
    if (!isWide || (!isGrown && datedSidesOf(job, value).length === 0)) {
      narrowFormula(job, value);
      return [];
    }
    const form = suppliesCentury(job, assignment) ? undefined : widenFormula(job, value, receiver);
    if (form === "wide" && receiver) {
      if (refills) job.adapt(receiver, () => true);
      return storedThroughWork(job, item, receiver);
    }
    if (isGrown || form === undefined || leavesOf(value).includes(item)) {
      throw new Unsafe(`what is put in ${item.name} would not be a whole year`);
    }
    return [];
  });
}

/** `1900 + YY` becomes the year in its window. */
function convertFixedCentury(
  job: Job,
  statement: Arithmetic,
  column: number,
): TextEdit[] | undefined {
  const { fixed } = job.setting.solution.windows;
  const [assignment, ...others] = statement.assignments;
  const isFixed = fixed.some(
    ({ sum, literalUse: meeting }) => sum?.site.node === statement && !meeting,
  );
  if (
    !isFixed ||
    !assignment ||
    others.length > 0 ||
    statement.handlers.length > 0 ||
    statement.terminator
  )
    return undefined;
  const { item, value } = assignment;
  const { step = 0, years } = typeSum(job, value);
  const [year] = datedSidesOf(job, value);
  const isBare =
    value.kind === "binary" &&
    leavesOf(value).length === 2 &&
    step % 100 === 0 &&
    !years[0]?.term.shifted;
  if (!year || !isBare || year.expression === item) return undefined;
  job.replace(year.expression, job.inForm(year.expression, true));
  job.setting.mend(statement);
  const lines = job.statement(`MOVE ${job.print(year.expression)} TO ${job.print(item)}`, item);
  return [linesInPlaceOf(statement.at, statement.end, column, lines)];
}

/** A year is read before the statement and stored after it, which must be in the same entry of its table. */
function checkSubscriptsStay({ assignments }: Arithmetic): void {
  const receivers = assignments.map(({ item }) => item);
  const moved = allOperandsOf(receivers.flatMap(({ subscripts }) => subscripts)).find(
    (each) => each.kind === "reference" && receivers.some(({ name }) => name === each.name),
  );
  if (moved)
    throw new Unsafe(
      `the sum changes its own subscript, ${printExpression(moved)}: give that a statement of its own`,
    );
}

export function convertArithmetic(
  job: Job,
  statement: Arithmetic,
  endings: Endings,
  column: number,
): TextEdit[] {
  const windowed = convertFixedCentury(job, statement, column);
  if (windowed) return windowed;
  const { assignments, remainder, handlers } = statement;
  const [onError, otherwise] = [false, true].map((negated) =>
    handlers.find((each) => each.negated === negated),
  );
  const storesAnyway = onError !== undefined && assignments.length > 1;
  const stores = convertAssignments(job, assignments, storesAnyway);
  if (
    remainder &&
    (job.steps.size > 0 || job.grownIn(remainder).length > 0) &&
    job.sideOf(remainder)?.slots.length
  ) {
    throw new Unsafe("the remainder holds a year");
  }
  if (stores.length === 0) return [];
  checkSubscriptsStay(statement);
  if (handlers.length === 0) return [endings.after(statement, column, stores)];
  const inside = column + 8;
  return [
    ...(storesAnyway ? [linesAfter(onError.end, inside, stores)] : []),
    otherwise
      ? linesAfter(otherwise.end, inside, stores)
      : endings.afterBody(onError!.body, onError!.end, column + 4, [
          "NOT ON SIZE ERROR",
          ...indented(stores),
        ]),
  ];
}

/** One ADD or SUBTRACT as lines of its own. `onError` is what to do if the result does not fit. */
export function stepLines(
  parent: Job,
  item: Reference,
  operator: "+" | "-",
  amount: Expression,
  onError?: string,
): NewLine[] {
  const job = parent.fork();
  const value: Expression = {
    kind: "binary",
    operator,
    left: item,
    right: amount,
    at: item.at,
    end: item.end,
  };
  const stores = convertAssignments(job, [{ item, value, rounded: false }]);
  const [verb, word] = operator === "+" ? ["ADD", "TO"] : ["SUBTRACT", "FROM"];
  const isRounded = "to" in job.node && (job.node as ArithmeticCorresponding).to.rounded;
  const head = job.statement(
    `${verb} ${job.print(amount)} ${word} ${job.print(item)}${isRounded ? " ROUNDED" : ""}`,
    amount,
    item,
  );
  if (!onError) return [...head, ...stores];
  const phrases = [
    `ON SIZE ERROR ${onError}`,
    ...(stores.length > 0 ? ["NOT ON SIZE ERROR", ...indented(stores)] : []),
  ];
  return [...head, ...indented(phrases), `END-${verb}`];
}

/** SIZE ERROR is tested once, after all the pairs, so each of them sets a flag. */
export function convertCorresponding(
  job: Job,
  statement: ArithmeticCorresponding,
  endings: Endings,
  column: number,
): TextEdit[] {
  const { from, to, operator, handlers, terminator, at, end } = statement;
  const pairs = correspondingPairs(job, from, to.item).filter((pair) =>
    pair.every((each) => job.sideOf(each)?.isNumber),
  );
  if (!pairs.flat().some((each) => job.sideOf(each)?.slots.length)) return [];
  const flag =
    handlers.length > 0
      ? job.setting.workshop.field("", ["", "SIZE-ERROR-FLAG", ""], "X")
      : undefined;
  const lines = pairs.flatMap(([amount, item]) =>
    stepLines(job, item, operator, amount, flag && `MOVE 'Y' TO ${flag}`),
  );
  const [first, second] = handlers;
  if (!first) return [linesInPlaceOf(at, terminator ?? end, column, lines)];
  const last = second ?? first;
  const closing = terminator
    ? replacement(terminator, terminator, "END-IF")
    : endings.afterBody(last.body, last.end, column, ["END-IF"]);
  endings.close(statement);
  return [
    linesInPlaceOf(at, end, column, [`MOVE 'N' TO ${flag}`, ...lines]),
    linesInPlaceOf(first.at, first.end, column, [`IF ${flag} = '${first.negated ? "N" : "Y"}'`]),
    ...(second
      ? [
          endings.afterBody(first.body, first.end, column, []),
          linesInPlaceOf(second.at, second.end, column, ["ELSE"]),
        ]
      : []),
    closing,
  ];
}
