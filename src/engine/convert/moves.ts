/** MOVE, STRING and ACCEPT: the sender is given the form that its receiver has after conversion. */
import {
  linesInPlaceOf,
  printExpression,
  replacement,
  type Accept,
  type Expression,
  type Move,
  type NewLine,
  type Reference,
  type StringStatement,
  type TextEdit,
} from "../../grammar/index.js";
import { alignMove, isConstraint, type Alignment } from "../infer/alignment.js";
import { pairUp } from "../model/corresponding.js";
import { concatenate } from "../infer/rules/strings.js";
import { lineage, FILLER, type Item } from "../layout/item.js";
import type { Job } from "./job.js";
import { Unsafe } from "./request.js";
import { unpartnered, type Slot } from "./slots.js";

function sentBy(job: Job, from: Expression, { left, right, shift }: Alignment): string | undefined {
  const side = job.sideOf(from, left);
  if (!side) return undefined;
  const partners = job.slotsOf(right);
  const grown = partners.filter(({ isWide }) => isWide);
  if (unpartnered(job.setting.solution, grown, left, -shift).length > 0)
    throw new Unsafe(
      `${left.name} is moved to ${right.name}, and has no year of two or four digits for it`,
    );
  const isPaired = ({ offset }: Slot): boolean => offset >= shift && offset - shift < right.size;
  const wantsWide = (slot: Slot): boolean => {
    const partner = partners.find(({ offset }) => offset === slot.offset - shift);
    return partner ? partner.isWide : isPaired(slot) ? side.coercion === "widen" : slot.isWide;
  };
  const [first] = side.slots;
  if (!first) return undefined;
  const isText = !side.isNumber && !first.isWide;
  const own = isText && wantsWide(first) ? side.whole?.() : undefined;
  // A MOVE between numbers that are stored as digits drops a leading century by itself.
  const truncates =
    side.isNumber &&
    right.align === "number" &&
    !right.item?.form.encoding &&
    first.offset === shift;
  const isDone = side.slots.length === 1 && first.isWide && first.atom.kind === "year" && truncates;
  return own ?? (isDone ? side.text : job.adapt(side, wantsWide));
}

/** What to move to a receiver in the place of `from`. Nothing, if that will do as it is. */
export function sent(job: Job, from: Expression, to: Reference): string | undefined {
  const receiver = job.valueOf(to, true);
  if (receiver.kind !== "data")
    return job.grownIn(from).length > 0 ? job.asBefore(from) : undefined;
  const literal = job.literalOf(from);
  if (literal) return job.widened(literal, receiver.operand, job.grownIn(to));
  const value = job.valueOf(from);
  if (value.kind !== "data" && job.grownIn(to).length > 0) {
    throw new Unsafe(`what is moved to ${to.name} is not known to be a date`);
  }
  if (value.kind !== "data") return undefined;
  const aligned = alignMove(job.context.system, value.operand, receiver.operand);
  return isConstraint(aligned) ? sentBy(job, from, aligned) : undefined;
}

/** One MOVE as lines of its own, with whatever must come before it. */
export function moveLines(parent: Job, from: Expression, to: Reference): NewLine[] {
  const job = parent.fork();
  job.replace(from, sent(job, from, to));
  return job.statement(`MOVE ${job.print(from)} TO ${job.print(to)}`, from, to);
}

/** The pairs of fields that CORRESPONDING means, each named in full. */
export function correspondingPairs(
  job: Job,
  from: Expression,
  to: Reference,
): [Reference, Reference][] {
  const { scope } = job.setting.solution.system.program;
  const [sender, receiver] = [from.kind === "reference" && scope.item(from), scope.item(to)];
  if (from.kind !== "reference" || !sender || !receiver) return [];
  const within = (group: Reference, top: Item, field: Item): Reference => {
    const between = lineage(field).slice(1, lineage(field).indexOf(top));
    const qualifiers = [
      ...between.map(({ name }) => name).filter((name) => name !== FILLER),
      group.name,
      ...group.qualifiers,
    ];
    return { ...group, name: field.name, qualifiers };
  };
  return pairUp(sender, receiver).map(([one, other]) => [
    within(from, sender, one),
    within(to, receiver, other),
  ]);
}

/** A MOVE whose receivers need different things becomes one MOVE for each. */
export function convertMove(job: Job, move: Move, column: number): TextEdit[] {
  const pairs = move.to.flatMap((to): [Expression, Reference][] =>
    move.corresponding ? correspondingPairs(job, move.from, to) : [[move.from, to]],
  );
  const needs = pairs.map(([from, to]) => {
    const trial = job.fork();
    const text = sent(trial, from, to);
    return move.corresponding && text === trial.print(from) ? undefined : text;
  });
  const plain = job.fork().print(move.from);
  if (
    move.corresponding
      ? needs.every((text) => text === undefined)
      : new Set(needs.map((text) => text ?? plain)).size === 1
  ) {
    if (!move.corresponding) job.replace(move.from, sent(job, move.from, move.to[0]!));
    return [];
  }
  return [
    linesInPlaceOf(
      move.at,
      move.end,
      column,
      pairs.flatMap(([from, to]) => moveLines(job, from, to)),
    ),
  ];
}

export function convertString(job: Job, statement: StringStatement): void {
  const { system } = job.context;
  const operation = system.model
    .operationsOf(statement)
    .find((each) => each.kind === "concatenate");
  const moves = new Map<Expression, Alignment>();
  concatenate(job.context, operation!, (from, to, part) => {
    const aligned = from.kind === "data" && alignMove(system, from.operand, to);
    if (aligned && isConstraint(aligned)) moves.set(statement.parts[part]!.value, aligned);
  });
  const filled = [...moves.values()]
    .flatMap(({ right }) => job.slotsOf(right))
    .filter(({ isWide }) => isWide);
  if (filled.length < job.grownIn(statement.into).length) {
    throw new Unsafe(`not every year of ${statement.into.name} is filled from an item`);
  }
  for (const [part, aligned] of moves) job.replace(part, sentBy(job, part, aligned));
}

const FULL_FORMS: Readonly<Record<string, string>> = { DATE: "YYYYMMDD", DAY: "YYYYDDD" };

export function convertAccept(job: Job, { into, from = "", end }: Accept): TextEdit[] {
  if (!into || job.grownIn(into).length === 0 || from.includes("YYYY")) return [];
  const form = FULL_FORMS[from];
  if (form) return [replacement(end, end, `${from} ${form}`)];
  job.setting.remark(
    job.node,
    `${printExpression(into)} is now read with four digits in each year`,
  );
  return [];
}
