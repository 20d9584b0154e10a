/** JSON a piece at a time, laid out as `JSON.stringify` does with an indent of two. */
import { harmlessJson } from "./text/doc.js";

/** An array whose elements are made as they are written. */
export class Streamed<Element> {
  constructor(
    readonly elements: Iterable<Element>,
    readonly toValue: (element: Element) => unknown,
  ) {}
}

function holdsStream(value: unknown): value is object {
  if (value instanceof Streamed) return true;
  return typeof value === "object" && value !== null && Object.values(value).some(holdsStream);
}

function* membersOf(value: object): Generator<[label: string, member: unknown]> {
  if (value instanceof Streamed) {
    for (const element of value.elements) yield ["", value.toValue(element)];
    return;
  }
  for (const [key, member] of Object.entries(value)) {
    if (member !== undefined)
      yield [Array.isArray(value) ? "" : `${JSON.stringify(key)}: `, member];
  }
}

function* piecesOf(value: unknown, margin: string): Generator<string> {
  if (!holdsStream(value)) {
    yield harmlessJson(value).replaceAll("\n", `\n${margin}`);
    return;
  }
  const [open, close] = value instanceof Streamed || Array.isArray(value) ? "[]" : "{}";
  let isEmpty = true;
  for (const [label, member] of membersOf(value)) {
    yield `${isEmpty ? open : ","}\n${margin}  ${label}`;
    yield* piecesOf(member, `${margin}  `);
    isEmpty = false;
  }
  yield isEmpty ? `${open}${close}` : `\n${margin}${close}`;
}

export function* jsonChunks(value: unknown): Generator<string> {
  yield* piecesOf(value, "");
  yield "\n";
}
