/** What each operation reads, may write and must write. */
import type { FileDeclaration } from "../../grammar/index.js";
import type { Item } from "../layout/item.js";
import { bytesInitialized } from "./initialize.js";
import type { Access, Operation } from "./operation.js";
import {
  partsOf,
  placeOf,
  spanOf,
  withParts,
  type FunctionResult,
  type Place,
  type Rvalue,
  type Span,
} from "./place.js";
import { atomsOf, operandsOfAtom } from "./predicate.js";

/** An operand of an operation, with what is done to it. */
type Role = readonly [Access["mode"], Rvalue | undefined];

const as = (mode: Access["mode"], values: readonly (Rvalue | undefined)[]): Role[] =>
  values.map((value) => [mode, value]);

/** In the order in which the operation comes to them. */
function rolesIn(operation: Operation): Role[] {
  switch (operation.kind) {
    case "copy": {
      const { from, to, mayFail } = operation;
      return [["read", from], ...as(mayFail ? "may-write" : "must-write", to)];
    }
    case "compute": {
      const { value, to, remainder, mayFail } = operation;
      return [["read", value], ...as(mayFail ? "may-write" : "must-write", [to, remainder])];
    }
    case "test":
      return as("read", atomsOf(operation.predicate).flatMap(operandsOfAtom));
    case "initialize": {
      const { items, replacing } = operation;
      const values = replacing.map(({ by }) => by);
      return [...as("read", values), ...as(values.length > 0 ? "may-write" : "must-write", items)];
    }
    case "concatenate": {
      const { parts, into, pointer } = operation;
      const sent = parts.flatMap(({ value, delimiter }) => [value, delimiter]);
      return [...as("read", sent), ...as("may-write", [into, pointer])];
    }
    case "split": {
      const { from, delimiters, into, pointer, counts } = operation;
      return [
        ...as("read", [from, ...delimiters]),
        ...as("may-write", [...into, pointer, ...counts]),
      ];
    }
    case "call": {
      const { object, target, args, returning } = operation;
      const passed = args.map(({ by, isInput, value }): Role => {
        const isChanged = by === "reference" && !isInput && value.kind !== "address-of";
        return [isChanged ? "may-write" : "read", value];
      });
      return [...as("read", [object, target]), ...passed, ["may-write", returning]];
    }
    case "entry":
      return [];
    case "input-output":
    case "unknown": {
      const isSure = operation.kind === "input-output" && operation.channel.kind === "clock";
      const { reads, writes } = operation;
      return [...as("read", reads), ...as(isSure ? "must-write" : "may-write", writes)];
    }
  }
}

export const isUserCall = (value: Rvalue): value is FunctionResult & { isUserDefined: true } =>
  value.kind === "function" && value.isUserDefined;

function addAccesses(mode: Access["mode"], value: Rvalue, found: Access[]): void {
  if (value.kind === "length-of") return addAccesses("describe", value.of, found);
  if (value.kind === "address-of") return addAccesses("address", value.of, found);
  if (value.kind === "record-area") {
    const inPart = mode === "must-write" ? "may-write" : mode;
    for (const record of value.records) found.push({ mode: inPart, target: placeOf(record) });
    return;
  }
  const passed = isUserCall(value) ? value.args : undefined;
  for (const part of partsOf(value))
    addAccesses(passed?.includes(part) ? "may-write" : "read", part, found);
  if (value.kind === "place" || value.kind === "name") found.push({ mode, target: value });
}

/** Every name that an operation uses, in the order in which it does so. */
export function accessesOf(operation: Operation): Access[] {
  const found: Access[] = [];
  for (const [mode, value] of rolesIn(operation)) if (value) addAccesses(mode, value, found);
  for (const { mode, target } of operation.sideEffects ?? []) addAccesses(mode, target, found);
  return found;
}

/** Every value that an operation works out, at any depth. */
export const rvaluesIn = (operation: Operation): Rvalue[] =>
  rolesIn(operation).flatMap(([, value]) => (value ? withParts(value) : []));

/** The items that a name may stand for. An ambiguous one may be any, and a level 88 is its item. */
export const itemsOf = (target: Access["target"]): Item[] =>
  target.kind === "place"
    ? [target.item]
    : target.meanings.flatMap((meaning) => ("item" in meaning ? meaning.item : []));

/** The files that an operation works on. */
export const filesOf = (operation: Operation): readonly FileDeclaration[] =>
  (operation.kind === "input-output" && "files" in operation.channel && operation.channel.files) ||
  [];

export const isWrite = ({ mode }: Access): boolean => mode === "must-write" || mode === "may-write";

/** The bytes of its root that an access is sure to replace. */
export function bytesReplaced(operation: Operation, { mode, target }: Access): Span[] {
  if (mode !== "must-write" || target.kind !== "place" || !target.isExact) return [];
  if (operation.kind !== "initialize" || target.modifier) return [spanOf(target)];
  const shift = target.offset - target.item.offset;
  return bytesInitialized(target.item).map(({ from, to }) => ({
    from: from + shift,
    to: to + shift,
  }));
}

/** Whether an access is sure to replace every byte of a place. */
export function replacesAll(operation: Operation, access: Access, place: Place): boolean {
  if (access.target.kind !== "place" || access.target.root !== place.root) return false;
  const { from, to } = spanOf(place);
  return bytesReplaced(operation, access).some((span) => span.from <= from && to <= span.to);
}
