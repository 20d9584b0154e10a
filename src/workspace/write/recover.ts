/** Finishes or undoes the changes of processes that were stopped as they wrote. */
import fs from "node:fs";
import { dirname } from "node:path";
import { firstFew } from "../base/figures.js";
import { reasonFor } from "../base/reasons.js";
import { statsOf } from "./durable.js";
import { Journal, type Plan } from "./journal.js";
import { isElsewhere, isRunning } from "./owner.js";
import { Changed } from "./swap.js";
import { Transaction } from "./transaction.js";

/** How long a journal waits for files that are out of reach, as on a drive that is not mounted. */
const PATIENCE_MS = 30 * 24 * 60 * 60_000;
const MOST_NAMED = 5;

function subjectOf({ files }: Plan): string {
  const paths = files.map(({ path }) => path);
  return `an interrupted change to ${firstFew(paths, MOST_NAMED)}`;
}

function settle(transaction: Transaction, plan: Plan): string[] {
  try {
    transaction.finish();
    return [`finished ${subjectOf(plan)}`];
  } catch (error) {
    const { path } = plan.files[transaction.at]!;
    const why =
      error instanceof Changed
        ? `${path} has been changed by someone else`
        : `${path} cannot be written: ${reasonFor(error)}`;
    return [`undid ${subjectOf(plan)}, since ${why}`, ...transaction.undo()];
  }
}

function recoverPlan(journal: Journal, plan: Plan, age: number): string[] {
  const transaction = new Transaction(journal.id, plan, journal);
  const isMixed = journal.stage === "mixed";
  const absent = isMixed ? plan.files.filter(({ path }) => !statsOf(dirname(path))) : [];
  const isAway = absent.length === plan.files.length || isElsewhere(journal.owner);
  if (isAway && !transaction.hasSideFiles()) {
    if (age > PATIENCE_MS) journal.end();
    return [];
  }
  if (absent[0]) throw new Error(`${dirname(absent[0].path)} is not there`);
  journal.claim();
  const remarks = isMixed
    ? settle(transaction, plan)
    : [`${journal.stage === "new" ? "finished" : "undid"} ${subjectOf(plan)}`];
  transaction.tidy();
  return remarks;
}

function recoverOne(journal: Journal): string[] {
  const age = Date.now() - fs.statSync(journal.path).mtimeMs;
  if (isRunning(journal.owner, age)) {
    if (journal.stage !== "mixed" || !isElsewhere(journal.owner)) return [];
    return [
      `a change by another machine or container has not ended; its files are listed in ${journal.path}. ` +
        "It is finished or undone at the first start after an hour",
    ];
  }
  const plan = journal.read();
  if (typeof plan === "object") return recoverPlan(journal, plan, age);
  if (plan === "newer") throw new Error("it needs a newer yearglass");
  if (journal.stage !== "old") throw new Error("its journal is damaged");
  // It was cut short as it was written, and nothing else is touched before that is done.
  journal.end();
  return [];
}

/** Finishes or undoes each journal's change, and gives the messages for the user. Never throws. */
export function recover(journalPaths: readonly string[]): string[] {
  return journalPaths.flatMap((path) => {
    const journal = Journal.at(path);
    try {
      return journal ? recoverOne(journal) : [];
    } catch (error) {
      // A journal that has gone was taken by another process.
      if (!fs.existsSync(journal!.path)) return [];
      return [
        `cannot finish or undo an interrupted change: ${reasonFor(error)}. ` +
          `Its files are listed in ${journal!.path}; each start tries again, until you delete that`,
      ];
    }
  });
}
