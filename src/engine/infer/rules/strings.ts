/** STRING, UNSTRING and unknown operations: positions are followed while they are known. */
import type { Concatenate, Split, Unknown } from "../../model/operation.js";
import type { Context, Generator } from "../generator.js";
import { slice, type Operand } from "../operand.js";
import { data, operandsIn, type Value } from "../value.js";
import { mention, receiverOf, valueOf } from "./expressions.js";

/** These statements see characters: no decimal point, and editing characters like any other. */
function asText({ system }: Context, value: Value): Value {
  if (value.kind !== "data") return value;
  const { item, name, align, size } = value.operand;
  const isWhole = item && (align === "number" || item.form.category === "edited-text") && size > 0;
  const operand = isWhole ? system.storage.positions(item, name) : value.operand;
  return data({ ...operand, align: "text", scale: 0 });
}

function stretch(operand: Operand, from: number, size: number): Operand {
  const part = { ...slice(operand, from, from + size), scale: 0 };
  const name =
    part.size === operand.size ? operand.name : `${operand.name}(${from + 1}:${part.size})`;
  return { ...part, name };
}

/** How many characters a part of STRING sends, if that is known. */
function lengthSent(value: Value, delimiter: Value | undefined): number | undefined {
  const stop = delimiter?.kind === "literal" ? delimiter.literal : undefined;
  const stopText =
    stop?.category === "figurative" ? (stop.value === "SPACE" ? " " : "\0") : stop?.value;
  if (value.kind === "literal") {
    const { category, value: text } = value.literal;
    if (category === "figurative") return 1;
    if (!delimiter) return text.length;
    return stopText === undefined ? undefined : `${text}${stopText}`.indexOf(stopText);
  }
  if (value.kind !== "data" || value.operand.open) return undefined;
  const isAllDigits = value.operand.item?.form.category === "number";
  return !delimiter || (isAllDigits && stopText && /^\D/.test(stopText))
    ? value.operand.size
    : undefined;
}

/** Hands `move` each part of a STRING whose position is known, with the bytes that it fills. */
export function concatenate(
  context: Context,
  { parts, into, pointer }: Concatenate,
  move: (from: Value, to: Operand, part: number) => void,
): void {
  const receiver = asText(context, receiverOf(context, into));
  const [target] = operandsIn(receiver);
  mention(context, [pointer]);
  let known = receiver.kind === "data" && !pointer ? 0 : undefined;
  let lostFrom = known === undefined ? 0 : undefined;
  const lost: Operand[] = [];
  for (const [index, part] of parts.entries()) {
    const value = asText(context, valueOf(context, part.value));
    const length = lengthSent(value, part.delimiter && valueOf(context, part.delimiter));
    if (known === undefined || !target || value.kind === "unplaced") {
      lost.push(...operandsIn(value));
    } else {
      const size = length ?? operandsIn(value)[0]?.size ?? 0;
      move(value, stretch(target, known, size), index);
      if (length === undefined) lostFrom = known + size;
    }
    if (length === undefined) lostFrom ??= known;
    known = known === undefined || length === undefined ? undefined : known + length;
  }
  if (lost.length === 0 || !target) return;
  const cause = pointer ? "pointer" : "delimiter";
  context.generator?.untracked(
    [...lost, stretch(target, lostFrom ?? 0, target.size)],
    cause,
    target,
  );
}

export function checkConcatenate(generator: Generator, operation: Concatenate): void {
  concatenate(generator, operation, (from, to) => generator.move(from, data(to), "string"));
}

export function checkSplit(generator: Generator, operation: Split): void {
  const { delimiters, into, pointer, counts } = operation;
  const source = asText(generator, valueOf(generator, operation.from));
  const receivers = into.map((each) => receiverOf(generator, each));
  mention(generator, [pointer, ...delimiters, ...counts]);
  let start = pointer ? generator.system.constants.numberOf(pointer) : 1;
  for (const receiver of receivers) {
    if (
      delimiters.length === 0 &&
      start !== undefined &&
      source.kind === "data" &&
      receiver.kind === "data"
    ) {
      generator.move(
        data(stretch(source.operand, start - 1, receiver.operand.size)),
        receiver,
        "unstring",
      );
      start += receiver.operand.size;
    } else {
      start = undefined;
      const cause = delimiters.length > 0 ? "delimiter" : "pointer";
      generator.lose({ kind: "unplaced", operands: operandsIn(source), cause }, receiver);
    }
  }
}

/** A year in its flow cannot be followed, which is reported. */
export function checkUnknown(generator: Generator, { reads, writes, flow }: Unknown): void {
  const flowing = new Set(flow?.into ? [flow.into, ...flow.among] : flow?.among);
  const operands = new Map(
    [...flowing].map((each) => [each, operandsIn(valueOf(generator, each))]),
  );
  mention(
    generator,
    [...reads, ...writes].filter((each) => !flowing.has(each)),
  );
  if (!flow) return;
  const { among, into, cause } = flow;
  const lost = among.flatMap((each) => operands.get(each)!);
  generator.untracked(lost, cause, into && operands.get(into)![0]);
}
