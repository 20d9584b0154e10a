/** STRING, UNSTRING and INSPECT, and XML and JSON: positions are followed while they are known. */
import type { Inspect, Markup, StringStatement, Unstring } from "../../../grammar/index.js";
import type { Generator } from "../generator.js";
import { slice, type Operand } from "../operand.js";
import { data, NONE, operandsIn, type Cause, type Value } from "../value.js";
import { constantOf, mention, receiverOf, valueOf } from "./expressions.js";

/** These statements see characters: no decimal point, and editing characters like any other. */
function asText(generator: Generator, value: Value): Value {
  if (value.kind !== "data") return value;
  const { item, name, align, size } = value.operand;
  const isWhole = item && (align === "number" || item.form.category === "edited-text") && size > 0;
  const operand = isWhole ? generator.system.storage.positions(item, name) : value.operand;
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

export function checkString(generator: Generator, { parts, into, pointer }: StringStatement): void {
  const receiver = asText(generator, receiverOf(generator, into));
  const [target] = operandsIn(receiver);
  mention(generator, pointer);
  let known = receiver.kind === "data" && !pointer ? 0 : undefined;
  let lostFrom = known === undefined ? 0 : undefined;
  const lost: Operand[] = [];
  for (const part of parts) {
    const value = asText(generator, valueOf(generator, part.value));
    const length = lengthSent(value, part.delimiter && valueOf(generator, part.delimiter));
    if (known === undefined || !target || value.kind === "unplaced") {
      lost.push(...operandsIn(value));
    } else {
      const size = length ?? operandsIn(value)[0]?.size ?? 0;
      generator.move(value, data(stretch(target, known, size)), "string");
      if (length === undefined) lostFrom = known + size;
    }
    if (length === undefined) lostFrom ??= known;
    known = known === undefined || length === undefined ? undefined : known + length;
  }
  if (lost.length === 0 || !target) return;
  const cause: Cause = pointer ? "pointer" : "delimiter";
  generator.untracked([...lost, stretch(target, lostFrom ?? 0, target.size)], cause, target);
}

export function checkUnstring(generator: Generator, statement: Unstring): void {
  const { delimiters, into, pointer, tallying } = statement;
  const source = asText(generator, valueOf(generator, statement.from));
  const receivers = into.map(({ item }) => receiverOf(generator, item));
  mention(generator, pointer, tallying, ...delimiters.map(({ value }) => value));
  mention(generator, ...into.flatMap(({ delimiter, count }) => [delimiter, count]));
  let start = pointer ? constantOf(generator, pointer) : 1;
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

/** Replacing characters moves no position. A year that is sought, or put in, has none. */
export function checkInspect(
  generator: Generator,
  { subject, counters, replacements, patterns }: Inspect,
): void {
  const [inspected] = operandsIn(valueOf(generator, subject));
  mention(generator, ...counters);
  const others = [
    ...patterns,
    ...replacements.flatMap(({ from, by }) => (from ? [from, by] : [by])),
  ];
  generator.untracked(
    others.flatMap((other) => operandsIn(valueOf(generator, other))),
    "inspect",
    inspected,
  );
}

export function checkMarkup(generator: Generator, { from, into }: Markup): void {
  const operands = operandsIn(valueOf(generator, from));
  const receiver = into ? receiverOf(generator, into) : NONE;
  generator.untracked([...operands, ...operandsIn(receiver)], "markup", operandsIn(receiver)[0]);
}
