/** The changes that can be asked for, by name. */
import { PASSES } from "../../engine/restructure/coordinate.js";
import type { Pass } from "../../engine/restructure/transform/pass.js";
import { notFound } from "../base/refusal.js";

export type Task =
  /** HANDLE removal, and then the coordinated passes. */
  | { readonly kind: "whole" }
  | { readonly kind: "handles" }
  | { readonly kind: "pass"; readonly pass: Pass }
  | { readonly kind: "wrap" }
  | { readonly kind: "extract"; readonly section: string; readonly subprogram?: string };

export interface NamedTask {
  readonly name: string;
  readonly summary: string;
  readonly task: Task;
}

export const REMOVE_HANDLES: NamedTask = {
  name: "remove-handles",
  summary: "Turn CICS HANDLE and SQL WHENEVER into a test of the response after each command",
  task: { kind: "handles" },
};

export const NAMED_TASKS: readonly NamedTask[] = [
  REMOVE_HANDLES,
  ...PASSES.map((pass): NamedTask => ({ ...pass, task: { kind: "pass", pass } })),
  {
    name: "wrap-cics",
    summary: "Turn CICS commands into CALLs to a wrapper. It runs only when it is named",
    task: { kind: "wrap" },
  },
];

/** `others` are the other words that could have been meant. */
export function taskNamed(word: string, others: readonly string[]): Task {
  const found = NAMED_TASKS.find(({ name }) => name === word.toLowerCase());
  if (found) return found.task;
  throw notFound("pass", word, [...NAMED_TASKS.map(({ name }) => name), ...others]);
}
