/** Makes all of some replacements on disk, or none, and says which. */
import { randomBytes } from "node:crypto";
import { reasonFor } from "../base/reasons.js";
import { Refusal } from "../base/refusal.js";
import { changedSinceLoading, sameBytes, sha256, type Replacement } from "../base/replacement.js";
import { hashAt } from "./durable.js";
import { Journal, type Plan, type Step } from "./journal.js";
import { journalFolders } from "./places.js";
import { Changed } from "./swap.js";
import { targetOf } from "./target.js";
import { Transaction } from "./transaction.js";

interface Write extends Replacement {
  readonly step: Step;
  readonly folders: readonly string[];
}

function writeOf(replacement: Replacement, full: string): Write {
  const { path, before, after } = replacement;
  try {
    const { path: real, folders } = targetOf(full, path);
    const step = { path: real, before: before ? sha256(before) : null, after: sha256(after) };
    if (hashAt(real) !== step.before) throw changedSinceLoading(path);
    return { path, before, after, step, folders };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`cannot write ${path}: ${reasonFor(error)}; nothing was changed`);
  }
}

function checkDistinct(writes: readonly Write[]): void {
  const seen = new Map<string, string>();
  for (const { path, step } of writes) {
    const other = seen.get(step.path);
    if (other) throw new Refusal(`${other} and ${path} are one file, so nothing was written`);
    seen.set(step.path, path);
  }
}

/** One rename is whole without a journal, and work must be saved even when the home disk is full. */
function journalFor(id: string, plan: Plan): Journal | undefined {
  try {
    return Journal.begin(id, plan);
  } catch (error) {
    if (plan.files.length === 1) return undefined;
    throw new Refusal(
      `cannot keep a journal in ${journalFolders()[0]}: ${reasonFor(error)}; nothing was changed. ` +
        "Set XDG_STATE_HOME to a folder that you can write",
    );
  }
}

function tidyIfPossible(transaction: Transaction): void {
  try {
    transaction.tidy();
  } catch {
    // The files are right, and the journal stays for the next start to clear away the rest.
  }
}

function undone(transaction: Transaction, path: string, error: unknown): Refusal {
  const reason = error instanceof Changed ? "someone else has changed it" : reasonFor(error);
  const failure = `cannot write ${path}: ${reason}`;
  try {
    const remarks = transaction.undo();
    tidyIfPossible(transaction);
    if (remarks.length > 0) return new Refusal([failure, ...remarks].join("; "));
  } catch {
    return new Refusal(
      `${failure}; the change could not be undone either, so start yearglass again to finish or undo it`,
    );
  }
  return error instanceof Changed
    ? changedSinceLoading(path)
    : new Refusal(`${failure}; nothing was changed`);
}

/** `locate` gives the absolute form of a path. */
export function replaceAll(
  replacements: readonly Replacement[],
  locate: (path: string) => string,
): void {
  const all = replacements.map((each) => writeOf(each, locate(each.path)));
  checkDistinct(all);
  const writes = all.filter(({ before, after }) => !sameBytes(before, after));
  if (writes.length === 0) return;
  const plan = {
    files: writes.map(({ step }) => step),
    folders: [...new Set(writes.flatMap(({ folders }) => folders))],
  };
  const id = randomBytes(6).toString("hex");
  const transaction = new Transaction(id, plan, journalFor(id, plan));
  try {
    transaction.prepare(writes);
    transaction.finish();
  } catch (error) {
    throw undone(transaction, writes[transaction.at]!.path, error);
  }
  tidyIfPossible(transaction);
}
