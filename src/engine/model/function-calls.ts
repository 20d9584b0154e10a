import { rvaluesIn } from "./effects.js";
import type { Operation } from "./operation.js";
import type { FunctionResult } from "./place.js";

/** Each call that the source has, once, although `ADD FUNCTION F TO A B` is two operations. */
export function functionCallsIn(operations: readonly Operation[]): FunctionResult[] {
  const calls = operations.flatMap(rvaluesIn).filter((value) => value.kind === "function");
  return [...new Map(calls.map((call) => [call.written, call])).values()];
}
